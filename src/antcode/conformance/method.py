"""The frequencies at which each standard wants each parameter."""

from math import inf
from typing import NamedTuple

import attrs

from antcode.bands import FM_BANDS, Band
from antcode.conformance.series import SAME
from antcode.designation import Designation
from antcode.norms import Norms
from antcode.terms import Kind, Standard

Range = tuple[float, float]

# Two points are close if they are little further apart than the method's own frequencies, and never more than this.
LONGEST_REACH_MHZ = 10.0
_SLACK = 1.25
_CHANNEL_GAP_MHZ = 1.5  # between channels 1 and 2, which are still neighbours
_NEAR_GIVEN = 0.1  # how far from a given frequency_mhz equipment may be measured


class Probe(NamedTuple):
    """A frequency that needs a value; it may be interpolated between points at most `reach` apart."""

    frequency: float
    reach: float


def evenly(low: float, high: float, count: int = 3) -> list[Probe]:
    step = (high - low) / (count - 1)
    return [
        Probe(round(low + step * index, 6), min(LONGEST_REACH_MHZ, step * _SLACK))
        for index in range(count)
    ]


def runs(designation: Designation, band: Band) -> list[list[Range]]:
    """The working channels in `band`, grouped into unbroken runs. Each run is a working band with its own edges."""
    grouped: list[list[Range]] = []
    for low, high in designation.working_ranges(band):
        if grouped and low - grouped[-1][-1][1] <= _CHANNEL_GAP_MHZ:
            grouped[-1].append((low, high))
        else:
            grouped.append([(low, high)])
    return grouped


def _edges(run: list[Range]) -> Range:
    return run[0][0], run[-1][1]


def _edges_and_middle(run: list[Range]) -> list[Probe]:
    return (
        evenly(*_edges(run))
        if len(run) == 1
        else [Probe(f, LONGEST_REACH_MHZ) for f, _ in evenly(*_edges(run))]
    )


def _edges_and_channels(run: list[Range]) -> list[Probe]:
    low, middle, high = _edges_and_middle(run)
    return [low, *(Probe(round(sum(channel) / 2, 6), middle.reach) for channel in run), high]


def averaged(designation: Designation, band: Band) -> list[Probe]:
    """Where gain is averaged: 51269 section 3, or the appendix of 11289."""
    of_run = (
        _edges_and_channels if designation.standard is Standard.GOST_11289 else _edges_and_middle
    )
    return [probe for run in runs(designation, band) for probe in of_run(run)]


def channel_probes(designation: Designation, band: Band) -> list[list[Probe]]:
    """The edges and the middle of each channel, for its ripple."""
    return [
        [Probe(frequency, _edges_and_middle(run)[0].reach) for frequency, _ in evenly(*channel)]
        for run in runs(designation, band)
        for channel in run
    ]


def prescribed(designation: Designation, parameter: str, band: Band) -> list[Probe]:
    """Where the code's own standard wants "gain", "front_to_back" or "vswr" in `band`."""
    probes = {
        probe
        for run in runs(designation, band)
        for probe in _prescribed(designation, parameter, band, run)
    }
    return sorted(probes.union(averaged(designation, band)) if parameter == "gain" else probes)


def _prescribed(
    designation: Designation, parameter: str, band: Band, run: list[Range]
) -> list[Probe]:
    if designation.kind is Kind.TRANSMITTING:  # 51138, 5.2.5 and 5.2.6
        return [] if parameter == "front_to_back" else _edges_and_middle(run)
    probes = _edges_and_channels(
        run
    )  # 51269, 5.2.1, 5.2.4 and 5.2.9; 11289 names them for gain only
    if designation.kind is Kind.INDOOR:
        if parameter == "vswr":  # 51269, 5.3.8; 11289, 1.7.3
            return probes[1:-1]
        return (
            probes if parameter == "gain" or band in (Band.IV, Band.V) else []
        )  # 51269, 5.3.1 and 5.3.4
    is_single = (
        designation.type == 1
        and designation.standard is Standard.GOST_R_51269
        and band not in FM_BANDS
    )
    return evenly(*run[0], 5) if is_single and parameter == "vswr" else probes


@attrs.frozen
class Method:
    """Which frequencies count, and which must be there. Equipment has only the `working_mhz` that a user states.

    `stated_mhz` is the frequency that the user gave. `window` is the part of the band in which `norms` hold.
    """

    norms: Norms
    working_mhz: Range | None = None
    stated_mhz: float | None = None
    window: Range | None = None

    def ranges(self, band: Band | None) -> list[Range]:
        designation = self.norms.designation
        if not designation or not band:
            return [self.window or self.working_mhz or (0, inf)]
        if (
            designation.kind is Kind.TRANSMITTING
        ):  # it serves a whole band, gaps between channels included
            return [_edges(run) for run in runs(designation, band)]
        return list(designation.working_ranges(band))

    def counts(self, frequency: float, band: Band | None) -> bool:
        return any(low - SAME <= frequency <= high + SAME for low, high in self.ranges(band))

    def has(self, frequency: float | None, band: Band | None) -> bool:
        """Whether a pattern counts. One without a frequency may belong anywhere."""
        return frequency is None or self.counts(frequency, band)

    def probes(self, parameter: str, band: Band | None) -> list[Probe]:
        if self.norms.designation and band:
            return prescribed(self.norms.designation, parameter, band)
        if not self.working_mhz:
            return []
        low, high = self.working_mhz
        return [
            Probe(frequency, (high - low) / 10)
            for frequency, _ in evenly(low, high)
            if self.counts(frequency, None)
        ]

    @property
    def is_given_row(self) -> bool:
        """Whether the given frequency lies here: then a point near it in another row does not stand in."""
        return bool(self.stated_mhz and self.counts(self.stated_mhz, None))

    @property
    def expected(self) -> Range:
        """Where equipment must have at least one point, or its limits are those of another frequency."""
        given = self.stated_mhz
        return (given * (1 - _NEAR_GIVEN), given * (1 + _NEAR_GIVEN)) if given else (0, inf)
