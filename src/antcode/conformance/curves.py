"""Measurements as the curves that the norms speak of: VSWR against the right impedance, gain in one reference."""

from collections.abc import Collection, Iterator

import attrs

from antcode.conformance.geometry import REACH_DEG, Shape, shapes_of
from antcode.conformance.judging import binds
from antcode.conformance.series import Series
from antcode.measurements.recordings import (
    TOTAL_REFLECTION_VSWR,
    USUAL_OHMS,
    Measurements,
    Reflections,
    Sweep,
    listing,
    vswr_of,
    vswr_sweep,
)
from antcode.messages import message
from antcode.norms import Norms
from antcode.norms.document import gain_reference
from antcode.norms.limit import Note
from antcode.notation.units import gain_in
from antcode.parameters import PARAMETERS, VERTICAL
from antcode.problems import InputError
from antcode.terms import Kind

_RATED_ON_HORIZON = "mobile-terminal-antenna"  # Order 153, appendix 9, clause 4
_RECEIVING_OHMS = 75.0  # 51269, 5.1.3; 11289, 3.2.2


@attrs.define
class Curves:
    """`notes` say, for each parameter, what was done to get its curves.

    A VSWR that is known only within bounds is in `sweeps` at its highest. `lowest_vswr` has each VSWR at its lowest.
    """

    gain_unit: str
    sweeps: list[Sweep] = attrs.Factory(list)
    shapes: list[Shape] = attrs.Factory(list)
    lowest_vswr: list[Sweep] = attrs.Factory(list)
    notes: list[tuple[str, Note]] = attrs.Factory(list)

    def of(self, parameter: str) -> list[Sweep]:
        return [sweep for sweep in self.sweeps if sweep.parameter == parameter]

    def series(self, parameter: str) -> Series:
        return series_of(parameter, self.of(parameter))


def series_of(parameter: str, sweeps: list[Sweep]) -> Series:
    points = [point for sweep in sweeps for point in sweep.points]
    # A cell left blank stays unmeasured, however close its neighbours, unless a sweep without blanks spans it.
    spans = [
        (min(sweep.points)[0], max(sweep.points)[0])
        for sweep in sweeps
        if sweep.points and not sweep.blanks
    ]
    blanks = {f for sweep in sweeps for f in sweep.blanks}
    blanks = {f for f in blanks if not any(low <= f <= high for low, high in spans)}
    faults = [f for sweep in sweeps for f in sweep.faults]
    return Series(points, PARAMETERS[parameter].worst, faults, blanks)


def curves_of(norms: Norms, measurements: Measurements, stated_mhz: float | None = None) -> Curves:
    units = [limit.unit for limit in norms.required_for("gain") if limit.number is not None]
    curves = Curves(next(filter(None, units), gain_reference(norms.standard)))
    curves.shapes = shapes_of(measurements.patterns)
    sweeps = list(measurements.sweeps)
    if any(map(binds, norms.required_for("gain"))):
        sweeps += _peak_gains(curves, stated_mhz)
    if norms.equipment == _RATED_ON_HORIZON:
        sweeps = [
            _on_horizon(curves, sweep) if sweep.parameter == "gain" else sweep for sweep in sweeps
        ]
    for sweep in sweeps:
        if sweep.parameter == "gain" and sweep.unit and sweep.unit != curves.gain_unit:
            curves.notes.append(("gain", message(f"verify.from-{sweep.unit}", file=sweep.source)))
            points = tuple(
                (f, gain_in(curves.gain_unit, gain, sweep.unit)) for f, gain in sweep.points
            )
            sweep = attrs.evolve(sweep, points=points, unit=curves.gain_unit)
        if sweep.parameter == "vswr":
            _add_magnitudes(curves, norms, sweep)
        else:
            curves.sweeps.append(sweep)
    for reflections in measurements.reflections:
        _add_reflections(curves, norms, reflections)
    if (
        curves.lowest_vswr
        and (wanted := _wanted_ohms(norms))
        and norms.given.get("impedance_ohm", wanted) != wanted
    ):
        curves.notes.append(("vswr", message("verify.receiving-ohms")))
    curves.notes += _disagreements(curves)
    return curves


def _peak_gains(curves: Curves, stated_mhz: float | None) -> list[Sweep]:
    """Levels in dBi say what an MSI file's GAIN does, if a cut is whole and so has the main lobe in it."""
    peaks: dict[str, dict[float, float]] = {}
    for cut in (
        shape.pattern
        for shape in curves.shapes
        if shape.pattern.shows_gain and not shape.co and shape.is_whole
    ):
        mhz = cut.frequency_mhz or stated_mhz
        curves.notes.append(
            (
                "gain",
                message(
                    "verify.gain-from-pattern" if mhz else "verify.gain-nowhere", file=cut.source
                ),
            )
        )
        if mhz and cut.peak_dbi is not None:
            found = peaks.setdefault(cut.source, {})
            found[mhz] = max(cut.peak_dbi, found.get(mhz, cut.peak_dbi))
    return [Sweep(file, "gain", tuple(found.items()), "dBi") for file, found in peaks.items()]


def _on_horizon(curves: Curves, gain: Sweep) -> Sweep:
    """The peak gain less what the same file's vertical cut loses at the horizon."""
    losses = {}
    for shape in curves.shapes:
        if shape.cut == VERTICAL and shape.pattern.source == gain.source:
            cut = Shape(shape.as_read).series
            if levels := [
                level for angle in (0, 180) if (level := cut.at(angle, REACH_DEG)) is not None
            ]:
                losses[shape.pattern.frequency_mhz] = -max(levels)
    if any(losses.values()):
        curves.notes.append(("gain", message("verify.gain-on-horizon", file=gain.source)))
    return attrs.evolve(
        gain,
        points=tuple((f, peak - losses.get(f, losses.get(None, 0))) for f, peak in gain.points),
    )


def _wanted_ohms(norms: Norms) -> float | None:
    """The impedance that VSWR is defined against; None if the antenna may have one of several."""
    if norms.designation and norms.designation.kind is not Kind.TRANSMITTING:
        return _RECEIVING_OHMS
    if isinstance(given := norms.given.get("impedance_ohm"), int | float):
        return float(given)
    nominal = {limit.number for limit in norms.required_for("impedance")}
    return nominal.pop() if len(nominal) == 1 else None


def _check_own_reference(
    curves: Curves, norms: Norms, file: str, recorded: Collection[float]
) -> None:
    """Where the antenna may have one of several impedances, the file's own serves if it is among them."""
    limits = norms.required_for("impedance")
    if limits and any(all(limit.allows(ohms) is False for limit in limits) for ohms in recorded):
        raise InputError(message("verify.odd-reference", file=file, recorded=listing(recorded)))
    curves.notes.append(
        ("vswr", message("verify.own-reference", file=file, recorded=listing(recorded)))
    )


def _add_reflections(curves: Curves, norms: Norms, reflections: Reflections) -> None:
    file, wanted = reflections.source, _wanted_ohms(norms)
    recorded = dict.fromkeys(ohms for _, _, ohms in reflections.points)
    if wanted is None and not reflections.has_reference:
        _add_impedances(curves, norms, reflections)
        return
    if wanted is None:
        _check_own_reference(curves, norms, file, recorded)
    elif not reflections.has_reference:
        curves.notes.append(
            ("vswr", message("verify.from-impedance", file=file, wanted=float(wanted)))
        )
    elif list(recorded) != [wanted]:
        note = message(
            "verify.renormalised", file=file, recorded=listing(recorded), wanted=float(wanted)
        )
        curves.notes.append(("vswr", note))
    points = [
        (f, _vswr_against(wanted or ohms, reflection, ohms))
        for f, reflection, ohms in reflections.points
    ]
    curves.sweeps.append(vswr_sweep(file, points))
    curves.lowest_vswr.append(curves.sweeps[-1])


def _add_impedances(curves: Curves, norms: Norms, reflections: Reflections) -> None:
    """Nothing says which impedance the antenna was built for, so its VSWR lies between the best and the worst."""
    options = [
        limit.value if isinstance(limit.value, tuple) else (limit.value,)
        for limit in norms.required_for("impedance")
    ]
    allowed = sorted(
        {float(ohms) for each in options for ohms in each if isinstance(ohms, int | float)}
        or USUAL_OHMS
    )
    ratios = [
        (f, [_vswr_against(each, value, ohms) for each in allowed])
        for f, value, ohms in reflections.points
    ]
    for bound, sweeps in ((max, curves.sweeps), (min, curves.lowest_vswr)):
        points = [
            (frequency, bound(filter(None, found), default=None)) for frequency, found in ratios
        ]
        sweeps.append(vswr_sweep(reflections.source, points))
    curves.notes.append(
        (
            "vswr",
            message("verify.open-impedance", file=reflections.source, allowed=listing(allowed)),
        )
    )


def _add_magnitudes(curves: Curves, norms: Norms, sweep: Sweep) -> None:
    """Without its phase, a VSWR at another reference lies between its quotient and its product with their ratio."""
    file, wanted, lowest, highest = sweep.source, _wanted_ohms(norms), sweep, sweep
    if sweep.ohms is None:
        key = "verify.assumed-ohms" if wanted else "verify.assumed-own-ohms"
        curves.notes.append(("vswr", message(key, file=file, wanted=wanted)))
    elif wanted is None:
        _check_own_reference(curves, norms, file, [float(sweep.ohms)])
    elif wanted != sweep.ohms:
        ratio = max(wanted / sweep.ohms, sweep.ohms / wanted)
        lowest = attrs.evolve(
            sweep, points=tuple((f, max(v / ratio, ratio / v)) for f, v in sweep.points)
        )
        highest = attrs.evolve(
            sweep, points=tuple((f, min(v * ratio, TOTAL_REFLECTION_VSWR)) for f, v in sweep.points)
        )
        curves.notes.append(
            (
                "vswr",
                message("verify.no-phase", file=file, recorded=float(sweep.ohms), wanted=wanted),
            )
        )
    curves.sweeps.append(highest)
    curves.lowest_vswr.append(lowest)


def _vswr_against(wanted: float, reflection: complex, recorded: float) -> float | None:
    if vswr_of(abs(reflection)) is None:
        return None
    step = (wanted - recorded) / (wanted + recorded)
    return vswr_of(min(1, abs((reflection - step) / (1 - step * reflection))))


def _disagreements(curves: Curves) -> Iterator[tuple[str, Note]]:
    for parameter in dict.fromkeys(sweep.parameter for sweep in curves.sweeps):
        first: dict[float, float] = {}
        points = curves.series(parameter).points
        if repeated := [
            f for f, value in points if abs(first.setdefault(f, value) - value) > 0.005
        ]:
            name = message(f"parameter.{parameter}")
            yield (
                parameter,
                message("verify.repeated", parameter=name, frequencies=listing(repeated)),
            )
