"""Say at which frequencies each standard wants each parameter measured."""

from math import inf
from typing import NamedTuple

import attrs

from antcode.bands import FM_BANDS, Band
from antcode.conformance.series import TOLERANCE
from antcode.designation import Designation
from antcode.measurements.recordings import Sweep
from antcode.norms import Norms
from antcode.terms import Kind, Standard

Range = tuple[float, float]

# A value may be interpolated between two points that are at most _SLACK times as far apart as
# the method's own frequencies, and never more than MAX_STEP_MHZ.
MAX_STEP_MHZ = 10.0
_SLACK = 1.25
_STEPS_IN_WORKING_BAND = 10  # equipment has no channels, so its band sets the step
_CHANNEL_GAP_MHZ = 1.5  # between channels 1 and 2, which are still neighbours
_MOST_EXTRA_POINTS = 10  # that a person adds to the frequencies of the method
_FEWEST_SWEPT = 11  # the shortest sweep that analysers offer
_NEAR_GIVEN = 0.1  # how far from a given frequency_mhz equipment may be measured


class RequiredPoint(NamedTuple):
    """A frequency that needs a value: measured, or between points at most `max_step` apart."""

    frequency: float
    max_step: float


def _evenly_spaced(low: float, high: float, count: int = 3) -> list[RequiredPoint]:
    step = (high - low) / (count - 1)
    max_step = min(MAX_STEP_MHZ, step * _SLACK)
    return [RequiredPoint(round(low + step * index, 6), max_step) for index in range(count)]


def channel_runs(designation: Designation, band: Band) -> list[list[Range]]:
    """Group the working channels in `band` into unbroken runs, each with edges of its own."""
    runs: list[list[Range]] = []
    previous_high = -inf
    for low, high in designation.working_ranges(band):
        if low - previous_high > _CHANNEL_GAP_MHZ:
            runs.append([])
        runs[-1].append((low, high))
        previous_high = high
    return runs


def _edges(run: list[Range]) -> Range:
    return run[0][0], run[-1][1]


def _edges_and_middle(run: list[Range]) -> list[RequiredPoint]:
    points = _evenly_spaced(*_edges(run))
    if len(run) == 1:
        return points
    return [RequiredPoint(point.frequency, MAX_STEP_MHZ) for point in points]


def _edges_and_channels(run: list[Range]) -> list[RequiredPoint]:
    """Return the two edges of the run, with the centre of each channel between them."""
    low, middle, high = _edges_and_middle(run)
    centres = [RequiredPoint(round(sum(channel) / 2, 6), middle.max_step) for channel in run]
    return [low, *centres, high]


def averaging_points(designation: Designation, band: Band) -> list[RequiredPoint]:
    """Return the points over which gain is averaged: 51269 section 3, or the appendix of 11289."""
    by_channel = designation.standard is Standard.GOST_11289
    points_of = _edges_and_channels if by_channel else _edges_and_middle
    return [point for run in channel_runs(designation, band) for point in points_of(run)]


def ripple_points(designation: Designation, band: Band) -> list[list[RequiredPoint]]:
    """Return the lower edge, the middle and the upper edge of each channel."""
    channels = []
    for run in channel_runs(designation, band):
        max_step = _edges_and_middle(run)[0].max_step
        for channel in run:
            points = _evenly_spaced(*channel)
            channels.append([RequiredPoint(point.frequency, max_step) for point in points])
    return channels


def prescribed(designation: Designation, parameter: str, band: Band) -> list[RequiredPoint]:
    """Return where the code's own standard wants a parameter measured in `band`."""
    points: set[RequiredPoint] = set()
    for run in channel_runs(designation, band):
        points.update(_prescribed_in_run(designation, parameter, band, run))
    if parameter == "gain":
        points.update(averaging_points(designation, band))
    return sorted(points)


def _prescribed_in_run(
    designation: Designation, parameter: str, band: Band, run: list[Range]
) -> list[RequiredPoint]:
    if designation.kind is Kind.TRANSMITTING:  # 51138, 5.2.5, 5.2.6 and 5.2.10
        return [] if parameter == "front_to_back" else _edges_and_middle(run)

    # 51269, 5.2.1, 5.2.4 and 5.2.9; 11289 names them for gain only.
    points = _edges_and_channels(run)

    if designation.kind is Kind.INDOOR:
        if parameter == "vswr":  # 51269, 5.3.8; 11289, 1.7.3
            return points[1:-1]  # without the edges
        if parameter == "gain" or band in (Band.IV, Band.V):  # 51269, 5.3.1 and 5.3.4
            return points
        return []

    is_single_channel = designation.type == 1 and band not in FM_BANDS
    if parameter == "vswr" and is_single_channel and designation.standard is Standard.GOST_R_51269:
        return _evenly_spaced(*run[0], count=5)
    return points


def is_swept(norms: Norms, sweep: Sweep) -> bool:
    """Return True if a sweep has more points off the method's frequencies than a person types.

    It is then an instrument's own trace, whatever its headings.
    """
    frequencies = {mhz for mhz, _ in sweep.points}
    extra = set(frequencies)
    if designation := norms.designation:
        for band in designation.bands:
            channels = ripple_points(designation, band)
            points = prescribed(designation, sweep.parameter, band)
            points += [point for channel in channels for point in channel]
            extra -= {point.frequency for point in points}
    is_mostly_extra = len(frequencies) >= _FEWEST_SWEPT and 2 * len(extra) > len(frequencies)
    return is_mostly_extra or len(extra) > _MOST_EXTRA_POINTS


@attrs.frozen
class Method:
    """The frequencies that count for an antenna, and those that must be measured.

    Attributes:
        working_mhz: The band that the user states for equipment, which has no channels.
        stated_mhz: The `frequency_mhz` that the user gave.
        window: The part of the band in which `norms` hold.
    """

    norms: Norms
    working_mhz: Range | None = None
    stated_mhz: float | None = None
    window: Range | None = None

    def ranges(self, band: Band | None) -> list[Range]:
        """Return the frequency ranges in which a measured point is judged."""
        designation = self.norms.designation
        if not designation or not band:
            return [self.window or self.working_mhz or (0, inf)]
        if designation.kind is Kind.TRANSMITTING:
            # It serves a whole band, gaps between channels included.
            return [_edges(run) for run in channel_runs(designation, band)]
        return list(designation.working_ranges(band))

    def counts(self, frequency: float, band: Band | None) -> bool:
        return any(
            low - TOLERANCE <= frequency <= high + TOLERANCE for low, high in self.ranges(band)
        )

    def counts_pattern(self, frequency: float | None, band: Band | None) -> bool:
        """Return True if a pattern is judged in `band`. One without a frequency always is."""
        return frequency is None or self.counts(frequency, band)

    def required_points(self, parameter: str, band: Band | None) -> list[RequiredPoint]:
        """Return the frequencies at which a pass needs a value."""
        if self.norms.designation and band:
            return prescribed(self.norms.designation, parameter, band)
        if not self.working_mhz:
            return []
        low, high = self.working_mhz
        return [
            RequiredPoint(point.frequency, (high - low) / _STEPS_IN_WORKING_BAND)
            for point in _evenly_spaced(low, high)
            if self.counts(point.frequency, None)
        ]

    @property
    def has_stated_frequency(self) -> bool:
        """True if the given frequency is in this window, so that a point is needed inside it."""
        return bool(self.stated_mhz and self.counts(self.stated_mhz, None))

    @property
    def expected_range(self) -> Range:
        """The range around the given frequency in which equipment needs at least one point."""
        if not self.stated_mhz:
            return 0, inf
        return self.stated_mhz * (1 - _NEAR_GIVEN), self.stated_mhz * (1 + _NEAR_GIVEN)
