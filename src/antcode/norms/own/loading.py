"""Read a user's files into `OwnNorms`.

A header row tells whether the table under it is a gaps form or a specification. Each row is then
read, and checked against the rows before it. All the rows of a file that cannot be used are refused
together.
"""

import os
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from antcode.layout.clues import HeaderClues
from antcode.layout.vocabulary import heading_key
from antcode.messages import Message, gaps_form, message, own_norms
from antcode.norms.limit import Origin
from antcode.norms.own.filling import filled_cells
from antcode.norms.own.folder import sources_of
from antcode.norms.own.loaded import BadRow, Demand, OfficialFigure, OwnNorms, UnknownRow, refusal
from antcode.norms.own.specification import read_row
from antcode.norms.own.supplied import read_figure, same_word
from antcode.norms.own.suspect import with_warnings
from antcode.norms.own.weighing import Standing, standing
from antcode.problems import InputError, echo, printable
from antcode.tabular import Cell, Sheet, cell_text, column_letter, open_table
from antcode.tabular.table import source_label

_SPECIFICATION_COLUMNS = ("document", "clause", "designation", "band", "parameter", "limit", "unit")
# The columns by which each kind of table is recognized.
_FORM_HEADER = {"id", "official"}
_SPECIFICATION_HEADER = {"designation", "parameter", "limit"}

# The column that each heading names.
_COLUMNS = {
    **{
        heading_key(name): column
        for column in _SPECIFICATION_COLUMNS
        for name in own_norms.TEXTS[f"column-{column}"]
    },
    **{heading_key(name): column for column in _FORM_HEADER for name in gaps_form.TEXTS[column]},
    **dict.fromkeys(("условное обозначение", "оборудование", "equipment", "code"), "designation"),
    **dict.fromkeys(("диапазоны", "диапазон частот", "bands"), "band"),
    "наименование параметра": "parameter",
    **dict.fromkeys(("ед. изм", "ед.изм.", "единица", "единица измерения", "units"), "unit"),
}
# What makers' tables call two of the columns, likeliest first. Beside a column with one of the
# headings above, these may hold something else: a product's name, or a measured value.
_FALLBACK_HEADINGS = {
    "parameter": (
        "наименование показателя",
        "наименование характеристики",
        "параметры",
        "показатель",
        "характеристика",
        "characteristic",
        "наименование",
    ),
    "limit": (
        "норма по ту",
        "значение по ту",
        "требование",
        "requirement",
        "значение параметра",
        "значение показателя",
        "значение характеристики",
        "значение",
        "величина",
        "value",
    ),
}
_HEADINGS = {*_COLUMNS, *chain.from_iterable(_FALLBACK_HEADINGS.values())}
# Columns that are skipped without a note.
_IGNORED = ("№", "№ п/п", "no", "no.", "примечание", "комментарий", "note", "notes", "comment")

# These errors advise naming the encoding or the delimiter, which a file of norms does not take.
_REWORDED_ERRORS = {
    "tabular.wrong-encoding": "own_norms.encoding",
    "tabular.mixed-encoding": "own_norms.encoding",
    "tabular.unsure-encoding": "own_norms.encoding",
    "tabular.unsure-delimiter": "own_norms.delimiter",
}


def load(norms: Any) -> OwnNorms | None:
    """Load one source or a list of them, as `load_norms` describes."""
    is_collection = isinstance(norms, list | tuple | set | frozenset)
    sources = norms if is_collection and not any(map(_is_row, norms)) else [norms]

    loader = _Loader()
    for source in chain.from_iterable(map(sources_of, sources)):
        try:
            loader.read(source)
        except InputError as error:
            if error.id not in _REWORDED_ERRORS:
                raise
            file = dict(error.args[0].values)["file"]
            raise InputError(message(_REWORDED_ERRORS[error.id], file=file)) from None
    return loader.result()


def _is_row(item: object) -> bool:
    """Return True for a mapping or a flat list of cells, and False for a source of rows."""
    if isinstance(item, list | tuple):
        return not any(map(_is_row, item))
    return isinstance(item, Mapping)


class _Loader:
    """The rows and notes gathered so far from all the sources."""

    def __init__(self) -> None:
        self._files: list[str] = []
        self._paths: list[str] = []
        self._figures: dict[str, OfficialFigure] = {}  # by id
        self._demands: dict[tuple[Hashable, str], list[Demand]] = {}  # by subject and parameter
        self._unknown_rows: list[UnknownRow] = []
        self._refused: list[tuple[Origin, Message]] = []
        self._notes: list[Message] = []
        self._rows_read = 0
        self._demand_above: Demand | None = None

    def result(self) -> OwnNorms | None:
        """Return all that was read, or None if there was no source."""
        if not self._files:
            return None
        figures = tuple(self._figures.values())
        return OwnNorms(
            files=tuple(self._files),
            figures=figures,
            demands=with_warnings(chain.from_iterable(self._demands.values())),
            notes=tuple(dict.fromkeys(self._notes)),
            cells=filled_cells(figures),
            paths=tuple(self._paths),
            unknown_rows=tuple(dict.fromkeys(self._unknown_rows)),
        )

    def read(self, source: Any) -> None:
        """Add a file, an iterable of rows, or norms that are already loaded."""
        if isinstance(source, OwnNorms):
            self._add_loaded(source)
            self._raise_refusals()
            return

        rows_before = self._rows_read
        unknown_before = len(self._unknown_rows)
        with open_table(source, hints=HeaderClues(_HEADINGS.__contains__).hints()) as table:
            file = source_label(table.name)
            understood = [self._read_sheet(file, sheet) for sheet in table.sheets()]
            if table.ends_abruptly:
                self._notes.append(message("own_norms.cut-short", file=file))

        self._raise_refusals()
        if not any(understood):
            raise InputError(message("own_norms.shape", file=file))
        if self._rows_read == rows_before:
            if unknown := self._unknown_rows[unknown_before:]:  # it may be no specification at all
                raise refusal([(row.origin, row.reason) for row in unknown])
            self._notes.append(message("own_norms.nothing", file=file))

        self._files.append(file)
        if path := _path_of(source):
            self._paths.append(path)

    def _raise_refusals(self) -> None:
        if self._refused:
            raise refusal(self._refused)

    def _add_loaded(self, loaded: OwnNorms) -> None:
        self._unknown_rows += loaded.unknown_rows
        self._files += loaded.files
        self._paths += loaded.paths
        self._notes += loaded.notes
        for figure in loaded.figures:
            self._add_figure(figure)
        for demand in loaded.demands:
            self._add_demand(demand)

    def _read_sheet(self, file: str, sheet: Sheet) -> bool:
        """Read a sheet, and return True if it has a header of either kind.

        Rows above the first header are titles. A later header starts a new table.
        """
        name = printable(sheet.name) if sheet.name else None
        header: Sequence[Cell] = ()
        has_rows = False
        # Rows that may be data, though no header is above them.
        skipped: list[Message] = []

        for number, cells in _filled_rows(sheet):
            has_rows = True
            origin = Origin(file, name, number)
            try:
                if _is_header(cells):
                    self._notes += skipped
                    skipped.clear()
                    self._check_header(cells, file)
                    header = cells
                    self._demand_above = None
                elif header and _numbers_the_columns(cells):
                    continue
                elif header:
                    self._read_row(_by_column(header, cells), origin)
                elif sum(map(_is_filled, cells)) >= len(_SPECIFICATION_HEADER):
                    skipped.append(message("own_norms.above-header", row=origin))
            except BadRow as cause:
                self._refused.append((origin, cause.reason))

        if has_rows and not header:
            self._notes.append(message("own_norms.sheet-unread", file=file, sheet=name))
        return bool(header)

    def _check_header(self, cells: Sequence[Cell], file: str) -> None:
        """Refuse a repeated column, and note each column of a specification that is not read."""
        columns = _columns(cells)
        is_form = _FORM_HEADER.issubset(columns)
        for cell, column in zip(cells, columns, strict=True):
            if column and columns.count(column) > 1:
                raise BadRow("two-columns", heading=echo(cell))

            key = heading_key(cell_text(cell))
            is_unknown = key and column not in _SPECIFICATION_COLUMNS and key not in _IGNORED
            if is_unknown and not is_form:
                note = message("own_norms.column-unread", file=file, heading=echo(cell))
                self._notes.append(note)

    def _read_row(self, row: Mapping[str, Cell], origin: Origin) -> None:
        if _FORM_HEADER.issubset(row):
            if _is_filled(row["official"]):
                self._add_figure(read_figure(cell_text(row["id"]).strip(), row["official"], origin))
            return

        content = read_row(row, origin)
        if isinstance(content, UnknownRow):
            self._unknown_rows.append(content)
        elif content:
            self._check_blank_band(row, content, origin)
            self._demand_above = content
            self._add_demand(content)

    def _check_blank_band(self, row: Mapping[str, Cell], demand: Demand, origin: Origin) -> None:
        """Note a band left blank under a named one in a workbook: it may mean that band again."""
        is_blank = "band" in row and not _is_filled(row["band"]) and not demand.bands
        above = self._demand_above
        if origin.sheet and is_blank and above and above.bands and above.subject == demand.subject:
            bands = ", ".join(above.bands)
            self._notes.append(message("own_norms.band-blank", row=origin, bands=bands))

    def _add_figure(self, figure: OfficialFigure) -> None:
        """Keep a figure, unless an earlier row gave it. Refuse one that contradicts that row."""
        self._rows_read += 1
        first = self._figures.setdefault(figure.id, figure)
        if not same_word(first.word, figure.word) or first.strict != figure.strict:
            self._refuse_contradiction(figure.origin, first.origin)

    def _add_demand(self, demand: Demand) -> None:
        """Keep a limit, unless an earlier row gave it. Refuse one that contradicts such a row."""
        self._rows_read += 1
        earlier = self._demands.setdefault((demand.subject, demand.limit.parameter), [])
        for other in earlier:
            is_same = standing(demand.limit, other.limit) is Standing.SAME
            if _share_a_band(demand, other) and not is_same:
                self._refuse_contradiction(demand.limit.supplied[0], other.limit.supplied[0])
                return
        if all(other.bands != demand.bands for other in earlier):
            earlier.append(demand)

    def _refuse_contradiction(self, origin: Origin, other: Origin) -> None:
        self._refused.append((origin, message("own_norms.contradicts", other=other)))


def _path_of(source: object) -> str | None:
    """Return the absolute path of a source that is a path, or a file opened by its name."""
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return os.path.abspath(path) if isinstance(path, str | os.PathLike) else None


def _share_a_band(first: Demand, second: Demand) -> bool:
    if not first.bands or not second.bands:
        return True  # one of them holds in every band
    return not set(first.bands).isdisjoint(second.bands)


def _is_filled(cell: Cell) -> bool:
    return bool(cell_text(cell).strip())


def _filled_rows(sheet: Sheet) -> Iterator[tuple[int, Sequence[Cell]]]:
    """Yield each row that is not blank with its number, headers included."""
    # Where the source names its columns apart from its rows, the names count as row 0.
    named = [(0, sheet.header)] if sheet.header else []
    for number, cells in chain(named, sheet.rows()):
        if any(map(_is_filled, cells)):
            yield number, cells


def _columns(header: Sequence[Cell]) -> list[str | None]:
    """Return the column that each heading names, if any."""
    keys = [heading_key(cell) if isinstance(cell, str) else "" for cell in header]
    columns = [_COLUMNS.get(key) for key in keys]
    for column, headings in _FALLBACK_HEADINGS.items():
        present = [heading for heading in headings if heading in keys]
        if present and column not in columns:
            # Every cell with that heading, so that a repeated one is refused.
            columns = [
                column if key == present[0] else named
                for key, named in zip(keys, columns, strict=True)
            ]
    return columns


def _is_header(cells: Sequence[Cell]) -> bool:
    columns = set(_columns(cells))
    return columns >= _FORM_HEADER or columns >= _SPECIFICATION_HEADER


def _numbers_the_columns(cells: Sequence[Cell]) -> bool:
    """Return True for the row ``1 2 3`` that a printed table has under its headings."""
    texts = [cell_text(cell).strip() for cell in cells if _is_filled(cell)]
    return len(texts) > 1 and texts == [str(number + 1) for number in range(len(texts))]


def _by_column(header: Sequence[Cell], cells: Sequence[Cell]) -> dict[str, Cell]:
    """Key a row's cells by column. Refuse a cell that has no heading above it."""
    for index, cell in enumerate(cells):
        has_heading = index < len(header) and _is_filled(header[index])
        # Such as the 5 of an unquoted 1,5 in a file whose delimiter is a comma.
        if _is_filled(cell) and not has_heading:
            raise BadRow("stray-cell", column=column_letter(index), written=echo(cell))

    row: dict[str, Cell] = {}
    for index, column in enumerate(_columns(header)):
        if column:
            row[column] = cells[index] if index < len(cells) else ""
    return row
