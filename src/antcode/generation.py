"""Building a designation from what a buyer knows, inferring only what is certain."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import combinations, product
from typing import Any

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
from antcode.designation import FAMILIES, Designation
from antcode.grammar.coverage import read_channels
from antcode.messages import Arguments, message
from antcode.notation.lists import read_bands, read_channel_runs
from antcode.problems import AntcodeError, DesignationError, InputError, Severity, problem
from antcode.terms import RECEIVING_STANDARDS, Kind, Pattern, Polarization, Purpose, Standard

# For each kind: the options that it needs, in the order to ask for them, and those that it also takes.
_OUTDOOR = ("purpose", "polarization", "category")
_NEEDS = {
    Kind.TV: (*_OUTDOOR, "channels"),
    Kind.RADIO: (*_OUTDOOR, "bands"),
    Kind.INDOOR: ("tunable", "type"),
    Kind.TRANSMITTING: ("polarization", "pattern", "bands", "power_kw"),
}
_TAKES = {
    Kind.TV: ("type", "vertical_channels", "bands", "modification", "standard"),
    Kind.RADIO: ("type", "modification", "standard"),
    Kind.INDOOR: ("bands", "channels", "modification", "standard"),
    Kind.TRANSMITTING: ("type", "channels", "standard"),
}
_CHOICES: dict[str, Iterable[str]] = {
    "kind": Kind,
    "purpose": Purpose,
    "polarization": Polarization,
    "pattern": Pattern,
    "standard": Standard,
}
_STANDS_IN = {"channels": ("bands",), "bands": ("channels",), "type": ("bands", "channels")}
_RECEIVING: dict[str, Iterable[object]] = {
    "purpose": Purpose,
    "polarization": [value for value in Polarization if value is not Polarization.ELLIPTICAL],
    "category": range(1, 5),
    "tunable": (True, False),
    "standard": RECEIVING_STANDARDS,
}
_VALUES: dict[Kind, dict[str, Iterable[object]]] = {
    Kind.TV: {**_RECEIVING, "type": range(1, 8), "bands": TV_BANDS},
    Kind.RADIO: {
        **_RECEIVING,
        "type": range(8, 11),
        "bands": FM_BANDS,
        "standard": [Standard.GOST_R_51269],
    },
    Kind.INDOOR: {**_RECEIVING, "type": range(5, 8), "bands": Band},
    Kind.TRANSMITTING: {
        "polarization": (Polarization.HORIZONTAL, Polarization.VERTICAL, Polarization.ELLIPTICAL),
        "pattern": Pattern,
        "type": range(1, 4),
        "bands": Band,
        "standard": [Standard.GOST_R_51138],
    },
}
# For the options that are lists or typed in: values among which each type finds one that it can have.
_SAMPLES: dict[str, tuple[Any, ...]] = {
    **dict.fromkeys(("channels", "vertical_channels"), ("1", "3", "6", "21", "35", "1,3")),
    "bands": ("FM1", "FM1,FM2", "FM1,FM2,FM3", "I", "I,II"),
    "modification": (1,),
    "power_kw": (1,),
}


class AmbiguousTypeError(InputError):
    """More than one type fits, and the type changes the limits. `candidates` has a designation for each."""

    def __init__(self, candidates: tuple[Designation, ...]) -> None:
        types = ", ".join(str(candidate.type) for candidate in candidates)
        super().__init__(message("generate.ambiguous-type", types=types))
        self.candidates = candidates

    def __reduce__(self) -> tuple[Any, ...]:
        return AmbiguousTypeError, (self.candidates,)


def choices(kind: Kind, given: Mapping[str, Any] | None = None) -> dict[str, tuple[Any, ...]]:
    """Each option that `kind` takes, the needed ones first, with the values to offer; none if it is typed in.

    With `given`, an option keeps the values that can still lead to a code beside the other given options, and is
    left out if it has none. If `given` itself is impossible, an option that cannot mend it keeps all its values.
    """
    every = {name: tuple(_VALUES[kind].get(name, ())) for name in _NEEDS[kind] + _TAKES[kind]}
    if not given:
        return every
    is_possible, narrowed = _is_possible(kind, given), {}
    for name, values in every.items():
        possible = tuple(
            value for value in values or _SAMPLES[name] if _can_have(kind, given, name, value)
        )
        if possible or name in given or not is_possible:
            narrowed[name] = values and (possible or values)
    return narrowed


def _can_have(kind: Kind, given: Mapping[str, Any], name: str, value: object) -> bool:
    if name != "bands":
        return _is_possible(kind, {**given, name: value})
    # A band may need company: FM1 and FM2 make no transmitting antenna until a TV band joins them.
    chosen = (read_bands(_as_text(given.get(name, ""))) or ()) + (value,)
    more = (others for count in range(3) for others in combinations(_VALUES[kind][name], count))
    return any(_is_possible(kind, {**given, name: chosen + others}) for others in more)


def _is_possible(kind: Kind, given: Mapping[str, Any]) -> bool:
    """Whether some values of the missing options make a code."""
    missing = missing_options(kind, given)
    for values in product(*(_SAMPLES.get(name) or _VALUES[kind][name] for name in missing)):
        try:
            generate(kind, **given, **dict(zip(missing, values, strict=True)))  # type: ignore[arg-type]
        except AmbiguousTypeError:
            return True
        except AntcodeError:
            continue
        return True
    return False


def missing_options(kind: Kind, given: Iterable[str]) -> list[str]:
    named = set(given).intersection(_NEEDS[kind] + _TAKES[kind])
    return [name for name in _NEEDS[kind] if named.isdisjoint((name, *_STANDS_IN.get(name, ())))]


def generate(
    kind: Kind | str,
    *,
    purpose: Purpose | str | None = None,
    polarization: Polarization | str | None = None,
    type: int | None = None,
    category: int | None = None,
    channels: Iterable[int] | str | None = None,
    vertical_channels: Iterable[int] | str | None = None,
    bands: Iterable[Band | str] | str | None = None,
    modification: int | None = None,
    tunable: bool | None = None,
    pattern: Pattern | str | None = None,
    power_kw: Decimal | float | str | None = None,
    standard: Standard | str | None = None,
) -> Designation:
    """The designation with these properties. Channels and bands may be texts: "1, 6-12", "II,FM1".

    The modification defaults to 1. Raises InputError for a missing or foreign option or an uncertain type, and
    DesignationError, with suggestions, for an impossible combination.
    """
    given = {
        name: value for name, value in locals().items() if value is not None and name != "kind"
    }
    for name, value in {"kind": kind, **given}.items():
        if name in _CHOICES and value not in (accepted := list(_CHOICES[name])):
            raise InputError(
                message("generate.bad-choice", option=Arguments(name), choices=", ".join(accepted))
            )
    kind = Kind(kind)
    if foreign := [name for name in given if name not in _NEEDS[kind] + _TAKES[kind]]:
        raise InputError(message("generate.foreign", kind=kind, options=Arguments(*foreign)))
    if missing := missing_options(kind, given):
        raise InputError(message("generate.missing", kind=kind, options=Arguments(*missing)))
    for name in given.keys() & {"channels", "vertical_channels", "bands"}:
        given[name] = read_coverage(name, given[name])
    if kind is not Kind.TRANSMITTING:
        given.setdefault("modification", 1)
    candidates = _CANDIDATES[kind](given)
    return _build(FAMILIES[kind], given, candidates)


def read_coverage(option: str, value: Iterable[Any] | str) -> tuple[Any, ...]:
    """The channels or bands of an option's value."""
    written = _as_text(value)
    if option == "bands":
        bands = read_bands(written)
        # Channels may name whole bands, but 21-69 is more than IV-V.
        if not bands or any(
            last in ORDER_ONLY_CHANNELS for _, last in read_channel_runs(written) or ()
        ):
            raise InputError(message("generate.bad-bands", value=written))
        return bands
    if not (runs := read_channel_runs(written)):
        raise InputError(message("generate.bad-channels", option=Arguments(option), value=written))
    numbers = tuple(str(number) for run in runs for number in run)
    coverage = read_channels(
        tuple((place, place + 1) for place in range(0, len(numbers), 2)), numbers, False
    )
    if errors := [found for _, found in coverage.problems if found.severity is Severity.ERROR]:
        raise DesignationError(errors)
    return coverage.channels


def _as_text(value: Iterable[Any] | str) -> str:
    return value if isinstance(value, str) else ",".join(map(str, value))


def _channels_for(given: dict[str, Any], tv_only: bool) -> tuple[int, ...]:
    """Take the channels out of `given`, whether they came as channels or as whole bands."""
    if "channels" in given and "bands" in given:
        raise InputError(message("generate.channels-and-bands"))
    bands = given.pop("bands", ())
    if tv_only and not set(bands) <= set(TV_BANDS):
        raise DesignationError([problem("not-tv-band", Severity.ERROR)])
    channels: tuple[int, ...] = given.pop("channels", None) or channels_of(bands)
    return channels


def _narrowest_broadband(channels: set[int]) -> list[int]:
    return [type_ for type_ in rules.tv_types(channels) if type_ in rules.BROADBAND_TYPES][:1]


def _tv_candidates(given: dict[str, Any]) -> list[int]:
    given["channels"] = _channels_for(given, tv_only=True)
    working = {*given["channels"], *given.get("vertical_channels", ())}
    broadband = _narrowest_broadband(working)
    if len(working) == 1:
        return [1] if 1 in rules.tv_types(working) else broadband
    if given["purpose"] == Purpose.CABLE:
        return [2]
    fills = working.issuperset(channels_of(rules.TYPE_BANDS[broadband[0]]))
    return broadband if fills else [2, *broadband]


def _radio_candidates(given: dict[str, Any]) -> list[int]:
    return [rules.RADIO_TYPE_BY_BAND_COUNT.get(len(given["bands"]), 10)]


def _indoor_candidates(given: dict[str, Any]) -> list[int]:
    """An indoor code has no channels: they only choose among types 5-7."""
    with_fm = not set(given.get("bands", ())).isdisjoint(FM_BANDS)
    needed = set(bands_of(_channels_for(given, tv_only=False)))
    if with_fm and given.get("standard") == Standard.GOST_11289:
        raise DesignationError([problem("not-tv-band", Severity.ERROR)])
    fitting = [
        type_
        for type_ in ((6, 7) if with_fm else (5, 6, 7))
        if needed <= set(rules.TYPE_BANDS[type_])
    ]
    if (needed or with_fm) and given.get("type", fitting[0]) not in fitting:
        raise DesignationError(
            [problem("type-bands/indoor", Severity.ERROR, type=given["type"], due=fitting[0])]
        )
    return fitting[:1]


def _transmitting_candidates(given: dict[str, Any]) -> list[int]:
    channels = given.pop("channels", ())
    if len(channels) == 1:
        given["channel"] = channels[0]
    elif channels:
        if channels != channels_of(whole := bands_of(channels)):
            raise DesignationError([problem("part-of-band", Severity.ERROR, bands=",".join(whole))])
        given["bands"] = in_order((*whole, *given.get("bands", ())))
    return [rules.transmitting_type(given.get("channel"), given.get("bands", ())) or 3]


_CANDIDATES = {
    Kind.TV: _tv_candidates,
    Kind.RADIO: _radio_candidates,
    Kind.INDOOR: _indoor_candidates,
    Kind.TRANSMITTING: _transmitting_candidates,
}


def _build(family: type[Designation], fields: dict[str, Any], types: list[int]) -> Designation:
    try:
        designation = family(**{"type": types[0], **fields})
    except DesignationError as error:
        raise DesignationError(
            error.problems, None, _what_would_work(family, fields, types)
        ) from None
    if "type" not in fields and len(types) > 1:
        raise AmbiguousTypeError(tuple(family(**{**fields, "type": type_}) for type_ in types))
    return designation


def _what_would_work(
    family: type[Designation], fields: dict[str, Any], types: list[int]
) -> list[str]:
    """The same order with the type inferred, and if that is not enough, one more option changed."""
    without_standard = {name: value for name, value in fields.items() if name != "standard"}
    combined = (
        {**fields, "polarization": Polarization.COMBINED}
        if "vertical_channels" in fields
        else fields
    )
    for variant in (fields, without_standard, combined):
        try:
            return [str(family(**{**variant, "type": type_})) for type_ in types]
        except DesignationError:
            continue
    return []
