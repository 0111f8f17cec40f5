"""The colours, marks and labels that all panels share. Each is set on its artist, never in matplotlib's settings."""

from collections.abc import Iterable, Sequence
from math import nan
from pathlib import PureWindowsPath
from textwrap import fill
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter

from antcode.conformance.outcome import Check, Conformance, Outcome
from antcode.measurements.recordings import Sample
from antcode.messages import number, text
from antcode.norms import Bound, Limit
from antcode.norms.phrases import document_name, value_text
from antcode.problems import echo, printable
from antcode.views.comparison import amount_text, verdict_text

CURVES = ("#1f5fa8", "#0f8b8d", "#7a4fb0", "#8c6d31", "#5b6770", "#56a0e0")
INK = "#222222"
MEAN = "#57606a"
SHADE = "#e6edf5"
VERDICTS = {Outcome.PASS: "#1a7f37", Outcome.FAIL: "#cf222e", Outcome.INCOMPLETE: "#9a6700"}
SIZE = 9
_SPECIFIED = "#b3541e"
_FONT = "DejaVu Sans"  # comes with matplotlib, and has Cyrillic
_MOST_CROSSES = 8
_NAME_END = 20  # characters
_PLATE = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}


def file_label(source: str) -> str:
    """Shortened in the middle: long names of one series differ at the end."""
    name = printable(PureWindowsPath(source).name)  # it knows both kinds of slash
    return name if len(name) <= 2 * _NAME_END + 1 else f"{name[:_NAME_END]}…{name[-_NAME_END:]}"


def limit_style(limit: Limit) -> dict[str, Any]:
    """Dotted if it is one of several possible. A specification's has its own colour, and is named."""
    line, label = (":", text("plot.alternative")) if limit.conditions else ("-", text("plot.limit"))
    colour, label = (
        (_SPECIFIED, f"{label}: {echo(document_name(limit))}")
        if limit.from_specification
        else (INK, label)
    )
    return {"linestyle": line, "linewidth": 1.4, "color": colour, "label": label}


def prepare(axes: Axes) -> None:
    axes.set(facecolor="white", axisbelow=True)
    axes.grid(color="#d0d7de", linewidth=0.5)
    axes.tick_params(labelsize=SIZE, colors=INK, labelfontfamily=_FONT)
    for spine in axes.spines.values():
        spine.set_color("#8c959f")
    for axis in (axes.xaxis, axes.yaxis):
        axis.label.set(size=SIZE, color=INK)
        if axes.name != "polar":
            axis.set_major_formatter(
                FuncFormatter(lambda value, _: minus(number(round(float(value), 6))))
            )


def plain_texts(figure: Figure) -> None:
    """A dollar sign in a file's name is not a formula, and a letter that the font lacks is a box."""
    known = get_font(findfont(FontProperties(family=_FONT))).get_charmap()
    for label in figure.findobj(Text):
        words = "".join(
            letter if ord(letter) in known or letter == "\n" else "□" for letter in label.get_text()
        )
        label.set(text=words, fontfamily=_FONT, parse_math=False, usetex=False)


def minus(words: str) -> str:
    return words.replace("-", "−")


def limit_label(limit: Limit, level: float | None = None) -> str:
    """``≤ 2``; for an envelope, its `level` at one angle."""
    if level is not None and limit.bound is Bound.MAX:
        return minus(f"≤ {amount_text(level, limit.unit)}")
    return minus(value_text(limit))


def write_at(
    axes: Axes,
    point: Sample,
    words: str,
    colour: str = INK,
    *,
    above: bool = True,
    clear: int = 4,
    side: str = "center",
) -> None:
    """A label `clear` points off `point`, running towards the middle of the panel. `side` is its end at the point."""
    across = axes.transAxes.inverted().transform(axes.transData.transform(point))[0]
    side = "left" if across < 0.15 else "right" if across > 0.85 else side
    style: dict[str, Any] = {
        "ha": side,
        "va": "bottom" if above else "top",
        "color": colour,
        "size": SIZE - 1,
    }
    offset = (0, clear if above else -clear)
    label = axes.annotate(
        words, point, offset, textcoords="offset points", bbox=_PLATE, zorder=7, **style
    )
    label.set_in_layout(False)


def mark_worst(axes: Axes, point: Sample, words: str, check: Check, *, above: bool) -> None:
    colour = VERDICTS[check.verdict] if check.verdict else INK
    style: dict[str, Any] = {
        "marker": "o",
        "markersize": 9,
        "markerfacecolor": "none",
        "linestyle": "none",
    }
    axes.plot(*point, color=INK, label=text("plot.worst"), zorder=6, **style)
    write_at(axes, point, minus(words), colour, above=above, clear=8)


def mark_failures(axes: Axes, curve: Sequence[Sample], fails: Sequence[bool]) -> None:
    """A broad band under the curve, which stays in sight. A few points get crosses: both show in black and white."""
    failing = [point for point, is_out in zip(curve, fails, strict=True) if is_out]
    style: dict[str, Any] = {"color": VERDICTS[Outcome.FAIL], "label": text("plot.failure")}
    if len(failing) > _MOST_CROSSES:
        band: list[Sample] = []
        for point, is_out in zip(curve, fails, strict=True):
            band += (
                [point, point] if is_out else [(nan, nan)]
            )  # twice, so that a lone point has a length
        axes.plot(
            *zip(*band, strict=True),
            linewidth=6,
            alpha=0.35,
            solid_capstyle="round",
            zorder=1.9,
            **style,
        )
    elif failing:
        axes.plot(
            *zip(*failing, strict=True), "x", markersize=6, markeredgewidth=1.6, zorder=5, **style
        )


def heading(words: str, verdict: Outcome | None, width: int) -> str:
    """Wrapped to `width` characters, but never inside the verdict: half of «не соответствует» says the opposite."""
    if not verdict:
        return fill(words, width)
    lines, said = fill(f"{words}:", width), verdict_text(verdict)
    return (
        f"{lines} {said}" if len(lines.splitlines()[-1]) + len(said) < width else f"{lines}\n{said}"
    )


def title(axes: Axes, words: str, checks: Iterable[Check], width: int = 100) -> None:
    """The panel's name, with the verdict of the checks that it shows."""
    judged = tuple(check for check in checks if check.verdict)
    verdict = Conformance(judged).verdict if judged else None
    style: dict[str, Any] = {"color": VERDICTS[verdict] if verdict else INK, "size": SIZE + 1}
    if axes.name == "polar":  # its own title would lie over the label of 0°
        axes.figure.text(
            0.5, 0.94, heading(words, verdict, width), ha="center", va="center", **style
        )
    else:
        axes.set_title(heading(words, verdict, width), loc="left", **style)
