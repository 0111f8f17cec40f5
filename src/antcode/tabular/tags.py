"""Cut XML into pieces without parsing it, so that what is not edited keeps every character.

Nothing here checks that the XML is well-formed: the readers do. Names match whatever their prefix.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from antcode.tabular.size_limits import MAX_LINE_LENGTH, Unusable

_PREFIX = r"(?:[^\s<>/:=!?]++:)?+"
_QUOTED = "\"[^\"]*+\"|'[^']*+'"
_ATTRIBUTE = rf"\s++[^\s=<>/]++\s*+=\s*+(?:{_QUOTED})"
_ATTRIBUTES = rf"(?:{_ATTRIBUTE})*+\s*+"
# What follows the "<" of a comment, of CDATA or of an instruction. A tag inside one is no tag.
_OPAQUE = r"!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>"

_START_TAG = re.compile(rf"<(?P<name>[^\s<>/]++){_ATTRIBUTES}(?P<empty>/)?>")
_MARKUP = re.compile(rf"(<(?:{_OPAQUE}|[^\s<>]++{_ATTRIBUTES}/?>))", re.DOTALL)
_REFERENCE = re.compile(r"&(?:#x(?P<hex>[0-9a-fA-F]+)|#(?P<decimal>[0-9]+)|(?P<name>\w+));")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_CDATA_START = "<![CDATA["
_CDATA_END = "]]>"
_LONGEST_TAG = 4 * MAX_LINE_LENGTH  # whatever the readers accept, which they count in bytes


class XmlPiece(NamedTuple):
    """A stretch of XML: one whole element that was asked for, or what stands between two."""

    xml: str
    is_element: bool


@cache  # compiles each of a few patterns once
def _tag_pattern(names: str) -> re.Pattern[str]:
    """Return the pattern of the start and end tags of elements, and of what may hide such tags."""
    tag = rf"(?P<end>/)?{_PREFIX}(?P<name>{names}){_ATTRIBUTES}(?P<empty>/)?>"
    return re.compile(rf"<(?:{tag}|{_OPAQUE}|(?P<unfinished>!--|!\[|\?))", re.DOTALL)


@cache  # likewise
def _attribute_pattern(name: str) -> re.Pattern[str]:
    wanted = rf"\s++{_PREFIX}{name}\s*+=\s*+(?P<quoted>{_QUOTED})"
    return re.compile(rf"<[^\s<>/]++(?:{_ATTRIBUTE})*?{wanted}")


def split_elements(blocks: Iterable[str], names: str) -> Iterator[XmlPiece]:
    """Yield a text in pieces, with each outermost element of one of `names` ("a|b") as a piece.

    Only the open element is held in memory.
    """
    text = ""
    searched = depth = 0
    for block in blocks:
        text += block
        yielded = 0
        resume = _end_of_whole_tags(text, searched)

        for tag in _tag_pattern(names).finditer(text, searched):
            if tag["unfinished"]:
                resume = tag.start()
                break
            resume = max(resume, tag.end())
            if not tag["name"] or (tag["end"] and not depth):
                continue

            if not depth:
                if tag.start() > yielded:
                    yield XmlPiece(text[yielded : tag.start()], is_element=False)
                yielded = tag.start()
            if not tag["empty"]:
                depth += -1 if tag["end"] else 1
            if not depth:
                yield XmlPiece(text[yielded : tag.end()], is_element=True)
                yielded = tag.end()

        if not depth and resume > yielded:
            yield XmlPiece(text[yielded:resume], is_element=False)
            yielded = resume
        text = text[yielded:]
        searched = resume - yielded
        if len(text) - searched > _LONGEST_TAG:
            raise Unusable("long-line", limit=MAX_LINE_LENGTH)

    if text:
        yield XmlPiece(text, is_element=False)


def _end_of_whole_tags(text: str, start: int) -> int:
    """Return the offset of a last tag that the end of the text cuts, or else the text's length."""
    last_tag = text.rfind("<", start)
    return len(text) if last_tag < 0 or _MARKUP.match(text, last_tag) else last_tag


def start_tags(xml: str, name: str) -> Iterator[re.Match[str]]:
    """Yield the start tags of the elements with this name."""
    return (tag for tag in _tag_pattern(name).finditer(xml) if tag["name"] and not tag["end"])


def split_markup(xml: str) -> list[str]:
    """Split XML into texts, at the even indexes, and the tags or comments between them."""
    return _MARKUP.split(xml)


class XmlElement(NamedTuple):
    """An element as it is written. `end_tag` is empty if the start tag closes itself."""

    start_tag: str
    content: str
    end_tag: str

    @classmethod
    def of(cls, xml: str) -> "XmlElement":
        """Take apart the XML of one element."""
        start = _START_TAG.match(xml)
        if not start:
            raise ValueError("not an element")
        if start["empty"]:
            return cls(xml, "", "")
        end = xml.rindex("<")
        return cls(start[0], xml[start.end() : end], xml[end:])

    def __str__(self) -> str:
        return "".join(self)


def tag_name(xml: str) -> str:
    """Return the name, less its prefix, of the start tag that opens `xml`; "" if none does."""
    start = _START_TAG.match(xml)
    return start["name"].rpartition(":")[2] if start else ""


def _find_attribute(xml: str, name: str) -> re.Match[str] | None:
    """Match the start tag that opens `xml` as far as the end of this attribute."""
    return _attribute_pattern(name).match(xml)


def read_attribute(xml: str, name: str) -> str:
    """Return an attribute of the start tag that opens `xml`, or "" if it has no such attribute."""
    attribute = _find_attribute(xml, name)
    return unescaped(attribute["quoted"][1:-1]) if attribute else ""


def with_attribute(xml: str, name: str, value: str) -> str:
    """Return `xml` with an attribute of its first tag changed, or added if the tag lacks it."""
    quoted = '"' + escaped_text(value).replace('"', "&quot;").replace("\n", "&#10;") + '"'
    if attribute := _find_attribute(xml, name.rpartition(":")[2]):
        return xml[: attribute.start("quoted")] + quoted + xml[attribute.end() :]

    start = _START_TAG.match(xml)
    assert start
    return f"{xml[: start.end('name')]} {name}={quoted}{xml[start.end('name') :]}"


def escaped_text(text: str) -> str:
    """Escape a text for XML."""
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace("\r", "&#13;")


def unescaped(xml: str) -> str:
    """Return the text that a stretch of XML holds, as a parser would give it."""
    if "&" not in xml and "<" not in xml and "\r" not in xml:
        return xml

    texts = []
    for part in split_markup(xml.replace("\r\n", "\n").replace("\r", "\n")):
        if part.startswith(_CDATA_START):
            texts.append(part[len(_CDATA_START) : -len(_CDATA_END)])
        elif not part.startswith("<"):
            texts.append(_REFERENCE.sub(_referred_character, part))
    return "".join(texts)


def _referred_character(reference: re.Match[str]) -> str:
    if reference["name"]:
        return _ENTITIES.get(reference["name"], reference[0])
    return chr(int(reference["hex"], 16) if reference["hex"] else int(reference["decimal"]))
