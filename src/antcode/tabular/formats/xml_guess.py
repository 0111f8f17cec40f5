"""Choosing the element that is a record, in XML of no known kind."""

import attrs

from antcode.tabular.dispatch import Opening
from antcode.tabular.size_limits import MAX_CELL_LENGTH, MAX_COLUMNS, Unusable
from antcode.tabular.xml_fields import LABELS, VALUES
from antcode.tabular.xml_parser import XmlReader

_MOST_FIELDS = 200  # of one element, to judge it by


@attrs.define
class _Element:
    """What all the elements of one name have shown. A value is what the caller looks for."""

    depth: int
    fields: set[str] = attrs.Factory(set)
    has_text: bool = False
    repeats: bool = False
    holds_value: bool = False  # at any depth
    owns_value: bool = False  # in its own text or a field

    @property
    def is_labelled(self) -> bool:
        return not self.fields.isdisjoint(LABELS) and (
            self.has_text or not self.fields.isdisjoint(VALUES)
        )


class _Survey(XmlReader):
    def __init__(self, opening: Opening) -> None:
        super().__init__()
        self.elements: dict[str, _Element] = {}
        self._values = opening.hints.values
        self._siblings: list[set[str]] = [set()]
        self._text = ""
        self.parser.CharacterDataHandler = self._add

    def _add(self, text: str) -> None:
        self._text = (self._text + text)[:MAX_CELL_LENGTH]

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._take_text(self.path)
        element = self.elements.get(name) or self.elements.setdefault(
            name, _Element(len(self.path))
        )
        if len(self.elements) > MAX_COLUMNS:
            raise Unusable("too-wide", limit=MAX_COLUMNS)
        element.repeats |= name in self._siblings[-1]
        self._siblings[-1].add(name)
        self._siblings.append(set())
        if len(element.fields) < _MOST_FIELDS:
            element.fields.update(attributes)
        if any(map(self._values, attributes.values())):
            self._note_value([*self.path, name], owners=1)

    def end(self, name: str) -> None:
        self._take_text([*self.path, name])
        self._siblings.pop()

    def _take_text(self, path: list[str]) -> None:
        text, self._text = self._text, ""
        if text and not text.isspace():
            self.elements[path[-1]].has_text = True
            if len(path) > 1 and len(fields := self.elements[path[-2]].fields) < _MOST_FIELDS:
                fields.add(path[-1])
            if self._values(text):
                self._note_value(path, owners=2)

    def _note_value(self, path: list[str], owners: int) -> None:
        for name in path:
            self.elements[name].holds_value = True
        for name in path[-owners:]:
            self.elements[name].owns_value = True


def guess_record(opening: Opening) -> str:
    survey = _Survey(opening)
    for _ in survey.feed_text(opening.text()):
        pass

    def rank(name: str) -> tuple[int, ...]:
        element = survey.elements[name]
        headings = sum(opening.hints.is_heading(field) for field in element.fields)
        may_be = element.repeats or headings > 1 or (element.owns_value and not element.has_text)
        is_row = may_be and not element.is_labelled
        is_likely = element.repeats or headings > 1
        return (
            element.holds_value and may_be,
            is_row,
            is_likely,
            element.owns_value,
            headings,
            element.repeats,
            -element.depth,
        )

    best = max(survey.elements, key=rank)
    if not (any(rank(best)[:3]) or survey.elements[best].holds_value):
        raise Unusable("other-xml")
    return best
