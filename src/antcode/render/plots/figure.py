"""Lay out the page: a row of panels for each sweep, the patterns under them, and one legend."""

from itertools import cycle
from textwrap import fill

from matplotlib.figure import Figure

from antcode.conformance.measured import Verification
from antcode.conformance.outcome import Conformance
from antcode.conformance.topics import parameters_of
from antcode.measurements.recordings import Sweep
from antcode.messages import text
from antcode.norms import Norms
from antcode.norms.phrases import document_name, parameter_name
from antcode.parameters import ENVELOPES, MAIN
from antcode.render.plots import styling
from antcode.render.plots.envelopes import draw_alone
from antcode.render.plots.patterns import Panel, draw_panel, panels_of
from antcode.render.plots.sweeps import draw_sweeps, sweeps_of
from antcode.views.comparison import no_limit_text, subject_text

_WIDTH_INCHES = 8.6
_SWEEP_INCHES = 1.8  # the height of one row of each kind
_PATTERN_INCHES = 4.2
_ENVELOPE_INCHES = 3.2
_MARGINS_INCHES = 1.1  # for the heading and the legend

_MOST_LEGEND_ENTRIES = 16
_LEGEND_LINE_CHARS = 115
_LEGEND_KEY_CHARS = 8  # the room that the sample of a line takes beside its label
_HEADING_LINE_CHARS = 80


def _blank_page(norms: Norms, result: Conformance | None, panels_inches: float) -> Figure:
    verdict = result.verdict if result else None
    heading = styling.heading(subject_text(norms), verdict, _HEADING_LINE_CHARS)
    if result and result.no_limit:
        heading += "\n" + fill(no_limit_text(result), _HEADING_LINE_CHARS)

    size = (_WIDTH_INCHES, panels_inches + _MARGINS_INCHES)
    figure = Figure(figsize=size, layout="constrained", facecolor="white")
    figure.suptitle(
        heading,
        color=styling.verdict_colour(verdict),
        fontweight="bold",
        size=styling.FONT_SIZE + 2,
    )
    return figure


def verification_page(verification: Verification) -> Figure:
    """Draw the sweeps and patterns of a verification on one page."""
    asked = [name for name in (*MAIN, "efficiency") if name in parameters_of(verification.topics)]
    sweeps = {name: curves for name in asked if (curves := sweeps_of(verification, name))}
    panels = panels_of(verification)
    pairs = [panels[start : start + 2] for start in range(0, len(panels), 2)]

    heights = [_SWEEP_INCHES * len(sweeps)] if sweeps else []
    heights += [_PATTERN_INCHES] * len(pairs)
    figure = _blank_page(verification.method.norms, verification.conformance, sum(heights))

    if heights:
        grid = figure.add_gridspec(len(heights), 2, height_ratios=heights)
        colours = _colours_by_file(sweeps, panels)
        if sweeps:
            draw_sweeps(figure.add_subfigure(grid[0, :]), verification, sweeps, colours)
        for row, pair in enumerate(pairs, start=1 if sweeps else 0):
            for column, panel in enumerate(pair):
                area = figure.add_subfigure(grid[row, column] if len(pair) > 1 else grid[row, :])
                draw_panel(area, panel, colours[panel.cut.pattern.source])
        _add_legend(figure)
    else:
        figure.text(0.5, 0.4, text("plot.empty"), ha="center", color=styling.TEXT_COLOUR)

    styling.plain_texts(figure)
    return figure


def _colours_by_file(sweeps: dict[str, list[Sweep]], panels: list[Panel]) -> dict[str, str]:
    files = [sweep.source for curves in sweeps.values() for sweep in curves]
    files += [panel.cut.pattern.source for panel in panels]
    return dict(zip(dict.fromkeys(files), cycle(styling.CURVE_COLOURS)))


def _add_legend(figure: Figure) -> None:
    """Add one legend for all panels, with each label once."""
    artists = {}
    for axes in figure.axes:
        for artist in (*axes.lines, *axes.patches, *axes.collections):
            label = str(artist.get_label())
            if not label.startswith("_child"):  # matplotlib's name for an unlabelled artist
                artists[label] = artist
    labels = list(artists)[:_MOST_LEGEND_ENTRIES]

    widths = [len(label) + _LEGEND_KEY_CHARS for label in labels]
    fits_one_line = sum(widths) <= _LEGEND_LINE_CHARS
    columns = len(labels) if fits_one_line else max(1, _LEGEND_LINE_CHARS // max(widths))

    # The labels are set afterwards: matplotlib would hide a file name that starts with "_".
    legend = figure.legend(
        [artists[label] for label in labels],
        ["?"] * len(labels),
        loc="outside lower center",
        ncols=columns,
        frameon=False,
        fontsize=styling.FONT_SIZE,
    )
    for entry, label in zip(legend.get_texts(), labels, strict=True):
        entry.set(text=label, color=styling.TEXT_COLOUR)


def envelopes_page(norms: Norms) -> Figure:
    """Draw the required envelopes on one page, a panel for each kind of cut."""
    envelopes = {}
    for name in ENVELOPES.values():
        if limits := [limit for limit in norms.required_for(name) if limit.envelope]:
            envelopes[name] = limits

    # This page has no legend below, so it needs half the margins.
    figure = _blank_page(norms, None, _ENVELOPE_INCHES * len(envelopes) - _MARGINS_INCHES / 2)
    column = figure.subplots(len(envelopes), squeeze=False)[:, 0]
    for axes, (name, limits) in zip(column, envelopes.items(), strict=True):
        styling.prepare(axes)
        draw_alone(axes, limits)
        subject = parameter_name(name)
        if all(limit.envelope and limit.envelope.plane == "both" for limit in limits):
            subject += f", {text('plot.both-planes')}"
        documents = ", ".join(dict.fromkeys(document_name(limit) for limit in limits))
        styling.title(axes, f"{subject}: {documents}", checks=[])

    styling.plain_texts(figure)
    return figure
