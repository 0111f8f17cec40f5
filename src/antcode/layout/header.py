"""Find a sheet's header among its title rows, and join a header of several rows."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, count
from typing import NamedTuple

import attrs

from antcode.layout.clues import LONGEST_HEADING, HeaderClues
from antcode.layout.vocabulary import heading_key, is_caption
from antcode.notation.numbers import read_number
from antcode.tabular import Cell, Row, Sheet, cell_text, column_letter
from antcode.tabular.merges import own_cells, wide_cells
from antcode.tabular.sheets import TOP_ROWS, Batch

MOST_HEADER_ROWS = 3
_FEWEST_NUMBERED_COLUMNS = 4
_COLUMN_NUMBER = re.compile("([0-9]{0,2})[а-яa-z]?")  # 1, 1а or А


@attrs.define(eq=False)
class SheetSection:
    """A header of a sheet, and the rows down to the next one. The rows can be read once.

    - `header` has a name for each column, "" where there is none, with a header of several rows
      joined into one. It is empty if no header was found.
    - `header_rows` are the header's row numbers. Formats that name their fields (JSON, XML, DBF)
      have a header but no header rows.
    - `preamble` has the rows that `rows()` leaves out: the titles and the header itself.
    - `first_rows` are the first few rows below the header. `rows()` gives them too.
    - `first_header` is the sheet's first header, in a section that `is_later`.
    """

    sheet: Sheet
    batches: Iterator[Batch]
    header: Sequence[str] = ()
    header_rows: range = range(0)
    preamble: Sequence[Row] = ()
    first_rows: Sequence[Sequence[Cell]] = ()
    is_later: bool = False
    first_header: Sequence[str] = ()

    @property
    def name(self) -> str | None:
        """The sheet's name."""
        return self.sheet.name

    @property
    def hidden(self) -> bool:
        """Whether the sheet is hidden. A format may say so only after its rows."""
        return self.sheet.hidden

    @property
    def width(self) -> int:
        """The number of columns in the header or in the first rows, whichever has more."""
        return max([len(self.header), *map(len, self.first_rows)])

    @property
    def usual_width(self) -> int:
        """The most common number of cells in the first rows; 0 if there are none."""
        widths = [len(cells) for cells in self.first_rows]
        return max(widths, key=widths.count, default=0)

    def rows(self) -> Iterator[Row]:
        """Yield every row below the header, empty ones too."""
        return chain.from_iterable(
            map(Row, count(batch.first), batch.rows) for batch in self.batches
        )

    def column_name(self, index: int) -> str:
        """Return the column's heading, or else its letter."""
        return (index < len(self.header) and self.header[index]) or column_letter(index)

    def columns_named(self, name: str) -> list[int]:
        """Return the columns with this heading, or else the one with this letter or number.

        A letter or number counts in the sheet's first table, and that column's heading is then
        followed through the later ones.
        """
        key = heading_key(name)
        if headed := self._columns_headed(key):
            return headed

        width = max(self.width, len(self.first_header))
        for index in range(width):
            if key in (column_letter(index).lower(), str(index + 1)):
                return self._follow_first_header(index)
        return []

    def _follow_first_header(self, index: int) -> list[int]:
        key = heading_key(self.first_header[index]) if index < len(self.first_header) else ""
        if not key:
            return [index]
        headed = self._columns_headed(key)
        return [index] if index in headed else headed

    def _columns_headed(self, key: str) -> list[int]:
        headings = enumerate(self.header)
        return [index for index, heading in headings if heading and heading_key(heading) == key]


class _RowProfile(NamedTuple):
    """What a row looks like, as far as that tells a header from a title and from data."""

    filled: frozenset[int]  # the columns that are not empty
    keys: dict[int, str]  # the `heading_key` of each short text
    headings: int  # how many of its cells read as headings
    has_data: bool  # a number, a date or one of the caller's values
    has_values: bool  # one of the caller's values, such as a code
    is_caption: bool  # a group's title, though it opens as a heading does


def find_header(sheet: Sheet, clues: HeaderClues) -> SheetSection:
    """Return the whole sheet as one section, under the header among its top rows."""
    if sheet.header:
        return SheetSection(sheet, sheet.batches, sheet.header)

    rows: list[Sequence[Cell]] = []
    texts: list[str] = []
    for batch in sheet.batches:
        rows += batch.rows
        texts += batch.texts
        if len(rows) >= TOP_ROWS:
            break

    profiles = [_profile(cells, clues) for cells in rows[:TOP_ROWS]]
    main = _row_with_most_headings(profiles)
    if main is None:
        main = _first_full_row_of_words(profiles)
    extent = range(0) if main is None else _grow_header(profiles, main, clues)

    section = _section_under(sheet, rows[:TOP_ROWS], 1, extent, clues)
    end = section.header_rows.stop - 1
    section.preamble = [Row(number, own_cells(cells)) for number, cells in enumerate(rows[:end], 1)]
    section.batches = chain([Batch(end + 1, rows[end:], texts[end:])], sheet.batches)
    return section


def later_section(
    first: SheetSection, batch: Batch, number: int, clues: HeaderClues
) -> SheetSection:
    """Return the section whose header takes in the row of this `number`, as yet with no rows."""
    main = number - batch.first
    start = max(0, main - MOST_HEADER_ROWS + 1)
    rows = list(batch.rows[start : main + TOP_ROWS])
    first_number = batch.first + start

    profiles = [_profile(cells, clues) for cells in rows[: 2 * MOST_HEADER_ROWS]]
    extent = _grow_header(profiles, main - start, clues)

    section = _section_under(first.sheet, rows, first_number, extent, clues)
    section.preamble = [
        Row(row, own_cells(rows[row - first_number])) for row in section.header_rows
    ]
    section.is_later = True
    section.first_header = first.header
    return section


def _section_under(
    sheet: Sheet, rows: list[Sequence[Cell]], first_number: int, extent: range, clues: HeaderClues
) -> SheetSection:
    """Make a section whose header stands at the indexes `extent` of `rows`."""
    end = extent.stop
    if extent and end < len(rows) and _is_column_numbers(own_cells(rows[end])):
        end += 1
    return SheetSection(
        sheet,
        batches=iter(()),
        header=_join_header(rows[extent.start : extent.stop], clues),
        header_rows=range(first_number + extent.start, first_number + end),
        first_rows=[cells for cells in rows[end:] if cells],
    )


def _profile(cells: Sequence[Cell], clues: HeaderClues) -> _RowProfile:
    filled = {index: cell for index, cell in enumerate(own_cells(cells)) if cell_text(cell).strip()}
    strings = {index: cell for index, cell in filled.items() if isinstance(cell, str)}
    texts = [cell for cell in strings.values() if read_number(cell) is None]
    words = [cell for cell in texts if not clues.values(cell)]
    is_one_word = len(filled) == len(words) == 1
    return _RowProfile(
        filled=frozenset(filled),
        keys={
            index: heading_key(cell)
            for index, cell in strings.items()
            if len(cell) <= LONGEST_HEADING
        },
        headings=sum(map(clues.is_heading, words)),
        has_data=len(words) < len(filled),
        has_values=len(words) < len(texts),
        is_caption=is_one_word and is_caption(heading_key(words[0][:LONGEST_HEADING])),
    )


def _is_column_numbers(cells: Sequence[Cell]) -> bool:
    """Return True for a printed form's row of column numbers: 1, 2, 3, 4, or А, Б, 1, 1а, 2…"""
    texts = filter(None, (cell_text(cell).strip().lower() for cell in cells))
    labels = [_COLUMN_NUMBER.fullmatch(text) for text in texts]
    numbers = list(dict.fromkeys(int(label[1]) for label in labels if label and label[1]))
    is_counting = numbers == list(range(1, len(numbers) + 1))
    return all(labels) and is_counting and len(numbers) >= _FEWEST_NUMBERED_COLUMNS


def _row_with_most_headings(profiles: list[_RowProfile]) -> int | None:
    """Return the row with the most headings above the first row of data; of equals, the first."""
    widest = max((len(row.filled) for row in profiles), default=0)
    best, best_score = None, (0, 0)
    for index, row in enumerate(profiles):
        width = len(row.filled)
        is_full = width * 2 > widest
        # A product's attributes may be named as headings are: «A1;Антенна;КУ;9;КСВН;1,5».
        is_under_header = best_score[0] >= 2 and best_score[1] >= width
        if row.has_data and is_full and is_under_header:
            break
        if row.headings >= 2 or (row.headings and is_full and not row.has_data):
            if (row.headings, width) > best_score:
                best, best_score = index, (row.headings, width)
        elif row.has_data:
            # A narrower row above any header may be a title with a date or a number in it.
            is_product = is_full or (row.has_values and width > 1)
            if width == widest or (best is not None and is_product):
                break
    return best


def _first_full_row_of_words(profiles: list[_RowProfile]) -> int | None:
    """Return the first row that is as wide as the data, if it is all words and data follows."""
    data_widths = sorted(len(row.filled) for row in profiles if row.has_data)
    if not data_widths:
        return None
    usual_width = max(2, data_widths[len(data_widths) // 2])
    for index, row in enumerate(profiles):
        if len(row.filled) >= usual_width:
            is_above_data = any(later.has_data for later in profiles[index:])
            return index if is_above_data and not row.has_data else None
    return None


def _grow_header(profiles: list[_RowProfile], main: int, clues: HeaderClues) -> range:
    """Extend the header from its `main` row over subheadings below and group headings above."""
    top, end = main, main + 1
    headed = profiles[main].filled

    def qualifies_header(row: _RowProfile) -> bool:
        return any(
            (heading := taken.keys.get(index)) and clues.qualifies(key, heading)
            for index, key in row.keys.items()
            for taken in profiles[top:end]
        )

    while end < len(profiles) and end - top < MOST_HEADER_ROWS:
        below = profiles[end]
        if below.has_data or below.is_caption:
            break
        if not (_continues_header(below, headed) or qualifies_header(below)):
            break
        headed |= below.filled
        end += 1

    while top and end - top < MOST_HEADER_ROWS:
        above = profiles[top - 1]
        is_groups = above.headings and len(above.filled) > 1 and not above.filled <= headed
        if above.has_data or not (is_groups or qualifies_header(above)):
            break
        headed |= above.filled
        top -= 1

    return range(top, end)


def _continues_header(below: _RowProfile, headed: frozenset[int]) -> bool:
    """Return True if the row splits wide headings into subheadings, or is all headings itself."""
    is_first_column_merged = min(headed) not in below.filled
    has_new_columns = len(below.filled) > 1 and not below.filled <= headed
    is_all_headings = len(headed) > 1 and 0 < below.headings == len(below.filled)
    return (is_first_column_merged and has_new_columns) or is_all_headings


def header_text(cell: Cell) -> str:
    """Return a header's cell as one line of text."""
    return " ".join(cell_text(cell).split())


def _join_header(written: list[Sequence[Cell]], clues: HeaderClues) -> tuple[str, ...]:
    """Name each column by its cells in the header's rows, from the top down.

    A group heading is written once, in its first column, and reaches over the subheadings to its
    right. Where the file records merged cells, it ends where its cell does.
    """
    rows = [own_cells(cells) for cells in written]
    group_ends = [
        {right for left, right in wide_cells(cells).items() if right > left} for cells in written
    ]
    names = []
    qualifiers: set[str] = set()
    previous = groups = [""] * len(rows)

    for column in range(max(map(len, rows), default=0)):
        parts = [header_text(row[column]) if column < len(row) else "" for row in rows]
        own_level = next((level for level, part in enumerate(parts) if part), 0)
        if previous[own_level]:
            parts[:own_level] = groups[:own_level]
        if any(parts):
            previous = groups = parts
        groups = [
            "" if column in ends else group for group, ends in zip(groups, group_ends, strict=True)
        ]

        # A group that qualifies a parameter reaches only parameters: «ДМВ» over «КСВ», not «Цена».
        lowest = heading_key(parts[-1])
        fitting = {
            part for part in parts[:-1] if part and clues.qualifies(heading_key(part), lowest)
        }
        qualifiers |= fitting
        inherited = [part for part in parts[:own_level] if part not in qualifiers - fitting]

        words = (part.rstrip(": ") for part in [*inherited, *parts[own_level:]] if part)
        names.append(" ".join(dict.fromkeys(words)))
    return tuple(names)
