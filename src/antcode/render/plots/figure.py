"""Lay out the page: a row of panels for each sweep, the patterns under them, and one legend."""

from itertools import cycle
from math import ceil
from textwrap import fill

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from antcode.conformance.measured import Verification
from antcode.conformance.outcome import Conformance
from antcode.conformance.topics import parameters_of
from antcode.measurements.recordings import Sweep
from antcode.messages import text
from antcode.norms import Limit, Norms
from antcode.norms.phrases import document_name, parameter_name
from antcode.parameters import ENVELOPES, MAIN
from antcode.render.plots import styling
from antcode.render.plots.envelopes import draw_alone
from antcode.render.plots.patterns import Panel, draw_panel, panels_of
from antcode.render.plots.styling import FULL_PAGE, PageWidth
from antcode.render.plots.sweeps import draw_sweeps, sweeps_of
from antcode.views.comparison import no_limit_text, subject_title

_SWEEP_INCHES = 1.8  # the height of one row of each kind
_PATTERN_INCHES = 4.2
_ENVELOPE_INCHES = 2.6
_LINE_INCHES = 0.165  # of a legend or a label
_HEADING_LINE_INCHES = 0.2
_MARGINS_INCHES = 0.3

_MOST_LEGEND_ENTRIES = 16
_LEGEND_KEY_CHARS = 8  # the room that the sample of a line takes beside its label


def _blank_page(
    norms: Norms, result: Conformance | None, page: PageWidth, panels_inches: float
) -> Figure:
    """Return a page that has its heading, and room for the panels."""
    verdict = result.verdict if result else None
    heading = styling.heading(subject_title(norms), verdict, page.heading_chars)
    if result and result.no_limit:
        heading += "\n" + fill(no_limit_text(result), page.heading_chars)

    heading_inches = _HEADING_LINE_INCHES * len(heading.splitlines())
    size = (page.inches, heading_inches + panels_inches + _MARGINS_INCHES)
    figure = Figure(figsize=size, layout="constrained", facecolor="white")
    figure.suptitle(
        heading,
        color=styling.verdict_colour(verdict),
        fontweight="bold",
        size=styling.FONT_SIZE + 2,
    )
    return figure


def verification_page(verification: Verification, page: PageWidth = FULL_PAGE) -> Figure:
    """Draw the sweeps and patterns of a verification on one page."""
    asked = [name for name in (*MAIN, "efficiency") if name in parameters_of(verification.topics)]
    sweeps = {name: curves for name in asked if (curves := sweeps_of(verification, name))}
    panels = panels_of(verification)
    starts = range(0, len(panels), page.patterns)
    rows = [panels[start : start + page.patterns] for start in starts]

    heights = [_SWEEP_INCHES * len(sweeps)] if sweeps else []
    heights += [_PATTERN_INCHES] * len(rows)
    figure = _blank_page(verification.method.norms, verification.conformance, page, sum(heights))

    if heights:
        grid = figure.add_gridspec(len(heights), page.patterns, height_ratios=heights)
        colours = _colours_by_file(sweeps, panels)
        if sweeps:
            draw_sweeps(figure.add_subfigure(grid[0, :]), verification, sweeps, colours, page)
        for row, neighbours in enumerate(rows, start=1 if sweeps else 0):
            for column, panel in enumerate(neighbours):
                place = grid[row, column] if len(neighbours) > 1 else grid[row, :]
                draw_panel(figure.add_subfigure(place), panel, colours[panel.cut.pattern.source])
        _add_legend(figure, page.legend_chars)
    else:
        figure.set_figheight(figure.get_figheight() + _MARGINS_INCHES)
        figure.text(0.5, 0.3, text("plot.empty"), ha="center", color=styling.TEXT_COLOUR)

    styling.plain_texts(figure)
    return figure


def _colours_by_file(sweeps: dict[str, list[Sweep]], panels: list[Panel]) -> dict[str, str]:
    files = [sweep.source for curves in sweeps.values() for sweep in curves]
    files += [panel.cut.pattern.source for panel in panels]
    return dict(zip(dict.fromkeys(files), cycle(styling.CURVE_COLOURS)))


def _add_legend(figure: Figure, line_chars: int) -> None:
    """Add one legend for all panels, with each label once, and make the page longer by it."""
    artists = {}
    for axes in figure.axes:
        for artist in (*axes.lines, *axes.patches, *axes.collections):
            label = str(artist.get_label())
            if not label.startswith("_child"):  # matplotlib's name for an unlabelled artist
                artists[label] = artist
    labels = list(artists)[:_MOST_LEGEND_ENTRIES]

    widths = [len(label) + _LEGEND_KEY_CHARS for label in labels]
    fits_one_line = sum(widths) <= line_chars
    columns = len(labels) if fits_one_line else max(1, line_chars // max(widths))
    row_count = ceil(len(labels) / columns)
    figure.set_figheight(figure.get_figheight() + _HEADING_LINE_INCHES * (row_count + 1))

    # The labels are set afterwards: matplotlib would hide a file name that starts with "_".
    legend = figure.legend(
        [_legend_key(artists[label]) for label in labels],
        ["?"] * len(labels),
        loc="outside lower center",
        ncols=columns,
        frameon=False,
        fontsize=styling.FONT_SIZE,
    )
    for entry, label in zip(legend.get_texts(), labels, strict=True):
        entry.set(text=label, color=styling.TEXT_COLOUR)


def _legend_key(artist: Artist) -> Artist:
    """Return what the legend draws for an artist.

    Before 3.10, matplotlib cannot put a subfigure's filled area into the whole figure's legend.
    """
    if isinstance(artist, PolyCollection):
        return Patch(facecolor=to_rgba_array(artist.get_facecolor())[0], linewidth=0)
    return artist


def envelopes_page(norms: Norms, page: PageWidth = FULL_PAGE) -> Figure:
    """Draw the required envelopes on one page: a panel and its legend for each kind of cut."""
    envelopes = {}
    for name in ENVELOPES.values():
        if limits := [limit for limit in norms.required_for(name) if limit.envelope]:
            envelopes[name] = limits

    figure = _blank_page(norms, None, page, panels_inches=0)
    grid = figure.add_gridspec(2 * len(envelopes), 1)
    heights = []
    for index, (name, limits) in enumerate(envelopes.items()):
        axes = figure.add_subplot(grid[2 * index])
        styling.prepare(axes)
        draw_alone(axes, limits, page.legend_chars - _LEGEND_KEY_CHARS)
        styling.title(axes, _envelopes_title(name, limits), checks=[], width=page.title_chars)
        legend_inches = _add_legend_below(axes, figure.add_subplot(grid[2 * index + 1]))
        heights += [_ENVELOPE_INCHES, legend_inches]

    # Only now is it known how many lines the legends and the texts around the panels take.
    grid.set_height_ratios(heights)
    texts = [words for axes in figure.axes for words in (axes.get_title("left"), axes.get_xlabel())]
    margins = _LINE_INCHES * sum(words.count("\n") + 2 for words in texts if words)
    figure.set_figheight(figure.get_figheight() + sum(heights) + margins)

    styling.plain_texts(figure)
    return figure


def _envelopes_title(parameter: str, limits: list[Limit]) -> str:
    subject = parameter_name(parameter)
    if all(limit.envelope and limit.envelope.plane == "both" for limit in limits):
        subject += f", {text('plot.both-planes')}"
    documents = ", ".join(dict.fromkeys(document_name(limit) for limit in limits))
    return f"{subject}: {documents}"


def _add_legend_below(panel: Axes, below: Axes) -> float:
    """Name every curve of `panel` in the empty axes `below`. Return the inches that this takes."""
    lines, labels = panel.get_legend_handles_labels()
    below.set_axis_off()
    legend = below.legend(
        lines,
        labels,
        loc="upper left",
        frameon=False,
        borderaxespad=0,
        borderpad=0,
        handlelength=3,
        labelspacing=0.3,
        fontsize=styling.FONT_SIZE - 1,
        labelcolor=styling.TEXT_COLOUR,
    )
    legend.set_in_layout(False)
    return _LINE_INCHES * sum(label.count("\n") + 1 for label in labels)
