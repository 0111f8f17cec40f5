"""Telling a text file's encoding, and reading it."""

import codecs
import io
import math
import re
from collections.abc import Iterator
from typing import IO

from antcode.tabular.sheets import Detected, Hints
from antcode.tabular.size_limits import Unusable

BLOCK = 1 << 16

_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CODE_PAGES = ("cp1251", "cp866", "koi8-r")
_DECLARED = re.compile(
    rb"""\s*<[^\0]{0,2000}?(?:encoding|charset) ?= ?["']?([A-Za-z0-9_-]{1,30})"""
)
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x1A), 0x1C])
_NOT_ASCII = re.compile(rb"[\x80-\xff][^\r\n]{0,200}")
_UTF8_WORD = re.compile(
    rb"\xd0[\x90-\xbf](?:\xd0[\x90-\xbf]|\xd1[\x80-\x8f]){2}|\xe2\x80[\x93\x94][0-9]"
)
_SAMPLE_LINES = 200
_NUL_RUN = "\0" * 4  # where a copy broke off, and the rest was never written

# Russian letters from the commonest to the rarest. Each counts a little less than the one before it.
_WEIGHTS = {
    letter: 3 - math.log(rank + 2) / 1.2
    for rank, letter in enumerate("аоентирсклвпмдуяыгзбьчйшхжюцфщэъё")
}
_WEIGHTS |= dict.fromkeys("«»—–№°“”„…±·\N{NO-BREAK SPACE}", 1.0)
_FOREIGN_WEIGHT = -3.0
_ODD_NEIGHBOURS = re.compile("[а-я][А-Я]|[a-z][а-яА-Я]|(?<![а-яА-Я])[ьъыЬЪЫ]")
_VALUE_WEIGHT = 10
_SAFE_LEAD = 2.0


def blocks(file: IO[bytes]) -> Iterator[bytes]:
    """The whole file. Several of these can be read at once."""
    position = file.seek(0)
    while block := file.read(BLOCK):
        position += len(block)
        yield block
        file.seek(position)


def text_blocks(file: IO[bytes], detected: Detected) -> Iterator[str]:
    """The file's text after its byte-order mark, line ends untouched, and without stray NULs."""
    assert detected.encoding
    decoder = io.IncrementalNewlineDecoder(
        codecs.getincrementaldecoder(detected.encoding)(), translate=False
    )
    skipped = int(detected.bom)
    try:
        for block in blocks(file):
            decoded, skipped = decoder.decode(block)[skipped:], 0
            if "\0" in decoded:
                if _NUL_RUN in decoded or decoded.count("\0") > _most_controls(len(decoded)):
                    raise Unusable("binary")
                decoded = decoded.replace("\0", "")
            yield decoded
    except UnicodeError:
        raise Unusable("wrong-encoding", encoding=detected.encoding) from None
    try:
        yield decoder.decode(b"", final=True)
    except UnicodeError:
        raise Unusable("truncated") from None


def codec_name(name: str) -> str:
    """Python's own name of a text encoding."""
    try:
        found = codecs.lookup(
            {"ansi": "cp1251", "dos": "cp866", "win1251": "cp1251"}.get(name.lower(), name)
        ).name
        if found in ("idna", "punycode", "utf-7") or "escape" in found:
            raise LookupError(found)
        "".encode(found)
    except (LookupError, ValueError):
        raise Unusable("unknown-encoding", encoding=name) from None
    return {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(found, found)


def detect_encoding(file: IO[bytes], given: str | None, hints: Hints) -> tuple[str, bool]:
    """The encoding, and whether the file has a byte-order mark. A mark outranks `given`."""
    given = given and codec_name(given)
    head = next(blocks(file), b"")
    for bom, marked in _BOMS.items():
        if head.startswith(bom):
            return marked, True
    if found := given or _unmarked_utf16(head):
        return found, False
    if len(head) - len(head.translate(None, _CONTROLS)) > _most_controls(len(head)):
        raise Unusable("binary")
    declared = _declared(head)
    if _is_utf8(file):
        is_ascii = declared and all(block.isascii() for block in blocks(file))
        return (declared if declared and is_ascii else "utf-8"), False
    return declared if declared and declared != "utf-8" else _code_page(file, hints), False


def _most_controls(length: int) -> int:
    return min(2, length // 4) + length // 100


def _declared(head: bytes) -> str | None:
    """The encoding that XML or HTML names, if the declaration itself could be written in it."""
    try:
        name = codec_name(match[1].decode()) if (match := _DECLARED.match(head)) else None
    except Unusable:
        return None
    return name if name and "<".encode(name) == b"<" else None


def _unmarked_utf16(head: bytes) -> str | None:
    """In UTF-16, every other byte of Latin and Cyrillic text is 0 or 4."""
    for name, high, low in (
        ("utf-16-le", head[1::2], head[::2]),
        ("utf-16-be", head[::2], head[1::2]),
    ):
        if (
            0 in high
            and high.count(0) + high.count(4) > 0.8 * len(high)
            and low.count(0) < 0.1 * len(low)
        ):
            return name
    return None


def _is_utf8(file: IO[bytes]) -> bool:
    """Judge by the whole file: its first megabytes may be pure ASCII."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    seen_wide = False
    try:
        for block in blocks(file):
            seen_wide |= not decoder.decode(block).isascii()
    except UnicodeDecodeError:
        if seen_wide:
            raise _partly_utf8(file) from None
        return False
    if decoder.getstate()[0] and seen_wide:
        raise Unusable("truncated")
    return not decoder.getstate()[0]


def _partly_utf8(file: IO[bytes]) -> Unusable:
    decoder, line = codecs.getincrementaldecoder("utf-8")(), 1
    try:
        for block in blocks(file):
            line += decoder.decode(block).count("\n")
    except UnicodeDecodeError as error:
        line += error.object.count(b"\n", 0, error.start)
    return Unusable("mixed-encoding", line=line)


def _code_page(file: IO[bytes], hints: Hints) -> str:
    """The Cyrillic code page in which the file reads most like Russian."""
    lines: list[bytes] = []
    for block in blocks(file):
        # Two files joined, or a damaged one: read as a code page, its UTF-8 rows would hide their contents.
        if _UTF8_WORD.search(block):
            raise _partly_utf8(file)
        if len(lines) < _SAMPLE_LINES and not block.isascii():
            lines += [
                block[max(0, found.start() - 8) : found.end()]
                for found in _NOT_ASCII.finditer(block)
            ]
    sample = b"\n".join(lines[:_SAMPLE_LINES])
    scores = {name: _likeness(sample.decode(name, "replace"), hints) for name in _CODE_PAGES}
    best, second, _ = sorted(scores, key=scores.__getitem__, reverse=True)
    if scores[best] <= 0 or scores[best] - scores[second] < _SAFE_LEAD:
        raise Unusable("unsure-encoding")
    return best


def _likeness(sample: str, hints: Hints) -> float:
    letters = sum(
        _WEIGHTS.get(letter, _FOREIGN_WEIGHT) for letter in sample.lower() if not letter.isascii()
    )
    oddities = len(_ODD_NEIGHBOURS.findall(sample)) * _FOREIGN_WEIGHT
    return letters + oddities + _VALUE_WEIGHT * len(hints.values(sample[:2000]))
