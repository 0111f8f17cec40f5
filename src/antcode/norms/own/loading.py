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
from antcode.messages import Message, message
from antcode.norms.limit import Origin
from antcode.norms.own.filling import filled_cells
from antcode.norms.own.folder import sources_of
from antcode.norms.own.form_rows import read_figure, same_word
from antcode.norms.own.headers import HEADINGS, is_filled, read_header
from antcode.norms.own.loaded import BadRow, Demand, OfficialFigure, OwnNorms, UnknownRow, refusal
from antcode.norms.own.precedence import Standing, standing
from antcode.norms.own.specification import read_row
from antcode.norms.own.suspect import with_warnings
from antcode.problems import InputError, printable
from antcode.tabular import Cell, Sheet, cell_text, open_table
from antcode.tabular.size_limits import source_label

_FEWEST_DATA_CELLS = 3  # a designation, a parameter and a limit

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
        with open_table(source, hints=HeaderClues(HEADINGS.__contains__).hints()) as table:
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
        header = None
        titles: list[Sequence[Cell]] = []
        # Rows that may be data, though no header is above them.
        skipped: list[Message] = []

        for number, cells in _filled_rows(sheet):
            origin = Origin(file, name, number)
            try:
                if new_header := read_header(cells, titles, header):
                    self._notes += skipped
                    self._notes += new_header.unread_notes(file)
                    skipped.clear()
                    titles.clear()
                    header = new_header
                    self._demand_above = None
                elif header is None:
                    titles.append(cells)
                    if sum(map(is_filled, cells)) >= _FEWEST_DATA_CELLS:
                        skipped.append(message("own_norms.above-header", row=origin))
                elif header.is_code_title(cells):
                    titles.append(cells)
                elif not _numbers_the_columns(cells):
                    header.refuse_other_codes(titles)
                    for row in header.rows_of(cells):
                        self._read_row(row, origin)
            except BadRow as cause:
                self._refused.append((origin, cause.reason))

        if titles and not header:
            self._notes.append(message("own_norms.sheet-unread", file=file, sheet=name))
        return bool(header)

    def _read_row(self, row: Mapping[str, Cell], origin: Origin) -> None:
        if "official" in row and "id" in row:
            if is_filled(row["official"]):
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
        is_blank = "band" in row and not is_filled(row["band"]) and not demand.bands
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


def _filled_rows(sheet: Sheet) -> Iterator[tuple[int, Sequence[Cell]]]:
    """Yield each row that is not blank with its number, headers included."""
    # Where the source names its columns apart from its rows, the names count as row 0.
    named = [(0, sheet.header)] if sheet.header else []
    for number, cells in chain(named, sheet.rows()):
        if any(map(is_filled, cells)):
            yield number, cells


def _numbers_the_columns(cells: Sequence[Cell]) -> bool:
    """Return True for the row ``1 2 3`` that a printed table has under its headings."""
    texts = [cell_text(cell).strip() for cell in cells if is_filled(cell)]
    return len(texts) > 1 and texts == [str(number + 1) for number in range(len(texts))]
