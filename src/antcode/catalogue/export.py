"""Write entries to a file that imports back with nothing lost."""

import io
import os
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice, zip_longest
from typing import IO, NamedTuple

from antcode.catalogue.entry import Entry, ValuePlace, place_of, shown_code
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

_Progress = Callable[[float | None, int], None]
_ReadEntries = Callable[[], Iterator[Entry]]  # each call starts a new pass


class _ValueColumn(NamedTuple):
    """The column of a declared value. `repeat` counts the earlier columns with its heading."""

    place: ValuePlace
    heading: str
    repeat: int


def export(
    store: Store, path: str | os.PathLike[str], progress: _Progress | None, inputs: Iterable[str]
) -> int:
    """Write every entry in the format of the path's extension, and return their number.

    Neither the catalogue nor any of `inputs` may be overwritten.
    """
    extension = os.path.splitext(path)[1].lower()
    if extension not in _FORMATS:
        shown = printable(os.fspath(path))
        accepted = ", ".join(_FORMATS)
        raise InputError(message("catalogue.bad-extension", file=shown, extensions=accepted))
    if not store.exists():  # a mistyped --db must not put an empty file in the place of a backup
        raise store.refusal("missing")

    with (
        store.snapshot(thorough=True) as connection,
        atomic_write(path, inputs=[store.path, *inputs]) as file,
    ):
        total = search.count(connection, Query(), None)
        read_entries = partial(search.matching, connection, Query(), None)
        entries = _with_progress(read_entries(), total, progress) if progress else read_entries()

        if extension == ".csv":
            _export_csv(file, entries, read_entries)
        elif extension == ".xlsx":
            _export_xlsx(file, entries, read_entries)
        else:
            _write_json(file, entries, lines=extension == ".jsonl")
        return total


def _export_csv(file: IO[bytes], entries: Iterable[Entry], read_entries: _ReadEntries) -> None:
    columns = _Columns(read_entries())
    write_csv(file, columns.rows(entries, escape_apostrophe))
    file.flush()
    _check_reads_back(file.name, columns.rows(read_entries(), str), unescape_apostrophe)


def _export_xlsx(file: IO[bytes], entries: Iterable[Entry], read_entries: _ReadEntries) -> None:
    columns = _Columns(read_entries())
    _write_workbook(file, columns.rows(entries, str, _as_number))

    # A workbook's cells carry any text, so only its header needs a trial, on a short sample.
    first_entries = list(islice(read_entries(), _FIRST_ROWS))
    sample = io.BytesIO()
    write_xlsx(sample, {"catalogue": columns.rows(first_entries, str, _as_number)})
    _check_reads_back(sample.getvalue(), columns.rows(first_entries, str), str)


def _with_progress(entries: Iterable[Entry], total: int, progress: _Progress) -> Iterator[Entry]:
    for done, entry in enumerate(entries):
        if not done % _PROGRESS_STEP:
            progress(done / total, done)
        yield entry
    progress(1.0, total)


class _Columns:
    """The columns that a table of these entries needs."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        value_columns: set[_ValueColumn] = set()
        extra: dict[str, str] = {}
        for entry in entries:
            value_columns.update(_values_by_column(entry.declared))
            extra |= entry.extra
        self._value_columns = sorted(value_columns)
        self._extra_keys = list(extra)

    def rows(
        self,
        entries: Iterable[Entry],
        text_cell: Callable[[str], str],
        extra_cell: Callable[[str], Cell] | None = None,
    ) -> Iterator[list[Cell]]:
        """Yield a header, then a row for each entry.

        Texts pass through `text_cell`, and extra fields through `extra_cell` if it is given.
        """
        extra_cell = extra_cell or text_cell
        yield [
            *OWN_HEADINGS,
            *(column.heading for column in self._value_columns),
            *map(exported_heading, self._extra_keys),
        ]
        for entry in entries:
            code = shown_code(entry.code)
            texts = (entry.sku, entry.name, entry.manufacturer, code, entry.spelling)
            values = _values_by_column(entry.declared)
            extra = entry.extra
            yield [
                *map(text_cell, texts),
                *[values.get(column, "") for column in self._value_columns],
                *[extra_cell(extra[key]) if key in extra else "" for key in self._extra_keys],
            ]


def csv_rows(entries: Sequence[Entry]) -> Iterator[list[Cell]]:
    """Yield the header and the rows that a CSV export of these entries would have."""
    return _Columns(entries).rows(entries, escape_apostrophe)


def _write_workbook(file: IO[bytes], rows: Iterable[list[Cell]]) -> None:
    """Write the rows as a workbook. Raise `InputError` if it is too large to import."""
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


def _check_reads_back(
    source: Source, rows: Iterator[list[Cell]], restore: Callable[[str], str]
) -> None:
    """Raise `InputError` unless reading `source` gives `rows`, once `restore` has unescaped them.

    A table cannot carry every text, such as control characters. It is better to learn that now
    than on the day of the import.
    """
    header = next(rows)
    sku = ""  # of the row being compared
    clues = Choices().clues()
    with suppress(InputError), open_table(source, hints=clues.hints()) as table:
        sheet = find_header(next(table.sheets()), clues)
        if list(sheet.header) == header:
            for written, read in zip_longest(rows, sheet.rows()):
                sku = cell_text(written[0]) if written else sku
                if not (written and read and _is_same(written, read.cells, restore)):
                    break
            else:
                return

    key = "catalogue.not-carried/at" if sku else "catalogue.not-carried"
    raise InputError(message(key, sku=printable(sku)))


def _is_same(written: Sequence[Cell], read: Sequence[Cell], restore: Callable[[str], str]) -> bool:
    return all(
        restore(cell_text(got)) == cell if isinstance(cell, str) else read_number(got) == cell
        for cell, got in zip_longest(written, read, fillvalue="")
    )


def escape_apostrophe(cell: str) -> str:
    """Add an apostrophe to text that looks like an escaped formula, so that it survives CSV.

    The CSV writer puts one before a would-be formula, and the import takes one off.
    """
    return "'" + cell if _looks_guarded(cell) else cell


def unescape_apostrophe(cell: str) -> str:
    """Take off the apostrophe that `escape_apostrophe` or the CSV writer added."""
    return cell[1:] if _looks_guarded(cell) else cell


def _looks_guarded(cell: str) -> bool:
    if not cell.startswith("'"):
        return False
    bare = cell.lstrip("'")
    return escape_formula(bare) != bare


def _as_number(cell: str) -> Cell:
    """Return a number if it reads back as the same text: a price can be summed, 007 stays 007."""
    if _NUMBER.fullmatch(cell):
        number = float(cell) if "." in cell else int(cell)
        if cell_text(number) == cell and cell != "-0":
            return number
    return cell


def _values_by_column(declared: Iterable[Declared]) -> dict[_ValueColumn, float]:
    """Give each value a column, with a heading such as ``gain IV, dBd``."""
    values = {}
    repeats: dict[str, int] = {}
    for value in declared:
        heading = f"{value.parameter} {value.band}" if value.band else value.parameter
        if value.unit:
            heading += f", {value.unit}"
        repeat = repeats.get(heading, 0)
        repeats[heading] = repeat + 1
        values[_ValueColumn(place_of(value), heading, repeat)] = value.value
    return values


def _write_json(file: IO[bytes], entries: Iterable[Entry], lines: bool) -> None:
    """Write the entries as a JSON array, or with `lines` as one object on each line."""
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
