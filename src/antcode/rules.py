"""Check the fields of a designation against the rules of the standards.

Each `check_` function returns all the problems that it finds. Each problem comes with the name of
the field at fault, so that the parser can point at its place in the text.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

from antcode.bands import (
    CHANNEL_BAND,
    FM_BANDS,
    ORDER_ONLY_CHANNELS,
    TV_BANDS,
    Band,
    channel_list,
    channels_of,
)
from antcode.messages import message
from antcode.problems import Problem, Severity, problem
from antcode.terms import (
    RECEIVING_STANDARDS,
    Kind,
    Polarization,
    PowerClass,
    Purpose,
    Standard,
    cite,
)

FieldProblem = tuple[str, Problem]  # the name of the field at fault, and what is wrong with it

MAX_DIGITS = 9  # in any one number of a code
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
ALL_BANDS_TYPE = 7  # the one type in whose codes a run may pass from channel 12 to 21
INDOOR_TYPES = (5, 6, 7)
RADIO_TYPES = (8, 9, 10)
RADIO_TYPE_BY_BAND_COUNT = {1: 8, 2: 9, 3: 10}

_TYPE_CHANNELS = {
    type_: frozenset(channel for channel, band in CHANNEL_BAND.items() if band in bands)
    for type_, bands in TYPE_BANDS.items()
}
_CHANNELS = frozenset(CHANNEL_BAND)
_VHF_CHANNELS = frozenset(channels_of([Band.I, Band.II, Band.III]))
_GOST_CHANNELS = _CHANNELS.difference(ORDER_ONLY_CHANNELS)
_TRANSMITTING_TYPES = range(1, 4)

# 51138 4.2: the type for a number of television bands and a number of FM bands.
_TRANSMITTING_TYPE_BY_BAND_COUNTS = {(0, 1): 1, (1, 0): 2, (2, 0): 3, (1, 1): 3, (1, 2): 3}

_GOST_51269 = Standard.GOST_R_51269  # receiving antennas
_GOST_11289 = Standard.GOST_11289  # its predecessor, for television antennas only
_GOST_51138 = Standard.GOST_R_51138  # transmitting antennas

USUAL_STANDARD = {
    Kind.TV: _GOST_51269,
    Kind.RADIO: _GOST_51269,
    Kind.INDOOR: _GOST_51269,
    Kind.TRANSMITTING: _GOST_51138,
}

# Few combinations of fields occur, however many codes are checked. The cached checks together save
# a tenth of `check` on random codes, and a quarter on a maker's list.
_cached = lru_cache(maxsize=4096)


def _error(field: str, key: str, source: str | None, /, **values: object) -> FieldProblem:
    return field, problem(key, Severity.ERROR, None, source, **values)


def _warning(field: str, key: str, source: str, /, **values: object) -> FieldProblem:
    return field, problem(key, Severity.WARNING, None, source, **values)


def _cite_receiving(standard: Standard, in_51269: str, in_11289: str) -> str:
    """Cite a rule that both receiving standards have, in the one that applies."""
    if standard is _GOST_11289:
        return cite(_GOST_11289, in_11289)
    return cite(_GOST_51269, in_51269)


def _cite_types(standard: Standard) -> str:
    return _cite_receiving(standard, "4.2", "1.1")


def _cite_notation(standard: Standard) -> str:
    return _cite_receiving(standard, "4.8", "2.2")


def _cite_channel_plan(standard: Standard) -> str:
    if standard is _GOST_51138:
        return cite(standard, "А.1")
    return _cite_receiving(standard, "1", "1.1")


def tv_standard(purpose: Purpose, category: int) -> Standard:
    """Return the standard of a television code that names none.

    Only 11289 has limits for collective and individual antennas of category 3.
    """
    return _GOST_11289 if category == 3 and purpose is not Purpose.CABLE else _GOST_51269


def power_class_of(power_kw: Decimal) -> PowerClass:
    return PowerClass.HIGH if power_kw > 1 else PowerClass.MEDIUM


def tv_types(channels: Iterable[int]) -> list[int]:
    """Return every television type that may have these channels."""
    wanted = set(channels)
    return [type_ for type_ in TYPE_BANDS if _may_have(type_, wanted)]


def _may_have(type_: int, channels: set[int]) -> bool:
    """Return True if the type fits: type 1 is for one channel only, and type 2 for several."""
    excluded_type = 2 if len(channels) == 1 else 1
    return type_ != excluded_type and channels <= _TYPE_CHANNELS[type_]


def _narrowest_type(channels: set[int]) -> int:
    """Return the narrowest type that fits, leaving out type 2, which takes any channels at all."""
    return next(type_ for type_ in (1, *BROADBAND_TYPES) if _may_have(type_, channels))


def transmitting_type(channel: int | None, bands: tuple[Band, ...]) -> int | None:
    """Return the type that 51138 4.2 gives to this channel or these bands, or None if none fits."""
    if channel is not None:
        return 1
    fm_count = sum(band in FM_BANDS for band in bands)
    return _TRANSMITTING_TYPE_BY_BAND_COUNTS.get((len(bands) - fm_count, fm_count))


def unknown_channel(channels: object) -> Problem:
    """Build the error for numbers that the channel plan lacks."""
    return problem("unknown-channel", Severity.ERROR, None, "ГОСТ 7845", channels=channels)


def check_receiving(modification: int, standard: Standard) -> list[FieldProblem]:
    """Check what every receiving antenna has: a modification and a standard."""
    problems = []
    if not 0 < modification < _TOO_LARGE:
        source = _cite_notation(standard)
        problems.append(_error("modification", "bad-modification", source, most=MAX_DIGITS))
    if standard not in RECEIVING_STANDARDS:
        problems.append(_error("standard", "standard-mismatch/receiving", cite(_GOST_51269, "1")))
    return problems


@_cached
def check_outdoor(
    purpose: Purpose, polarization: Polarization, type_: int, category: int, standard: Standard
) -> Sequence[FieldProblem]:
    """Check what outdoor television and radio antennas share: polarization, purpose, category."""
    problems = []
    if polarization is Polarization.ELLIPTICAL:
        problems.append(_error("polarization", "polarization/receiving", _cite_notation(standard)))
    if standard is _GOST_11289:
        return problems + _check_purpose_in_11289(purpose, category)
    return problems + _check_purpose_in_51269(purpose, type_, category)


def _check_purpose_in_11289(purpose: Purpose, category: int) -> list[FieldProblem]:
    source = cite(_GOST_11289, "1.2")
    if purpose is Purpose.CABLE:
        return [_error("standard", "standard-mismatch/cable", source)]
    if not 1 <= category <= 3:
        return [_error("category", "unknown-category", source, category=category, last=3)]
    return []


def _check_purpose_in_51269(purpose: Purpose, type_: int, category: int) -> list[FieldProblem]:
    if not 1 <= category <= 4:
        source = cite(_GOST_51269, "4.3")
        return [_error("category", "unknown-category", source, category=category, last=4)]

    problems = []
    if purpose is Purpose.CABLE:
        if category < 3:
            source = cite(_GOST_51269, "4.5")
            problems.append(_warning("category", "unusual-category/cable", source))
        if type_ in BROADBAND_TYPES or type_ == 10:
            problems.append(_warning("type", "unusual-type/cable", cite(_GOST_51269, "4.5")))
    elif category > 2:
        source = cite(_GOST_51269, "4.4")
        problems.append(_warning("category", "unusual-category", source, category=category))
    return problems


def check_tv(
    purpose: Purpose,
    polarization: Polarization,
    type_: int,
    channels: tuple[int, ...],
    vertical_channels: tuple[int, ...],
    standard: Standard,
) -> list[FieldProblem]:
    """Check the channels of an outdoor television antenna, and that its type agrees with them."""
    working = channels + vertical_channels
    problems = _check_channel_plan(working, standard)
    if not channels:
        problems.append(_error("channels", "no-channels", _cite_notation(standard)))
    if vertical_channels and polarization is not Polarization.COMBINED:
        source = _cite_receiving(standard, "А.1", "2.2")
        problems.append(_error("split", "split-polarization", source))

    if type_ not in TYPE_BANDS:
        problems.append(_not_a_tv_type(type_, standard))
    elif working:
        problems += _check_tv_type(type_, working, standard)

    if type_ == 2 and purpose is Purpose.CABLE and not _VHF_CHANNELS.isdisjoint(working):
        problems.append(_warning("channels", "band-not-intended", cite(_GOST_51269, "5.2.2")))
    return problems


def _check_channel_plan(channels: tuple[int, ...], standard: Standard) -> list[FieldProblem]:
    """Check that the channels exist, and warn of those that only Order 153 has."""
    if _GOST_CHANNELS.issuperset(channels):
        return []

    problems = []
    if unknown := set(channels) - _CHANNELS:
        problems.append(("channels", unknown_channel(channel_list(sorted(unknown)))))
    if beyond := set(channels).intersection(ORDER_ONLY_CHANNELS):
        source = _cite_channel_plan(standard)
        listed = channel_list(sorted(beyond))
        problems.append(_warning("channels", "channel-beyond-band", source, channels=listed))
    return problems


def _not_a_tv_type(type_: int, standard: Standard) -> FieldProblem:
    if type_ in RADIO_TYPES:
        return _error("type", "prefix-type/tv", cite(_GOST_51269, "4.2, 4.7"), type=type_)
    return _error("type", "unknown-type", _cite_types(standard), type=type_, types="1-7")


@_cached
def _check_tv_type(
    type_: int, working: tuple[int, ...], standard: Standard
) -> Sequence[FieldProblem]:
    """Check that the type suits the number of working channels and their bands."""
    channels = set(working)
    problems = []
    if (type_ == 1 and len(channels) > 1) or (type_ == 2 and len(channels) == 1):
        problems.append(_error("type", f"type-channel-count/{type_}", _cite_types(standard)))

    if not channels <= _TYPE_CHANNELS[type_]:
        if outside := (channels & _CHANNELS) - _TYPE_CHANNELS[type_]:
            problems.append(_channels_outside_type(type_, outside, standard))
    elif type_ in BROADBAND_TYPES and (due := _narrowest_type(channels)) != type_:
        source = _cite_types(standard)
        words = message(f"term.type-{due}")
        problems.append(_warning("type", "narrower-type", source, type=type_, due=due, words=words))
    return problems


def _channels_outside_type(type_: int, outside: set[int], standard: Standard) -> FieldProblem:
    return _error(
        "channels",
        "type-bands",
        _cite_types(standard),
        type=type_,
        bands=", ".join(TYPE_BANDS[type_]),
        allowed=channel_list(channels_of(TYPE_BANDS[type_])),
        channels=channel_list(sorted(outside)),
    )


@_cached
def check_radio(type_: int, bands: tuple[Band, ...], standard: Standard) -> Sequence[FieldProblem]:
    """Check the bands and type of an FM antenna. `bands` must be in order, television first."""
    source = cite(_GOST_51269, "4.2")
    problems = []
    if standard is _GOST_11289:
        problems.append(_error("standard", "standard-mismatch/radio", cite(_GOST_11289, "2.1")))

    if not bands:
        problems.append(_error("bands", "no-bands", cite(_GOST_51269, "4.8")))
    elif bands[0] in TV_BANDS:
        problems.append(_error("bands", "not-fm-band", source))

    if type_ in TYPE_BANDS:
        source = cite(_GOST_51269, "4.2, 4.7")
        problems.append(_error("type", "prefix-type/radio", source, type=type_))
    elif type_ not in RADIO_TYPES:
        problems.append(_error("type", "unknown-type", source, type=type_, types="8-10"))
    elif bands and bands[0] in FM_BANDS:
        due = RADIO_TYPE_BY_BAND_COUNT[len(bands)]
        if due != type_:
            problems.append(
                _error("type", "type-band-count", source, type=type_, count=len(bands), due=due)
            )
    return problems


def check_indoor(type_: int, standard: Standard) -> list[FieldProblem]:
    """Check the type of an indoor antenna: 5 to 7 as a rule in 51269, and always in 11289."""
    if type_ not in TYPE_BANDS:
        return [_not_a_tv_type(type_, standard)]
    if type_ in INDOOR_TYPES:
        return []
    if standard is _GOST_11289:
        return [_error("type", "indoor-type", cite(_GOST_11289, "1.4"))]
    return [_warning("type", "unusual-type/indoor", cite(_GOST_51269, "4.6"))]


@_cached
def check_transmitting(
    polarization: Polarization,
    type_: int,
    channel: int | None,
    bands: tuple[Band, ...],
    standard: Standard,
) -> Sequence[FieldProblem]:
    """Check everything in a transmitting antenna except its power."""
    problems = [] if channel is None else _check_channel_plan((channel,), _GOST_51138)
    if standard is not _GOST_51138:
        source = cite(_GOST_51138, "1")
        problems.append(_error("standard", "standard-mismatch/transmitting", source))
    if polarization in (Polarization.ALTERNATIVE, Polarization.COMBINED):
        source = cite(_GOST_51138, "4.3")
        problems.append(_error("polarization", "polarization/transmitting", source))
    if type_ not in _TRANSMITTING_TYPES:
        source = cite(_GOST_51138, "4.2")
        problems.append(_error("type", "unknown-type", source, type=type_, types="1-3"))
    return problems + _check_transmitting_coverage(type_, channel, bands)


def _check_transmitting_coverage(
    type_: int, channel: int | None, bands: tuple[Band, ...]
) -> list[FieldProblem]:
    """Check that there is one channel or some bands, and that the type is the one for them."""
    if channel is None and not bands:
        return [_error("bands", "no-bands", cite(_GOST_51138, "4.6"))]
    if channel in CHANNEL_BAND and bands != (CHANNEL_BAND[channel],):
        return [_error("bands", "channel-with-bands", cite(_GOST_51138, "4.6"))]

    due = transmitting_type(channel, bands)
    if due is None:
        key = "no-such-type/fm" if bands[0] in FM_BANDS else "no-such-type"
        return [_error("bands", key, cite(_GOST_51138, "4.2"))]
    if due != type_ and type_ in _TRANSMITTING_TYPES:
        may_mean_a_band = channel is not None and 1 <= channel <= len(TV_BANDS)
        key = "type-coverage/number" if may_mean_a_band else "type-coverage"
        has = message(f"term.transmitting-type-{due}")
        return [_error("type", key, cite(_GOST_51138, "4.2"), type=type_, has=has, due=due)]
    return []


def check_power(power_kw: Decimal, power_class: PowerClass) -> list[FieldProblem]:
    """Check that a code can hold the power, and that the power class agrees with it."""
    is_in_range = power_kw.is_finite() and 0 < power_kw < _TOO_LARGE
    if not is_in_range or power_kw != round(power_kw, MAX_DIGITS):
        return [_error("power_kw", "bad-power", cite(_GOST_51138, "4.6"), most=MAX_DIGITS)]

    due = power_class_of(power_kw)
    if due is not power_class:
        source = cite(_GOST_51138, "4.5")
        return [_error("power_class", f"power-class/{due}", source, power=power_kw)]
    return []
