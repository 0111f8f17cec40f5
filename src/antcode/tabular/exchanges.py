"""Finding, among several sources, the parts of one exchange."""

import io
import os
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from typing import IO, Any

from antcode.tabular.encoding import BLOCK
from antcode.tabular.size_limits import MAX_PARTS
from antcode.tabular.sniffing import COMMERCEML_ROOT, is_zip
from antcode.tabular.table import Exchange, Source

_ENCODINGS = ("utf-8", "cp1251", "utf-16-le", "utf-16-be", "cp866", "koi8-r")
_ROOTS = [
    f"{before}{COMMERCEML_ROOT}".encode(encoding) for before in "<:" for encoding in _ENCODINGS
]


def join_exchanges(sources: Sequence[Source]) -> list[Source]:
    """The sources to open: CommerceML files and zips become one, in the place of the first; the rest are kept."""
    is_part = [len(sources) > 1 and _is_part(source) for source in sources]
    if sum(is_part) < 2:
        return list(sources)
    joined = [source for source, found in zip(sources, is_part, strict=True) if not found]
    joined.insert(
        is_part.index(True),
        Exchange(tuple(s for s, found in zip(sources, is_part, strict=True) if found)),
    )
    return joined


def _is_part(source: Any) -> bool:
    """A source that cannot be looked into is no part: opening it says why. Nothing is taken from a pipe."""
    with ExitStack() as stack, suppress(Exception):
        if isinstance(source, bytes):
            source = io.BytesIO(source)
        elif isinstance(source, str | os.PathLike):
            if source == "-" or not os.path.isfile(source):
                return False
            source = stack.enter_context(open(source, "rb"))
        stack.callback(source.seek, source.tell())
        start = source.read(BLOCK)
        start = start.encode() if isinstance(start, str) else start
        return _holds_part(source) if is_zip(start) else _starts_part(start)
    return False


def _starts_part(start: bytes) -> bool:
    is_markup = start.lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"<")
    return is_markup and any(root in start for root in _ROOTS)


def _holds_part(file: IO[bytes]) -> bool:
    import zipfile

    from antcode.tabular.formats.exchange import xml_members

    with zipfile.ZipFile(file) as archive:
        for member in xml_members(archive)[:MAX_PARTS]:
            with archive.open(member) as packed:
                if member.compress_type in (
                    zipfile.ZIP_STORED,
                    zipfile.ZIP_DEFLATED,
                ) and _starts_part(packed.read(BLOCK)):
                    return True
    return False
