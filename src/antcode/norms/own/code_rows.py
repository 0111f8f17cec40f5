"""Compare a specification's row with what the code itself states.

A code states its polarization, its power and its working frequencies. A row that goes against the
first two is an error. A row that only repeats the frequencies, or another part of the code, demands
nothing.
"""

import re

from antcode.bands import BAND_EDGES, CHANNEL_BAND, FM_BANDS, channel_edges
from antcode.designation import Designation, TransmittingAntenna
from antcode.norms.limit import Limit
from antcode.norms.own.loaded import BadRow
from antcode.norms.own.typed import read_typed
from antcode.notation.lists import read_bands, read_channel_runs
from antcode.notation.spelling import plain

# The polarizations that an antenna has, by its code's. The rest have both linear ones.
_POLARIZATIONS = {
    "horizontal": {"horizontal"},
    "vertical": {"vertical"},
    "elliptical": {"elliptical"},
}
_BOTH_LINEAR = {"horizontal", "vertical"}

# The name of a row about the working frequencies: "Диапазон рабочих частот, МГц", "Каналы".
_FREQUENCY_WORD = (
    r"диапазон\w*|полос[аы]|частот\w*|канал\w*|рабоч\w+|принимаем\w+|номера|тв|телевизионн\w+|мгц"
    "|frequency|frequencies|range|bands?|channels?|working|operating|tv|mhz"
)
_FREQUENCY_ROW = rf"(?:(?:{_FREQUENCY_WORD})\b\W*)+"
_SAYS_CHANNELS = "кан|chan"
# The name of a row about each other field of a code.
_FIELD_ROWS = {
    "type": "тип|type",
    "category": "категория(?: сложности)?|category",
    "modification": "(?:номер )?модификаци[яи]|modification",
    "purpose": "назначение|purpose",
}
_PURPOSES = {"collective": "коллективн|collective", "individual": "индивидуальн|individual"}
_ROUNDING_MHZ = 0.5  # makers write the FM band 100-107.9 as 100-108


def contradicts_code(limit: Limit, code: Designation) -> bool:
    """Return True if the limit goes against the power or the polarization that the code states."""
    if limit.parameter == "power_rating" and isinstance(code, TransmittingAntenna):
        return (limit.number or 0) < float(code.power_kw)

    if limit.parameter == "polarization" and (stated := _polarizations_of(code)):
        # A circular polarization is one of the elliptical ones.
        possible = {"circular", *stated} if "elliptical" in stated else stated
        return possible.isdisjoint(_polarizations_allowed(limit))
    return False


def _polarizations_of(code: Designation) -> set[str]:
    """Return the polarizations that a code states. An indoor antenna's states none."""
    polarization = vars(code).get("polarization")
    return _POLARIZATIONS.get(polarization, _BOTH_LINEAR) if polarization else set()


def _polarizations_allowed(limit: Limit) -> set[str]:
    allowed = set(map(str, limit.value)) if isinstance(limit.value, tuple) else set()
    return allowed | _BOTH_LINEAR if "linear" in allowed else allowed


def repeats_code(name: str, value: str, code: Designation) -> bool:
    """Return True if a row says only what the code does, as ``Категория: 1`` may."""
    for field, names in _FIELD_ROWS.items():
        own = vars(code).get(field)
        if own and re.fullmatch(f"(?:{names})(?: антенны)?", plain(name)):
            said = [key for key, words in _PURPOSES.items() if re.search(words, plain(value))]
            return (said or [plain(value)]) == [str(own)]
    return _repeats_frequencies(name, value, code)


def _repeats_frequencies(name: str, value: str, code: Designation) -> bool:
    """Return True if a row names only channels, bands or megahertz that the code works on."""
    name = plain(name)
    if not re.fullmatch(_FREQUENCY_ROW, name):
        return False

    if re.search(_SAYS_CHANNELS, f"{name} {plain(value)}") and (runs := read_channel_runs(value)):
        return all(_works_on_channels(code, first, last) for first, last in runs)

    if bands := read_bands(value):
        edges = [BAND_EDGES[band] for band in bands]
        return all(_works_between(code, low, high) for low, high in edges)

    ranges = [_read_megahertz(part) for part in re.split(";|, ", plain(value))]
    return all(edges and _works_between(code, *edges) for edges in ranges)


def _works_on_channels(code: Designation, first: int, last: int) -> bool:
    channels = {channel for channel in CHANNEL_BAND if first <= channel <= last}
    return {first, last} <= channels <= set(code.working_channels)


def _read_megahertz(words: str) -> tuple[float, float] | None:
    """Read ``174-230`` or ``от 174 до 230 МГц``; None for anything else."""
    try:
        typed = read_typed(words.strip())
    except BadRow:
        return None
    if typed.shape != "range" or typed.unit not in (None, "MHz"):
        return None
    low, high = typed.numbers
    return low, high


def _works_between(code: Designation, low: float, high: float) -> bool:
    """Return True if the code works at both ends, and on each channel or FM band between them."""
    working = [edges for band in code.bands for edges in code.working_ranges(band)]
    for end in (low, high):
        if not any(start - _ROUNDING_MHZ <= end <= stop + _ROUNDING_MHZ for start, stop in working):
            return False

    if not code.working_channels:
        plan = [BAND_EDGES[band] for band in FM_BANDS]
    else:
        plan = [channel_edges(channel) for channel in CHANNEL_BAND]
    return all(
        (start, stop) in working
        for start, stop in plan
        if start < high - _ROUNDING_MHZ and stop > low + _ROUNDING_MHZ
    )
