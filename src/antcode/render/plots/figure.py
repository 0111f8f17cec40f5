"""The page: a row of panels for each sweep, the patterns under them, and one legend."""

from matplotlib.figure import Figure

from antcode.conformance.measured import Verification
from antcode.conformance.outcome import Outcome
from antcode.conformance.topics import parameters_of
from antcode.messages import text
from antcode.norms import Norms
from antcode.norms.phrases import document_name, parameter_name
from antcode.parameters import ENVELOPES, MAIN
from antcode.render.plots import look
from antcode.render.plots.envelopes import draw_alone
from antcode.render.plots.patterns import draw_panel, panels_of
from antcode.render.plots.sweeps import draw_sweeps, sweeps_of
from antcode.views.comparison import subject_text

_WIDTH_INCHES, _SWEEP_INCHES, _PATTERN_INCHES, _ENVELOPE_INCHES, _MARGINS_INCHES = (
    8.6,
    1.8,
    4.2,
    3.2,
    1.1,
)
_LEGEND_ENTRIES, _LEGEND_LINE, _HEADING_LINE = 16, 115, 80  # characters


def _page(norms: Norms, verdict: Outcome | None, inches: float) -> Figure:
    figure = Figure(
        figsize=(_WIDTH_INCHES, inches + _MARGINS_INCHES), layout="constrained", facecolor="white"
    )
    colour = look.VERDICTS[verdict] if verdict else look.INK
    figure.suptitle(
        look.heading(subject_text(norms), verdict, _HEADING_LINE),
        color=colour,
        fontweight="bold",
        size=look.SIZE + 2,
    )
    return figure


def verification_page(verification: Verification) -> Figure:
    found = {
        name: sweeps_of(verification, name)
        for name in MAIN
        if name in parameters_of(verification.topics)
    }
    sweeps = {name: curves for name, curves in found.items() if curves}
    panels, verdict = panels_of(verification), verification.conformance.verdict
    pairs = [panels[start : start + 2] for start in range(0, len(panels), 2)]
    heights = ([_SWEEP_INCHES * len(sweeps)] if sweeps else []) + [_PATTERN_INCHES] * len(pairs)
    figure = _page(verification.method.norms, verdict, sum(heights))
    if heights:
        grid = figure.add_gridspec(len(heights), 2, height_ratios=heights)
        sources = [sweep.source for curves in sweeps.values() for sweep in curves]
        sources += [panel.shape.pattern.source for panel in panels]
        colours = {
            source: look.CURVES[i % len(look.CURVES)]
            for i, source in enumerate(dict.fromkeys(sources))
        }
        if sweeps:
            draw_sweeps(figure.add_subfigure(grid[0, :]), verification, sweeps, colours)
        for row, pair in enumerate(pairs, bool(sweeps)):
            for column, panel in enumerate(pair):
                area = figure.add_subfigure(grid[row, column] if len(pair) > 1 else grid[row, :])
                draw_panel(area, panel, colours[panel.shape.pattern.source])
        _add_legend(figure)
    else:
        figure.text(0.5, 0.4, text("plot.empty"), horizontalalignment="center", color=look.INK)
    look.plain_texts(figure)
    return figure


def _add_legend(figure: Figure) -> None:
    # Labelled by hand: matplotlib would hide a file whose name starts with an underscore.
    artists = [
        artist for axes in figure.axes for artist in (*axes.lines, *axes.patches, *axes.collections)
    ]
    named = {
        str(artist.get_label()): artist
        for artist in artists
        if not str(artist.get_label()).startswith("_child")
    }
    entries = list(named.items())[:_LEGEND_ENTRIES]
    handles, labels = [artist for _, artist in entries], [label for label, _ in entries]
    fits_a_line = sum(len(label) + 8 for label in labels) <= _LEGEND_LINE
    columns = len(labels) if fits_a_line else max(1, _LEGEND_LINE // (max(map(len, labels)) + 8))
    legend = figure.legend(
        handles,
        ["?"] * len(labels),
        loc="outside lower center",
        ncols=columns,
        frameon=False,
        fontsize=look.SIZE,
    )
    for entry, label in zip(legend.get_texts(), labels, strict=True):
        entry.set(text=label, color=look.INK)


def envelopes_page(norms: Norms) -> Figure:
    found = {
        name: [limit for limit in norms.required_for(name) if limit.envelope]
        for name in ENVELOPES.values()
    }
    cuts = {name: limits for name, limits in found.items() if limits}
    figure = _page(norms, None, _ENVELOPE_INCHES * len(cuts) - _MARGINS_INCHES / 2)
    for axes, (name, limits) in zip(
        figure.subplots(len(cuts), squeeze=False)[:, 0], cuts.items(), strict=True
    ):
        look.prepare(axes)
        draw_alone(axes, limits)
        is_shared = all(limit.envelope and limit.envelope.plane == "both" for limit in limits)
        words = ", ".join(
            [parameter_name(name), *([text("plot.both-planes")] if is_shared else [])]
        )
        documents = (document_name(limit) for limit in limits)
        look.title(axes, f"{words}: {', '.join(dict.fromkeys(documents))}", [])
    look.plain_texts(figure)
    return figure
