"""Recognize the header of a gaps form or a specification, and key the rows under it by column.

A maker's table may have no column of designations. Its code then stands in its title, or each
code heads its own column of limits.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from antcode.layout.vocabulary import heading_key
from antcode.messages import Message, gaps_form, message, own_norms
from antcode.norms.own.loaded import BadRow
from antcode.norms.own.typed import is_dash
from antcode.notation.spelling import plain
from antcode.problems import echo
from antcode.tabular import Cell, cell_text, column_letter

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
HEADINGS = {*_COLUMNS, *chain.from_iterable(_FALLBACK_HEADINGS.values())}
# Columns that are skipped without a note.
_IGNORED = ("№", "№ п/п", "no", "no.", "примечание", "комментарий", "note", "notes", "comment")


class Header(NamedTuple):
    """A table's header row.

    Attributes:
        columns: The column that each cell names, if any.
        codes: If no column holds designations, the code of each column of limits, by its index.
    """

    cells: Sequence[Cell]
    columns: Sequence[str | None]
    codes: Mapping[int, str]

    def unread_notes(self, file: str) -> Iterator[Message]:
        """Yield a note on each column of a specification that is not read."""
        if _FORM_HEADER.issubset(self.columns):
            return
        for index, (cell, column) in enumerate(zip(self.cells, self.columns, strict=True)):
            key = heading_key(cell_text(cell))
            is_read = column in _SPECIFICATION_COLUMNS or index in self.codes
            if key and not is_read and key not in _IGNORED:
                yield message("own_norms.column-unread", file=file, heading=echo(cell))

    def is_code_title(self, cells: Sequence[Cell]) -> bool:
        """Return True for a row of a maker's table that only names a code, as a title does."""
        if not self.codes:
            return False
        texts = {cell_text(cell) for cell in cells if is_filled(cell)}
        texts = {text for text in texts if _COLUMNS.get(heading_key(text)) != "designation"}
        return len(texts) == 1 and bool(_codes_in(texts))

    def refuse_other_codes(self, titles: list[Sequence[Cell]]) -> None:
        """Empty `titles`, which stood amid the rows. Refuse any that names another code."""
        named = _codes_in(chain.from_iterable(titles))
        titles.clear()
        if named and set(named) != set(self.codes.values()):
            raise BadRow("other-title", code=echo(named[0]))

    def rows_of(self, cells: Sequence[Cell]) -> Iterator[dict[str, Cell]]:
        """Yield the cells by column, once for each code. Refuse a cell that has no heading."""
        for index, cell in enumerate(cells):
            has_heading = index < len(self.cells) and is_filled(self.cells[index])
            # Such as the 5 of an unquoted 1,5 in a file whose delimiter is a comma.
            if is_filled(cell) and not has_heading:
                raise BadRow("stray-cell", column=column_letter(index), written=echo(cell))

        padded = [*cells, *[""] * len(self.cells)]
        row = {column: cell for column, cell in zip(self.columns, padded, strict=False) if column}
        if not self.codes:
            yield row
        for index, code in self.codes.items():
            if not is_dash(plain(cell_text(padded[index]))):
                yield {**row, "designation": code, "limit": padded[index]}


def read_header(
    cells: Sequence[Cell], titles: Iterable[Sequence[Cell]], above: Header | None
) -> Header | None:
    """Return the row as a header, or None if it is none. Refuse a column that is repeated.

    `above` is the header before it, and `titles` are the rows since that table's last.
    """
    columns = _columns(cells)
    codes = {}
    if not (_FORM_HEADER.issubset(columns) or _SPECIFICATION_HEADER.issubset(columns)):
        if "parameter" not in columns or (above and not above.codes):
            return None
        codes = _codes_of_columns(cells, columns, titles, above)
        if not codes:
            return None

    for cell, column in zip(cells, columns, strict=True):
        if column and columns.count(column) > 1:
            raise BadRow("two-columns", heading=echo(cell))
    return Header(cells, columns, codes)


def _codes_of_columns(
    cells: Sequence[Cell],
    columns: Sequence[str | None],
    titles: Iterable[Sequence[Cell]],
    above: Header | None,
) -> dict[int, str]:
    """Return the code of each column of limits: that in its heading, or the titles' only one."""
    if "limit" not in columns:
        named = {index: _codes_in([cell]) for index, cell in enumerate(cells)}
        return {index: codes[0] for index, codes in named.items() if len(codes) == 1}

    titled = _codes_in(chain.from_iterable(titles))
    if not titled and above:  # the header is repeated on a new page
        titled = list(above.codes.values())
    return {columns.index("limit"): titled[0]} if len(titled) == 1 else {}


def _codes_in(cells: Iterable[Cell]) -> list[str]:
    """Return the different codes in the cells. An invalid one stays as it is written."""
    codes = []
    for cell in cells:
        from antcode.grammar import find  # slow to load, and most files do not need it

        for verdict in find(cell_text(cell)):
            codes.append(str(verdict.designation or verdict.text))
    return list(dict.fromkeys(codes))


def is_filled(cell: Cell) -> bool:
    """Return True if the cell holds more than spaces."""
    return bool(cell_text(cell).strip())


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
