"""Detect a file's format, and hand the file to the reader of that format."""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from typing import IO, TYPE_CHECKING, NamedTuple

import attrs

from antcode.messages import Message
from antcode.tabular.encoding import blocks, detect_encoding, text_blocks
from antcode.tabular.formats import FORMATS
from antcode.tabular.sheets import Detected, Hints, Sheet
from antcode.tabular.size_limits import Unusable
from antcode.tabular.sniffing import refuse_unsupported_binary, refuse_unsupported_text

if TYPE_CHECKING:
    from antcode.tabular.formats.delimited import Delimited


@attrs.frozen(kw_only=True)
class Opening:
    """The input of a format's reader: an open file, and the options for reading it.

    - `name` is shown in messages. `path` is set only if the user gave a path.
    - `encoding` and `delimiter` are as the user gave them; None means "detect".
    - `locate` asks for `Located` cells, which an edit in place needs.
    - `detected` has the format and a text file's encoding, and `head` the first block of its
      text. `recognised` fills both.
    """

    file: IO[bytes]
    name: str | None
    hints: Hints
    path: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    locate: bool = False
    detected: Detected = attrs.Factory(lambda: Detected("rows"))
    head: str = ""

    def text(self) -> Iterator[str]:
        """Yield the file's text in blocks, from its start."""
        return text_blocks(self.file, self.detected)


class Opened(NamedTuple):
    """The result of a format's reader.

    - If `sheets` is a generator, it is closed with the table, and so are its temporary files.
    - `notes` are remarks for the user. They are complete once the sheets have been read.
    - `delimited` is the reader of a CSV file or a list, which an edited copy needs.
    - `share_read` returns the share of rows read, where the position in the file does not show it.
    """

    detected: Detected
    sheets: Iterator[Sheet]
    notes: Sequence[Message] = ()
    delimited: "Delimited | None" = None
    share_read: Callable[[], float] | None = None


def recognised(opening: Opening) -> Opening:
    """Detect the file's format and encoding, and return the opening with them filled in.

    Text in no other format is taken for CSV, and so is any text whose delimiter the user gave.
    """
    start = next(blocks(opening.file), b"")
    if not start:
        raise Unusable("empty")

    for entry in FORMATS.values():
        if entry.by_bytes and entry.by_bytes(start):
            return attrs.evolve(opening, detected=Detected(entry.name))
    refuse_unsupported_binary(start)

    encoding, has_bom = detect_encoding(opening.file, opening.encoding, opening.hints)
    detected = Detected("csv", encoding, has_bom)
    head = next(text_blocks(opening.file, detected))
    if opening.delimiter is None:
        refuse_unsupported_text(head)
        detected = attrs.evolve(detected, format=_text_format(head))
    return attrs.evolve(opening, detected=detected, head=head)


def _text_format(head: str) -> str:
    for entry in FORMATS.values():
        if entry.by_text and entry.by_text(head):
            return entry.name
    return "csv"


def read(opening: Opening) -> Opened:
    """Import the reader of a `recognised` file's format, and run it."""
    reader = import_module(f"antcode.tabular.formats.{opening.detected.traits.module}")
    opened: Opened = reader.read(opening)
    return opened
