"""What every view is made of. Its texts are in the current language; none holds markup or is cut to a width."""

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

_Said = TypeVar("_Said")


@attrs.frozen
class ViewCell:
    """`text` words `value`; `lines` say the same in a narrow column. Cells that read the same are equal."""

    text: str
    value: object = attrs.field(default=None, eq=False)
    status: Tone | None = None
    notes: Sequence[str] = attrs.field(default=(), eq=False)
    lines: Sequence[str] = attrs.field(default=(), eq=False)

    def __str__(self) -> str:
        return self.text


class Footnote(NamedTuple):
    """A cell refers to it by its `number`, if it has one."""

    text: str
    number: int | None = None

    def __str__(self) -> str:
        return f"[{self.number}] {self.text}" if self.number else self.text


class Section(NamedTuple):
    """Whichever parts are filled in are shown, in this order."""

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
    widths: Sequence[
        int
    ] = ()  # in characters, for the columns that would be too wide; 0 for the others
    new_subject: bool = False


class View:
    """One result in its three forms."""

    def sections(self) -> Iterator[Section]:
        """For a reader."""
        raise NotImplementedError

    def records(self) -> Iterator[JsonRecord]:
        """For a program: the objects of a JSON array."""
        raise NotImplementedError

    def flat_rows(self) -> Iterator[Sequence[object]]:
        """For a CSV file: a header of JSON keys, then the rows."""
        raise NotImplementedError


def under_keys(
    keys: Sequence[str], records: Iterable[Mapping[str, object]]
) -> Iterator[Sequence[object]]:
    yield keys
    yield from ([record.get(key) for key in keys] for record in records)


def merge_bands(statements: Iterable[tuple[str | None, _Said]]) -> dict[_Said, list[str]]:
    """Each thing that is said, once, with the bands that it is said of. The whole antenna, None, is no band."""
    merged: dict[_Said, list[str]] = {}
    for band, said in statements:
        bands = merged.setdefault(said, [])
        if band and band not in bands:
            bands.append(band)
    return merged
