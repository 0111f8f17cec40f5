"""Name the values that the parts of a designation can have.

Each enum's values are also its ids in JSON and on the command line.
"""

from enum import StrEnum
from typing import NamedTuple


class Kind(StrEnum):
    """The family of an antenna. TV and RADIO are outdoor receiving antennas."""

    TV = "tv"
    RADIO = "radio"
    INDOOR = "indoor"
    TRANSMITTING = "transmitting"


class Purpose(StrEnum):
    """Whom an outdoor antenna serves: a building (К), one home (И) or a cable network (СКАТ)."""

    COLLECTIVE = "collective"
    INDIVIDUAL = "individual"
    CABLE = "cable"


class Polarization(StrEnum):
    """Г, В, either as mounted (Г(В)), both at once (Г/В), or Э."""

    HORIZONTAL = "horizontal"
    VERTICAL = "vertical"
    ALTERNATIVE = "alternative"
    COMBINED = "combined"
    ELLIPTICAL = "elliptical"


class Pattern(StrEnum):
    """The horizontal radiation pattern of a transmitting antenna: К or Н."""

    CIRCULAR = "circular"
    DIRECTIONAL = "directional"


class PowerClass(StrEnum):
    """The power of a transmitting antenna: up to 1 kW (СМ), or more (БМ)."""

    MEDIUM = "medium"
    HIGH = "high"


class Standard(StrEnum):
    """A document that sets norms. The three GOSTs also define codes."""

    GOST_R_51269 = "gost-r-51269-99"
    GOST_11289 = "gost-11289-80"
    GOST_R_51138 = "gost-r-51138-98"
    ORDER_153 = "order-153"
    BN_80 = "bn-80-3235-01"


class Style(StrEnum):
    """A way to write a code; see `emit`."""

    GOST = "gost"
    COMPACT = "compact"
    PLAIN = "plain"
    LATIN = "latin"


class GostName(NamedTuple):
    """The parts of a name such as ГОСТ Р 51269-99. A national standard has the Р."""

    is_national: bool
    number: int
    year: int


# The standards that define codes.
GOST_NAMES = {
    Standard.GOST_R_51269: GostName(True, 51269, 99),
    Standard.GOST_11289: GostName(False, 11289, 80),
    Standard.GOST_R_51138: GostName(True, 51138, 98),
}
RECEIVING_STANDARDS = (Standard.GOST_R_51269, Standard.GOST_11289)


def cite(standard: Standard, clause: str) -> str:
    """Return a reference to a clause of a GOST, such as "ГОСТ Р 51269-99, 4.8"."""
    name = GOST_NAMES[standard]
    series = "ГОСТ Р" if name.is_national else "ГОСТ"
    return f"{series} {name.number}-{name.year}, {clause}"
