"""From a user's files to `OwnNorms`: telling the two shapes apart, and holding each row against the others."""

import os
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from antcode.layout.clues import HeaderClues
from antcode.layout.vocabulary import heading_key
from antcode.messages import Message, gaps_form, message, own_norms
from antcode.norms.limit import Origin
from antcode.norms.own.filling import filled_cells
from antcode.norms.own.loaded import BadRow, Demand, OfficialFigure, OwnNorms
from antcode.norms.own.specification import read_demand
from antcode.norms.own.supplied import read_figure, same_word
from antcode.norms.own.weighing import Standing, standing
from antcode.problems import InputError, echo, printable
from antcode.tabular import Cell, Sheet, cell_text, column_letter, open_table
from antcode.tabular.table import source_label

_SPECIFICATION = ("document", "clause", "designation", "band", "parameter", "limit", "unit")
_COLUMNS = {
    **{
        heading_key(name): column
        for column in _SPECIFICATION
        for name in own_norms.TEXTS[f"column-{column}"]
    },
    **{
        heading_key(name): column
        for column in ("id", "official")
        for name in gaps_form.TEXTS[column]
    },
    **dict.fromkeys(("условное обозначение", "оборудование", "equipment", "code"), "designation"),
    **dict.fromkeys(("диапазоны", "диапазон частот", "bands"), "band"),
    "наименование параметра": "parameter",
    **dict.fromkeys(("ед. изм", "ед.изм.", "единица", "единица измерения", "units"), "unit"),
}
_REMARKS = ("№", "№ п/п", "no", "no.", "примечание", "комментарий", "note", "notes", "comment")
_FORM, _DEMANDS = {"id", "official"}, {"designation", "parameter", "limit"}
# The reader's advice is to name the encoding or the delimiter, which a file of norms does not take.
_ASKS_FOR_AN_ARGUMENT = {
    **{f"tabular.{doubt}-encoding": "encoding" for doubt in ("wrong", "mixed", "unsure")},
    "tabular.unsure-delimiter": "delimiter",
}


def load(norms: Any) -> OwnNorms | None:
    is_list = isinstance(norms, list | tuple | set | frozenset) and not any(map(_is_row, norms))
    reading = _Reading()
    for source in norms if is_list else [norms]:
        try:
            reading.read(source)
        except InputError as error:
            if error.id not in _ASKS_FOR_AN_ARGUMENT:
                raise
            file = dict(error.args[0].values)["file"]
            raise InputError(
                message(f"own_norms.{_ASKS_FOR_AN_ARGUMENT[error.id]}", file=file)
            ) from None
    if not reading.files:
        return None
    figures, demands = (
        tuple(reading.figures.values()),
        tuple(chain.from_iterable(reading.demands.values())),
    )
    notes = tuple(dict.fromkeys(reading.notes))
    return OwnNorms(
        tuple(reading.files), figures, demands, notes, filled_cells(figures), tuple(reading.paths)
    )


def _is_row(item: object) -> bool:
    return isinstance(item, Mapping) or (
        isinstance(item, list | tuple) and not any(map(_is_row, item))
    )


class _Reading:
    def __init__(self) -> None:
        self.files: list[str] = []
        self.paths: list[str] = []
        self.figures: dict[str, OfficialFigure] = {}
        self.demands: dict[tuple[Hashable, str], list[Demand]] = {}
        self.notes: list[Message] = []
        self._rows = 0
        self._above: Demand | None = None

    def read(self, source: Any) -> None:
        if isinstance(source, OwnNorms):
            self._take(source)
            return
        with open_table(source, hints=HeaderClues(_COLUMNS.__contains__).hints()) as table:
            file, before = source_label(table.name), self._rows
            understood = [self._read_sheet(file, sheet) for sheet in table.sheets()]
            if table.ends_abruptly:
                self.notes.append(message("own_norms.cut-short", file=file))
        if not any(understood):
            raise InputError(message("own_norms.shape", file=file))
        if self._rows == before:
            self.notes.append(message("own_norms.nothing", file=file))
        self.files.append(file)
        if isinstance(
            path := source
            if isinstance(source, str | os.PathLike)
            else getattr(source, "name", None),
            str | os.PathLike,
        ):
            self.paths.append(os.path.abspath(path))

    def _take(self, loaded: OwnNorms) -> None:
        self.files += loaded.files
        self.paths += loaded.paths
        self.notes += loaded.notes
        for figure in loaded.figures:
            self._add(figure)
        for demand in loaded.demands:
            self._add(demand)

    def _read_sheet(self, file: str, sheet: Sheet) -> bool:
        """Whether it has either header. Rows above the first header are titles; a later header starts a new table."""
        name = printable(sheet.name) if sheet.name else None
        header: Sequence[Cell] = ()
        has_rows = False
        for number, cells in _filled_rows(sheet):
            origin, has_rows = Origin(file, name, number), True
            try:
                if _is_header(cells):
                    header, self._above = self._checked_header(cells, file), None
                elif header:
                    self._read_row(_by_column(header, cells), origin)
                elif sum(bool(cell_text(cell).strip()) for cell in cells) >= len(_DEMANDS):
                    self.notes.append(message("own_norms.above-header", row=origin))
            except BadRow as cause:
                raise cause.at(origin) from None
        if has_rows and not header:
            self.notes = [note for note in self.notes if not _is_about(note, file, name)]
            self.notes.append(message("own_norms.sheet-unread", file=file, sheet=name))
        return bool(header)

    def _checked_header(self, cells: Sequence[Cell], file: str) -> Sequence[Cell]:
        columns = list(map(_column, cells))
        is_form = _FORM.issubset(columns)
        for cell, column in zip(cells, columns, strict=True):
            if column and columns.count(column) > 1:
                raise BadRow("two-columns", heading=echo(cell))
            key = heading_key(cell_text(cell))
            if key and not is_form and column not in _SPECIFICATION and key not in _REMARKS:
                self.notes.append(message("own_norms.column-unread", file=file, heading=echo(cell)))
        return cells

    def _read_row(self, row: Mapping[str, Cell], origin: Origin) -> None:
        if not row.keys() >= _FORM:
            above, self._above = self._above, (demand := read_demand(row, origin))
            # Left blank under a band, it may have been meant as that band again.
            is_blank = (
                origin.sheet and not demand.bands and not cell_text(row.get("band", "all")).strip()
            )
            if is_blank and above and above.bands and above.subject == demand.subject:
                self.notes.append(
                    message("own_norms.band-blank", row=origin, bands=", ".join(above.bands))
                )
            self._add(demand)
        elif cell_text(row["official"]).strip():
            self._add(read_figure(cell_text(row["id"]).strip(), row["official"], origin))

    def _add(self, row: OfficialFigure | Demand) -> None:
        self._rows += 1
        if isinstance(row, OfficialFigure):
            first = self.figures.setdefault(row.id, row)
            if not same_word(first.word, row.word) or first.strict != row.strict:
                raise _contradiction(row.origin, first.origin)
            return
        earlier = self.demands.setdefault((row.subject, row.limit.parameter), [])
        for other in earlier:
            overlaps = not (row.bands and other.bands) or not set(row.bands).isdisjoint(other.bands)
            if overlaps and standing(row.limit, other.limit) is not Standing.SAME:
                raise _contradiction(row.limit.supplied[0], other.limit.supplied[0])
        if all(other.bands != row.bands for other in earlier):
            earlier.append(row)


def _contradiction(origin: Origin, other: Origin) -> InputError:
    return BadRow("contradicts", other=other).at(origin)


def _is_about(note: Message, file: str, sheet: str | None) -> bool:
    return any(isinstance(value, Origin) and value[:2] == (file, sheet) for _, value in note.values)


def _filled_rows(sheet: Sheet) -> Iterator[tuple[int, Sequence[Cell]]]:
    """All of them: the reader's guess at a header of several rows could take a row of data for one."""
    named = [(0, sheet.header)] if sheet.header else []
    for number, cells in chain(named, sheet.rows()):
        if any(cell_text(cell).strip() for cell in cells):
            yield number, cells


def _column(heading: Cell) -> str | None:
    return _COLUMNS.get(heading_key(heading)) if isinstance(heading, str) else None


def _is_header(cells: Sequence[Cell]) -> bool:
    columns = set(map(_column, cells))
    return columns >= _FORM or columns >= _DEMANDS


def _by_column(header: Sequence[Cell], cells: Sequence[Cell]) -> dict[str, Cell]:
    for index, cell in enumerate(cells):
        # Such as the 5 of an unquoted 1,5 in a file whose delimiter is a comma.
        if cell_text(cell).strip() and not (
            index < len(header) and cell_text(header[index]).strip()
        ):
            raise BadRow("stray-cell", column=column_letter(index), written=echo(cell))
    return {
        column: cells[index] if index < len(cells) else ""
        for index, heading in enumerate(header)
        if (column := _column(heading))
    }
