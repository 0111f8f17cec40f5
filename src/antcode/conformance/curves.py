"""Convert measurements to what the norms limit.

Gain is brought to one reference, VSWR to the antenna's impedance, and each cut is turned to its
main direction.
"""

from collections.abc import Callable, Collection, Iterator

import attrs

from antcode.conformance.geometry import MAX_STEP_DEG, AlignedCut, align_cuts
from antcode.conformance.judging import is_binding, is_device
from antcode.conformance.method import is_swept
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
_ANALYSER_OHMS = 50.0  # what nearly every instrument measures against
_SAME_VALUE = 0.005  # two readings at one frequency that differ by no more than this agree


@attrs.define
class Curves:
    """Measurements that are ready to be judged.

    Attributes:
        sweeps: Values against frequency. A VSWR known only within bounds is at its highest.
        lowest_vswr: Each VSWR sweep again, at its lowest.
        unreferenced: The files whose VSWR is within bounds because their reference is not known.
        transmissions: What a device passes from one port to the other, in per cent.
        notes: (parameter, note) pairs that say what was converted or assumed.
    """

    gain_unit: str
    sweeps: list[Sweep] = attrs.Factory(list)
    cuts: list[AlignedCut] = attrs.Factory(list)
    lowest_vswr: list[Sweep] = attrs.Factory(list)
    unreferenced: list[str] = attrs.Factory(list)
    transmissions: list[Sweep] = attrs.Factory(list)
    notes: list[tuple[str, Note]] = attrs.Factory(list)

    def add_note(self, parameter: str, key: str, /, **values: object) -> None:
        self.notes.append((parameter, message(key, **values)))

    def of(self, parameter: str) -> list[Sweep]:
        return [sweep for sweep in self.sweeps if sweep.parameter == parameter]

    def series(self, parameter: str) -> Series:
        return series_of(parameter, self.of(parameter))


def series_of(parameter: str, sweeps: list[Sweep]) -> Series:
    """Merge sweeps into one series.

    A cell left blank stays unmeasured, however close its neighbours, unless a sweep without
    blanks spans its frequency.
    """
    full_sweeps = [sweep for sweep in sweeps if sweep.points and not sweep.blanks]
    spans = [(min(sweep.points)[0], max(sweep.points)[0]) for sweep in full_sweeps]
    blanks = {mhz for sweep in sweeps for mhz in sweep.blanks}
    unmeasured = {mhz for mhz in blanks if not any(low <= mhz <= high for low, high in spans)}

    points = [point for sweep in sweeps for point in sweep.points]
    faults = [mhz for sweep in sweeps for mhz in sweep.faults]
    return Series(points, PARAMETERS[parameter].worst, faults, unmeasured)


def curves_of(norms: Norms, measurements: Measurements, stated_mhz: float | None = None) -> Curves:
    """Convert `measurements` to the units and references of `norms`."""
    gain_limits = norms.required_for("gain")
    units = (limit.unit for limit in gain_limits if limit.unit and limit.number is not None)
    curves = Curves(gain_unit=next(units, gain_reference(norms.standard)))
    curves.cuts = align_cuts(measurements.patterns)
    if is_device(norms):  # an antenna's S21 is its path to another antenna
        curves.transmissions = list(measurements.transmissions)
    for two_port in curves.transmissions:
        curves.add_note("vswr", "verify.one-input", file=two_port.source)

    sweeps = list(measurements.sweeps)
    if any(map(is_binding, gain_limits)):
        sweeps += _peak_gains(curves, stated_mhz)
    if norms.equipment == _RATED_ON_HORIZON:
        sweeps = [
            _on_horizon(curves, sweep) if sweep.parameter == "gain" else sweep for sweep in sweeps
        ]

    with_other_figures = {sweep.source for sweep in sweeps if sweep.parameter != "vswr"}
    for sweep in sweeps:
        if sweep.parameter == "gain":
            _add_gain(curves, sweep)
        elif sweep.parameter == "vswr":
            # No analyser writes a gain beside its trace, however many points that has.
            is_alone = sweep.source not in with_other_figures
            is_trace = sweep.is_from_instrument or (is_alone and is_swept(norms, sweep))
            _add_magnitudes(curves, norms, sweep, is_trace=is_trace)
        else:
            curves.sweeps.append(sweep)
    for reflections in measurements.reflections:
        _add_reflections(curves, norms, reflections)

    wanted = wanted_ohms(norms)
    if curves.lowest_vswr and wanted and norms.given.get("impedance_ohm", wanted) != wanted:
        curves.add_note("vswr", "verify.receiving-ohms")
    curves.notes += _disagreements(curves)
    return curves


def _map_values(sweep: Sweep, convert: Callable[[float], float]) -> Sweep:
    return attrs.evolve(sweep, points=tuple((mhz, convert(value)) for mhz, value in sweep.points))


def _add_gain(curves: Curves, sweep: Sweep) -> None:
    unit = sweep.unit
    if unit and unit != curves.gain_unit:
        curves.add_note("gain", f"verify.from-{unit}", file=sweep.source)
        sweep = _map_values(sweep, lambda gain: gain_in(curves.gain_unit, gain, unit))
        sweep = attrs.evolve(sweep, unit=curves.gain_unit)
    curves.sweeps.append(sweep)


def _peak_gains(curves: Curves, stated_mhz: float | None) -> list[Sweep]:
    """Take the gain from patterns in dBi. Only a whole cut is sure to hold the main lobe."""
    peaks_by_file: dict[str, dict[float, float]] = {}
    for cut in curves.cuts:
        pattern = cut.pattern
        if not pattern.shows_gain or cut.co or not cut.is_whole:
            continue
        mhz = pattern.frequency_mhz or stated_mhz
        key = "verify.gain-from-pattern" if mhz else "verify.gain-nowhere"
        curves.add_note("gain", key, file=pattern.source)
        if mhz and pattern.peak_dbi is not None:
            peaks = peaks_by_file.setdefault(pattern.source, {})
            peaks[mhz] = max(pattern.peak_dbi, peaks.get(mhz, pattern.peak_dbi))
    return [
        Sweep(file, "gain", tuple(peaks.items()), "dBi") for file, peaks in peaks_by_file.items()
    ]


def _on_horizon(curves: Curves, gain: Sweep) -> Sweep:
    """Lower a peak gain by what the same file's vertical cut loses at the horizon."""
    losses = {}
    for cut in curves.cuts:
        if cut.kind == VERTICAL and cut.pattern.source == gain.source:
            unturned = AlignedCut(cut.as_read).series
            horizons = [unturned.at(angle, MAX_STEP_DEG) for angle in (0, 180)]
            if levels := [level for level in horizons if level is not None]:
                losses[cut.pattern.frequency_mhz] = -max(levels)
    if any(losses.values()):
        curves.add_note("gain", "verify.gain-on-horizon", file=gain.source)

    default_loss = losses.get(None, 0)  # of a cut without a frequency
    points = tuple((mhz, peak - losses.get(mhz, default_loss)) for mhz, peak in gain.points)
    return attrs.evolve(gain, points=points)


def wanted_ohms(norms: Norms) -> float | None:
    """Return the impedance that VSWR is defined against, or None if it may be one of several."""
    if norms.designation and norms.designation.kind is not Kind.TRANSMITTING:
        return _RECEIVING_OHMS
    if isinstance(given := norms.given.get("impedance_ohm"), int | float):
        return float(given)
    nominal = {limit.number for limit in norms.required_for("impedance")}
    return nominal.pop() if len(nominal) == 1 else None


def _check_own_reference(
    curves: Curves, norms: Norms, file: str, recorded: Collection[float]
) -> None:
    """Accept the file's own reference impedance, or raise `InputError` if no limit allows it."""
    limits = norms.required_for("impedance")
    for ohms in recorded:
        if limits and all(limit.allows(ohms) is False for limit in limits):
            raise InputError(message("verify.odd-reference", file=file, recorded=listing(recorded)))
    curves.add_note("vswr", "verify.own-reference", file=file, recorded=listing(recorded))


def _add_reflections(curves: Curves, norms: Norms, reflections: Reflections) -> None:
    """Add the VSWR of complex reflections, renormalised to the antenna's impedance."""
    wanted = wanted_ohms(norms)
    if wanted is None and not reflections.has_reference:
        _add_impedances(curves, norms, reflections)
        return

    file = reflections.source
    recorded = dict.fromkeys(ohms for _, _, ohms in reflections.points)
    if wanted is None:
        _check_own_reference(curves, norms, file, recorded)
    elif not reflections.has_reference:
        curves.add_note("vswr", "verify.from-impedance", file=file, wanted=float(wanted))
    elif list(recorded) != [wanted]:
        curves.add_note(
            "vswr",
            "verify.renormalised",
            file=file,
            recorded=listing(recorded),
            wanted=float(wanted),
        )

    points = [
        (mhz, _vswr_against(wanted or ohms, reflection, ohms))
        for mhz, reflection, ohms in reflections.points
    ]
    sweep = vswr_sweep(file, points)
    curves.sweeps.append(sweep)
    curves.lowest_vswr.append(sweep)


def _add_impedances(curves: Curves, norms: Norms, reflections: Reflections) -> None:
    """Add the highest and the lowest VSWR over the impedances that the antenna may be built for."""
    allowed = _allowed_ohms(norms)
    highest = []
    lowest = []
    for mhz, reflection, recorded in reflections.points:
        ratios = [_vswr_against(ohms, reflection, recorded) for ohms in allowed]
        highest.append((mhz, max(filter(None, ratios), default=None)))
        lowest.append((mhz, min(filter(None, ratios), default=None)))

    file = reflections.source
    curves.sweeps.append(vswr_sweep(file, highest))
    curves.lowest_vswr.append(vswr_sweep(file, lowest))
    curves.add_note("vswr", "verify.open-impedance", file=file, allowed=listing(allowed))


def _allowed_ohms(norms: Norms) -> list[float]:
    """Return the impedances that the norms name, or the usual ones if they name none."""
    allowed: set[float] = set()
    for limit in norms.required_for("impedance"):
        options = limit.value if isinstance(limit.value, tuple) else (limit.value,)
        allowed.update(float(ohms) for ohms in options if isinstance(ohms, int | float))
    return sorted(allowed or USUAL_OHMS)


def _add_magnitudes(curves: Curves, norms: Norms, sweep: Sweep, *, is_trace: bool) -> None:
    """Add a VSWR that was recorded without its phase.

    Against another impedance it is known only within bounds: between its quotient and its
    product with the ratio of the two impedances. A protocol that states no reference is taken to
    follow the standard's method. An instrument's trace may as well be against its own 50 Ω.
    """
    file = sweep.source
    wanted = wanted_ohms(norms)
    lowest = highest = sweep
    if sweep.ohms is None and is_trace and wanted and wanted != _ANALYSER_OHMS:
        ratio = max(wanted / _ANALYSER_OHMS, _ANALYSER_OHMS / wanted)
        lowest = _map_values(sweep, lambda vswr: min(vswr, _least_vswr(vswr, ratio)))
        highest = _map_values(sweep, lambda vswr: _most_vswr(vswr, ratio))
        curves.unreferenced.append(file)
        curves.add_note("vswr", "verify.unknown-ohms", file=file, wanted=wanted)
    elif sweep.ohms is None:
        key = "verify.assumed-ohms" if wanted else "verify.assumed-own-ohms"
        curves.add_note("vswr", key, file=file, wanted=wanted)
    elif wanted is None:
        _check_own_reference(curves, norms, file, [float(sweep.ohms)])
    elif wanted != sweep.ohms:
        ratio = max(wanted / sweep.ohms, sweep.ohms / wanted)
        lowest = _map_values(sweep, lambda vswr: _least_vswr(vswr, ratio))
        highest = _map_values(sweep, lambda vswr: _most_vswr(vswr, ratio))
        recorded = float(sweep.ohms)
        curves.add_note("vswr", "verify.no-phase", file=file, recorded=recorded, wanted=wanted)
    curves.sweeps.append(highest)
    curves.lowest_vswr.append(lowest)


def _least_vswr(vswr: float, ohms_ratio: float) -> float:
    return max(vswr / ohms_ratio, ohms_ratio / vswr)


def _most_vswr(vswr: float, ohms_ratio: float) -> float:
    return min(vswr * ohms_ratio, TOTAL_REFLECTION_VSWR)


def _vswr_against(wanted: float, reflection: complex, recorded: float) -> float | None:
    """Return the VSWR against `wanted` ohms of a reflection taken against `recorded` ohms."""
    if vswr_of(abs(reflection)) is None:
        return None
    step = (wanted - recorded) / (wanted + recorded)
    return vswr_of(min(1, abs((reflection - step) / (1 - step * reflection))))


def _disagreements(curves: Curves) -> Iterator[tuple[str, Note]]:
    """Yield a note for each parameter that has different values at one frequency."""
    for parameter in dict.fromkeys(sweep.parameter for sweep in curves.sweeps):
        first_values: dict[float, float] = {}
        repeated = []
        for mhz, value in curves.series(parameter).points:
            first = first_values.setdefault(mhz, value)
            if abs(first - value) > _SAME_VALUE:
                repeated.append(mhz)
        if repeated:
            name = message(f"parameter.{parameter}")
            note = message("verify.repeated", parameter=name, frequencies=listing(repeated))
            yield parameter, note
