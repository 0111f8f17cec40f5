"""Compare a maker's declared values with the required limits."""

from collections.abc import Iterable, Sequence
from math import isfinite
from typing import Any

import attrs

from antcode.bands import Band
from antcode.conformance.judging import (
    bands_of,
    conclude,
    if_all_agree,
    incomplete,
    judge,
    specification_gaps,
    specification_notes,
)
from antcode.conformance.outcome import Check, Conformance, Outcome, Reason
from antcode.conformance.unknown_rows import unknown_row_checks
from antcode.designation import Designation
from antcode.messages import message
from antcode.norms.answer import Norms
from antcode.norms.document import gain_reference
from antcode.norms.limit import Note
from antcode.norms.plausible import family_of, implausible
from antcode.notation.units import GAIN_UNITS, gain_in
from antcode.parameters import DECLARABLE, MAIN, PARAMETERS
from antcode.problems import InputError
from antcode.terms import Standard


def _band(band: Band | str | None) -> Band | None:
    return None if band is None else Band(band)


@attrs.frozen(kw_only=True)
class Declared:
    """A value that a maker states for one `band`, or for the whole antenna if `band` is None.

    `parameter` is "gain", "front_to_back" or "vswr"; give КБВ as ``1 / КБВ``, unrounded.
    The `unit` of a gain is "dBd", "dBi" or, if the maker names no reference, "dB" (the default).
    Front-to-back is in "dB", of either sign, and VSWR has no unit.

    >>> Declared(parameter="gain", value=9)
    Declared(parameter='gain', value=9.0, unit='dB', band=None)

    Raises `InputError` for any other parameter or unit, and for a value that is not finite.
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
        """Return the value as JSON data, which ``Declared(**data)`` reads back."""
        band = self.band and self.band.value
        return {"parameter": self.parameter, "band": band, "value": self.value, "unit": self.unit}


def worst_declared(
    declared: Iterable[Declared], parameter: str, band: Band | None, reference: str
) -> Declared | None:
    """Return the declared value that counts in `band`, or None if there is none.

    A value for the band overrides one for the whole antenna. Of several, the worst counts.
    """
    values = _stated_for(declared, parameter, band)
    if not values:
        return None
    # Reversed, so that the first of equal values is kept.
    by_size = {comparable(value, reference): value for value in reversed(values)}
    return by_size[PARAMETERS[parameter].worst(by_size)]


def _stated_for(declared: Iterable[Declared], parameter: str, band: Band | None) -> list[Declared]:
    """Return the values declared for `band`, or else those for the whole antenna."""
    stated = [value for value in declared if value.parameter == parameter]
    for_band = [value for value in stated if value.band == band]
    return for_band or [value for value in stated if value.band is None]


def why_implausible(
    value: Declared, code: Designation | None, *, active: bool = False
) -> Note | None:
    """Return a note if no passive antenna of the code's family has this value, or else None.

    The gain of an `active` product may be anything. Without a code, the value is equipment's.
    """
    parameter = PARAMETERS[value.parameter]
    if parameter.id == "vswr" and value.value < parameter.least:
        return message("conformance.vswr-below-one")

    unit = value.unit
    if parameter.has_reference:
        if active:
            return None
        unit = _gain_unit(value, gain_reference(code.standard if code else Standard.ORDER_153))
    return implausible(parameter.id, value.value, unit, family_of(code))


def comparable(value: Declared, reference: str, unit: str | None = None) -> float:
    """Return the number to compare with a limit.

    A gain is converted to `unit`, or else to `reference`, which is what bare decibels mean.
    """
    parameter = PARAMETERS[value.parameter]
    if parameter.has_reference:
        return gain_in(unit or reference, value.value, _gain_unit(value, reference))
    return abs(value.value) if parameter.either_sign else value.value


def _gain_unit(value: Declared, reference: str) -> str:
    return value.unit if value.unit in GAIN_UNITS else reference


def compare_declared(
    norms: Norms, declared: Iterable[Declared], *, active: bool = False
) -> Conformance:
    """Compare declared values with ``norms.required``, in each band that the antenna works in.

    >>> norms = antcode.resolve("АТКГ-4.1.6-12.1")
    >>> gain = compare_declared(norms, [Declared(parameter="gain", value=9, unit="dBi")]).checks[0]
    >>> print(gain.verdict, gain.measured, gain.unit)
    pass 6.85 dBd

    A value for a band overrides one for the whole antenna; of two for the same band, the worse
    counts. A gain is converted to its limit's reference, and bare decibels are taken as the
    reference of the code's own standard; the check's notes say so.

    Nothing is raised for a value that cannot be judged. These are "incomplete", never a pass:
    a normed value that is not declared, an illegible limit, the gain of an `active` (amplified)
    product, a value that no passive antenna has (unless it fails its limit), a specification's
    limit on anything else, and an antenna for which nothing is normed.
    """
    declared = tuple(declared)
    bands = bands_of(norms)
    stated = {value.parameter for value in declared}
    checks = [
        _compare(norms, Check(parameter=parameter, band=band), declared, active)
        for parameter in DECLARABLE
        if parameter in stated or (parameter in MAIN and norms.required_for(parameter))
        for band in bands
    ]

    notes: list[Note] = []
    other_bands = [value.band for value in declared if value.band and value.band not in bands]
    if other_bands:
        names = ", ".join(dict.fromkeys(other_bands))
        notes.append(message("conformance.foreign-band", bands=names))

    compared = {check.parameter for check in checks}
    not_compared = [limit for limit in norms.required if limit.parameter not in compared]
    checks += specification_gaps(norms, not_compared, Reason.NOT_DECLARED)
    checks += unknown_row_checks(norms)
    notes += specification_notes(norms, not_compared)
    return conclude(norms, checks, notes)


def fails_in_band(norms: Norms, value: Declared, band: Band) -> bool:
    """Return True if `compare_declared` would fail this value, were it declared for `band`."""
    blank = Check(parameter=value.parameter, band=band)
    check = _compare(norms, blank, [attrs.evolve(value, band=band)], active=False)
    return check.verdict is Outcome.FAIL


def _compare(norms: Norms, check: Check, declared: Sequence[Declared], active: bool) -> Check:
    """Judge the declared value that counts for the parameter and band of `check`."""
    parameter = PARAMETERS[check.parameter]
    reference = gain_reference(norms.standard)
    worst = worst_declared(declared, parameter.id, check.band, reference)
    if worst is None:
        return judge(norms, check, Reason.NOT_DECLARED)

    if parameter.has_reference:
        check = _compare_gain(norms, check, worst, reference)
        if active:
            return _of_active_product(check)
    else:
        check = attrs.evolve(check, measured=comparable(worst, reference), unit=worst.unit)
        check = judge(norms, check)

    for value in _stated_for(declared, parameter.id, check.band):
        if why := why_implausible(value, norms.designation):
            check = _disbelieved(check, why)
    return check


def _compare_gain(norms: Norms, check: Check, gain: Declared, reference: str) -> Check:
    """Judge a gain, and note how its unit was understood and converted."""
    unit = _gain_unit(gain, reference)
    is_bare = gain.unit != unit

    possible_units: list[str | None] = [unit]
    if is_bare:  # bare decibels may as well follow the maker's specification as the standard
        limits = norms.required_for("gain")
        possible_units += {limit.unit for limit in limits if limit.from_specification} - {unit}
    checks = [
        judge(norms, attrs.evolve(check, measured=gain.value, unit=possible_unit))
        for possible_unit in possible_units
    ]
    check = if_all_agree(checks, message("own_norms.bare-gain"))

    if is_bare:
        standard = message(f"term.{norms.standard}")
        check = check.noted(message(f"conformance.bare-{reference}", standard=standard))
    if check.unit != unit:
        check = check.noted(message(f"conformance.from-{unit}"))
    return check


def _of_active_product(check: Check) -> Check:
    """Withdraw the verdict and margin of a gain that includes an amplifier's."""
    check = attrs.evolve(check, margin=None).noted(message("conformance.active-gain"))
    return incomplete(check, Reason.ACTIVE) if check.verdict else check


def _disbelieved(check: Check, why: Note) -> Check:
    """Bar a pass over an implausible value, even where it has no limit. A failure stands."""
    check = check.noted(why)
    if check.verdict is Outcome.FAIL:
        return check
    return incomplete(attrs.evolve(check, margin=None), Reason.IMPOSSIBLE)
