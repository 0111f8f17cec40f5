"""Several tables on a sheet, one under another: each header starts a section."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

import attrs

from antcode.tabular.cells import heading_key
from antcode.tabular.header import (
    MOST_HEADER_ROWS,
    ROWS_SEARCHED,
    USUAL_WORDS,
    is_later_header,
    with_later_header,
)
from antcode.tabular.merges import own_cells
from antcode.tabular.sheets import Batch, Detected, Hints, Sheet

_SURE_NAMES = ("артикул", "наименование", "номенклатура", "обозначение", "sku", "name")


def sections(sheet: Sheet, hints: Hints, detected: Detected) -> Iterator[Sheet]:
    """The sheet down to its next header, and then the rest likewise. Rows are read as for sheets: once, in order."""
    if (sheet.header and not sheet.header_rows) or sheet.is_outside or detected.format == "list":
        yield sheet
        return
    cutter = _Cutter(sheet, hints, detected.delimiter)
    section: Sheet | None = sheet
    while section:
        cutter.start(section)
        section.batches = batches = cutter.down_to_header()
        yield section
        for _ in batches:
            pass
        section = cutter.following


class _Cutter:
    def __init__(self, sheet: Sheet, hints: Hints, delimiter: str | None) -> None:
        self._sheet, self._hints, self._delimiter = sheet, hints, delimiter
        self.following: Sheet | None = None
        self._keys: frozenset[str] = frozenset()
        first = [re.escape(key) for key in self._header_keys(sheet) if len(key) > 2]
        mark = re.escape(delimiter or "|")
        words = "|".join(filter(None, [USUAL_WORDS, hints.heading_words, *first]))
        self._first_word = rf'{mark}[\s"]*+(?:{words})(?![^\W_])'
        # A line in which no cell starts with a digit. The line end before it lets the search skip from line to line.
        self._line_of_words = re.compile(
            rf'\n(?!"?[0-9]|\Z)(?:[^{mark}\n]*+{mark}(?!"?[0-9]))*+[^{mark}\n]*+(?![^\n])'
        )
        names = [heading for heading in sheet.header if heading_key(heading) in _SURE_NAMES][:2]
        self._repeats = [
            heading + (delimiter or "|") for heading in names
        ]  # of two, one is not the row's last cell
        self._source = ((batch, self._candidates(batch)) for batch in sheet.batches if batch.texts)
        self._waiting: list[tuple[Batch, list[int]]] = []

    def start(self, section: Sheet) -> None:
        self.following, self._keys = None, self._header_keys(section)

    @staticmethod
    def _header_keys(sheet: Sheet) -> frozenset[str]:
        rows = (row.cells for row in sheet.preamble if row.number in sheet.header_rows)
        return frozenset(
            heading_key(cell) for cell in chain.from_iterable(rows) if isinstance(cell, str)
        ) - {""}

    def _candidates(self, batch: Batch) -> list[int]:
        """The numbers of the rows that may be headers, told from their text alone, since most are never split."""
        indexes: Sequence[int] = range(len(batch.texts))
        # Where no figure depends on the header, a row with a number is data unless it repeats a heading.
        whole = batch.whole_text()
        if not (self._hints.heading_words or any(heading in whole for heading in self._repeats)):
            if self._delimiter:
                find = self._line_of_words.search
                is_worth = find(whole) or find(f"\n{batch.texts[0]}") or not whole.endswith("\n")
                indexes = (
                    [index for index in indexes if find(f"\n{batch.texts[index]}")]
                    if is_worth
                    else ()
                )
            else:
                indexes = [
                    index
                    for index in indexes
                    if {int, float}.isdisjoint(map(type, batch.rows[index]))
                ]
        if not indexes:
            return []
        texts, mark, has_word = (
            batch.texts,
            self._delimiter or "|",
            re.compile(self._first_word).search,
        )
        return [
            batch.first + index
            for index in indexes
            if has_word(mark + texts[index].lower().replace("ё", "е"))
        ]

    def _next(self) -> tuple[Batch, list[int]] | None:
        return self._waiting.pop() if self._waiting else next(self._source, None)

    def _first_header(self, batch: Batch, numbers: list[int]) -> int | None:
        while numbers and not is_later_header(
            own_cells(batch.rows[numbers[0] - batch.first]), self._keys, self._hints
        ):
            del numbers[0]
        return numbers[0] if numbers else None

    def down_to_header(self) -> Iterator[Batch]:
        while held := self._next():
            batch, numbers = held
            number, end = self._first_header(batch, numbers), batch.first + len(batch.texts)
            if (number is None or number + ROWS_SEARCHED > end) and (ahead := self._next()):
                # A header of several rows may lie in two batches.
                if (
                    number is not None
                    or (self._first_header(*ahead) or end + ROWS_SEARCHED) < end + MOST_HEADER_ROWS
                ):
                    rows, texts = [*batch.rows, *ahead[0].rows], [*batch.texts, *ahead[0].texts]
                    self._waiting.append((Batch(batch.first, rows, texts), numbers + ahead[1]))
                    continue
                self._waiting.append(ahead)
            if number is None:
                yield batch
                continue
            section = attrs.evolve(
                self._sheet,
                batches=iter(()),
                is_later_section=True,
                first_header=self._sheet.header,
            )
            self.following = with_later_header(section, batch, number, self._hints)
            top, stop = (
                edge - batch.first for edge in (section.header_rows.start, section.header_rows.stop)
            )
            if stop < len(batch.texts):
                rest = Batch(batch.first + stop, batch.rows[stop:], batch.texts[stop:])
                self._waiting.append((rest, [later for later in numbers if later >= rest.first]))
            if top:
                yield Batch(batch.first, batch.rows[:top], batch.texts[:top])
            return
