"""Read the XML parts of a workbook as text, and keep the edited ones on disk."""

import codecs
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import IO

from antcode.tabular.encoding import BLOCK

# <?xml version="1.0" encoding="windows-1251"?>
_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_UTF_16 = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_DECLARATION_BYTES = 200


class EditedParts(ExitStack):
    """The parts of an open zip, some of them replaced. Leaving the context discards those."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        super().__init__()
        self.archive = archive
        self._replaced: dict[zipfile.ZipInfo, IO[bytes]] = {}

    def read(self, part: zipfile.ZipInfo) -> Iterator[str]:
        """Yield the text of the original part in blocks, with any byte-order mark."""
        with self.archive.open(part) as stream:
            blocks = iter(partial(stream.read, BLOCK), b"")
            yield from codecs.iterdecode(blocks, self._encoding(part))

    def replace(self, part: zipfile.ZipInfo, pieces: Iterable[str]) -> None:
        """Store a new text for the part, in the encoding of the old one."""
        encoding = self._encoding(part)
        file = self.enter_context(SpooledTemporaryFile(BLOCK))  # noqa: SIM115
        for piece in pieces:
            file.write(piece.encode(encoding, "xmlcharrefreplace"))
        file.seek(0)
        self._replaced[part] = file

    def open(self, part: zipfile.ZipInfo) -> IO[bytes]:
        """Open the part as it goes into the copy."""
        return self._replaced.get(part) or self.archive.open(part)

    def _encoding(self, part: zipfile.ZipInfo) -> str:
        with self.archive.open(part) as stream:
            head = stream.read(_DECLARATION_BYTES)
        if declared := _DECLARED_ENCODING.match(head):
            return declared[1].decode()
        return _UTF_16.get(head[:2], "utf-8")
