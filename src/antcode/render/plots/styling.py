"""Draw the lines, marks and labels that all panels share.

Each style is set on its artist, never in matplotlib's settings, which the whole process shares.
"""

from collections.abc import Iterable, Sequence
from math import nan
from pathlib import PureWindowsPath
from textwrap import fill
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter

from antcode.conformance.outcome import Check, Conformance, Outcome
from antcode.conformance.series import TOLERANCE
from antcode.measurements.recordings import Sample
from antcode.messages import number, text
from antcode.norms import Bound, Limit
from antcode.norms.phrases import document_name, value_text
from antcode.problems import echo, printable
from antcode.views.comparison import amount_text, verdict_text

CURVE_COLOURS = ("#1f5fa8", "#0f8b8d", "#7a4fb0", "#8c6d31", "#5b6770", "#56a0e0")
TEXT_COLOUR = "#222222"
GREY = "#57606a"
SHADE = "#e6edf5"
VERDICT_COLOURS = {Outcome.PASS: "#1a7f37", Outcome.FAIL: "#cf222e", Outcome.INCOMPLETE: "#9a6700"}
FONT_SIZE = 9
_SPECIFICATION_COLOUR = "#b3541e"
_FONT = "DejaVu Sans"  # comes with matplotlib, and has Cyrillic
_MOST_CROSSES = 8
_NAME_END = 20  # characters
_LABEL_BOX = {
    "boxstyle": "round,pad=0.15",
    "facecolor": "white",
    "edgecolor": "none",
    "alpha": 0.85,
}


class PageWidth(NamedTuple):
    """A page's width: in inches, in patterns side by side, and in characters of each font."""

    inches: float
    patterns: int
    heading_chars: int
    title_chars: int
    legend_chars: int


FULL_PAGE = PageWidth(8.6, patterns=2, heading_chars=80, title_chars=100, legend_chars=115)
# The same fonts on half the width, so that they stay legible on a phone.
NARROW_PAGE = PageWidth(4.1, patterns=1, heading_chars=36, title_chars=40, legend_chars=54)


def file_label(source: str) -> str:
    """Return a file's name, shortened in the middle: long names of one series differ at the end."""
    name = printable(PureWindowsPath(source).name)  # it knows both kinds of slash
    return name if len(name) <= 2 * _NAME_END + 1 else f"{name[:_NAME_END]}…{name[-_NAME_END:]}"


def verdict_colour(verdict: Outcome | None) -> str:
    return VERDICT_COLOURS[verdict] if verdict else TEXT_COLOUR


def limit_style(limit: Limit) -> dict[str, Any]:
    """Return the style of a limit's line: dotted if it is one of several that may apply."""
    linestyle = ":" if limit.conditions else "-"
    label = text("plot.alternative" if limit.conditions else "plot.limit")
    colour = TEXT_COLOUR
    if limit.from_specification:
        colour = _SPECIFICATION_COLOUR
        label += f": {echo(document_name(limit))}"
    return {"linestyle": linestyle, "linewidth": 1.4, "color": colour, "label": label}


def broken_at_gaps(points: Iterable[Sample], max_step: float) -> list[Sample]:
    """Insert NaN, which breaks a line, between points too far apart to interpolate."""
    line = []
    previous = nan
    for place, value in points:
        if place - previous > max_step + TOLERANCE:
            line.append((place, nan))
        line.append((place, value))
        previous = place
    return line


def draw_line(axes: Axes, points: Sequence[Sample], *formats: str, **style: Any) -> None:
    """Call `Axes.plot` with (x, y) points."""
    axes.plot([x for x, _ in points], [y for _, y in points], *formats, **style)


def draw_measured(
    axes: Axes, line: Sequence[Sample], source: str, colour: str, *, has_markers: bool
) -> None:
    """Draw a measured curve, labelled with the name of its file."""
    marker = "o" if has_markers else ""
    label = file_label(source)
    draw_line(axes, line, color=colour, linewidth=1.4, marker=marker, markersize=2.5, label=label)


def prepare(axes: Axes) -> None:
    """Give a panel its background, grid, fonts and number format."""
    axes.set(facecolor="white", axisbelow=True)
    axes.grid(color="#d0d7de", linewidth=0.5)
    axes.tick_params(labelsize=FONT_SIZE, colors=TEXT_COLOUR, labelfontfamily=_FONT)
    for spine in axes.spines.values():
        spine.set_color("#8c959f")
    for axis in (axes.xaxis, axes.yaxis):
        axis.label.set(size=FONT_SIZE, color=TEXT_COLOUR)
        if axes.name != "polar":
            axis.set_major_formatter(
                FuncFormatter(lambda value, _: minus(number(round(float(value), 6))))
            )


def plain_texts(figure: Figure) -> None:
    """Show every text literally: "$" starts no formula, and a letter not in the font is a box."""
    known = get_font(findfont(FontProperties(family=_FONT))).get_charmap()
    for label in figure.findobj(Text):
        words = "".join(
            letter if ord(letter) in known or letter == "\n" else "□" for letter in label.get_text()
        )
        label.set(text=words, fontfamily=_FONT, parse_math=False, usetex=False)


def minus(words: str) -> str:
    """Replace hyphens with true minus signs."""
    return words.replace("-", "−")


def limit_label(limit: Limit, level: float | None = None) -> str:
    """Return a limit as text, such as ``≤ 2``. For an envelope, pass its `level` at one angle."""
    if level is not None and limit.bound is Bound.MAX:
        return minus(f"≤ {amount_text(level, limit.unit)}")
    return minus(value_text(limit))


def position_in_panel(axes: Axes, point: Sample) -> tuple[float, float]:
    """Return where a data point lies, from (0, 0) at the lower left to (1, 1)."""
    across, up = axes.transAxes.inverted().transform(axes.transData.transform(point))
    return float(across), float(up)


def write_at(
    axes: Axes,
    point: Sample,
    words: str,
    colour: str = TEXT_COLOUR,
    *,
    above: bool = True,
    gap: int = 4,
    side: str = "center",
) -> None:
    """Write a label above or below `point`, `gap` typographic points away.

    `side` is the end of the label that lies at the point. Near an edge it is chosen so that the
    label stays inside the panel.
    """
    across, _ = position_in_panel(axes, point)
    if across < 0.15:
        side = "left"
    elif across > 0.85:
        side = "right"

    label = axes.annotate(
        words,
        point,
        xytext=(0, gap if above else -gap),
        textcoords="offset points",
        bbox=_LABEL_BOX,
        zorder=7,
        ha=side,
        va="bottom" if above else "top",
        color=colour,
        size=FONT_SIZE - 1,
    )
    label.set_in_layout(False)


def mark_worst(axes: Axes, point: Sample, words: str, check: Check, *, above: bool) -> None:
    """Circle the worst point, and label it in the colour of the check's verdict."""
    style = {"markersize": 9, "markerfacecolor": "none", "zorder": 6}
    draw_line(axes, [point], "o", color=TEXT_COLOUR, label=text("plot.worst"), **style)
    write_at(axes, point, minus(words), verdict_colour(check.verdict), above=above, gap=8)


def mark_failures(axes: Axes, curve: Sequence[Sample], fails: Sequence[bool]) -> None:
    """Mark a few failing points with crosses, or many with a broad band under the curve.

    Both show in black and white, and neither hides the curve.
    """
    failing = [point for point, is_out in zip(curve, fails, strict=True) if is_out]
    style = {"color": VERDICT_COLOURS[Outcome.FAIL], "label": text("plot.failure")}
    if len(failing) > _MOST_CROSSES:
        band: list[Sample] = []
        for point, is_out in zip(curve, fails, strict=True):
            # Each point goes in twice, so that a lone one has a length.
            band += [point, point] if is_out else [(nan, nan)]
        draw_line(axes, band, linewidth=6, alpha=0.35, solid_capstyle="round", zorder=1.9, **style)
    elif failing:
        draw_line(axes, failing, "x", markersize=6, markeredgewidth=1.6, zorder=5, **style)


def heading(words: str, verdict: Outcome | None, width: int) -> str:
    """Wrap `words` and the verdict to `width` characters.

    The verdict is never broken: half of «не соответствует» says the opposite.
    """
    if not verdict:
        return fill(words, width)
    wrapped = fill(f"{words}:", width)
    ending = verdict_text(verdict)
    fits_last_line = len(wrapped.splitlines()[-1]) + len(ending) < width
    return f"{wrapped} {ending}" if fits_last_line else f"{wrapped}\n{ending}"


def title(axes: Axes, words: str, checks: Iterable[Check], width: int) -> None:
    """Write the panel's title, with the verdict of the checks that it shows."""
    judged = tuple(check for check in checks if check.verdict)
    verdict = Conformance(judged).verdict if judged else None
    words = heading(words, verdict, width)
    style: dict[str, Any] = {"color": verdict_colour(verdict), "size": FONT_SIZE + 1}
    if axes.name == "polar":  # its own title would lie over the label of 0°
        axes.figure.text(0.5, 0.94, words, ha="center", va="center", **style)
    else:
        axes.set_title(words, loc="left", **style)
