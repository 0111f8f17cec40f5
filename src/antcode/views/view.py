"""Define the parts of every view.

Their texts are in the current language. None holds markup or is cut to a width.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeVar

import attrs

from antcode.views.faults import MarkedCode

JsonRecord = dict[str, Any]
Tone = Literal["good", "doubtful", "bad"]
# By the id of a code's status or of a comparison's verdict.
TONES: dict[str, Tone] = {
    "valid": "good",
    "pass": "good",
    "repaired": "doubtful",
    "invalid": "bad",
    "fail": "bad",
}

_Content = TypeVar("_Content")


@attrs.frozen
class ViewCell:
    """A table cell. Two cells are equal if they have the same text and status.

    Attributes:
        text: What the reader sees.
        value: The number or object that the text describes.
        status: The tone to colour the cell with.
        notes: Remarks that belong to this cell.
        lines: The same text broken into lines, for a narrow column.
    """

    text: str
    value: object = attrs.field(default=None, eq=False)
    status: Tone | None = None
    notes: Sequence[str] = attrs.field(default=(), eq=False)
    lines: Sequence[str] = attrs.field(default=(), eq=False)

    def __str__(self) -> str:
        return self.text


class Footnote(NamedTuple):
    """A note under a table. A cell refers to it by its `number`, if it has one."""

    text: str
    number: int | None = None

    def __str__(self) -> str:
        return f"[{self.number}] {self.text}" if self.number else self.text


class Section(NamedTuple):
    """A block of output. Whichever parts are filled in are shown, in this order."""

    title: str = ""
    lead: str = ""
    text: str = ""
    codes: Sequence[MarkedCode] = ()
    fields: Sequence[tuple[str, str]] = ()
    warnings: Sequence[str] = ()
    header: Sequence[str] = ()
    rows: Sequence[Sequence[ViewCell | str]] = ()
    notes: Sequence[Footnote] = ()
    closing: Sequence[str] = ()  # what was left out, and where to find it
    widths: Sequence[int] = ()  # the most characters in each column, or 0 for no limit
    new_subject: bool = False  # set it off from the section before


class View:
    """One result in its three forms."""

    def sections(self) -> Iterator[Section]:
        """Yield the blocks that a person reads."""
        raise NotImplementedError

    def records(self) -> Iterator[JsonRecord]:
        """Yield the objects of a JSON array."""
        raise NotImplementedError

    def flat_rows(self) -> Iterator[Sequence[object]]:
        """Yield the rows of a CSV file, the first being a header of JSON keys."""
        raise NotImplementedError


def header_and_rows(
    keys: Sequence[str], records: Iterable[Mapping[str, object]]
) -> Iterator[Sequence[object]]:
    """Yield `keys` as a header, then each record's values in that order."""
    yield keys
    yield from ([record.get(key) for key in keys] for record in records)


def merge_bands(pairs: Iterable[tuple[str | None, _Content]]) -> dict[_Content, list[str]]:
    """Group (band, content) pairs by content, so that bands that agree can share a row.

    None stands for the whole antenna, and adds no band.

    >>> merge_bands([("I", "4 dBd"), ("II", "4 dBd"), (None, "8 dBd")])
    {'4 dBd': ['I', 'II'], '8 dBd': []}
    """
    merged: dict[_Content, list[str]] = {}
    for band, content in pairs:
        bands = merged.setdefault(content, [])
        if band and band not in bands:
            bands.append(band)
    return merged
