"""What a person types for a limit, in either shape of file: a bound, a figure, a range, a choice or points."""

import re
from collections.abc import Iterable
from datetime import date, time, timedelta
from typing import NamedTuple

from antcode.messages import Message, message
from antcode.norms.own.loaded import BadRow
from antcode.notation.numbers import NUMBER, read_number, read_range
from antcode.notation.spelling import plain
from antcode.notation.units import read_amount, read_unit, split_bound
from antcode.parameters import Parameter
from antcode.problems import echo
from antcode.tabular import Cell, cell_text

_LONGEST = 500
_MONTH = "(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
# How Excel saves 1.5 or 6-12 as text once it has taken them for dates.
_DATE = (
    rf"\d+[ ./-]{_MONTH}.*|{_MONTH}\w*[ ./-]+\d+|0\d\.\d\d"
    r"|(?:\d\d?\.\d\d?\.\d{2,4}|\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d)(?:[ t][\d:.]+)?"
)
_DASH = ("-", "--", "прочерк", "dash", "не нормируется", "не нормируют", "not normed")
_DITTO = r"то ?же|same|ditto|-? ?(?://|[»«\"”〃]) ?-?"

# What a limit can be, by its parameter or else its unit. Outside, it is a date, a lost sign or another quantity.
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
    """`shape` is "one", "range" or "choice"."""

    shape: str
    numbers: tuple[float, ...]
    unit: str | None


def refuse_date(cell: Cell) -> None:
    """The figure behind a date cannot be told."""
    if isinstance(cell, date | time | timedelta) or re.fullmatch(
        _DATE, plain(cell_text(cell)[:_LONGEST])
    ):
        raise BadRow("date", written=echo(cell_text(cell)))


def refuse_ditto(written: str) -> None:
    """Rows may have been sorted, so the row above tells nothing."""
    if re.fullmatch(_DITTO, plain(written)):
        raise BadRow("ditto", written=echo(written))


def typed_text(cell: Cell) -> str:
    """The cell as plain text, with «минус» as a sign."""
    refuse_date(cell)
    written = cell_text(cell).strip().removeprefix("'").removesuffix(";")
    refuse_ditto(written)
    if len(written) > _LONGEST or isinstance(cell, bool):
        raise BadRow("unreadable", written=echo(written))
    return re.sub(
        r"(?:плюс|plus) ?", "+", re.sub(r"(?:минус|minus) ?|^- (?=\d)", "-", plain(written))
    )


def is_dash(words: str) -> bool:
    return words in _DASH


def read_typed(words: str) -> Typed:
    """``9 дБи``, ``30-60 мм``, ``от 30 до 60``, ``(10 ± 10)°``, ``50 или 75 Ом``; the bound is already taken off."""
    if (
        (amount := read_amount(words, of_limit=True))
        and not amount.bound
        and not split_bound(words)[0]
    ):
        return Typed("one", (amount.number,), amount.unit)
    end = max((found.end() for found in re.finditer(r"\d\)?", words)), default=0)
    figures, tail = words[:end], words[end:].strip()
    unit = read_unit(tail, of_limit=True)
    if tail and not unit:
        raise BadRow("unreadable", written=echo(words))
    figures = (figures.replace(tail, "") if tail else figures).strip("() ")  # «50 Ом или 75 Ом»
    if found := re.fullmatch(rf"({NUMBER}) ?(?:±|\+/?-) ?({NUMBER})", figures):
        middle, spread = (read_number(number) or 0.0 for number in found.groups())
        return Typed("range", (middle - spread, middle + spread), unit)
    if ends := read_range(re.sub(r"^(?:от |from )?(.*?) +(?:до|to) ", r"\1..", figures)):
        if ends[0] > ends[1]:
            raise BadRow("backwards", written=echo(words))
        return Typed("range", ends, unit)
    options = [read_number(option) for option in re.split(r"/|;|, | или | or ", figures)]
    if len(options) < 2 or None in options:
        raise BadRow("unreadable", written=echo(words))
    return Typed(
        "choice", tuple(sorted({option for option in options if option is not None})), unit
    )


def check_possible(
    parameter: Parameter, numbers: Iterable[float], *, has_unit: bool = True
) -> None:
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
    """`wanted` is ">" or "<"."""
    if bound and bound[0] in "<>" and bound[0] != wanted:
        raise BadRow(
            "wrong-way-min" if wanted == ">" else "wrong-way-max", parameter=parameter.name
        )


def wrong_unit(parameter: Parameter, unit: str | None) -> BadRow:
    wanted: Message = message(f"norm_unit.{unit}") if unit else message("own_norms.no-unit")
    return BadRow("wrong-unit", parameter=parameter.name, unit=wanted)


def split_points(words: str) -> list[tuple[str, str]]:
    """The angle and level of each point of ``0: 0; α+5: 0; 180°: -25``."""
    pairs = [pair.split(":") for pair in words.split(";") if pair.strip()]
    if len(pairs) < 2 or any(len(pair) != 2 for pair in pairs):
        raise BadRow("not-points", written=echo(words))
    return [(angle.strip(), level.strip()) for angle, level in pairs]


def read_angle(words: str) -> float | None:
    """None if it is no number of degrees."""
    amount = read_amount(words)
    if amount is None or amount.bound or amount.unit not in (None, "deg"):
        return None
    if abs(amount.number) > 180:
        raise BadRow("impossible-angle", value=amount.number)
    return amount.number


def read_level(words: str, unit: str) -> float:
    """A level in dBi, or in dB from the peak."""
    amount = read_amount(words)
    # The Order heads most relative levels dBi, so a figure copied with that unit is still relative.
    if amount is None or amount.bound or amount.unit not in (None, "dB", "dBi"):
        raise BadRow("unreadable", written=echo(words))
    if not -100 <= amount.number <= (80 if unit == "dBi" else 0):
        raise BadRow(
            "impossible-level" if unit == "dB" else "impossible-gain-level", value=amount.number
        )
    return amount.number
