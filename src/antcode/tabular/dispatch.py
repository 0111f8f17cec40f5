"""Handing a file to the reader of its format."""

from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from typing import IO, TYPE_CHECKING, NamedTuple

import attrs

from antcode.messages import Message
from antcode.tabular.encoding import blocks, detect_encoding, text_blocks
from antcode.tabular.formats import FORMATS, Format
from antcode.tabular.sheets import Detected, Hints, Sheet
from antcode.tabular.size_limits import Unusable
from antcode.tabular.sniffing import refuse_unread, refuse_unread_text

if TYPE_CHECKING:
    from antcode.tabular.formats.delimited import Delimited


@attrs.frozen(kw_only=True)
class Opening:
    """A file, and what its reader is told."""

    file: IO[bytes]
    name: str | None
    hints: Hints
    path: str | None = None  # only if the user gave one
    encoding: str | None = None  # as the user gave it, like `delimiter`
    delimiter: str | None = None
    locate: bool = False  # a copy is to be edited in place, so cells must be `Located`
    detected: Detected = attrs.Factory(
        lambda: Detected("rows")
    )  # the format that claimed the file, and a text's encoding
    head: str = ""  # the first text

    def text(self) -> Iterator[str]:
        return text_blocks(self.file, self.detected)


class Opened(NamedTuple):
    """`notes` say what the user should know of the reading; they are complete once the sheets are read.

    If `sheets` is a generator, it is closed with the table, and so are the temporary files that it holds.
    """

    detected: Detected
    sheets: Iterator[Sheet]
    notes: Sequence[Message] = ()
    delimited: "Delimited | None" = None
    share_read: Callable[[], float] | None = (
        None  # of the rows, where the place in the file does not tell it
    )


def recognised(opening: Opening) -> Opening:
    """The opening with its `detected` and `head`."""
    start = next(blocks(opening.file), b"")
    if not start:
        raise Unusable("empty")
    for entry in FORMATS.values():
        if entry.by_bytes and entry.by_bytes(start):
            return attrs.evolve(opening, detected=Detected(entry.name))
    refuse_unread(start)
    detected = Detected("csv", *detect_encoding(opening.file, opening.encoding, opening.hints))
    head = next(text_blocks(opening.file, detected))
    if opening.delimiter is None:
        refuse_unread_text(head)
        claimant = next(
            (entry for entry in FORMATS.values() if entry.by_text and entry.by_text(head)), None
        )
        detected = attrs.evolve(detected, format=claimant.name) if claimant else detected
    return attrs.evolve(opening, detected=detected, head=head)


def read(opening: Opening) -> Opened:
    """Read a `recognised` file."""
    opened: Opened = import_module(f"{Format.__module__}.{opening.detected.traits.module}").read(
        opening
    )
    return opened
