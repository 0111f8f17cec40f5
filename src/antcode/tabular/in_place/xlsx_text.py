"""Edit one text of an xlsx workbook: a shared string, an inline string, or a cell's value.

A string is one ``<t>``, or several, each in a run with its own font. A phonetic run ``<rPh>`` has
a ``<t>`` too, which is no part of the text::

    <si><r><rPr><b/></rPr><t>АТП</t></r><r><t xml:space="preserve">-6.1 </t></r></si>
"""

import re
from collections.abc import Sequence

from antcode.tabular.edits import Edit
from antcode.tabular.in_place.runs import Run, edit_runs
from antcode.tabular.tags import (
    XmlElement,
    escaped_text,
    read_attribute,
    split_elements,
    tag_name,
    unescaped,
    with_attribute,
)
from antcode.tabular.xlsx_writer.markup import escaped

_SPACES = " \t\r\n"
# Excel's own escape of a character, such as _x000D_. Half a surrogate pair is no character.
_ESCAPE = re.compile("_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_")
_CHARACTER = re.compile(r"_x(?![Dd][89A-Fa-f])[0-9A-Fa-f]{4}_|&[^;]+;|\r\n|.", re.DOTALL)


class _Text:
    """A ``<t>`` or a ``<v>``. Spaces at the ends of a ``<t>`` count only if it says so."""

    def __init__(self, xml: str, name: str) -> None:
        self._element = XmlElement.of(xml)
        content = self._element.content
        if "<" in content:  # CDATA or a comment
            content = escaped_text(unescaped(content))

        self._keeps_spaces = name == "v" or read_attribute(xml, "space") == "preserve"
        counted = content if self._keeps_spaces else content.strip(_SPACES)
        self._before, _, self._after = content.partition(counted) if counted else (content, "", "")
        self.run: Run = _CHARACTER.findall(counted)

    def with_content(self, content: str) -> str:
        """Return the XML of the element with its run replaced."""
        start_tag, _, end_tag = self._element
        if not self._keeps_spaces and content != content.strip(_SPACES):
            return with_attribute(start_tag, "xml:space", "preserve") + content + end_tag
        return start_tag + self._before + content + self._after + end_tag


def edit_text(xml: str, edits: Sequence[Edit]) -> tuple[str, list[Edit]]:
    """Return an ``<si>``, an ``<is>`` or a ``<v>`` with its text edited, and the edits made."""
    pieces = []
    texts: list[tuple[int, _Text]] = []  # each with its index in `pieces`
    phonetic_runs = []
    for index, piece in enumerate(split_elements([xml], "t|v|rPh")):
        pieces.append(piece.xml)
        name = tag_name(piece.xml) if piece.is_element else ""
        if name == "rPh":
            phonetic_runs.append(index)
        elif name:
            texts.append((index, _Text(piece.xml, name)))

    edited = edit_runs([text.run for _, text in texts], edits, _decoded, escaped)
    for run_index, content in edited.changed.items():
        index, text = texts[run_index]
        pieces[index] = text.with_content(content)
    for index in phonetic_runs:
        pieces[index] = _moved_phonetic_run(pieces[index], edited.made)
    return "".join(pieces), edited.made


def _decoded(written: str) -> str:
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), unescaped(written))


def _moved_phonetic_run(xml: str, edits: Sequence[Edit]) -> str:
    """Keep a phonetic run over the same characters, whose start and end it gives as offsets."""
    for name in ("sb", "eb"):
        if (written := read_attribute(xml, name)).isdecimal():
            offset = int(written)
            for edit in sorted(edits, reverse=True):
                new_end = edit.start + len(edit.text)
                offset = offset + new_end - edit.end if offset >= edit.end else min(offset, new_end)
            xml = with_attribute(xml, name, str(offset))
    return xml
