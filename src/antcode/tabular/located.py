"""Cells that remember where in the file their text came from, so that a copy can change just that."""

from collections.abc import Sequence
from typing import NamedTuple

from antcode.tabular.cells import Cell, cell_text


class Piece(NamedTuple):
    """`length` characters of a cell from `offset`, which are written in the file from `start` to `end`."""

    offset: int
    length: int
    start: int
    end: int


class Located(str):
    pieces: Sequence[Piece] = ()


def located(text: str, start: int, end: int) -> Located:
    cell = Located(text)
    cell.pieces = [Piece(0, len(text), start, end)]
    return cell


def concatenated(parts: Sequence[str]) -> str:
    whole = "".join(parts)
    if Located not in map(type, parts):
        return whole
    pieces, offset = [], 0
    for part in parts:
        pieces += [
            piece._replace(offset=piece.offset + offset) for piece in getattr(part, "pieces", ())
        ]
        offset += len(part)
    cell = Located(whole)
    cell.pieces = pieces
    return cell


def also_at(text: str, twin: str) -> str:
    """A text that is written a second time, as `twin`, but for the spaces around it: an edit changes both."""
    if not isinstance(twin, Located):
        return text
    shift = len(twin.lstrip()) - len(twin) + len(text) - len(text.lstrip())
    cell = Located(text)
    cell.pieces = [
        *getattr(text, "pieces", ()),
        *(p._replace(offset=p.offset + shift) for p in twin.pieces),
    ]
    return cell


def one_a_line(values: Sequence[Cell]) -> Cell:
    """Several values in one cell."""
    if len(values) == 1:
        return values[0]
    return concatenated([part for value in values for part in ("\n", cell_text(value))][1:])
