"""The standards' rules across the fields of a designation.

Each check returns every finding at once, with the name of the field at fault,
so that the parser can point at its place in the text.
"""

from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from antcode.bands import (
    CHANNEL_BAND,
    FM_BANDS,
    ORDER_ONLY_CHANNELS,
    TV_BANDS,
    Band,
    channel_list,
)
from antcode.messages import message
from antcode.problems import Problem, Severity, problem
from antcode.terms import Kind, Polarization, PowerClass, Purpose, Standard, cite

FieldProblem = tuple[str, Problem]  # the name of the field at fault, and what is wrong with it

MAX_DIGITS = 9
_TOO_LARGE = 10**MAX_DIGITS

# The bands that each television type may work in: 51269 4.2, and 11289 1.1 alike.
TYPE_BANDS: dict[int, tuple[Band, ...]] = {
    1: TV_BANDS[:3],
    2: TV_BANDS,
    3: TV_BANDS[:2],
    4: (Band.III,),
    5: TV_BANDS[3:],
    6: TV_BANDS[:3],
    7: TV_BANDS,
}
BROADBAND_TYPES = (3, 4, 5, 6, 7)  # narrowest first
RADIO_TYPE_BY_BAND_COUNT = {1: 8, 2: 9, 3: 10}

_TYPE_CHANNELS = {
    type_: frozenset(channel for channel, band in CHANNEL_BAND.items() if band in bands)
    for type_, bands in TYPE_BANDS.items()
}
_CHANNELS = frozenset(CHANNEL_BAND)
_GOST_CHANNELS = _CHANNELS.difference(ORDER_ONLY_CHANNELS)
_NEW, _OLD, _TRANSMITTING = Standard.GOST_R_51269, Standard.GOST_11289, Standard.GOST_R_51138
_HIGH, _MEDIUM = PowerClass.HIGH, PowerClass.MEDIUM
USUAL_STANDARD = {
    Kind.TV: _NEW,
    Kind.RADIO: _NEW,
    Kind.INDOOR: _NEW,
    Kind.TRANSMITTING: _TRANSMITTING,
}

# Few combinations of fields occur, however many codes are checked. Callers must not change the lists they get.
_remembered = lru_cache(maxsize=4096)


def _error(field: str, key: str, source: str | None, /, **values: object) -> FieldProblem:
    return field, problem(key, Severity.ERROR, None, source, **values)


def _warning(field: str, key: str, source: str, /, **values: object) -> FieldProblem:
    return field, problem(key, Severity.WARNING, None, source, **values)


def _clause(standard: Standard, new: str, old: str) -> str:
    return cite(_OLD, old) if standard is _OLD else cite(_NEW, new)


@_remembered
def tv_standard(purpose: Purpose, category: int) -> Standard:
    """The standard of a television code that names none: only 11289 has limits for these in category 3."""
    return _OLD if category == 3 and purpose is not Purpose.CABLE else _NEW


def power_class_of(power_kw: Decimal) -> PowerClass:
    return _HIGH if power_kw > 1 else _MEDIUM


def tv_types(channels: Iterable[int]) -> list[int]:
    """Every television type that may have these channels."""
    wanted = set(channels)
    return [type_ for type_ in TYPE_BANDS if _may_have(type_, wanted)]


def _may_have(type_: int, channels: set[int]) -> bool:
    return type_ != (2 if len(channels) == 1 else 1) and channels <= _TYPE_CHANNELS[type_]


def _narrowest_type(channels: set[int]) -> int:
    """Type 2 is no narrower than a broadband one: it takes any channels at all."""
    return next(type_ for type_ in (1, *BROADBAND_TYPES) if _may_have(type_, channels))


def transmitting_type(channel: int | None, bands: tuple[Band, ...]) -> int | None:
    """The one type that 51138 4.2 gives to this channel or these bands, if it has one."""
    if channel is not None:
        return 1
    fm = sum(band in FM_BANDS for band in bands)
    return {(0, 1): 1, (1, 0): 2, (2, 0): 3, (1, 1): 3, (1, 2): 3}.get((len(bands) - fm, fm))


@_remembered
def check_outdoor(
    purpose: Purpose, polarization: Polarization, type_: int, category: int, standard: Standard
) -> list[FieldProblem]:
    """What television and radio antennas share."""
    findings = []
    if polarization is Polarization.ELLIPTICAL:
        findings.append(
            _error("polarization", "polarization/receiving", _clause(standard, "4.8", "2.2"))
        )
    if standard is _OLD:
        if purpose is Purpose.CABLE:
            findings.append(_error("standard", "standard-mismatch/cable", cite(_OLD, "1.2")))
        elif not 1 <= category <= 3:
            findings.append(
                _error("category", "unknown-category", cite(_OLD, "1.2"), category=category, last=3)
            )
    elif not 1 <= category <= 4:
        findings.append(
            _error("category", "unknown-category", cite(_NEW, "4.3"), category=category, last=4)
        )
    elif purpose is Purpose.CABLE:
        if category < 3:
            findings.append(_warning("category", "unusual-category/cable", cite(_NEW, "4.5")))
        if 2 < type_ < 8 or type_ == 10:
            findings.append(_warning("type", "unusual-type/cable", cite(_NEW, "4.5")))
    elif category > 2:
        findings.append(
            _warning("category", "unusual-category", cite(_NEW, "4.4"), category=category)
        )
    return findings


def check_receiving(modification: int, standard: Standard) -> list[FieldProblem]:
    findings = []
    if not 0 < modification < _TOO_LARGE:
        findings.append(
            _error(
                "modification", "bad-modification", _clause(standard, "4.8", "2.2"), most=MAX_DIGITS
            )
        )
    if standard is not _NEW and standard is not _OLD:
        findings.append(_error("standard", "standard-mismatch/receiving", cite(_NEW, "1")))
    return findings


def _not_a_tv_type(type_: int, standard: Standard) -> FieldProblem:
    if 8 <= type_ <= 10:
        return _error("type", "prefix-type/tv", cite(_NEW, "4.2, 4.7"), type=type_)
    return _error("type", "unknown-type", _clause(standard, "4.2", "1.1"), type=type_, types="1-7")


@_remembered
def _narrower_type(type_: int, due: int, standard: Standard) -> FieldProblem:
    source = _clause(standard, "4.2", "1.1")
    return _warning(
        "type", "narrower-type", source, type=type_, due=due, words=message(f"term.type-{due}")
    )


def _check_plan(channels: set[int], standard: Standard) -> list[FieldProblem]:
    findings = []
    if unknown := channels - _CHANNELS:
        findings.append(("channels", unknown_channel(channel_list(sorted(unknown)))))
    if beyond := channels.intersection(ORDER_ONLY_CHANNELS):
        source = (
            cite(standard, "А.1") if standard is _TRANSMITTING else _clause(standard, "1", "1.1")
        )
        findings.append(
            _warning(
                "channels", "channel-beyond-band", source, channels=channel_list(sorted(beyond))
            )
        )
    return findings


def unknown_channel(channels: object) -> Problem:
    return problem("unknown-channel", Severity.ERROR, None, "ГОСТ 7845", channels=channels)


def check_tv(
    purpose: Purpose,
    polarization: Polarization,
    type_: int,
    channels: tuple[int, ...],
    vertical_channels: tuple[int, ...],
    standard: Standard,
) -> list[FieldProblem]:
    # Only this much of the letters matters, so codes that differ in the rest share one remembered answer.
    is_cable_type_2 = type_ == 2 and purpose is Purpose.CABLE
    is_wrongly_split = bool(vertical_channels) and polarization is not Polarization.COMBINED
    return _check_channels(
        type_, channels, vertical_channels, standard, is_cable_type_2, is_wrongly_split
    )


@_remembered
def _check_channels(
    type_: int,
    channels: tuple[int, ...],
    vertical_channels: tuple[int, ...],
    standard: Standard,
    is_cable_type_2: bool,
    is_wrongly_split: bool,
) -> list[FieldProblem]:
    working = {*channels, *vertical_channels}
    findings = [] if working <= _GOST_CHANNELS else _check_plan(working, standard)
    if not channels:
        findings.append(_error("channels", "no-channels", _clause(standard, "4.8", "2.2")))
    if is_wrongly_split:
        findings.append(_error("split", "split-polarization", _clause(standard, "А.1", "2.2")))
    if type_ not in TYPE_BANDS:
        return [*findings, _not_a_tv_type(type_, standard)]
    if type_ <= 2 and working and (len(working) == 1) != (type_ == 1):
        findings.append(
            _error("type", f"type-channel-count/{type_}", _clause(standard, "4.2", "1.1"))
        )
    if not working <= _TYPE_CHANNELS[type_] and (
        outside := (working & _CHANNELS) - _TYPE_CHANNELS[type_]
    ):
        findings.append(
            _error(
                "channels",
                "type-bands",
                _clause(standard, "4.2", "1.1"),
                type=type_,
                bands=", ".join(TYPE_BANDS[type_]),
                allowed=channel_list(sorted(_TYPE_CHANNELS[type_].difference(ORDER_ONLY_CHANNELS))),
                channels=channel_list(sorted(outside)),
            )
        )
    if (
        type_ > 2
        and working
        and working <= _TYPE_CHANNELS[type_]
        and (due := _narrowest_type(working)) != type_
    ):
        findings.append(_narrower_type(type_, due, standard))
    if is_cable_type_2 and working & _TYPE_CHANNELS[6]:
        findings.append(_warning("channels", "band-not-intended", cite(_NEW, "5.2.2")))
    return findings


@_remembered
def check_radio(type_: int, bands: tuple[Band, ...], standard: Standard) -> list[FieldProblem]:
    findings = []
    if standard is _OLD:
        findings.append(_error("standard", "standard-mismatch/radio", cite(_OLD, "2.1")))
    if not bands:
        findings.append(_error("bands", "no-bands", cite(_NEW, "4.8")))
    elif bands[0] in TV_BANDS:
        findings.append(_error("bands", "not-fm-band", cite(_NEW, "4.2")))
    if type_ in TYPE_BANDS:
        findings.append(_error("type", "prefix-type/radio", cite(_NEW, "4.2, 4.7"), type=type_))
    elif not 8 <= type_ <= 10:
        findings.append(_error("type", "unknown-type", cite(_NEW, "4.2"), type=type_, types="8-10"))
    elif bands and bands[0] in FM_BANDS and (due := RADIO_TYPE_BY_BAND_COUNT[len(bands)]) != type_:
        findings.append(
            _error(
                "type", "type-band-count", cite(_NEW, "4.2"), type=type_, count=len(bands), due=due
            )
        )
    return findings


@_remembered
def check_indoor(type_: int, standard: Standard) -> list[FieldProblem]:
    if type_ not in TYPE_BANDS:
        return [_not_a_tv_type(type_, standard)]
    if type_ >= 5:
        return []
    if standard is _OLD:
        return [_error("type", "indoor-type", cite(_OLD, "1.4"))]
    return [_warning("type", "unusual-type/indoor", cite(_NEW, "4.6"))]


@_remembered
def check_transmitting(
    polarization: Polarization,
    type_: int,
    channel: int | None,
    bands: tuple[Band, ...],
    standard: Standard,
) -> list[FieldProblem]:
    findings = [] if channel is None else _check_plan({channel}, _TRANSMITTING)
    if standard is not _TRANSMITTING:
        findings.append(
            _error("standard", "standard-mismatch/transmitting", cite(_TRANSMITTING, "1"))
        )
    if polarization is Polarization.ALTERNATIVE or polarization is Polarization.COMBINED:
        findings.append(
            _error("polarization", "polarization/transmitting", cite(_TRANSMITTING, "4.3"))
        )
    if not 1 <= type_ <= 3:
        findings.append(
            _error("type", "unknown-type", cite(_TRANSMITTING, "4.2"), type=type_, types="1-3")
        )
    due = transmitting_type(channel, bands)
    if channel is None and not bands:
        findings.append(_error("bands", "no-bands", cite(_TRANSMITTING, "4.6")))
    elif channel in CHANNEL_BAND and bands != (CHANNEL_BAND[channel],):
        findings.append(_error("bands", "channel-with-bands", cite(_TRANSMITTING, "4.6")))
    elif due is None:
        key = "no-such-type/fm" if bands[0] in FM_BANDS else "no-such-type"
        findings.append(_error("bands", key, cite(_TRANSMITTING, "4.2")))
    elif due != type_ and 1 <= type_ <= 3:
        has = message(f"term.transmitting-type-{due}")
        key = (
            "type-coverage/number" if channel is not None and 1 <= channel <= 5 else "type-coverage"
        )
        findings.append(
            _error("type", key, cite(_TRANSMITTING, "4.2"), type=type_, has=has, due=due)
        )
    return findings


def check_power(power_kw: Decimal, power_class: PowerClass) -> list[FieldProblem]:
    if not (
        power_kw.is_finite()
        and 0 < power_kw < _TOO_LARGE
        and power_kw == round(power_kw, MAX_DIGITS)
    ):
        return [_error("power_kw", "bad-power", cite(_TRANSMITTING, "4.6"), most=MAX_DIGITS)]
    if (due := power_class_of(power_kw)) is not power_class:
        return [
            _error("power_class", f"power-class/{due}", cite(_TRANSMITTING, "4.5"), power=power_kw)
        ]
    return []
