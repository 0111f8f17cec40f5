"""Build a designation from what a buyer knows, inferring only what is certain.

`generate` builds it, and `regenerate` builds a changed copy. `choices` and `missing_options` tell a
form or a prompt what to ask next.
"""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import combinations, product
from typing import Any

import attrs

from antcode import rules
from antcode.bands import (
    FM_BANDS,
    ORDER_ONLY_CHANNELS,
    TV_BANDS,
    Band,
    bands_of,
    channels_of,
    in_order,
)
from antcode.designation import FAMILIES, Designation, TransmittingAntenna, default_standard
from antcode.frequencies import (
    AmbiguousFrequencyError,
    Frequencies,
    coverage_of,
    frequency_hint,
)
from antcode.grammar.coverage import expand_runs
from antcode.messages import Arguments, message
from antcode.notation.lists import read_bands, read_channel_runs
from antcode.problems import AntcodeError, DesignationError, InputError, Problem, Severity, problem
from antcode.terms import RECEIVING_STANDARDS, Kind, Pattern, Polarization, Purpose, Standard

# The options that each kind needs, in the order to ask for them.
_OUTDOOR = ("purpose", "polarization", "category")
_REQUIRED = {
    Kind.TV: (*_OUTDOOR, "channels"),
    Kind.RADIO: (*_OUTDOOR, "bands"),
    Kind.INDOOR: ("tunable", "type"),
    Kind.TRANSMITTING: ("polarization", "pattern", "bands", "power_kw"),
}
_OPTIONAL = {
    Kind.TV: ("type", "vertical_channels", "bands", "frequency", "modification", "standard"),
    Kind.RADIO: ("type", "frequency", "modification", "standard"),
    Kind.INDOOR: ("bands", "channels", "frequency", "modification", "standard"),
    Kind.TRANSMITTING: ("type", "channels", "frequency", "standard"),
}
# The ways to say where an antenna works.
_COVERAGE = ("channels", "bands", "frequency")
_ENUM_OPTIONS: dict[str, Iterable[str]] = {
    "kind": Kind,
    "purpose": Purpose,
    "polarization": Polarization,
    "pattern": Pattern,
    "standard": Standard,
}
# A required option may be left out if one of these is given instead.
_SUBSTITUTES = dict.fromkeys(("channels", "bands", "type"), _COVERAGE)
_RECEIVING_VALUES: dict[str, Iterable[object]] = {
    "purpose": Purpose,
    "polarization": [value for value in Polarization if value is not Polarization.ELLIPTICAL],
    "category": range(1, 5),
    "tunable": (True, False),
    "standard": RECEIVING_STANDARDS,
}
_OFFERED_VALUES: dict[Kind, dict[str, Iterable[object]]] = {
    Kind.TV: {**_RECEIVING_VALUES, "type": range(1, 8), "bands": TV_BANDS},
    Kind.RADIO: {
        **_RECEIVING_VALUES,
        "type": rules.RADIO_TYPES,
        "bands": FM_BANDS,
        "standard": [Standard.GOST_R_51269],
    },
    Kind.INDOOR: {**_RECEIVING_VALUES, "type": rules.INDOOR_TYPES, "bands": Band},
    Kind.TRANSMITTING: {
        "polarization": (Polarization.HORIZONTAL, Polarization.VERTICAL, Polarization.ELLIPTICAL),
        "pattern": Pattern,
        "type": range(1, 4),
        "bands": Band,
        "standard": [Standard.GOST_R_51138],
    },
}
_TRIAL_CHANNELS = ("1", "3", "6", "21", "35", "1,3")
# Values to try for the options that are lists or are typed in. Every type fits one of them.
_TRIAL_VALUES: dict[str, tuple[Any, ...]] = {
    "channels": _TRIAL_CHANNELS,
    "vertical_channels": _TRIAL_CHANNELS,
    "bands": ("FM1", "FM1,FM2", "FM1,FM2,FM3", "I", "I,II"),
    "frequency": (50, 80, 180, 474, 600, "50; 80", 70, "70; 105", "70; 90; 105", "470-790"),
    "modification": (1,),
    "power_kw": (1,),
}


class AmbiguousTypeError(InputError):
    """More than one type fits the order, and the type changes the limits.

    `candidates` has a designation for each of these types.
    """

    def __init__(self, candidates: tuple[Designation, ...]) -> None:
        types = ", ".join(str(candidate.type) for candidate in candidates)
        super().__init__(message("generate.ambiguous-type", types=types))
        self.candidates = candidates

    def __reduce__(self) -> tuple[Any, ...]:
        return AmbiguousTypeError, (self.candidates,)


def choices(kind: Kind, given: Mapping[str, Any] | None = None) -> dict[str, tuple[Any, ...]]:
    """Return the options of `kind`, the required ones first, each with the values to offer.

    An option that is typed in has no values. With `given`, an option keeps only the values that
    can still lead to a code, and is left out if it has none. If `given` is itself impossible, an
    option that cannot mend it keeps all its values.
    """
    offered = {name: tuple(_OFFERED_VALUES[kind].get(name, ())) for name in _options(kind)}
    if not given:
        return offered

    is_possible = _is_possible(kind, given)
    narrowed = {}
    for name, values in offered.items():
        trials = values or _TRIAL_VALUES[name]
        possible = tuple(value for value in trials if _can_have(kind, given, name, value))
        if possible:
            narrowed[name] = possible if values else ()
        elif name in given or not is_possible:
            narrowed[name] = values
    return narrowed


def _options(kind: Kind) -> tuple[str, ...]:
    return _REQUIRED[kind] + _OPTIONAL[kind]


def _can_have(kind: Kind, given: Mapping[str, Any], name: str, value: object) -> bool:
    """Return True if a code is still possible once the option `name` has this value."""
    if name != "bands":
        return _is_possible(kind, {**given, name: value})

    # A band may need up to two more: FM1 and FM2 make no transmitting antenna without a TV band.
    already_chosen = read_bands(_as_text(given.get("bands", ""))) or ()
    return any(
        _is_possible(kind, {**given, "bands": (*already_chosen, value, *more)})
        for count in range(3)
        for more in combinations(_OFFERED_VALUES[kind]["bands"], count)
    )


def _is_possible(kind: Kind, given: Mapping[str, Any]) -> bool:
    """Return True if some values of the missing options make a code."""
    missing = missing_options(kind, given)
    trials = [_TRIAL_VALUES.get(name) or _OFFERED_VALUES[kind][name] for name in missing]
    for values in product(*trials):
        supplied: dict[str, Any] = dict(zip(missing, values, strict=True))
        try:
            generate(kind, **given, **supplied)
        except (AmbiguousTypeError, AmbiguousFrequencyError):
            return True
        except AntcodeError:
            continue
        return True
    return False


def missing_options(kind: Kind, given: Iterable[str]) -> list[str]:
    """Return the required options that were not given, either themselves or by a substitute."""
    named = set(given).intersection(_options(kind))
    return [
        name
        for name in _REQUIRED[kind]
        if name not in named and named.isdisjoint(_SUBSTITUTES.get(name, ()))
    ]


def generate(
    kind: Kind | str,
    *,
    purpose: Purpose | str | None = None,
    polarization: Polarization | str | None = None,
    type: int | None = None,
    category: int | None = None,
    channels: Iterable[int] | int | str | None = None,
    vertical_channels: Iterable[int] | int | str | None = None,
    bands: Iterable[Band | str] | str | None = None,
    frequency: Frequencies | None = None,
    modification: int | None = None,
    tunable: bool | None = None,
    pattern: Pattern | str | None = None,
    power_kw: Decimal | float | str | None = None,
    standard: Standard | str | None = None,
) -> Designation:
    """Build the designation that has these properties.

    Channels and bands may be given as text: "1, 6-12" or "II,FM1". In their place, `frequency`
    takes one or more frequencies or ranges in MHz. The type is inferred where only one fits, and
    the modification defaults to 1.

    >>> print(antcode.generate("tv", purpose="collective", polarization="horizontal", category=1,
    ...                        channels="21-60"))
    АТКГ-5.1.21—60.1
    >>> print(antcode.generate("radio", purpose="individual", polarization="vertical", category=1,
    ...                        frequency=101.7))
    АРИВ-8.1.100—107,9.1

    Raises:
        InputError: An option is missing, cannot be read, or does not belong to `kind`; or a
            frequency lies on the edge of two channels, or in two bands.
        AmbiguousTypeError: More than one type fits, and `type` was not given.
        DesignationError: The standards forbid this combination. The error has suggestions.
    """
    arguments = dict(locals())
    del arguments["kind"]
    given = {name: value for name, value in arguments.items() if value is not None}

    _check_enum_options({"kind": kind, **given})
    kind = Kind(kind)
    _check_option_names(kind, given)

    for name in ("channels", "vertical_channels", "bands"):
        if name in given:
            given[name] = read_coverage(name, given[name])
    if "frequency" in given:
        given |= _pop_frequency(kind, given)
    if kind is not Kind.TRANSMITTING:
        given.setdefault("modification", 1)

    types = _CANDIDATE_TYPES[kind](given)
    return _build(FAMILIES[kind], given, types)


def regenerate(designation: Designation, changes: Mapping[str, Any]) -> Designation:
    """Build a copy with these fields or options changed. This is `Designation.replace`."""
    changes = dict(changes)
    power_class = None
    if designation.kind is Kind.TRANSMITTING:  # it has two fields that `generate` does not take
        power_class = changes.pop("power_class", None)
        if "channel" in changes:
            channel = changes.pop("channel")
            as_option = {"bands": designation.bands} if channel is None else {"channels": [channel]}
            changes = as_option | changes

    order = _order_of(designation)
    changes_coverage = not changes.keys().isdisjoint((*_COVERAGE, "vertical_channels"))
    if not changes.keys().isdisjoint(_COVERAGE):
        order = {name: value for name, value in order.items() if name not in _COVERAGE}
    order |= changes
    _check_option_names(designation.kind, order)
    if not order.get("vertical_channels"):
        order.pop("vertical_channels", None)

    try:
        changed = generate(designation.kind, **order)
    except DesignationError:
        if "type" in changes or not changes_coverage:
            raise
        changed = generate(designation.kind, **{**order, "type": None})

    if power_class and isinstance(changed, TransmittingAntenna):
        return attrs.evolve(changed, power_class=power_class)  # raises if the power disagrees
    return changed


def _order_of(designation: Designation) -> dict[str, Any]:
    """Return the options that generate this designation, without those that follow from others."""
    order = attrs.asdict(designation, recurse=False)
    order.pop("power_class", None)
    if designation.standard is default_standard(designation):
        del order["standard"]
    if channel := order.pop("channel", None):
        order["channels"] = [channel]
        del order["bands"]
    return order


def _check_enum_options(given: Mapping[str, Any]) -> None:
    for name, value in given.items():
        accepted = list(_ENUM_OPTIONS.get(name, ()))
        if accepted and value not in accepted:
            listed = ", ".join(accepted)
            raise InputError(message("generate.bad-choice", option=Arguments(name), choices=listed))


def _check_option_names(kind: Kind, given: Mapping[str, Any]) -> None:
    if foreign := [name for name in given if name not in _options(kind)]:
        hint = frequency_hint(_as_text(given["channels"])) if "channels" in foreign else None
        options = Arguments(*foreign)
        raise InputError(message("generate.foreign", kind=kind, options=options, hint=hint or ""))
    if missing := missing_options(kind, given):
        raise InputError(message("generate.missing", kind=kind, options=Arguments(*missing)))


def read_coverage(option: str, value: object) -> tuple[Any, ...]:
    """Read the value of the option "bands", "channels" or "vertical_channels".

    Raises InputError if it cannot be read, and DesignationError for an unknown or repeated channel.
    """
    written = _as_text(value)
    if option == "bands":
        return _read_bands_option(written)

    runs = read_channel_runs(written)
    if not runs:
        hint = frequency_hint(written) or ""
        name = Arguments(option)
        raise InputError(message("generate.bad-channels", option=name, value=written, hint=hint))

    channels, problems = expand_runs(runs)
    if not problems:
        return channels
    if advice := frequency_hint(written):
        wording = message("generate.no-such-channel", hint=advice)
        raise DesignationError([Problem("unknown-channel", Severity.ERROR, wording)])
    raise DesignationError(error for _, error in problems)


def _read_bands_option(written: str) -> tuple[Band, ...]:
    bands = read_bands(written)
    # Channels may name whole bands, but 21-69 is more than IV-V.
    runs = read_channel_runs(written) or ()
    if not bands or any(last in ORDER_ONLY_CHANNELS for _, last in runs):
        hint = frequency_hint(written) or ""
        raise InputError(message("generate.bad-bands", value=written, hint=hint))
    return bands


def _as_text(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(value)


def _pop_frequency(kind: Kind, given: dict[str, Any]) -> dict[str, tuple[Any, ...]]:
    """Take the frequencies out of `given`, and return the channels or bands that they mean."""
    if rivals := [name for name in ("channels", "bands") if name in given]:
        raise InputError(message("generate.frequency-and-channels", options=Arguments(*rivals)))

    coverage = coverage_of(kind, given.pop("frequency"))
    if kind is Kind.INDOOR:  # it takes channels or bands, and only their bands matter
        return {"bands": bands_of(coverage.get("channels", ())) + coverage.get("bands", ())}
    return coverage


def _pop_channels(given: dict[str, Any], tv_only: bool) -> tuple[int, ...]:
    """Take the channels out of `given`, whether they came as channels or as whole bands."""
    if "channels" in given and "bands" in given:
        raise InputError(message("generate.channels-and-bands"))
    bands = given.pop("bands", ())
    if tv_only and not set(bands) <= set(TV_BANDS):
        raise DesignationError([problem("not-tv-band", Severity.ERROR)])
    channels: tuple[int, ...] = given.pop("channels", None) or channels_of(bands)
    return channels


def _narrowest_broadband(channels: set[int]) -> list[int]:
    """Return a list of the narrowest broadband type that fits, or an empty list if none does."""
    return [type_ for type_ in rules.tv_types(channels) if type_ in rules.BROADBAND_TYPES][:1]


def _tv_candidates(given: dict[str, Any]) -> list[int]:
    """Return the types that a buyer may mean, and turn any bands in `given` into channels."""
    given["channels"] = _pop_channels(given, tv_only=True)
    working = {*given["channels"], *given.get("vertical_channels", ())}
    broadband = _narrowest_broadband(working)
    if len(working) == 1:
        return [1] if 1 in rules.tv_types(working) else broadband
    if given["purpose"] == Purpose.CABLE:
        return [2]
    fills_its_bands = working.issuperset(channels_of(rules.TYPE_BANDS[broadband[0]]))
    return broadband if fills_its_bands else [2, *broadband]


def _radio_candidates(given: dict[str, Any]) -> list[int]:
    return [rules.RADIO_TYPE_BY_BAND_COUNT.get(len(given["bands"]), 10)]


def _indoor_candidates(given: dict[str, Any]) -> list[int]:
    """Return the narrowest type for the channels or bands, which leave `given`.

    An indoor code lists no channels, so they serve only to choose its type.
    """
    with_fm = not set(given.get("bands", ())).isdisjoint(FM_BANDS)
    needed = set(bands_of(_pop_channels(given, tv_only=False)))
    if with_fm and given.get("standard") == Standard.GOST_11289:
        raise DesignationError([problem("not-tv-band", Severity.ERROR)])

    types = (6, 7) if with_fm else rules.INDOOR_TYPES
    fitting = [type_ for type_ in types if needed <= set(rules.TYPE_BANDS[type_])]
    narrowest = fitting[0]
    if (needed or with_fm) and given.get("type", narrowest) not in fitting:
        error = problem("type-bands/indoor", Severity.ERROR, type=given["type"], due=narrowest)
        raise DesignationError([error])
    return [narrowest]


def _transmitting_candidates(given: dict[str, Any]) -> list[int]:
    """Return the one type that fits, and turn the channels in `given` into a channel or bands."""
    channels = given.pop("channels", ())
    if len(channels) == 1:
        given["channel"] = channels[0]
    elif channels:
        whole = bands_of(channels)
        if channels != channels_of(whole):
            raise DesignationError([problem("part-of-band", Severity.ERROR, bands=",".join(whole))])
        given["bands"] = in_order((*whole, *given.get("bands", ())))

    due = rules.transmitting_type(given.get("channel"), given.get("bands", ()))
    return [due or 3]  # where no type fits, the rules will say so whichever is tried


_CANDIDATE_TYPES = {
    Kind.TV: _tv_candidates,
    Kind.RADIO: _radio_candidates,
    Kind.INDOOR: _indoor_candidates,
    Kind.TRANSMITTING: _transmitting_candidates,
}


def _build(family: type[Designation], fields: dict[str, Any], types: list[int]) -> Designation:
    """Build the designation with the given type, or else with the only one of `types`."""
    try:
        designation = family(**{"type": types[0], **fields})
    except DesignationError as error:
        suggestions = _suggest_orders(family, fields, types)
        raise DesignationError(error.problems, None, suggestions) from None
    if "type" not in fields and len(types) > 1:
        raise AmbiguousTypeError(tuple(family(**{**fields, "type": type_}) for type_ in types))
    return designation


def _suggest_orders(
    family: type[Designation], fields: dict[str, Any], types: list[int]
) -> list[str]:
    """Return valid codes for the order with its type inferred, or with one more option changed."""
    without_standard = {name: value for name, value in fields.items() if name != "standard"}
    variants = [fields, without_standard]
    if "vertical_channels" in fields:
        variants.append({**fields, "polarization": Polarization.COMBINED})

    for variant in variants:
        try:
            return [str(family(**{**variant, "type": type_})) for type_ in types]
        except DesignationError:
            continue
    return []
