"""A table's radiation patterns: one cut as it stands, or the two cuts through the main beam of a sphere."""

from collections import Counter
from math import log10, tau
from typing import NamedTuple

from antcode.measurements.columns import Column, MeasuredColumns
from antcode.measurements.recordings import (
    MAX_DECIBELS,
    MAX_PATTERNS,
    Measurements,
    RadiationPattern,
    Sample,
    Stated,
    below,
    refusal,
    signed_angle,
)
from antcode.measurements.traces import is_theta
from antcode.messages import Message, message
from antcode.notation.units import GAIN_UNITS, gain_in

_DEEPEST_NULL = 1e-5  # a field of zero has no level in decibels
_NO_FIELD_DBI = -99  # simulators write -99.99 or -999 for none
_LARGEST_ANGLE = 360
_STEEPEST_BEAM_DEG = (
    45  # beyond it the model lies on its back, and its horizon is not the antenna's
)
_LINEAR_DB = 3  # with the components closer than this, neither is the cross-polar one


class _Sample(NamedTuple):
    """An angle that the table lacks is None. `elevation` runs on past the zenith, to 180° at the back."""

    azimuth: float | None
    elevation: float | None
    level: float


class _Plane(NamedTuple):
    """`at` is the elevation of a horizontal cut or the azimuth of a vertical one; None takes every sample."""

    name: str
    at: float | None = None


class _Group(NamedTuple):
    """What the samples of one pattern share. `column` keeps apart two columns under one heading."""

    polarization: str
    mhz: float | None
    unit: str | None
    sample: tuple[str, ...]
    heading: str
    column: int | None


def read_patterns(columns: MeasuredColumns, stated: Stated) -> Measurements:
    for angle in columns.angles:
        columns.check_range(angle, -_LARGEST_ANGLE, _LARGEST_ANGLE)
        values = angle.values.values()
        if angle.unit is None and values and 6 < max(values) - min(values) < tau + 0.01:
            raise refusal("radians", file=columns.place, column=angle.heading)
    groups, notes = _groups(columns, stated)
    if (
        len(columns.angles) == 1
        and columns.angles[0].quantity == "angle"
        and is_theta(columns.angles[0].heading)
    ):
        notes.append(
            message("verify_file.lone-theta", file=columns.place, column=columns.angles[0].heading)
        )
    patterns = []
    cuts: dict[
        tuple[float | None, str | None, object], list[tuple[_Plane, float, float | None]]
    ] = {}
    for (polarization, mhz, unit, sample, heading, _), samples in groups.items():
        if polarization == "co":
            top = max(level for _, _, level in samples)
            if unit in GAIN_UNITS and top <= _NO_FIELD_DBI:
                raise refusal("no-cut", file=columns.place, column=heading)
            cuts[mhz, unit, sample] = []
            for plane in _planes(samples, columns, heading, notes):
                peak = max(level for _, level in _cut(samples, plane))
                peak_dbi = None if stated.peak_dbi is None else stated.peak_dbi + (peak - top)
                peak_dbi = gain_in("dBi", peak, unit) if unit in GAIN_UNITS else peak_dbi
                cuts[mhz, unit, sample].append((plane, peak, peak_dbi))
            cuts[mhz, unit, None] = cuts[
                mhz, unit, sample
            ]  # for a cross-polar column that names no such sample
        if not (found := cuts.get((mhz, unit, sample)) or cuts.get((mhz, unit, None))):
            raise refusal("cross-alone", file=columns.place, column=heading)
        for plane, peak, peak_dbi in found:
            if points := below(peak, _cut(samples, plane)):
                cut = plane.name, polarization
                patterns.append(
                    RadiationPattern(columns.place, points, mhz, peak_dbi, *cut, unit in GAIN_UNITS)
                )
    return Measurements(patterns=tuple(patterns), notes=tuple(notes))


def _groups(
    columns: MeasuredColumns, stated: Stated
) -> tuple[dict[_Group, list[_Sample]], list[Message]]:
    """The samples of each pattern, co-polar ones first. A simulator spreads one over a column for each angle."""
    frequencies = columns.frequencies()
    if len(set(frequencies.values())) > MAX_PATTERNS:
        raise refusal("many-patterns", file=columns.place, limit=MAX_PATTERNS)
    angles = {column.quantity: column.values for column in columns.angles}
    levels, notes = _levels(columns)
    groups: dict[_Group, list[_Sample]] = {}
    for index, (column, decibels) in enumerate(
        sorted(levels, key=lambda pair: pair[0].quantity == "cross")
    ):
        trace = column.trace
        is_spread = trace.azimuth is not None or trace.zenith is not None
        heading = column.heading.partition(" - ")[0]
        polarization = "cross" if column.quantity == "cross" else "co"
        for row, level in decibels.items():
            azimuth = angles["angle"][row] if "angle" in angles else trace.azimuth
            zenith = angles["zenith"][row] if "zenith" in angles else trace.zenith
            elevation = (
                angles["elevation"][row]
                if "elevation" in angles
                else None
                if zenith is None
                else 90 - zenith
            )
            mhz = frequencies.get(row, trace.mhz or stated.pattern_mhz)
            key = _Group(
                polarization, mhz, column.unit, trace.sample, heading, None if is_spread else index
            )
            groups.setdefault(key, []).append(_Sample(azimuth, elevation, level))
    return groups, notes


def _levels(
    columns: MeasuredColumns,
) -> tuple[list[tuple[Column, dict[int, float]]], list[Message]]:
    """Of a total's two components, a clearly weaker one is the cross-polar pattern."""
    levels = [(column, _decibels(columns, column)) for column in columns.measured if column.values]
    totals = [pair for pair in levels if pair[0].quantity != "component"]
    parts = sorted(
        (pair for pair in levels if pair[0].quantity == "component"),
        key=lambda p: max(p[1].values()),
    )
    if not parts or not totals:
        return totals, []
    place, total = columns.place, totals[0][0].heading
    if len(parts) == 2 and len(totals) == 1 and parts[0][0].unit == totals[0][0].unit:
        weak, strong, whole = (max(decibels.values()) for _, decibels in (*parts, *totals))
        column, decibels = parts[0]
        if weak > _NO_FIELD_DBI and strong - weak >= _LINEAR_DB:
            cross = column._replace(trace=column.trace._replace(quantity="cross"))
            # It counts from the co-polar peak, which lies a little below the total's.
            totals.append((cross, {row: level + whole - strong for row, level in decibels.items()}))
            return totals, [
                message(
                    "verify_file.total-and-cross", file=place, total=total, cross=column.heading
                )
            ]
    return totals, [message("verify_file.total-alone", file=place, total=total)]


def _decibels(columns: MeasuredColumns, column: Column) -> dict[int, float]:
    if "field" in (column.quantity, column.unit):
        columns.check_range(column, 0, 1e9)
        return {row: 20 * log10(max(value, _DEEPEST_NULL)) for row, value in column.values.items()}
    is_loss = column.quantity == "loss"
    columns.check_range(column, 0 if is_loss else -MAX_DECIBELS, MAX_DECIBELS)
    return {row: -value if is_loss else value for row, value in column.values.items()}


def _planes(
    samples: list[_Sample], columns: MeasuredColumns, heading: str, notes: list[Message]
) -> list[_Plane]:
    if samples[0].elevation is None:
        return [_Plane("horizontal")]
    if [column.quantity for column in columns.angles] == ["elevation"]:
        return [_Plane("vertical")]
    directions = {
        _direction(sample): sample.level
        for sample in sorted(samples, key=lambda sample: sample.level)
    }
    azimuth, elevation = max(directions, key=lambda at: (directions[at], -abs(at[1]), -abs(at[0])))
    if abs(elevation) > _STEEPEST_BEAM_DEG:
        raise refusal("steep-beam", file=columns.place, elevation=elevation)
    rings = Counter(up for _, up in directions if abs(up) < 90)
    meridians = Counter(around for around, up in directions if abs(up) < 90)
    planes = []
    for name, counts, beam in (("horizontal", rings, elevation), ("vertical", meridians, azimuth)):
        # A file of two cuts has a full one only where it was taken, which a tilted beam may miss.
        full = [at for at, count in counts.items() if count > max(2, max(counts.values()) / 2)]
        if full:
            planes.append(_Plane(name, min((abs(signed_angle(at - beam)), at) for at in full)[1]))
            if len(counts) > 2 or (name == "horizontal" and planes[-1].at):
                notes.append(
                    message(f"verify_file.{name}-cut", file=columns.place, angle=planes[-1].at)
                )
    if not planes:
        raise refusal("no-cut", file=columns.place, column=heading)
    return planes


def _direction(sample: _Sample) -> Sample:
    """Azimuth, and elevation from -90° to 90°."""
    azimuth, elevation = sample.azimuth or 0.0, signed_angle(sample.elevation or 0.0)
    if abs(elevation) > 90:
        azimuth, elevation = azimuth + 180, signed_angle(180 - elevation)
    return signed_angle(azimuth), elevation


def _cut(samples: list[_Sample], plane: _Plane) -> list[Sample]:
    if plane.at is None:
        return [
            ((s.azimuth if plane.name == "horizontal" else s.elevation) or 0.0, s.level)
            for s in samples
        ]
    points, behind = [], signed_angle(plane.at + 180)
    for sample in samples:
        azimuth, elevation = _direction(sample)
        if plane.name == "horizontal":
            points += [(azimuth, sample.level)] if elevation == plane.at else []
        elif azimuth in (plane.at, behind):
            points.append(
                (elevation if azimuth == plane.at else signed_angle(180 - elevation), sample.level)
            )
    return list(dict.fromkeys(points))
