"""Tell a figure that no passive antenna has, such as an amplifier's gain or a lost comma.

The ranges, with their reasons, are in ``data/plausible.toml``. They are our own check and no norm:
they can withhold a pass or raise a warning, but never fail an antenna.
"""

from typing import NamedTuple

from antcode.designation import Designation
from antcode.messages import Message, message, number
from antcode.norms.data_files import read_toml
from antcode.norms.limit import DataText
from antcode.norms.phrases import unit_name
from antcode.notation.units import DIGITS, GAIN_UNITS, gain_in
from antcode.parameters import PARAMETERS

EQUIPMENT = "equipment"  # the family of all that has no code


class PlausibleRange(NamedTuple):
    """The values that a passive antenna can have, both ends included, and the reason."""

    least: float
    most: float
    why: DataText


def family_of(code: Designation | None) -> str:
    """Return the family whose ranges hold for a code, or for equipment if there is no code."""
    return code.kind.value if code else EQUIPMENT


def plausible_range(parameter: str, family: str, unit: str | None = None) -> PlausibleRange | None:
    """Return the range of a parameter, or None if it has none. A gain's is in `unit`, or dBd."""
    entry = read_toml("plausible.toml").get(parameter, {}).get(family)
    if entry is None:
        return None

    ends = [float(end) for end in entry["range"]]
    if unit in GAIN_UNITS:
        ends = [round(gain_in(unit, end, "dBd"), DIGITS) for end in ends]
    least, most = ends
    return PlausibleRange(least, most, DataText(*entry["why"]))


def implausible(parameter: str, value: float, unit: str | None, family: str) -> Message | None:
    """Return a note that says why the value cannot be believed, or None if it can.

    The `unit` of a gain is "dBd" or "dBi". Front-to-back may have either sign.

    >>> print(implausible("gain", 85, "dBd", "tv"))
    85 dBd is outside -40 to 24 dBd, the plausible range for a passive outdoor TV antenna: ...
    >>> print(implausible("front_to_back", -25, "dB", "tv"))
    None
    """
    plausible = plausible_range(parameter, family, unit)
    size = abs(value) if PARAMETERS[parameter].either_sign else value
    if plausible is None or plausible.least <= size <= plausible.most:
        return None

    may_be_amplified = PARAMETERS[parameter].has_reference and size > plausible.most
    return message(
        "norm_plausible.outside",
        value=_Quantity(value, unit),
        least=plausible.least,
        most=_Quantity(plausible.most, unit),
        family=message(f"norm_plausible.{family}"),
        why=plausible.why,
        advice=message(f"norm_plausible.{'amplifier' if may_be_amplified else 'comma'}"),
    )


class _Quantity(NamedTuple):
    """A number with its unit, worded when it is shown."""

    value: float
    unit: str | None

    def __str__(self) -> str:
        return f"{number(self.value)} {unit_name(self.unit)}".strip()
