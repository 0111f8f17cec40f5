"""Remember where in the file a cell's text came from, so that a copy can change just that."""

from collections.abc import Sequence
from typing import NamedTuple

from antcode.tabular.cells import Cell, cell_text


class Piece(NamedTuple):
    """A part of a cell that is written in one place.

    `offset` and `length` count characters in the cell; `start` and `end` are places in the file.
    """

    offset: int
    length: int
    start: int
    end: int


class Located(str):
    """A cell's text, with the places of its pieces in the file."""

    pieces: Sequence[Piece] = ()


def located(text: str, start: int, end: int) -> Located:
    """Mark a text as written in the file from `start` to `end`."""
    return _with_pieces(text, [Piece(0, len(text), start, end)])


def concatenated(parts: Sequence[str], separator: str = "") -> str:
    """Join the parts as `str.join` does, keeping the places of those that are `Located`."""
    whole = separator.join(parts)
    if Located not in map(type, parts):
        return whole

    pieces = []
    offset = 0
    for part in parts:
        pieces += _shifted_pieces(part, offset)
        offset += len(part) + len(separator)
    return _with_pieces(whole, pieces)


def also_at(text: str, duplicate: str) -> str:
    """Add to a text the places of its duplicate, so that an edit changes both.

    The two may differ in the spaces around them.
    """
    if not isinstance(duplicate, Located):
        return text
    shift = _leading_spaces(text) - _leading_spaces(duplicate)
    return _with_pieces(text, _shifted_pieces(text, 0) + _shifted_pieces(duplicate, shift))


def one_a_line(values: Sequence[Cell]) -> Cell:
    """Put several values in one cell, each on a line of its own."""
    if len(values) == 1:
        return values[0]
    return concatenated([cell_text(value) for value in values], "\n")


def _with_pieces(text: str, pieces: Sequence[Piece]) -> Located:
    cell = Located(text)
    cell.pieces = pieces
    return cell


def _shifted_pieces(text: str, shift: int) -> list[Piece]:
    if not isinstance(text, Located):
        return []
    return [piece._replace(offset=piece.offset + shift) for piece in text.pieces]


def _leading_spaces(text: str) -> int:
    return len(text) - len(text.lstrip())
