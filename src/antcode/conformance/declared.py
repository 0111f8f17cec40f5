"""A maker's declared values against the required limits."""

from collections.abc import Iterable, Sequence
from math import isfinite
from typing import Any

import attrs

from antcode.bands import Band
from antcode.conformance.judging import (
    agreed,
    bands_of,
    conclude,
    incomplete,
    judge,
    specification_gaps,
    specification_notes,
)
from antcode.conformance.outcome import Check, Conformance, Outcome, Reason
from antcode.messages import message
from antcode.norms.answer import Norms
from antcode.norms.document import gain_reference
from antcode.norms.limit import Note
from antcode.notation.units import GAIN_UNITS, gain_in
from antcode.parameters import DECLARABLE, MAIN, PARAMETERS
from antcode.problems import InputError


def _band(band: Band | str | None) -> Band | None:
    return None if band is None else Band(band)


@attrs.frozen(kw_only=True)
class Declared:
    """A value that a maker states, for one `band` or (None) for the whole antenna.

    `parameter` is "gain", "front_to_back" or "vswr"; give КБВ as ``1 / КБВ``, unrounded.
    The `unit` of a gain is "dBd", "dBi" or, if the maker names no reference, "dB" (the default).
    Front-to-back is in "dB", of either sign, and VSWR has no unit. Anything else, or a value
    that is not a finite number, raises `InputError`. ``Declared(**declared.as_dict())`` is the same value.
    """

    parameter: str
    value: float = attrs.field(converter=float)
    unit: str | None = None
    band: Band | None = attrs.field(converter=_band, default=None)

    def __attrs_post_init__(self) -> None:
        units = PARAMETERS[self.parameter].units if self.parameter in DECLARABLE else ()
        if not units or self.unit not in (None, *units) or not isfinite(self.value):
            stated = f"{self.parameter} = {self.value} {self.unit or ''}".strip()
            accepted = [
                f"{name} ({', '.join(unit or '-' for unit in PARAMETERS[name].units)})"
                for name in DECLARABLE
            ]
            raise InputError(
                message("conformance.bad-declared", stated=stated, accepted=", ".join(accepted))
            )
        object.__setattr__(self, "unit", self.unit or units[0])

    def as_dict(self) -> dict[str, Any]:
        band = self.band and self.band.value
        return {"parameter": self.parameter, "band": band, "value": self.value, "unit": self.unit}


def worst_declared(
    declared: Iterable[Declared], parameter: str, band: Band | None, reference: str
) -> Declared | None:
    """The value that counts in `band`: its own overrides the whole antenna's, and of two the worse is taken."""
    stated = [value for value in declared if value.parameter == parameter]
    values = [value for value in stated if value.band == band] or [
        value for value in stated if value.band is None
    ]
    by_size = {comparable(value, reference): value for value in reversed(values)}
    return by_size[PARAMETERS[parameter].worst(by_size)] if values else None


def comparable(value: Declared, reference: str, unit: str | None = None) -> float:
    """The figure to compare. A gain is given in `unit`, else in `reference`, which is what bare decibels mean."""
    parameter = PARAMETERS[value.parameter]
    if parameter.has_reference:
        return gain_in(unit or reference, value.value, _gain_unit(value, reference))
    return abs(value.value) if parameter.either_sign else value.value


def _gain_unit(value: Declared, reference: str) -> str:
    return value.unit if value.unit in GAIN_UNITS else reference


def compare_declared(
    norms: Norms, declared: Iterable[Declared], *, active: bool = False
) -> Conformance:
    """Declared values against ``norms.required``, for each band that the antenna works in.

    A value for a band overrides one for the whole antenna; of two for the same place, the worse counts.
    A gain is converted to its limit's reference, and bare decibels are taken as the reference of the
    code's own standard; the check's notes say so. These are "incomplete", never a pass: a normed value
    that is not declared, an illegible limit, the gain of an `active` (amplified) product, a VSWR below 1,
    a specification's limit on anything else, and an antenna for which nothing is normed.
    """
    declared, bands = tuple(declared), bands_of(norms)
    stated = {value.parameter for value in declared}
    checks = [
        _compare(norms, Check(parameter=parameter, band=band), declared, active)
        for parameter in DECLARABLE
        if parameter in stated or (parameter in MAIN and norms.required_for(parameter))
        for band in bands
    ]
    foreign = dict.fromkeys(
        value.band for value in declared if value.band and value.band not in bands
    )
    notes: list[Note] = (
        [message("conformance.foreign-band", bands=", ".join(foreign))] if foreign else []
    )
    compared = {check.parameter for check in checks}
    rest = [limit for limit in norms.required if limit.parameter not in compared]
    return conclude(
        checks + specification_gaps(rest, Reason.NOT_DECLARED), notes + specification_notes(rest)
    )


def fails_in_band(norms: Norms, value: Declared, band: Band) -> bool:
    """Whether `compare_declared` would fail this value if it were declared for this band."""
    check = _compare(
        norms, Check(parameter=value.parameter, band=band), [attrs.evolve(value, band=band)], False
    )
    return check.verdict is Outcome.FAIL


def _compare(norms: Norms, check: Check, declared: Sequence[Declared], active: bool) -> Check:
    parameter, reference = PARAMETERS[check.parameter], gain_reference(norms.standard)
    worst = worst_declared(declared, parameter.id, check.band, reference)
    if worst is None:
        return judge(norms, check, Reason.NOT_DECLARED)
    if parameter.has_reference:
        check = _compare_gain(norms, check, worst, reference)
        return (
            _barred(check, Reason.ACTIVE, message("conformance.active-gain")) if active else check
        )
    check = judge(
        norms, attrs.evolve(check, measured=comparable(worst, reference), unit=worst.unit)
    )
    is_impossible = parameter.id == "vswr" and worst.value < parameter.least
    return (
        _barred(check, Reason.IMPOSSIBLE, message("conformance.vswr-below-one"))
        if is_impossible
        else check
    )


def _compare_gain(norms: Norms, check: Check, gain: Declared, reference: str) -> Check:
    unit = _gain_unit(gain, reference)
    # Bare decibels may as well follow the maker's specification as the standard.
    specified = {
        x.unit for x in norms.required_for("gain") if x.from_specification and gain.unit != unit
    } - {unit}
    readings = [
        judge(norms, attrs.evolve(check, measured=gain.value, unit=each))
        for each in (unit, *specified)
    ]
    check = agreed(readings, message("own_norms.bare-gain"))
    if gain.unit != unit:
        check = check.noted(
            message(f"conformance.bare-{reference}", standard=message(f"term.{norms.standard}"))
        )
    return check if check.unit == unit else check.noted(message(f"conformance.from-{unit}"))


def _barred(check: Check, reason: Reason, why: Note) -> Check:
    """The value is shown, but it is not the thing that the limit speaks of."""
    check = attrs.evolve(check, margin=None).noted(why)
    return incomplete(check, reason) if check.verdict else check
