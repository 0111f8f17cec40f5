"""Define what was measured, as read from files and before any norm is applied."""

from collections.abc import Iterable
from typing import NamedTuple

import attrs

from antcode.grammar import Verdict
from antcode.messages import Message, message, number, pick, text
from antcode.problems import InputError
from antcode.reprs import short_repr

MAX_FILE_BYTES = 20_000_000
MAX_POINTS = 200_000  # rows in one sheet, or points in one file
MAX_SETTINGS = 200  # rows above a header
MAX_PATTERNS = 2_000  # frequencies in one table of patterns
MAX_DECIBELS = 1_000.0
MAX_FREQUENCY_MHZ = 1e7
LEAST_OHMS, MOST_OHMS = 1e-3, 1e6  # of a reference impedance
USUAL_OHMS = (50.0, 75.0)
TOTAL_REFLECTION_VSWR = 1_000.0  # stands for infinity, which JSON lacks

MHZ_PER_UNIT = {"Hz": 1e-6, "kHz": 1e-3, "MHz": 1.0, "GHz": 1e3}
LEVEL_UNITS = ("dB", "dBd", "dBi", "field")

_LISTED = 8  # items that a message shows before "and N more"

Sample = tuple[float, float]  # (MHz or degrees, value)


@attrs.frozen
class Sweep:
    """One parameter against frequency.

    Attributes:
        source: The name of the file.
        points: (MHz, value) pairs.
        faults: The frequencies with a reflection above 1, which is a calibration fault.
        blanks: The frequencies whose cell was left empty.
        ohms: What a VSWR without a phase, or a transmission, was recorded against; None if nobody
            has said.
        is_from_instrument: True if the file or the heading is an instrument's, not a person's.
    """

    source: str
    parameter: str
    points: tuple[Sample, ...]
    unit: str | None = None
    faults: tuple[float, ...] = ()
    blanks: tuple[float, ...] = ()
    ohms: float | None = None
    is_from_instrument: bool = False


@attrs.frozen
class Reflections:
    """S11 as (MHz, complex reflection, the ohms that it was recorded against).

    Without `has_reference` the file gave an impedance, and those ohms are only a way to write it.
    """

    source: str
    points: tuple[tuple[float, complex, float], ...]
    has_reference: bool = True


@attrs.frozen
class RadiationPattern:
    """One cut of a radiation pattern.

    Attributes:
        points: (degrees from -180 to 180, dB against the main beam's peak) pairs. A vertical cut
            counts upwards from the horizon, whatever its file does.
        peak_dbi: The gain at that peak.
        shows_gain: True if `peak_dbi` is the file's own, and is in no sweep.
    """

    source: str
    points: tuple[Sample, ...]
    frequency_mhz: float | None = None
    peak_dbi: float | None = None
    plane: str = "horizontal"
    polarization: str = "co"
    shows_gain: bool = False


@attrs.frozen
class Label:
    """What one part of a file says of the antenna that it was measured on.

    Attributes:
        codes: The codes that it names, valid or not.
        polarization: "horizontal", "vertical", or "mixed" for two components of like strength.
        lead_db: By how much the stronger component leads, if the file has both.
        amplifier: The words that call it active, if any.
    """

    source: str
    codes: tuple[Verdict, ...] = ()
    polarization: str | None = None
    lead_db: float | None = None
    amplifier: str | None = None


@attrs.frozen
class UnreadCell:
    """A cell that is no number. Its `error` is raised only if the verdict would use the cell.

    `parameter` is None for a level of a pattern, and `mhz` is None if that has no frequency.
    """

    parameter: str | None
    mhz: float | None
    error: Message


class FileRead(NamedTuple):
    """A file that measurements were read from, with the checksum of its bytes."""

    name: str
    sha256: str


@attrs.frozen(kw_only=True)
class Measurements:
    """All that was measured on one antenna.

    Attributes:
        transmissions: The share of the power that passes through a two-port, in per cent.
        extremes: If some cells are bounds such as ``>25``, the same measurements with each of them
            at its lowest, and at its highest. Everywhere else a bound stands at its figure.
        notes: What the readers assumed or left out.
    """

    sweeps: tuple[Sweep, ...] = ()
    reflections: tuple[Reflections, ...] = ()
    patterns: tuple[RadiationPattern, ...] = ()
    transmissions: tuple[Sweep, ...] = ()
    files: tuple[FileRead, ...] = ()
    labels: tuple[Label, ...] = ()
    unread_cells: tuple[UnreadCell, ...] = ()
    extremes: tuple["Measurements", ...] = ()
    notes: tuple[Message, ...] = ()

    def __repr__(self) -> str:
        return short_repr(self, "sweeps", "reflections", "patterns")


def joined(parts: Iterable[Measurements]) -> Measurements:
    """Merge measurements into one, with each note only once."""
    parts = list(parts)
    extremes: tuple[Measurements, ...] = ()
    if any(part.extremes for part in parts):
        pairs = [part.extremes or (part, part) for part in parts]
        extremes = tuple(map(joined, zip(*pairs, strict=True)))

    return Measurements(
        sweeps=tuple(sweep for part in parts for sweep in part.sweeps),
        reflections=tuple(reflections for part in parts for reflections in part.reflections),
        patterns=tuple(pattern for part in parts for pattern in part.patterns),
        transmissions=tuple(sweep for part in parts for sweep in part.transmissions),
        files=tuple(file for part in parts for file in part.files),
        labels=tuple(dict.fromkeys(label for part in parts for label in part.labels)),
        unread_cells=tuple(cell for part in parts for cell in part.unread_cells),
        extremes=extremes,
        notes=tuple(dict.fromkeys(note for part in parts for note in part.notes)),
    )


class Stated(NamedTuple):
    """What the user states for files that do not say it themselves."""

    frequency_unit: str | None = None
    gain_unit: str | None = None
    level_unit: str | None = None
    pattern_mhz: float | None = None
    peak_dbi: float | None = None
    reference_ohms: float | None = None
    port: int = 1


@attrs.frozen
class Listing:
    """The first few of many numbers or words, in the language of the moment they are shown."""

    shown: tuple[float | str | Message, ...]
    more: int

    def __str__(self) -> str:
        has_commas = any(isinstance(item, float) and not item.is_integer() for item in self.shown)
        words = [number(item) if isinstance(item, float) else str(item) for item in self.shown]
        listed = pick(", ", "; " if has_commas else ", ").join(words)
        return text("verify.and-more", listed=listed, count=self.more) if self.more else listed


def listing(items: Iterable[float | str | Message]) -> Listing:
    distinct = tuple(dict.fromkeys(items))
    return Listing(distinct[:_LISTED], max(0, len(distinct) - _LISTED))


def refusal(key: str, /, **values: object) -> InputError:
    """Return the error for a file that cannot be read, with the message ``verify_file.<key>``."""
    return InputError(message(f"verify_file.{key}", **values))


def megahertz(value: float, unit: str) -> float | None:
    """Convert a frequency to MHz, or return None if it is out of range.

    It is rounded to the hertz, so that one read in GHz equals itself read in MHz.
    """
    mhz = round(value * MHZ_PER_UNIT[unit], 6)
    return mhz if 0 <= mhz <= MAX_FREQUENCY_MHZ else None


def vswr_of(reflection: float) -> float | None:
    """Convert a reflection's magnitude to VSWR; None if above 1, which no passive load gives."""
    if round(reflection, 9) > 1:
        return None
    if reflection < 1:
        return min((1 + reflection) / (1 - reflection), TOTAL_REFLECTION_VSWR)
    return TOTAL_REFLECTION_VSWR


def vswr_sweep(source: str, points: Iterable[tuple[float, float | None]]) -> Sweep:
    """Build a sweep from (MHz, VSWR) points, where None is a calibration fault."""
    points = list(points)
    measured = tuple((frequency, vswr) for frequency, vswr in points if vswr is not None)
    faults = tuple(frequency for frequency, vswr in points if vswr is None)
    return Sweep(source, "vswr", measured, faults=faults)


def signed_angle(degrees: float) -> float:
    """Bring an angle into the range above -180° and up to 180°."""
    return round(180 - (180 - degrees) % 360, 6)


def relative_to_peak(peak: float, points: Iterable[Sample]) -> tuple[Sample, ...]:
    """Return (angle, dB) points as a `RadiationPattern` holds them."""
    return tuple(sorted((signed_angle(angle), level - peak) for angle, level in points))
