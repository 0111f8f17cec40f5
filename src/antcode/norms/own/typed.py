"""Read what a person types for a limit: a figure, a range, a choice or an envelope's points.

Gaps forms and specifications share these readers. Each raises `BadRow` for what it cannot use.
"""

import re
from collections.abc import Iterable
from datetime import date, time, timedelta
from typing import NamedTuple

from antcode.messages import message
from antcode.norms.own.loaded import BadRow
from antcode.notation.numbers import NUMBER, read_number, read_range
from antcode.notation.spelling import plain
from antcode.notation.units import read_amount, read_unit, split_bound
from antcode.parameters import Parameter
from antcode.problems import echo
from antcode.tabular import Cell, cell_text

_MAX_LENGTH = 500

_MONTH = (
    "(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
    "|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
)
_FULL_DATE = r"(?:\d\d?\.\d\d?\.\d{2,4}|\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d)"
# How Excel saves 1.5 or 6-12 as text once it has taken them for dates.
_DATE = (
    rf"\d+[ ./-]{_MONTH}.*"  # "01.май"
    rf"|{_MONTH}\w*[ ./-]+\d+"  # "июн.12"
    r"|0\d\.\d\d"  # "01.05"
    rf"|{_FULL_DATE}(?:[ t][\d:.]+)?"  # "01.05.2024", with or without a time
)
_DASH = ("-", "--", "прочерк", "dash", "не нормируется", "не нормируют", "not normed")
_DITTO = r"то ?же|same|ditto|-? ?(?://|[»«\"”〃]) ?-?"  # "то же", "-//-", "»"
_PLUS = r"(?:плюс|plus) ?"
_MINUS = r"(?:минус|minus) ?|^- (?=\d)"  # "минус 40", or a sign set apart: "- 40"

_UP_TO_LAST_FIGURE = r"(?s).*\d\)?"  # "(10 ± 10)" in "(10 ± 10)°"
_TOLERANCE = rf"({NUMBER}) ?(?:±|\+/?-) ?({NUMBER})"  # "10 ± 2", "10 +/- 2"
_FROM_TO = r"^(?:от |from )?(.*?) +(?:до|to) "  # "от 30 до " in "от 30 до 60"
_OR = r"/|;|, | или | or "

_MAX_ANGLE = 180
_MIN_LEVEL = -100
_MAX_LEVEL_DBI = 80

# The least and greatest possible limit, by parameter or else by unit. A figure outside them is
# a date, a number that lost its sign, or another quantity.
_POSSIBLE: dict[str | None, tuple[float, float]] = {
    "gain": (-40, 80),
    "vswr": (1, 100),
    "kbv": (0.01, 1),
    "directivity": (1, 1e7),
    "temperature_low": (-100, 20),
    "temperature_high": (20, 200),
    "pattern_uniformity": (0.01, 1),
    "first_side_lobe": (-100, -0.1),
    "cross_polar_level": (-100, -0.1),
    None: (1, 9),  # the groups of ГОСТ 15150
    "dB": (0, 200),
    "dBc": (-250, -1),
    "dB/m": (0, 20),
    "dB/100m": (0, 2000),
    "dBuV/m": (0, 200),
    "ohm": (1, 2000),
    "%": (0, 100),
    "deg": (0, 360),
    "K": (1, 2000),
    "mm": (0, 2000),
    "m": (0, 2000),
    "m/s": (0, 150),
    "h": (1, 1e7),
    "years": (0.01, 100),
    "kW": (1e-6, 1e4),
}


class Typed(NamedTuple):
    """The figures of a limit with their unit. `shape` is "one", "range" or "choice"."""

    shape: str
    numbers: tuple[float, ...]
    unit: str | None


def refuse_date(cell: Cell) -> None:
    """Refuse a cell that a spreadsheet turned into a date: the figure cannot be recovered."""
    written = cell_text(cell)
    is_date = isinstance(cell, date | time | timedelta)
    if is_date or re.fullmatch(_DATE, plain(written[:_MAX_LENGTH])):
        raise BadRow("date", written=echo(written))


def refuse_ditto(written: str) -> None:
    """Refuse a ditto mark: the rows may have been sorted, so the one above tells nothing."""
    if re.fullmatch(_DITTO, plain(written)):
        raise BadRow("ditto", written=echo(written))


def typed_text(cell: Cell) -> str:
    """Return a cell's normalized text, with «плюс» and «минус» as signs."""
    refuse_date(cell)
    written = cell_text(cell).strip().removeprefix("'").removesuffix(";")
    refuse_ditto(written)
    if len(written) > _MAX_LENGTH or isinstance(cell, bool):
        raise BadRow("unreadable", written=echo(written))

    words = re.sub(_MINUS, "-", plain(written))
    return re.sub(_PLUS, "+", words)


def is_dash(words: str) -> bool:
    """Return True if normalized text says that there is no limit."""
    return words in _DASH


def read_typed(words: str) -> Typed:
    """Read ``9 дБи``, ``30-60 мм``, ``от 30 до 60``, ``(10 ± 10)°`` or ``50 или 75 Ом``.

    The caller has already taken the bound off, so a second one is refused.
    """
    amount = read_amount(words, of_limit=True)
    other_bound, _ = split_bound(words)
    if amount and not amount.bound and not other_bound:
        return Typed("one", (amount.number,), amount.unit)

    figures, unit = _split_unit(words)
    if tolerance := re.fullmatch(_TOLERANCE, figures):
        middle, spread = (read_number(number) or 0.0 for number in tolerance.groups())
        return Typed("range", (middle - spread, middle + spread), unit)

    if ends := read_range(re.sub(_FROM_TO, r"\1..", figures)):
        if ends[0] > ends[1]:
            raise BadRow("backwards", written=echo(words))
        return Typed("range", ends, unit)

    options = [read_number(option) for option in re.split(_OR, figures)]
    if len(options) < 2 or None in options:
        raise BadRow("unreadable", written=echo(words))
    distinct = {option for option in options if option is not None}
    return Typed("choice", tuple(sorted(distinct)), unit)


def _split_unit(words: str) -> tuple[str, str | None]:
    """Separate several figures from the unit that follows the last, and may follow each."""
    match = re.match(_UP_TO_LAST_FIGURE, words)
    figures = match[0] if match else ""
    written_unit = words.removeprefix(figures).strip()
    if not written_unit:
        return figures.strip("() "), None

    unit = read_unit(written_unit, of_limit=True)
    if not unit:
        raise BadRow("unreadable", written=echo(words))
    return figures.replace(written_unit, "").strip("() "), unit


def check_possible(
    parameter: Parameter, numbers: Iterable[float], *, has_unit: bool = True
) -> None:
    """Refuse figures that cannot be limits on this parameter."""
    least, most = _POSSIBLE.get(parameter.id) or _POSSIBLE[parameter.unit]
    for number in numbers:
        if not least <= number <= most:
            raise BadRow(
                "impossible",
                parameter=parameter.name,
                value=number,
                least=float(least),
                most=float(most),
            )
        if parameter.unit == "%" and not has_unit and 0 < number <= 1:  # Excel keeps 92 % as 0.92
            raise BadRow("share", value=number)


def check_side(bound: str | None, wanted: str, parameter: Parameter) -> None:
    """Refuse a bound that points the other way from `wanted`, which is ">" or "<"."""
    if bound and bound[0] in "<>" and bound[0] != wanted:
        reason = "wrong-way-min" if wanted == ">" else "wrong-way-max"
        raise BadRow(reason, parameter=parameter.name)


def wrong_unit(parameter: Parameter, unit: str | None) -> BadRow:
    """Return the refusal that asks for the parameter in `unit`."""
    wanted = message(f"norm_unit.{unit}") if unit else message("own_norms.no-unit")
    return BadRow("wrong-unit", parameter=parameter.name, unit=wanted)


def split_points(words: str) -> list[tuple[str, str]]:
    """Split ``0: 0; α+5: 0; 180°: -25`` into the angle and the level of each point."""
    pairs = [pair.split(":") for pair in words.split(";") if pair.strip()]
    if len(pairs) < 2 or any(len(pair) != 2 for pair in pairs):
        raise BadRow("not-points", written=echo(words))
    return [(angle.strip(), level.strip()) for angle, level in pairs]


def read_angle(words: str) -> float | None:
    """Read an angle in degrees. Return None if the text is something else, such as a formula."""
    amount = read_amount(words)
    if amount is None or amount.bound or amount.unit not in (None, "deg"):
        return None
    if abs(amount.number) > _MAX_ANGLE:
        raise BadRow("impossible-angle", value=amount.number)
    return amount.number


def read_level(words: str, unit: str) -> float:
    """Read the level of a point of an envelope whose `unit` is "dBi", or "dB" from the peak."""
    amount = read_amount(words)
    # The Order heads most relative levels "dBi", so a figure copied with that unit is relative too.
    if amount is None or amount.bound or amount.unit not in (None, "dB", "dBi"):
        raise BadRow("unreadable", written=echo(words))

    highest = _MAX_LEVEL_DBI if unit == "dBi" else 0
    if not _MIN_LEVEL <= amount.number <= highest:
        reason = "impossible-level" if unit == "dB" else "impossible-gain-level"
        raise BadRow(reason, value=amount.number)
    return amount.number
