"""Writing entries to a file that imports back with nothing lost."""

import io
import os
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice, zip_longest
from typing import IO

from antcode.catalogue.entry import Entry, place_of, shown_code
from antcode.catalogue.query import Query
from antcode.catalogue.storage import search
from antcode.catalogue.storage.records import encode
from antcode.catalogue.storage.store import Store
from antcode.conformance import Declared
from antcode.layout.clues import Choices
from antcode.layout.exported import OWN_HEADINGS, exported_heading
from antcode.layout.header import find_header
from antcode.messages import message
from antcode.notation.numbers import read_number
from antcode.problems import InputError, printable
from antcode.tabular import Cell, Source, atomic_write, cell_text, open_table, write_csv, write_xlsx
from antcode.tabular.formula_escaping import escape_formula
from antcode.tabular.size_limits import (
    MAX_JSON_BYTES,
    MAX_UNPACKED_BYTES,
    MAX_WORKBOOK_CELLS,
    is_too_sparse,
)

_FORMATS = (".csv", ".xlsx", ".json", ".jsonl")
_PROGRESS_STEP = 1000
_FIRST_ROWS = 500  # more than the reader looks at to find the header
_NUMBER = re.compile(r"-?[0-9]{1,14}(?:\.[0-9]{1,14})?")

# A declared value's column: its place in the order, its heading, and which of the values for that place it takes.
Slot = tuple[tuple[int, int, str], str, int]
_Progress = Callable[[float | None, int], None]


def export(
    store: Store, path: str | os.PathLike[str], progress: _Progress | None, inputs: Iterable[str]
) -> int:
    format_ = os.path.splitext(path)[1].lower()
    if format_ not in _FORMATS:
        shown = printable(os.fspath(path))
        raise InputError(
            message("catalogue.bad-extension", file=shown, extensions=", ".join(_FORMATS))
        )
    if not store.exists():  # a mistyped --db must not put an empty file in the place of a backup
        raise store.refusal("missing")
    with (
        store.snapshot(thorough=True) as connection,
        atomic_write(path, inputs=[store.path, *inputs]) as file,
    ):
        total = search.count(connection, Query(), None)

        def entries() -> Iterator[Entry]:
            return search.matching(connection, Query(), None)

        written = _reported(entries(), total, progress) if progress else entries()
        if format_ == ".csv":
            columns = _Columns(entries())
            write_csv(file, columns.rows(written, guarded))
            file.flush()
            _read_back(file.name, columns.rows(entries(), str), unguarded)
        elif format_ == ".xlsx":
            columns = _Columns(entries())
            _write_workbook(file, columns.rows(written, str, _as_number))
            # A workbook is read whole, and its cells carry any text: only its header needs a trial.
            first = list(islice(entries(), _FIRST_ROWS))
            write_xlsx(sample := io.BytesIO(), {"catalogue": columns.rows(first, str, _as_number)})
            _read_back(sample.getvalue(), columns.rows(first, str), str)
        else:
            _write_json(file, written, format_ == ".jsonl")
        return total


def _reported(entries: Iterable[Entry], total: int, progress: _Progress) -> Iterator[Entry]:
    for done, entry in enumerate(entries):
        if not done % _PROGRESS_STEP:
            progress(done / total, done)
        yield entry
    progress(1.0, total)


class _Columns:
    """The columns that these entries need."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        found, self._keys = set[Slot](), dict[str, str]()
        for entry in entries:
            found.update(_slots(entry.declared))
            self._keys |= entry.extra
        self._slots = sorted(found)

    def rows(
        self,
        entries: Iterable[Entry],
        cell: Callable[[str], str],
        extra_cell: Callable[[str], Cell] | None = None,
    ) -> Iterator[list[Cell]]:
        """A header, then a row for each entry."""
        extra_cell = extra_cell or cell
        yield [
            *OWN_HEADINGS,
            *(heading for _, heading, _ in self._slots),
            *map(exported_heading, self._keys),
        ]
        for entry in entries:
            values, extra = _slots(entry.declared), entry.extra
            yield [
                *map(
                    cell,
                    (
                        entry.sku,
                        entry.name,
                        entry.manufacturer,
                        shown_code(entry.code),
                        entry.spelling,
                    ),
                ),
                *[values.get(slot, "") for slot in self._slots],
                *[extra_cell(extra[key]) if key in extra else "" for key in self._keys],
            ]


def table_rows(
    entries: Callable[[], Iterable[Entry]], cell: Callable[[str], str]
) -> Iterator[list[Cell]]:
    """A header, then a row for each entry. `entries` is called twice: the first pass finds the columns."""
    return _Columns(entries()).rows(entries(), cell)


def _write_workbook(file: IO[bytes], rows: Iterable[list[Cell]]) -> None:
    """Refuse one that is past the limits of the import."""
    cells = values = characters = 0

    def measured() -> Iterator[list[Cell]]:
        nonlocal cells, values, characters
        for row in rows:
            cells += len(row)
            values += len(row) - row.count("")
            characters += sum([len(cell) for cell in row if isinstance(cell, str)])
            yield row

    write_xlsx(file, {"catalogue": measured()})
    file.flush()
    with zipfile.ZipFile(file.name) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
    if (
        cells > MAX_WORKBOOK_CELLS
        or is_too_sparse(cells, values)
        or max(characters, unpacked) > MAX_UNPACKED_BYTES
    ):
        raise InputError(message("catalogue_file.big-workbook"))


def _read_back(source: Source, rows: Iterator[list[Cell]], restored: Callable[[str], str]) -> None:
    """A table cannot carry every text, control characters for one. Refuse now, not on the day of the import."""
    header, sku = next(rows), ""
    clues = Choices().clues()
    with suppress(InputError), open_table(source, hints=clues.hints()) as table:
        sheet = find_header(next(table.sheets()), clues)
        if list(sheet.header) == header:
            for written, read in zip_longest(rows, sheet.rows()):
                sku = cell_text(written[0]) if written else sku
                if not (written and read and _is_same(written, read.cells, restored)):
                    break
            else:
                return
    raise InputError(
        message("catalogue.not-carried/at" if sku else "catalogue.not-carried", sku=printable(sku))
    )


def _is_same(written: Sequence[Cell], read: Sequence[Cell], restored: Callable[[str], str]) -> bool:
    return all(
        restored(cell_text(got)) == cell if isinstance(cell, str) else read_number(got) == cell
        for cell, got in zip_longest(written, read, fillvalue="")
    )


def guarded(cell: str) -> str:
    """CSV puts an apostrophe before a would-be formula, so text that already looks like that gets a second one."""
    return "'" + cell if _looks_guarded(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if _looks_guarded(cell) else cell


def _looks_guarded(cell: str) -> bool:
    return cell.startswith("'") and escape_formula(bare := cell.lstrip("'")) != bare


def _as_number(cell: str) -> Cell:
    """A number where it reads back as the same text, so that a price can be summed and 007 stays 007."""
    if _NUMBER.fullmatch(cell):
        number = float(cell) if "." in cell else int(cell)
        if cell_text(number) == cell and cell != "-0":
            return number
    return cell


@lru_cache(maxsize=8192)
def _slots(declared: tuple[Declared, ...]) -> dict[Slot, float]:
    slots, seen = {}, Counter[str]()
    for value in declared:
        heading = ", ".join(
            filter(None, [" ".join(filter(None, [value.parameter, value.band])), value.unit])
        )
        slots[place_of(value), heading, seen[heading]] = value.value
        seen[heading] += 1
    return slots


def _write_json(file: IO[bytes], entries: Iterable[Entry], lines: bool) -> None:
    records = (encode(entry.as_dict()).encode() for entry in entries)
    if lines:
        file.writelines(record + b"\n" for record in records)
        if not file.tell():
            file.write(b"[]\n")  # a file of no bytes would be taken for a failed export
        return
    file.write(b"[")
    file.writelines((b",\n" if index else b"\n") + record for index, record in enumerate(records))
    file.write(b"\n]\n")
    if file.tell() > MAX_JSON_BYTES:
        raise InputError(message("catalogue.big-json", limit=MAX_JSON_BYTES // 10**6))
