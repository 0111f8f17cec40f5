"""Read one cell of a measured column: a number, a bound such as ``>25``, or no value at all."""

from math import copysign
from typing import NamedTuple

from antcode.measurements.recordings import MAX_DECIBELS, TOTAL_REFLECTION_VSWR
from antcode.measurements.traces import Trace
from antcode.notation.numbers import read_number
from antcode.notation.spelling import plain
from antcode.notation.units import read_amount, split_bound
from antcode.tabular import Cell

NOT_ASKED = "—"  # a protocol's mark for a cell that need not be filled
DASHES = (NOT_ASKED, "–", "-")
ABOVE, BELOW = 1, -1  # the side of its figure on which the value of a bound lies

# The only values that these quantities can have.
RANGES = {
    "beamwidth": (1e-3, 360.0),
    "pattern_uniformity": (0.0, 1.0),
    "efficiency": (0.0, 100.0),
}
_RATIO_RANGES = {"vswr": (1.0, TOTAL_REFLECTION_VSWR), "kbv": (0.0, 1.0)}

# A person's words. An instrument's "n/a" or "?" may stand for a value off its scale.
_NOT_MEASURED = ("н/д", "нд", "нет", "нет данных", "не изм", "не измерялось", "not measured")
_CROSSED_OUT = ("x", "х")  # in Latin and in Cyrillic
_SIDES = {">": ABOVE, ">=": ABOVE, "<": BELOW, "<=": BELOW}
# A bound on half of a complex number leaves the whole of it unknown.
_EXACT_ONLY = (
    *("phase", "real", "imaginary", "reference"),
    *("resistance", "reactance", "impedance", "impedance_phase"),
)
_SIGNED = ("gain", "level", "cross", "component")  # the rest are written with either sign
_FAR_DB = 60.0  # further than any limit lies from a measured figure


class CellValue(NamedTuple):
    """A cell's figure. `side` is ABOVE or BELOW for a bound, and 0 for an exact value."""

    figure: float
    side: int = 0


def is_blank(written: str) -> bool:
    """Return True if the cell is empty, or says in words that nothing was measured."""
    return not written or plain(written).rstrip(".") in (*_NOT_MEASURED, *_CROSSED_OUT)


def read_cell(cell: Cell, trace: Trace) -> CellValue | None:
    """Read ``16``, ``16 дБ`` or ``>25``. Return None for anything else, and for another unit."""
    if (number := read_number(cell)) is not None:
        return CellValue(number)
    if not isinstance(cell, str):
        return None

    bound, rest = split_bound(cell)
    if bound and (bound not in _SIDES or trace.quantity in _EXACT_ONLY):
        return None
    amount = read_amount(rest)
    if not amount or amount.bound or amount.unit not in (None, trace.unit):
        return None
    return CellValue(amount.number, _SIDES[bound] if bound else 0)


def why_impossible(figure: float, trace: Trace) -> str | None:
    """Return the key of the refusal for a figure that its quantity cannot have, or else None."""
    if trace.quantity == "vswr":  # an instrument shows a reflection above 1 as a negative ratio
        return "vswr-below-one" if -1 < figure < 1 else None
    if trace.quantity == "kbv":
        return "ratio-above-one" if abs(figure) > 1 else None
    if trace.quantity in _EXACT_ONLY or trace.unit == "linear":
        return None
    low, high = RANGES.get(trace.quantity, (-MAX_DECIBELS, MAX_DECIBELS))
    return None if low <= figure <= high else "out-of-range"


def far_end(bound: CellValue, trace: Trace, row: int) -> float:
    """Return a value as far beyond the bound's figure as its quantity allows."""
    figure, side = bound
    if ends := (RANGES | _RATIO_RANGES).get(trace.quantity):
        return max(*ends, figure) if side == ABOVE else min(*ends, figure)
    if trace.unit in ("linear", "field") or trace.quantity == "field":
        return max(1.0, figure) if side == ABOVE else 0.0

    # Neighbouring rows go unequally far, or a column of bounds would look like a flat curve.
    far = figure + side * _FAR_DB * (1 + row % 2)
    changes_sign = copysign(1, far) != copysign(1, figure)
    return 0.0 if changes_sign and trace.quantity not in _SIGNED else far
