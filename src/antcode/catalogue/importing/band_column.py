"""Read a column of bands, channels or frequencies: what a row's figures are declared for."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import attrs

from antcode.bands import BAND_EDGES, CHANNEL_BAND, Band, channel_edges, in_order
from antcode.catalogue.figures import is_blank
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.layout.figure_headings import bands_in
from antcode.messages import message
from antcode.notation.lists import read_bands, read_channel_runs
from antcode.notation.numbers import read_number, read_range
from antcode.notation.spelling import plain
from antcode.problems import InputError, echo

MhzRange = tuple[float, float]
# Whole bands, or ranges of frequencies. None is the whole antenna.
RowBands = frozenset[Band] | tuple[MhzRange, ...] | None

_LONGEST = 200
_LOWEST_MHZ, _HIGHEST_MHZ = 40, 3000  # a number outside these is no broadcast frequency
_SLACK_MHZ = 4  # makers round the edges, or name the middles of the first and last channels

# The patterns below are for text in the form that `plain` gives.
_ALL_BANDS = re.compile(  # «все каналы», «всеволновая»
    r"(?:все|весь|всеволнов\w+|широкополосн\w+|all)(?: (?:диапазон\w*|каналы|bands|channels))?"
)
_SIGNAL_WORDS = re.compile(  # «DVB-T2», «цифровое ТВ»: they say nothing of the bands
    r"\bdvb-?[tт]2?(?: ?/ ?[tт]2)?|\bтвк?\b|\b(?:цифров|аналогов|эфирн|телевиден)\w+|-(?=диапазон)"
)
_BAND_NAME = re.compile(r"\b(?:д?мв|[uv]hf|fm|чм|[iv]+)\b:?")
_MEGAHERTZ = re.compile("мгц|mhz")
_GIGAHERTZ = re.compile("ггц|ghz")
_NUMBER = re.compile("[0-9]+(?:[.,][0-9]+)?")
_RANGE_SEPARATOR = re.compile(r"[;/+]|, | и |  +(?=[0-9])")
_USUAL_FORMS = {
    r"\bдециметров\w+(?: волн\w*)?": "дмв",
    r"\bметров\w+(?: волн\w*)?": "мв",
    r"\bмв[ -]?1\b": "i-ii",
    r"\bмв[ -]?2\b": "iii",
    # The first unit in «470 МГц - 862 МГц».
    r"(?<=[0-9]) ?([мг]гц|[mg]hz)(?= ?(?:[-÷…]|\.{2,3}|до ) ?[0-9.,]+ ?\1)": "",
    r"\b(?:с|от) ([0-9.,]+) (?:по|до) ": r"\1-",  # «с 21 по 60»
    r"(?<=[0-9]) ?к\b\.?": " каналы",  # «21-60 к.»
}
_MAY_NARROW = re.compile(
    "|".join(
        [
            "нижн|верхн|средн|низк|высок|част|кроме|только|low|mid|upper|high",  # a part
            "перв|втор|трет|четв|пят",  # a band's ordinal
            "метров|гц|hz",
            _BAND_NAME.pattern,
            "[0-9] ?[-÷….,;] ?[0-9]",  # a range or a list
            r"(?:диап|band|кан|ch)\w*\W*[0-9]|^[0-9]+(?:-?й)? (?:диап|канал$)|^[0-9]$",  # a number
        ]
    )
)

_headed_bands = lru_cache(maxsize=256)(bands_in)  # asked for each value of each row


class StatedBands(NamedTuple):
    """What one cell says of its row's bands, and the cell's heading."""

    bands: RowBands
    heading: str


class RowValues(NamedTuple):
    """The declared values of one row, and what the row says of its bands."""

    values: Sequence[Declared]
    stated: Sequence[StatedBands] = ()


@lru_cache(maxsize=1024)  # a column has a few values, and each takes a dozen patterns to read
def read_row_bands(cell: str, heading: str) -> RowBands:
    """Read a cell of bands, channels or frequencies. Raise `InputError` if it names none."""
    written = _in_usual_form(cell[: _LONGEST + 1])
    if is_blank(written) or _ALL_BANDS.fullmatch(written):
        return None

    # In «ДМВ (21-41)» the figures say more than the name.
    has_both = _BAND_NAME.search(written) and re.search("[0-9]{2}", written)
    figures = re.sub("[()]", " ", _BAND_NAME.sub(" ", written)).strip()
    if len(cell) <= _LONGEST:
        for part in [figures] if has_both else [written, figures]:
            if bands := _read_part(part, plain(heading)):
                return bands
    raise InputError(message("catalogue_import.unread-band", value=echo(cell, 60)))


def may_narrow(cell: str) -> bool:
    """Return True if an unreadable cell may mean a part of the bands, as «нижний» does."""
    words = _SIGNAL_WORDS.sub(" ", plain(cell)).strip()
    return len(cell) > _LONGEST or bool(_MAY_NARROW.search(words))


def read_likely_bands(cells: Sequence[tuple[str, str]]) -> list[StatedBands]:
    """Read what can be read in columns that only may hold bands, given as (cell, heading).

    Two cells that are bare numbers are the ends of one range.
    """
    numbers = [(cell, heading) for cell, heading in cells if read_number(cell) is not None]
    texts = [pair for pair in cells if pair not in numbers]
    if len(numbers) == 2:
        (low, heading), (high, _) = numbers
        texts.insert(0, (f"{low}-{high}", heading))

    stated = []
    for cell, heading in texts:
        with suppress(InputError):
            stated.append(StatedBands(read_row_bands(cell, heading), heading))
    return stated


def _in_usual_form(cell: str) -> str:
    """Drop the words that name a signal, shorten those that name bands, and turn GHz into MHz."""
    written = _SIGNAL_WORDS.sub(" ", plain(cell))
    written = re.sub(r"\( *\)", "", written).strip(" ,;/")
    for words, usual in _USUAL_FORMS.items():
        written = re.sub(words, usual, written)
    if _GIGAHERTZ.search(written) and not _MEGAHERTZ.search(written):
        written = _GIGAHERTZ.sub("мгц", _NUMBER.sub(_times_thousand, written))
    return written


def _times_thousand(number: re.Match[str]) -> str:
    return f"{float(number[0].replace(',', '.')) * 1000:g}"


def _read_part(written: str, heading: str) -> RowBands:
    """Read a text as bands, else as channels, else as frequencies. Return None if it is none."""
    both = f"{heading} {written}"
    says_channels = re.search("кан|твк|ch", both) and not _MEGAHERTZ.search(written)
    says_frequency = not says_channels and re.search("мгц|mhz|частот|freq", both)

    if not (says_frequency and written[:1].isdigit()) and (bands := read_bands(written)):
        outside, _, inside = written.partition("(")
        common = set(read_bands(outside) or bands).intersection(read_bands(inside) or bands)
        return frozenset(common or bands)  # «IV (ДМВ)» is only IV

    runs = None if says_frequency else read_channel_runs(written)
    if runs and all(map(_is_channel_run, runs)):
        is_one_number = len(runs) == 1 and runs[0][0] == runs[0][1]
        if is_one_number and not says_channels:
            return None  # «Диапазон 3» may be band III as well as channel 3
        return tuple(
            channel_edges(channel)
            for channel in CHANNEL_BAND
            if any(first <= channel <= last for first, last in runs)
        )
    return None if says_channels else _read_frequencies(written)


def _is_channel_run(run: tuple[int, int]) -> bool:
    first, last = run
    return first <= last and first in CHANNEL_BAND and last in CHANNEL_BAND


def _read_frequencies(written: str) -> tuple[MhzRange, ...] | None:
    ranges = []
    for item in filter(str.strip, _RANGE_SEPARATOR.split(_MEGAHERTZ.sub(";", written))):
        if (point := read_number(item)) is not None:
            ends: MhzRange | None = point, point
        else:
            ends = read_range(item.strip().removeprefix("от ").replace(" до ", "-"))
        if ends is None or not _LOWEST_MHZ <= ends[0] <= ends[1] <= _HIGHEST_MHZ:
            return None
        ranges.append(ends)
    return tuple(ranges)


def declare_by_band(
    rows: Sequence[RowValues], designation: Designation
) -> tuple[list[Declared], list[Band]]:
    """Declare each row's values for that row's bands, even where a heading names more.

    Returns the values, and those of the antenna's bands for which a value was so left out.
    Raises `InputError` if the rows together speak for only a part of a band.
    """
    values: list[Declared] = []
    left_out: list[Band] = []
    covered: dict[tuple[str, Band], list[MhzRange]] = {}  # by parameter and band
    for row in rows:
        for value in row.values:
            row_bands = _narrowest(row.stated, value.band)
            covers_all = len(rows) == 1 and _covers(row_bands, designation, designation.bands)
            is_foreign = value.band is not None and value.band not in designation.bands
            if row_bands is None or covers_all or is_foreign:
                values.append(value)
                continue

            bands = _touched_bands(row_bands, designation)
            if value.band in bands:
                bands = [value.band]
            elif value.band:
                left_out.append(value.band)
                continue
            for band in bands:
                values.append(attrs.evolve(value, band=band))
                ranges = covered.setdefault((value.parameter, band), [])
                if isinstance(row_bands, tuple):
                    ranges += row_bands
                else:
                    ranges += designation.working_ranges(band)

    for (_, band), ranges in covered.items():
        if not _covers(tuple(ranges), designation, [band]):
            raise InputError(message("catalogue_import.part-of-band", band=band))
    declared_bands = {band for _, band in covered}  # another row may speak for a band
    return values, [band for band in in_order(left_out) if band not in declared_bands]


def _narrowest(stated: Sequence[StatedBands], band: Band | None) -> RowBands:
    """Return the range that claims least. «Диапазон МВ» says nothing of a value for ДМВ."""
    ranges = (
        bands
        for bands, heading in stated
        if bands and (band is None or band in (_headed_bands(heading) or Band))
    )
    return min(ranges, key=_width, default=None)


def _width(bands: RowBands) -> float:
    """Return how many MHz the bands or ranges take up together."""
    ranges = bands if isinstance(bands, tuple) else [BAND_EDGES[band] for band in bands or Band]
    return sum(high - low for low, high in ranges)


def _touched_bands(row_bands: RowBands, designation: Designation) -> list[Band]:
    """Return the antenna's bands that the row reaches into, or else any bands that it does."""
    if not isinstance(row_bands, tuple):
        return list(row_bands or ())

    def overlaps(edges: Iterable[MhzRange]) -> bool:
        return any(low < last and first < high for low, high in edges for first, last in row_bands)

    own = [band for band in designation.bands if overlaps(designation.working_ranges(band))]
    bands = own or [band for band, edges in BAND_EDGES.items() if overlaps([edges])]
    if not bands:
        raise InputError(message("catalogue_import.outside-bands"))
    return bands


def _covers(row_bands: RowBands, designation: Designation, bands: Iterable[Band]) -> bool:
    """Return True if the row speaks for all that the antenna works on in these bands."""
    if not isinstance(row_bands, tuple):
        return row_bands is None or row_bands.issuperset(bands)
    joined = _join_ranges(row_bands)
    return all(
        any(first <= low + _SLACK_MHZ and high - _SLACK_MHZ <= last for first, last in joined)
        for band in bands
        for low, high in designation.working_ranges(band)
    )


def _join_ranges(ranges: Iterable[MhzRange]) -> list[MhzRange]:
    joined: list[MhzRange] = []
    for first, last in sorted(ranges):
        if joined and first <= joined[-1][1] + _SLACK_MHZ:
            joined[-1] = joined[-1][0], max(last, joined[-1][1])
        else:
            joined.append((first, last))
    return joined
