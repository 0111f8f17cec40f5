"""Detect the encoding of a text file, and read the file in blocks."""

import codecs
import io
import math
import re
from collections.abc import Iterator
from typing import IO

from antcode.tabular.sheets import Detected, Hints
from antcode.tabular.size_limits import Unusable

BLOCK = 2**16  # bytes read at a time

_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CODE_PAGES = ("cp1251", "cp866", "koi8-r")
_ALIASES = {"ansi": "cp1251", "dos": "cp866", "win1251": "cp1251"}
# These codecs handle a byte-order mark themselves, whereas `Detected.bom` keeps it apart.
_WITHOUT_BOM = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}

# The encoding that markup names: <?xml version="1.0" encoding="cp1251"?> or <meta charset=utf-8>.
_DECLARATION = re.compile(
    rb"""
    \s* < [^\0]{0,2000}?
    (?:encoding|charset) [ ]?=[ ]? ["']?
    ([A-Za-z0-9_-]{1,30})
    """,
    re.VERBOSE,
)
# Bytes that are almost surely Russian text in UTF-8, and not in a code page.
_UTF8_RUSSIAN = re.compile(
    rb"""
      \xd0[\x90-\xbf] (?: \xd0[\x90-\xbf] | \xd1[\x80-\x8f] ){2}    # three Cyrillic letters
    | \xe2\x80[\x93\x94] [0-9]                                      # a long dash and a digit
    """,
    re.VERBOSE,
)
# Control characters that text does not have. Tabs, line ends, Ctrl-Z and the like are not here.
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x1A), 0x1C])
_NUL_RUN = "\0" * 4  # where a copy broke off, and the rest was never written

# A code page is judged on excerpts: a line from just before its first byte that is not ASCII.
_EXCERPT = re.compile(rb"[\x80-\xff][^\r\n]{0,200}")
_BYTES_BEFORE_EXCERPT = 8
_MOST_EXCERPTS = 200
_SEARCHED_FOR_VALUES = 2000  # characters

# What each thing in the excerpts adds to a code page's score. A commoner letter adds more.
_LETTERS_BY_FREQUENCY = "аоентирсклвпмдуяыгзбьчйшхжюцфщэъё"
_CHARACTER_SCORES = {
    **{letter: 3 - math.log(rank + 2) / 1.2 for rank, letter in enumerate(_LETTERS_BY_FREQUENCY)},
    **dict.fromkeys("«»—–№°“”„…±·\N{NO-BREAK SPACE}", 1.0),
}
_ODDITY_SCORE = -3.0  # any other character that is not ASCII, or a match of _ODD_SPELLING
_VALUE_SCORE = 10  # a value that the caller looks for
_SAFE_LEAD = 2.0  # by which the best code page must beat the next
_ODD_SPELLING = re.compile(
    """
      [а-я][А-Я]                # a capital after a small letter
    | [a-z][а-яА-Я]             # Cyrillic after Latin
    | (?<![а-яА-Я])[ьъыЬЪЫ]     # a letter that starts no word
    """,
    re.VERBOSE,
)


def blocks(file: IO[bytes]) -> Iterator[bytes]:
    """Yield the file's bytes from the start. Several of these iterators may share a file."""
    position = file.seek(0)
    while block := file.read(BLOCK):
        position += len(block)
        yield block
        file.seek(position)


def text_blocks(file: IO[bytes], detected: Detected) -> Iterator[str]:
    """Yield the file's text without its byte-order mark and stray NULs.

    Line ends stay as they are, and a CRLF is never split between two blocks.
    """
    assert detected.encoding
    codec = codecs.getincrementaldecoder(detected.encoding)()
    decoder = io.IncrementalNewlineDecoder(codec, translate=False)
    try:
        for index, block in enumerate(blocks(file)):
            text = decoder.decode(block)
            if index == 0 and detected.bom:
                text = text[1:]
            yield _without_nuls(text)
    except UnicodeError:
        raise Unusable("wrong-encoding", encoding=detected.encoding) from None

    try:
        yield decoder.decode(b"", final=True)
    except UnicodeError:
        raise Unusable("truncated") from None


def _without_nuls(text: str) -> str:
    """Drop a few stray NULs, and refuse a text that has many."""
    if "\0" not in text:
        return text
    if _NUL_RUN in text or text.count("\0") > _most_controls(len(text)):
        raise Unusable("binary")
    return text.replace("\0", "")


def _most_controls(length: int) -> int:
    """Return how many control characters a text of this length may have: two, and 1 % more."""
    return min(2, length // 4) + length // 100


def codec_name(name: str) -> str:
    """Return Python's name for an encoding. Raises Unusable if files are not saved in it."""
    try:
        codec = codecs.lookup(_ALIASES.get(name.lower(), name)).name
        if codec in ("idna", "punycode", "utf-7") or "escape" in codec:
            raise LookupError(codec)
        "".encode(codec)  # fails for a codec that is not for text, such as base64
    except (LookupError, ValueError):
        raise Unusable("unknown-encoding", encoding=name) from None
    return _WITHOUT_BOM.get(codec, codec)


def detect_encoding(file: IO[bytes], given: str | None, hints: Hints) -> tuple[str, bool]:
    """Return the file's encoding, and whether it has a byte-order mark.

    A mark outranks the encoding that the user has `given`, which outranks any guess. Raises
    Unusable if the file is not text, mixes encodings, or reads equally well in two.
    """
    given = given and codec_name(given)
    start = next(blocks(file), b"")
    for bom, encoding in _BOMS.items():
        if start.startswith(bom):
            return encoding, True
    return given or _unmarked_utf16(start) or _guess_encoding(file, start, hints), False


def _unmarked_utf16(start: bytes) -> str | None:
    """Return the codec of UTF-16 that has no byte-order mark, or None for anything else.

    The high byte of a character is 0 in Latin text, and 4 in Cyrillic.
    """
    even, odd = start[::2], start[1::2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        is_latin_or_cyrillic = 0 in high and high.count(0) + high.count(4) > 0.8 * len(high)
        if is_latin_or_cyrillic and low.count(0) < 0.1 * len(low):
            return name
    return None


def _guess_encoding(file: IO[bytes], start: bytes, hints: Hints) -> str:
    """Choose among UTF-8, the encoding that markup declares, and the Cyrillic code pages."""
    controls = len(start) - len(start.translate(None, _CONTROLS))
    if controls > _most_controls(len(start)):
        raise Unusable("binary")

    # A declaration is believed unless the bytes contradict it.
    declared = _declared_encoding(start)
    if _is_utf8(file):
        if declared and all(block.isascii() for block in blocks(file)):
            return declared
        return "utf-8"
    if declared and declared != "utf-8":
        return declared
    return _best_code_page(file, hints)


def _declared_encoding(start: bytes) -> str | None:
    """Return the encoding that XML or HTML names, if the declaration could be written in it."""
    declaration = _DECLARATION.match(start)
    if not declaration:
        return None
    try:
        name = codec_name(declaration[1].decode())
    except Unusable:
        return None
    return name if "<".encode(name) == b"<" else None


def _is_utf8(file: IO[bytes]) -> bool:
    """Return True if the whole file is UTF-8: its first megabytes alone may be pure ASCII.

    Raises Unusable if it starts as UTF-8 that is not just ASCII, and then breaks off.
    """
    decoder = codecs.getincrementaldecoder("utf-8")()
    seen_non_ascii = False
    try:
        for block in blocks(file):
            seen_non_ascii |= not decoder.decode(block).isascii()
    except UnicodeDecodeError:
        if seen_non_ascii:
            raise _mixed_encoding_error(file) from None
        return False

    unfinished_character, _ = decoder.getstate()
    if unfinished_character and seen_non_ascii:
        raise Unusable("truncated")
    return not unfinished_character


def _mixed_encoding_error(file: IO[bytes]) -> Unusable:
    """Return the error for a file that is only partly UTF-8, with the first line that is not."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    line = 1
    try:
        for block in blocks(file):
            line += decoder.decode(block).count("\n")
    except UnicodeDecodeError as error:
        line += error.object.count(b"\n", 0, error.start)
    return Unusable("mixed-encoding", line=line)


def _best_code_page(file: IO[bytes], hints: Hints) -> str:
    """Return the Cyrillic code page in which the file reads most like Russian."""
    excerpts: list[bytes] = []
    for block in blocks(file):
        # Two files joined, or a damaged one. In a code page, its UTF-8 rows would be unreadable.
        if _UTF8_RUSSIAN.search(block):
            raise _mixed_encoding_error(file)
        if len(excerpts) < _MOST_EXCERPTS and not block.isascii():
            for match in _EXCERPT.finditer(block):
                excerpts.append(block[max(0, match.start() - _BYTES_BEFORE_EXCERPT) : match.end()])

    sample = b"\n".join(excerpts[:_MOST_EXCERPTS])
    scores = {name: _russian_score(sample.decode(name, "replace"), hints) for name in _CODE_PAGES}
    best, second, _ = sorted(scores, key=scores.__getitem__, reverse=True)
    if scores[best] <= 0 or scores[best] - scores[second] < _SAFE_LEAD:
        raise Unusable("unsure-encoding")
    return best


def _russian_score(sample: str, hints: Hints) -> float:
    """Score how much a decoded sample looks like Russian. Garbled text scores low."""
    letters = (letter for letter in sample.lower() if not letter.isascii())
    letters_score = sum(_CHARACTER_SCORES.get(letter, _ODDITY_SCORE) for letter in letters)
    spelling_score = _ODDITY_SCORE * len(_ODD_SPELLING.findall(sample))
    values_score = _VALUE_SCORE * len(hints.values(sample[:_SEARCHED_FOR_VALUES]))
    return letters_score + spelling_score + values_score
