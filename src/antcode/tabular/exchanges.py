"""Find, among several sources, the files of one CommerceML exchange."""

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
# The start of the root's tag, with or without a prefix, in each encoding.
_ROOT_TAGS = [
    f"{before}{COMMERCEML_ROOT}".encode(encoding) for before in "<:" for encoding in _ENCODINGS
]
_BEFORE_FIRST_TAG = b"\xef\xbb\xbf\xfe\xff\0 \t\r\n"  # byte-order marks and spaces, also in UTF-16


def join_exchanges(sources: Sequence[Source]) -> list[Source]:
    """Replace the CommerceML files and zips among the sources with one `Exchange`.

    It takes the place of the first of them. A single such file is left as it is.
    """
    if len(sources) < 2:
        return list(sources)
    indexes = [index for index, source in enumerate(sources) if _is_commerceml(source)]
    if len(indexes) < 2:
        return list(sources)

    joined = [source for index, source in enumerate(sources) if index not in indexes]
    joined.insert(indexes[0], Exchange(tuple(sources[index] for index in indexes)))
    return joined


def _is_commerceml(source: Any) -> bool:
    """Return True for a CommerceML file, or a zip that holds one. Nothing is taken from a pipe."""
    # Any error gives False: opening the source on its own will then say what is wrong with it.
    with ExitStack() as stack, suppress(Exception):
        if isinstance(source, bytes):
            source = io.BytesIO(source)
        elif isinstance(source, str | os.PathLike):
            if source == "-" or not os.path.isfile(source):
                return False
            source = stack.enter_context(open(source, "rb"))

        stack.callback(source.seek, source.tell())
        start = source.read(BLOCK)
        if isinstance(start, str):
            start = start.encode()
        return _zip_holds_commerceml(source) if is_zip(start) else _starts_as_commerceml(start)
    return False


def _starts_as_commerceml(start: bytes) -> bool:
    is_markup = start.lstrip(_BEFORE_FIRST_TAG).startswith(b"<")
    return is_markup and any(tag in start for tag in _ROOT_TAGS)


def _zip_holds_commerceml(file: IO[bytes]) -> bool:
    import zipfile

    from antcode.tabular.formats.exchange import xml_members

    with zipfile.ZipFile(file) as archive:
        for member in xml_members(archive)[:MAX_PARTS]:
            # With other methods, reading one block may unpack any amount.
            is_bounded = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            with archive.open(member) as content:
                if is_bounded and _starts_as_commerceml(content.read(BLOCK)):
                    return True
    return False
