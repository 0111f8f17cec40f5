"""Judge a feeder device's efficiency and frequency response, from a two-port file or a table."""

from collections.abc import Iterator
from math import inf, log10
from statistics import fmean

import attrs

from antcode.bands import Band
from antcode.conformance.curves import Curves, series_of, wanted_ohms
from antcode.conformance.judging import by_parameter, incomplete, judge, needs_facts, worst_of
from antcode.conformance.method import Method
from antcode.conformance.outcome import Check, Outcome, Reason
from antcode.conformance.series import Series
from antcode.conformance.sweep_checks import BandValues, band_values, judge_band, with_worst_value
from antcode.measurements.recordings import Sample, listing
from antcode.messages import message
from antcode.parameters import DEVICE_FIGURES, PARAMETERS

# Their efficiency is that of all paths together, and a two-port file holds one path.
_MANY_PATHS = ("divider", "coupler", "power-combiner")
_FEWEST_POINTS = 3  # that show a ripple
_LEAST_PERCENT = 1e-18  # nothing at all has no level in decibels


def device_checks(method: Method, curves: Curves, band: Band | None) -> list[Check]:
    """Return the worst check of each figure of the transmission, over the files and tables."""
    checks = []
    for name in DEVICE_FIGURES:
        if curves.of(name):
            checks.append(_worst_point(method, curves.series(name), name, band))
    if curves.transmissions:
        checks += _transmission_checks(method, curves)
    return [worst_of(group) for group in by_parameter(checks)]


def _worst_point(method: Method, series: Series, name: str, band: Band | None) -> Check:
    values = band_values(method, series, name, band)
    blank = Check(parameter=name, band=band, unit=PARAMETERS[name].unit)
    return judge_band(method, with_worst_value(blank, series, values.points), values)


def _transmission_checks(method: Method, curves: Curves) -> list[Check]:
    """Judge the two-port files. One against another impedance neither passes nor fails."""
    norms = method.norms
    series = series_of("efficiency", curves.transmissions)
    efficiency = _worst_point(method, series, "efficiency", None)
    checks = [check for check in _response_checks(method, curves) if check.verdict]

    if norms.equipment not in _MANY_PATHS or efficiency.verdict is not Outcome.FAIL:
        checks.append(efficiency)
    elif not curves.of("efficiency"):
        one_path = attrs.evolve(efficiency, margin=None).noted(message("verify.one-path"))
        checks.append(incomplete(one_path, Reason.NOT_COVERED))

    wanted = wanted_ohms(norms)
    if others := [sweep for sweep in curves.transmissions if wanted not in (None, sweep.ohms)]:
        files = listing(sweep.source for sweep in others)
        note = message("verify.transmission-ohms", files=files, wanted=wanted)
        return [
            incomplete(check, Reason.UNDECIDED).noted(note) for check in checks if check.verdict
        ]
    return checks


def _response_checks(method: Method, curves: Curves) -> Iterator[Check]:
    """Judge how far each file's loss varies over the band, and an attenuator's from its nominal."""
    # A ripple is that of the whole band, even where the limits change within it.
    for sweep in curves.transmissions:
        passed = Series(sweep.points, min).within(*method.working_mhz or (0, inf))
        losses = [(mhz, -10 * log10(max(percent, _LEAST_PERCENT) / 100)) for mhz, percent in passed]
        if not losses:
            continue
        own = band_values(method, series_of("efficiency", [sweep]), "efficiency", None)
        if not own.gap and len({mhz for mhz, _ in losses}) < _FEWEST_POINTS:
            own = BandValues(losses, Reason.NOT_COVERED, (message("verify.few-points"),))

        least = min(loss for _, loss in losses)
        mean = fmean(loss for _, loss in losses)
        yield judge_band(method, _furthest("response_ripple", losses, least), own)
        yield judge_band(method, _furthest("response_deviation", losses, mean), own)

        if nominal := method.norms.given.get("nominal_db"):
            tolerance = _furthest("attenuation_tolerance", losses, float(nominal))
            yield judge_band(method, tolerance, own)
        elif (blank := judge(method.norms, Check(parameter="attenuation_tolerance"))).verdict:
            yield needs_facts(blank, ["nominal_db"])


def _furthest(parameter: str, losses: list[Sample], level: float) -> Check:
    """Return a check of the loss that is furthest from `level`, with that distance in dB."""
    mhz, loss = max(losses, key=lambda point: round(abs(point[1] - level), 9))
    return Check(parameter=parameter, measured=abs(loss - level), unit="dB", frequency_mhz=mhz)
