"""A column of bands, channels or frequencies: which bands of an antenna a row's figures are declared for."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

import attrs

from antcode.bands import BAND_EDGES, CHANNEL_BAND, Band, channel_edges
from antcode.catalogue.figures import is_blank
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.messages import message
from antcode.notation.lists import read_bands, read_channel_runs
from antcode.notation.numbers import read_number, read_range
from antcode.notation.spelling import plain
from antcode.problems import InputError, echo

MhzRange = tuple[float, float]  # MHz
RowBands = frozenset[Band] | tuple[MhzRange, ...] | None  # None is the whole antenna

_LONGEST = 200
_WHOLE = re.compile(
    r"(?:все|весь|всеволнов\w+|широкополосн\w+|all)(?: (?:диапазон\w*|каналы|bands|channels))?"
)
_MEGAHERTZ = re.compile("мгц|mhz")
_SYSTEM = re.compile(
    r"\bdvb-?[tт]2?(?: ?/ ?[tт]2)?|\bтвк?\b|\b(?:цифров|аналогов|эфирн|телевиден)\w+|-(?=диапазон)"
)
_BAND_WORD = re.compile(r"\b(?:д?мв|[uv]hf|fm|чм|[iv]+)\b:?")
_IN_WORDS = {
    r"\bдециметров\w+(?: волн\w*)?": "дмв",
    r"\bметров\w+(?: волн\w*)?": "мв",
    r"\bмв[ -]?1\b": "i-ii",
    r"\bмв[ -]?2\b": "iii",
    r"\b(?:с|от) ([0-9.,]+) (?:по|до) ": r"\1-",
    r"(?<=[0-9]) ?к\b\.?": " каналы",
}
_GIGAHERTZ = re.compile("ггц|ghz")
_NARROWS = re.compile(
    r"нижн|верхн|средн|низк|высок|част|перв|втор|трет|четв|пят|кроме|только|low|mid|upper|high|метров|гц|hz"
    rf"|{_BAND_WORD.pattern}|[0-9] ?[-÷….,;] ?[0-9]"
    r"|(?:диап|band|кан|ch)\w*\W*[0-9]|^[0-9]+(?:-?й)? (?:диап|канал$)|^[0-9]$"
)
_SLACK_MHZ = 4  # makers round the edges, or name the middles of the first and last channels


@lru_cache(maxsize=1024)
def read_place(cell: str, heading: str) -> RowBands:
    """Raises `InputError` if the cell names no bands, channels or frequencies."""
    written = re.sub(r"\( *\)", "", _SYSTEM.sub(" ", plain(cell[: _LONGEST + 1]))).strip(" ,;/")
    for words, usual in _IN_WORDS.items():
        written = re.sub(words, usual, written)
    if _GIGAHERTZ.search(written):
        in_megahertz = re.sub(
            "[0-9]+(?:[.,][0-9]+)?", lambda n: f"{float(n[0].replace(',', '.')) * 1000:g}", written
        )
        written = _GIGAHERTZ.sub("мгц", in_megahertz) if not _MEGAHERTZ.search(written) else written
    if is_blank(written) or _WHOLE.fullmatch(written):
        return None
    if len(cell) <= _LONGEST:
        # In «ДМВ (21-41)» the figures say more than the name.
        for part in (
            written,
            _BAND_WORD.sub(" ", written).translate(str.maketrans("()", "  ")).strip(),
        ):
            is_mixed = part == written and _BAND_WORD.search(part) and re.search("[0-9]{2}", part)
            if not is_mixed and (place := _place(part, plain(heading))):
                return place
    raise InputError(message("catalogue_import.unread-band", value=echo(cell, 60)))


def may_narrow(cell: str) -> bool:
    """Whether a text that `read_place` refuses may mean a part of the bands: «нижний» may, «цифровое ТВ» does not."""
    return len(cell) > _LONGEST or bool(_NARROWS.search(_SYSTEM.sub(" ", plain(cell)).strip()))


def likely_places(cells: Sequence[tuple[str, str]]) -> list[RowBands]:
    """Of columns that only may hold bands, each cell and its heading. Two numbers are the ends of a range."""
    ends = [(cell, heading) for cell, heading in cells if read_number(cell) is not None]
    places = []
    ranges = [(f"{ends[0][0]}-{ends[1][0]}", ends[0][1])] if len(ends) == 2 else []
    for cell, heading in [*ranges, *(pair for pair in cells if pair not in ends)]:
        with suppress(InputError):
            places.append(read_place(cell, heading))
    return places


def _place(written: str, heading: str) -> RowBands:
    names_channels = re.search("кан|твк|ch", f"{heading} {written}") and not _MEGAHERTZ.search(
        written
    )
    is_frequency = not names_channels and re.search("мгц|mhz|частот|freq", f"{heading} {written}")
    if not (is_frequency and written[:1].isdigit()) and (bands := read_bands(written)):
        outer, inner = (
            frozenset(read_bands(part) or bands) for part in written.partition("(")[::2]
        )
        return outer & inner or frozenset(bands)  # «IV (ДМВ)» is only IV
    runs = None if is_frequency else read_channel_runs(written)
    if runs and all(
        first <= last and first in CHANNEL_BAND and last in CHANNEL_BAND for first, last in runs
    ):
        if not names_channels and len(runs) == 1 and runs[0][0] == runs[0][1]:
            return None  # «Диапазон 3» may be band III as well as channel 3
        return tuple(
            channel_edges(one) for one in CHANNEL_BAND if any(a <= one <= b for a, b in runs)
        )
    spans = []
    for item in filter(
        str.strip, re.split(r"[;/+]|, | и |  +(?=[0-9])", _MEGAHERTZ.sub(";", written))
    ):
        point = read_number(item)
        ends = (
            (point, point)
            if point is not None
            else read_range(item.strip().removeprefix("от ").replace(" до ", "-"))
        )
        if names_channels or ends is None or not 40 <= ends[0] <= ends[1] <= 3000:
            return None
        spans.append(ends)
    return tuple(spans)


def width_of(place: RowBands) -> float:
    spans = place if isinstance(place, tuple) else [BAND_EDGES[band] for band in place or Band]
    return sum(last - first for first, last in spans)


def by_band(
    rows: Sequence[tuple[RowBands, Sequence[Declared]]], designation: Designation
) -> list[Declared]:
    """Each row's values for its own bands. Raises `InputError` if they speak for only a part of a band."""
    values: list[Declared] = []
    spans: dict[tuple[str, Band], list[MhzRange]] = {}
    for place, declared in rows:
        bands = _touched(place, designation)
        is_whole = place is None or (
            len(rows) == 1 and _covers(place, designation, designation.bands)
        )
        for value in declared:
            if is_whole or value.band is not None:
                values.append(value)
                continue
            values += [attrs.evolve(value, band=band) for band in bands]
            for band in bands:
                stated = place if isinstance(place, tuple) else designation.working_ranges(band)
                spans.setdefault((value.parameter, band), []).extend(stated)
    for (_, band), covered in spans.items():
        if not _covers(tuple(covered), designation, [band]):
            raise InputError(message("catalogue_import.part-of-band", band=band))
    return values


def _touched(place: RowBands, designation: Designation) -> list[Band]:
    if not isinstance(place, tuple):
        return list(place or ())

    def overlaps(edges: Iterable[MhzRange]) -> bool:
        return any(low < last and first < high for low, high in edges for first, last in place)

    own = [band for band in designation.bands if overlaps(designation.working_ranges(band))]
    if not (bands := own or [band for band, edges in BAND_EDGES.items() if overlaps([edges])]):
        raise InputError(message("catalogue_import.outside-bands"))
    return bands


def _covers(place: RowBands, designation: Designation, bands: Iterable[Band]) -> bool:
    if not isinstance(place, tuple):
        return place is None or place.issuperset(bands)
    joined: list[MhzRange] = []
    for first, last in sorted(place):
        if joined and first <= joined[-1][1] + _SLACK_MHZ:
            joined[-1] = joined[-1][0], max(last, joined[-1][1])
        else:
            joined.append((first, last))
    return all(
        any(first <= low + _SLACK_MHZ and high - _SLACK_MHZ <= last for first, last in joined)
        for band in bands
        for low, high in designation.working_ranges(band)
    )
