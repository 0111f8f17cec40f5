"""Finding a sheet's header among title rows, and joining a header of several rows."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from antcode.notation.numbers import read_number
from antcode.tabular.cells import Cell, cell_text, heading_key
from antcode.tabular.deletion import deletion_test
from antcode.tabular.merges import own_cells
from antcode.tabular.sheets import Batch, Hints, Row, Sheet

ROWS_SEARCHED = 50
MOST_HEADER_ROWS = 3
_LONGEST_HEADING = 80
_FEWEST_NUMBERED = 4
_NAMING_WORDS = (
    "номенклатура|наименование|название|полное наименование|артикул|код|внешний код|обозначение|модель|марка|шифр"
    "|изделие"
    "|sku|id|name|title|item|product|article|codes?|part|designation|model"
)
USUAL_WORDS = (
    f"{_NAMING_WORDS}|товары?|описание|характеристика|производитель|изготовитель|цена|стоимость|сумма|количество"
    "|кол-во|остаток|ед|единица|группы?|группа|склад|штрихкод|примечание|комментарий|поз|позиция"
    "|description|manufacturer|maker|price|qty|quantity|unit|notes?|comment"
)
_USUAL_HEADING = re.compile(rf"(?:№|(?:{USUAL_WORDS})(?![^\W_]))[^0-9]{{0,30}}")
_CAPTION = re.compile(
    r"(?:товары|группа|склад|items?|products?)\b.*|(?:модель|марка|производитель|изготовитель):? .+"
)
_NAMING_HEADING = re.compile(
    rf"(?:{_NAMING_WORDS})(?: товара| изделия)?|товары? \(.*|наименование[ ,].*"
)
# Headings that are a product's cells as often: its kind, group or store.
_ALSO_A_VALUE = re.compile(
    r"(?:товары?|изделие|склад|групп[аы]|единица|item|product|part|unit)(?: [^(]*)?|цена (?:договорная|по запросу)"
)


def is_heading(cell: str, hints: Hints) -> bool:
    if len(cell) > _LONGEST_HEADING or not (key := heading_key(cell)):
        return False
    return bool(_USUAL_HEADING.fullmatch(key) or hints.is_heading(key))


class _Look(NamedTuple):
    """What a row looks like."""

    filled: frozenset[int]
    keys: dict[int, str]  # of its short texts
    headings: int
    has_data: bool
    has_values: bool
    is_caption: bool  # of a group, though it starts as a heading does


def _look(cells: Sequence[Cell], hints: Hints) -> _Look:
    filled = {index: cell for index, cell in enumerate(cells) if cell_text(cell).strip()}
    texts = [
        cell for cell in filled.values() if isinstance(cell, str) and read_number(cell) is None
    ]
    words = [cell for cell in texts if not hints.values(cell)]
    headings = sum(is_heading(word, hints) for word in words)
    is_caption = len(filled) == len(words) == 1 and bool(
        _CAPTION.fullmatch(heading_key(words[0][:_LONGEST_HEADING]))
    )
    keys = {
        i: heading_key(cell)
        for i, cell in filled.items()
        if isinstance(cell, str) and len(cell) <= _LONGEST_HEADING
    }
    return _Look(
        frozenset(filled),
        keys,
        headings,
        len(words) < len(filled),
        len(words) < len(texts),
        is_caption,
    )


def find_header(sheet: Sheet, hints: Hints) -> Sheet:
    """Move the titles and the header from the sheet's rows to its preamble."""
    rows: list[Sequence[Cell]] = []
    texts: list[str] = []
    for batch in sheet.batches:
        rows += batch.rows
        texts += batch.texts
        if len(rows) >= ROWS_SEARCHED:
            break
    looks = [_look(own_cells(cells), hints) for cells in rows[:ROWS_SEARCHED]]
    main = _by_headings(looks)
    if main is None:
        main = _by_shape(looks)
    top, end = (0, 0) if main is None else _extent(looks, main, hints)
    end = _take_header(sheet, rows[:ROWS_SEARCHED], 1, top, end, hints)
    sheet.preamble = [Row(number, own_cells(cells)) for number, cells in enumerate(rows[:end], 1)]
    sheet.preamble_texts = texts[:end]
    sheet.batches = chain([Batch(end + 1, rows[end:], texts[end:])], sheet.batches)
    return sheet


def is_later_header(cells: Sequence[Cell], keys_above: frozenset[str], hints: Hints) -> bool:
    """Among data it takes more to be a header: «Товар» and «Склад основной» may well be a product's cells."""
    filled = [cell for cell in cells if cell_text(cell).strip()]
    keys = {
        heading_key(cell)
        for cell in filled
        if isinstance(cell, str) and len(cell) <= _LONGEST_HEADING
    }
    sure = {key for key in keys if key in keys_above or _NAMING_HEADING.fullmatch(key)}
    numbers = sum(read_number(cell) is not None for cell in filled)
    if len(keys) < 2 or (numbers and (len(sure) < 2 or numbers * 2 > len(filled))):
        return False
    if any(hints.values(cell) for cell in filled if isinstance(cell, str)):
        return False
    hinted = {key for key in keys if hints.is_heading(key)}
    known = sure | hinted | set(filter(_USUAL_HEADING.fullmatch, keys))
    if len(known & keys_above) < 2 and all(map(_ALSO_A_VALUE.fullmatch, known)):
        return False
    return len(known) > 1 and bool(sure or len(hinted) * 2 > len(keys))


def with_later_header(section: Sheet, batch: Batch, number: int, hints: Hints) -> Sheet:
    """Give a section the header around the row of this `number`."""
    main = number - batch.first
    start = max(0, main - MOST_HEADER_ROWS + 1)
    rows = list(batch.rows[start : main + ROWS_SEARCHED])
    looks = [_look(own_cells(cells), hints) for cells in rows[: 2 * MOST_HEADER_ROWS]]
    top, end = _extent(looks, main - start, hints)
    end = _take_header(section, rows, batch.first + start, top, end, hints)
    section.preamble = list(map(Row, section.header_rows, map(own_cells, rows[top:end])))
    section.preamble_texts = batch.texts[start + top : start + end]
    return section


def _take_header(
    sheet: Sheet, rows: list[Sequence[Cell]], first: int, top: int, end: int, hints: Hints
) -> int:
    """Returns where the header ends in `rows`, whose numbers start at `first`."""
    sheet.header = _joined(rows[top:end], hints)
    if top < end < len(rows) and _numbers_columns(own_cells(rows[end])):
        end += 1
    sheet.header_rows = range(first + top, first + end)
    sheet.first_widths = [len(cells) for cells in rows[end:] if cells]
    sheet.is_deleted = deletion_test(sheet.header)
    return end


def _numbers_columns(cells: Sequence[Cell]) -> bool:
    """Whether it is a printed form's row of column numbers: 1, 2, 3, or А, Б, 1, 1а, 2."""
    labels = [
        re.fullmatch("([0-9]{0,2})[а-яa-z]?", text)
        for cell in cells
        if (text := cell_text(cell).strip().lower())
    ]
    numbers = list(dict.fromkeys(int(label[1]) for label in labels if label and label[1]))
    return (
        all(labels)
        and len(numbers) >= _FEWEST_NUMBERED
        and numbers == list(range(1, len(numbers) + 1))
    )


def _by_headings(looks: list[_Look]) -> int | None:
    """The row with the most known headings, above the first full row of data."""
    widest = max((len(look.filled) for look in looks), default=0)
    best, best_rank = None, (0, 0)
    for index, look in enumerate(looks):
        width = len(look.filled)
        is_full = width * 2 > widest
        if look.headings >= 2 or (look.headings and is_full and not look.has_data):
            if (look.headings, width) > best_rank:
                best, best_rank = index, (look.headings, width)
        elif look.has_data and (
            width == widest or (best is not None and (is_full or (look.has_values and width > 1)))
        ):
            break
    return best


def _by_shape(looks: list[_Look]) -> int | None:
    """The first full row, if it is all words and data follows."""
    widths = sorted(len(look.filled) for look in looks if look.has_data)
    if not widths:
        return None
    usual = max(2, widths[len(widths) // 2])
    for index, look in enumerate(looks):
        if len(look.filled) >= usual:
            return (
                None
                if look.has_data or not any(later.has_data for later in looks[index:])
                else index
            )
    return None


def _extent(looks: list[_Look], main: int, hints: Hints) -> tuple[int, int]:
    """Grow the header over neighbouring rows that merged cells tie to it, hold only headings, or qualify one."""
    top, end = main, main + 1
    named = looks[main].filled

    def qualifies(row: _Look) -> bool:
        pairs = (
            (key, look.keys.get(index))
            for index, key in row.keys.items()
            for look in looks[top:end]
        )
        return any(heading and hints.qualifies(key, heading) for key, heading in pairs)

    while end < len(looks) and end - top < MOST_HEADER_ROWS:
        below = looks[end]
        subheadings = (
            len(below.filled) > 1 and min(named) not in below.filled and not below.filled <= named
        )
        stacked = len(named) > 1 and 0 < below.headings == len(below.filled)
        if below.has_data or below.is_caption or not (subheadings or stacked or qualifies(below)):
            break
        named, end = named | below.filled, end + 1
    while top and end - top < MOST_HEADER_ROWS:
        above = looks[top - 1]
        is_group = above.headings and len(above.filled) > 1 and not above.filled <= named
        if above.has_data or not (is_group or qualifies(above)):
            break
        named, top = named | above.filled, top - 1
    return top, end


def _joined(written: list[Sequence[Cell]], hints: Hints) -> tuple[str, ...]:
    rows, names, qualifiers = list(map(own_cells, written)), [], set[str]()
    # Where the file has the merged cells, a wide one ends where it says.
    ends = [
        {right for left, right in getattr(row, "across", {}).items() if right > left}
        for row in written
    ]
    previous = groups = [""] * len(rows)
    for column in range(max(map(len, rows), default=0)):
        parts = [
            " ".join(cell_text(row[column]).split()) if column < len(row) else "" for row in rows
        ]
        # Empty cells above a subheading are the rest of a merged cell that starts further left.
        first = next((level for level, part in enumerate(parts) if part), 0)
        if previous and previous[first]:
            parts[:first] = groups[:first]
        if any(parts):
            previous = groups = parts
        groups = ["" if column in last else part for part, last in zip(groups, ends, strict=True)]
        # «ДМВ» reaches from «КУ» to «КСВ», and not to «Цена».
        fitting = {
            part
            for part in parts[:-1]
            if part and hints.qualifies(heading_key(part), heading_key(parts[-1]))
        }
        qualifiers |= fitting
        kept = [
            part for part in parts[:first] if part in fitting or part not in qualifiers
        ] + parts[first:]
        names.append(" ".join(dict.fromkeys(part.rstrip(": ") for part in kept if part)))
    return tuple(names)
