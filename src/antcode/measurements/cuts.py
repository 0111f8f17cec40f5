"""Read a table's patterns: one cut as it stands, or two cuts through a sphere's main beam."""

from collections import Counter
from math import log10, tau
from typing import NamedTuple

from antcode.measurements.columns import Column, MeasuredColumns
from antcode.measurements.recordings import (
    MAX_DECIBELS,
    MAX_PATTERNS,
    Label,
    Measurements,
    RadiationPattern,
    Sample,
    Stated,
    UnreadCell,
    refusal,
    relative_to_peak,
    signed_angle,
)
from antcode.measurements.titles import other_cut_in
from antcode.measurements.traces import Trace, is_theta
from antcode.messages import Message, message
from antcode.notation.units import GAIN_UNITS, gain_in

_DEEPEST_NULL = 1e-5  # a field of zero has no level in decibels
_NO_FIELD_DBI = -99  # simulators write -99.99 or -999 for none
_LARGEST_ANGLE = 360
# With a steeper beam the model lies on its back, and its horizon is not the antenna's.
_STEEPEST_BEAM_DEG = 45
_NEAR_HORIZON_DEG = 15  # higher up, a horizontal wire has a theta component too
_LINEAR_DB = 3  # with the components closer than this, neither is the cross-polar one


class _Sample(NamedTuple):
    """A level in one direction. An angle that the table lacks is None.

    `elevation` runs on past the zenith, to 180° at the back.
    """

    azimuth: float | None
    elevation: float | None
    level: float


class _Plane(NamedTuple):
    """Where to cut: `at` is the elevation of a horizontal cut, or the azimuth of a vertical one.

    None means that the table has only this cut, so that every sample belongs to it.
    """

    name: str
    at: float | None = None


class _Group(NamedTuple):
    """What the samples of one pattern share. `column` tells two columns under one heading apart."""

    polarization: str
    mhz: float | None
    unit: str | None
    sample: tuple[str, ...]
    heading: str
    column: int | None


class _Peak(NamedTuple):
    """The strongest co-polar level in one plane: in the table's unit, and in dBi if known."""

    plane: _Plane
    level: float
    dbi: float | None


class _Levels(NamedTuple):
    """A column with its values in decibels, by row."""

    column: Column
    decibels: dict[int, float]

    @property
    def peak(self) -> float:
        return max(self.decibels.values())


def read_patterns(columns: MeasuredColumns, stated: Stated) -> Measurements:
    """Return the cuts in a table of levels against angle."""
    _check_angles(columns)
    _check_title(columns)
    groups, notes = _groups(columns, stated)
    if [angle.quantity for angle in columns.angles] == ["angle"]:
        heading = columns.angles[0].heading
        if is_theta(heading):
            notes.append(message("verify_file.lone-theta", file=columns.place, column=heading))

    # A cross-polar pattern is cut in the planes of its co-polar one, and counted from its peaks.
    # That is the pattern of the same sample (specimen), or else the last at the same frequency.
    peaks_of_sample: dict[tuple[object, ...], list[_Peak]] = {}
    last_peaks: dict[tuple[object, ...], list[_Peak]] = {}
    patterns = []
    for group, samples in groups.items():
        key = (group.mhz, group.unit)
        if group.polarization == "co":
            co_peaks = _peaks(group, samples, columns, stated, notes)
            peaks_of_sample[*key, group.sample] = last_peaks[key] = co_peaks
        peaks = peaks_of_sample.get((*key, group.sample)) or last_peaks.get(key)
        if not peaks:
            raise refusal("cross-alone", file=columns.place, column=group.heading)

        for peak in peaks:
            if points := relative_to_peak(peak.level, _cut(samples, peak.plane)):
                pattern = RadiationPattern(
                    source=columns.place,
                    points=points,
                    frequency_mhz=group.mhz,
                    peak_dbi=peak.dbi,
                    plane=peak.plane.name,
                    polarization=group.polarization,
                    shows_gain=group.unit in GAIN_UNITS,
                )
                patterns.append(pattern)

    if columns.titled_mhz:
        notes.append(message("verify_file.titled"))
    return Measurements(
        patterns=tuple(patterns),
        unread_cells=_unread_cells(columns, stated),
        notes=tuple(notes),
    )


def _frequencies_of(
    column: Column, columns: MeasuredColumns, stated: Stated
) -> dict[int, float | None]:
    """Return each cell's frequency: from its row, its heading, its title, or else the user."""
    if columns.frequency:
        return dict(columns.frequencies())
    return {
        row: column.trace.mhz or columns.titled_mhz.get(row) or stated.pattern_mhz
        for row in (*column.values, *column.unread)
    }


def _unread_cells(columns: MeasuredColumns, stated: Stated) -> tuple[UnreadCell, ...]:
    return tuple(
        cell
        for column in columns.measured
        if column.unread
        for cell in columns.unread_cells(column, None, _frequencies_of(column, columns, stated))
    )


def polarization_labels(columns: MeasuredColumns) -> tuple[Label, ...]:
    """Tell a simulated antenna's polarization by its stronger component near the horizon."""
    angles = {column.quantity: column.values for column in columns.angles}
    components = [
        (column.trace.polarization, _sample_at(row, level, angles, column.trace))
        for column in columns.measured
        if column.trace.polarization
        for row, level in column.values.items()
    ]
    heights = [abs(_direction(sample)[1]) for _, sample in components]
    highest = min(heights, default=0) + _NEAR_HORIZON_DEG

    peaks: dict[str, float] = {}
    for (polarization, sample), height in zip(components, heights, strict=True):
        if height <= highest:
            peaks[polarization] = max(sample.level, peaks.get(polarization, sample.level))
    if not peaks:
        return ()

    if len(peaks) == 1:  # the other component is what this one leaves of the total
        ((polarization, peak),) = peaks.items()
        totals = [column for column in columns.measured if column.quantity in ("gain", "level")]
        total = max((level for column in totals for level in column.values.values()), default=peak)
        other = "vertical" if polarization == "horizontal" else "horizontal"
        rest = max(1 - 10 ** (min(peak - total, 0) / 10), _DEEPEST_NULL**2)
        peaks[other] = total + 10 * log10(rest)

    lead_db = peaks["horizontal"] - peaks["vertical"]
    stronger = "horizontal" if lead_db > 0 else "vertical"
    polarization = stronger if abs(lead_db) >= _LINEAR_DB else "mixed"
    return (Label(columns.place, polarization=polarization, lead_db=abs(lead_db)),)


def _check_angles(columns: MeasuredColumns) -> None:
    """Refuse angles out of range, and those without a unit that span about 2π."""
    for angle in columns.angles:
        columns.check_range(angle, -_LARGEST_ANGLE, _LARGEST_ANGLE)
        values = angle.values.values()
        if angle.unit is None and values and 6 < max(values) - min(values) < tau + 0.01:
            raise refusal("radians", file=columns.place, column=angle.heading)


def _check_title(columns: MeasuredColumns) -> None:
    """Refuse a cut that would be read as horizontal and co-polar, against its own title."""
    other = other_cut_in(columns.titles)
    is_azimuth_alone = [angle.quantity for angle in columns.angles] == ["angle"]
    has_cross = any(column.quantity in ("cross", "component") for column in columns.measured)
    if (other == "vertical" and is_azimuth_alone) or (other == "cross" and not has_cross):
        raise refusal(f"titled-{other}", file=columns.place)


def _peaks(
    group: _Group,
    samples: list[_Sample],
    columns: MeasuredColumns,
    stated: Stated,
    notes: list[Message],
) -> list[_Peak]:
    """Choose the planes of a co-polar pattern, and return its peak in each."""
    top = max(sample.level for sample in samples)
    if group.unit in GAIN_UNITS and top <= _NO_FIELD_DBI:
        raise refusal("no-cut", file=columns.place, column=group.heading)

    peaks = []
    for plane in _planes(samples, columns, group.heading, notes):
        level = max(level for _, level in _cut(samples, plane))
        dbi = None
        if group.unit in GAIN_UNITS:
            dbi = gain_in("dBi", level, group.unit)
        elif stated.peak_dbi is not None:
            dbi = stated.peak_dbi + (level - top)
        peaks.append(_Peak(plane, level, dbi))
    return peaks


def _groups(
    columns: MeasuredColumns, stated: Stated
) -> tuple[dict[_Group, list[_Sample]], list[Message]]:
    """Sort the table's levels into patterns, co-polar ones first."""
    frequencies = columns.frequencies() or columns.titled_mhz
    if len(set(frequencies.values())) > MAX_PATTERNS:
        raise refusal("many-patterns", file=columns.place, limit=MAX_PATTERNS)
    angles = {column.quantity: column.values for column in columns.angles}
    levels, notes = _levels(columns)
    levels.sort(key=lambda item: item.column.quantity == "cross")

    groups: dict[_Group, list[_Sample]] = {}
    for index, (column, decibels) in enumerate(levels):
        trace = column.trace
        # A simulator spreads one pattern over a column for each fixed angle.
        is_spread = trace.azimuth is not None or trace.zenith is not None
        own_column = None if is_spread else index
        heading = column.heading.partition(" - ")[0]  # without the simulator's variables
        polarization = "cross" if column.quantity == "cross" else "co"
        cell_frequencies = _frequencies_of(column, columns, stated)
        for row, level in decibels.items():
            mhz = cell_frequencies[row]
            group = _Group(polarization, mhz, column.unit, trace.sample, heading, own_column)
            groups.setdefault(group, []).append(_sample_at(row, level, angles, trace))
    return groups, notes


def _sample_at(
    row: int, level: float, angles: dict[str, dict[int, float]], trace: Trace
) -> _Sample:
    """Give a level its direction, from the columns of angles or else from its own heading."""
    azimuth = angles["angle"][row] if "angle" in angles else trace.azimuth
    if "elevation" in angles:
        return _Sample(azimuth, angles["elevation"][row], level)
    zenith = angles["zenith"][row] if "zenith" in angles else trace.zenith
    return _Sample(azimuth, None if zenith is None else 90 - zenith, level)


def _levels(columns: MeasuredColumns) -> tuple[list[_Levels], list[Message]]:
    """Return the columns to read as patterns, with a note if the table has components."""
    levels = [
        _Levels(column, _decibels(columns, column)) for column in columns.measured if column.values
    ]
    totals = [item for item in levels if item.column.quantity != "component"]
    components = [item for item in levels if item.column.quantity == "component"]
    if not components or not totals:
        return totals, []

    names = {"file": columns.place, "total": totals[0].column.heading}
    if len(totals) == 1 and (cross := _cross_polar(totals[0], components)):
        note = message("verify_file.total-and-cross", **names, cross=cross.column.heading)
        return [*totals, cross], [note]
    return totals, [message("verify_file.total-alone", **names)]


def _cross_polar(total: _Levels, components: list[_Levels]) -> _Levels | None:
    """Return the weaker of a total's two components as cross-polar, if it is clearly weaker."""
    if len(components) != 2:
        return None
    weak, strong = sorted(components, key=lambda item: item.peak)
    if weak.column.unit != total.column.unit:
        return None
    if weak.peak <= _NO_FIELD_DBI or strong.peak - weak.peak < _LINEAR_DB:
        return None

    # It counts from the co-polar peak, which lies a little below the total's.
    total_peak = total.peak
    co_peak = strong.peak
    decibels = {row: level + total_peak - co_peak for row, level in weak.decibels.items()}
    trace = weak.column.trace._replace(quantity="cross")
    return _Levels(weak.column._replace(trace=trace), decibels)


def _decibels(columns: MeasuredColumns, column: Column) -> dict[int, float]:
    """Convert a column of fields, losses or levels to levels in decibels."""
    if "field" in (column.quantity, column.unit):
        columns.check_range(column, 0, 1e9)
        return {row: 20 * log10(max(value, _DEEPEST_NULL)) for row, value in column.values.items()}
    is_loss = column.quantity == "loss"
    columns.check_range(column, 0 if is_loss else -MAX_DECIBELS, MAX_DECIBELS)
    return {row: -value if is_loss else value for row, value in column.values.items()}


def _planes(
    samples: list[_Sample], columns: MeasuredColumns, heading: str, notes: list[Message]
) -> list[_Plane]:
    """Choose the cuts that pass nearest the main beam, and add `notes` on the choice."""
    if samples[0].elevation is None:
        return [_Plane("horizontal")]
    if [column.quantity for column in columns.angles] == ["elevation"]:
        return [_Plane("vertical")]

    weakest_first = sorted(samples, key=lambda sample: sample.level)
    levels = {_direction(sample): sample.level for sample in weakest_first}

    def strength(direction: Sample) -> tuple[float, float, float]:
        azimuth, elevation = direction
        return levels[direction], -abs(elevation), -abs(azimuth)

    beam_azimuth, beam_elevation = max(levels, key=strength)
    if abs(beam_elevation) > _STEEPEST_BEAM_DEG:
        raise refusal("steep-beam", file=columns.place, elevation=beam_elevation)

    off_poles = [(azimuth, elevation) for azimuth, elevation in levels if abs(elevation) < 90]
    candidates = [
        ("horizontal", Counter(elevation for _, elevation in off_poles), beam_elevation),
        ("vertical", Counter(azimuth for azimuth, _ in off_poles), beam_azimuth),
    ]
    planes = []
    for name, point_counts, beam in candidates:
        at = _nearest_full_cut(point_counts, beam)
        if at is None:
            continue
        planes.append(_Plane(name, at))
        if len(point_counts) > 2 or (name == "horizontal" and at != 0):
            notes.append(message(f"verify_file.{name}-cut", file=columns.place, angle=at))
    if not planes:
        raise refusal("no-cut", file=columns.place, column=heading)
    return planes


def _nearest_full_cut(point_counts: Counter[float], beam: float) -> float | None:
    """Return the angle nearest to `beam` at which there are enough points for a cut.

    A file of two cuts has a full one only where it was taken, which a tilted beam may miss.
    """
    too_few = max(2, max(point_counts.values(), default=0) / 2)
    full = [at for at, count in point_counts.items() if count > too_few]
    return min(full, key=lambda at: (abs(signed_angle(at - beam)), at), default=None)


def _direction(sample: _Sample) -> Sample:
    """Return the azimuth, and the elevation from -90° to 90°."""
    azimuth = sample.azimuth or 0.0
    elevation = signed_angle(sample.elevation or 0.0)
    if abs(elevation) > 90:
        return signed_angle(azimuth + 180), signed_angle(180 - elevation)
    return signed_angle(azimuth), elevation


def _cut(samples: list[_Sample], plane: _Plane) -> list[Sample]:
    """Return the (angle, level) points that lie in `plane`."""
    is_horizontal = plane.name == "horizontal"
    if plane.at is None:
        if is_horizontal:
            return [(sample.azimuth or 0.0, sample.level) for sample in samples]
        return [(sample.elevation or 0.0, sample.level) for sample in samples]

    behind = signed_angle(plane.at + 180)
    points = []
    for sample in samples:
        azimuth, elevation = _direction(sample)
        if is_horizontal:
            if elevation == plane.at:
                points.append((azimuth, sample.level))
        elif azimuth == plane.at:
            points.append((elevation, sample.level))
        elif azimuth == behind:
            points.append((signed_angle(180 - elevation), sample.level))
    return list(dict.fromkeys(points))
