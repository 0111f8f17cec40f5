"""Choose the element that is a record, in XML of no known kind."""

from typing import NamedTuple

import attrs

from antcode.tabular.dispatch import Opening
from antcode.tabular.sheets import Hints
from antcode.tabular.size_limits import MAX_CELL_LENGTH, MAX_COLUMNS, Unusable
from antcode.tabular.xml_fields import LABELS, VALUES
from antcode.tabular.xml_parser import XmlReader

_MAX_FIELDS = 200  # of one element: enough to judge it by


@attrs.define
class _ElementSummary:
    """What is known of all the elements of one name. A value is what the caller looks for.

    - `depth` is that of the first of them; the root's is 0.
    - `fields` are the names of their attributes, and of their children that have text.
    - `repeats` says that two of them have the same parent.
    - `contains_value` says that one has a value at any depth.
    - `owns_value` says that one has a value in its own text or in one of its fields.
    """

    depth: int
    fields: set[str] = attrs.Factory(set)
    has_text: bool = False
    repeats: bool = False
    contains_value: bool = False
    owns_value: bool = False

    @property
    def is_labelled(self) -> bool:
        """Whether it is one named value, as ``<param name="КУ">9</param>`` is."""
        has_label = not self.fields.isdisjoint(LABELS)
        has_value = self.has_text or not self.fields.isdisjoint(VALUES)
        return has_label and has_value


class _RecordSigns(NamedTuple):
    """The signs that an element is the record, the weightiest first."""

    is_candidate_with_value: bool
    is_unlabelled_candidate: bool
    is_like_row: bool
    owns_value: bool
    known_headings: int
    repeats: bool
    shallowness: int


class _Summariser(XmlReader):
    """A reader that fills `elements` with a summary for each name."""

    def __init__(self, hints: Hints) -> None:
        super().__init__()
        self.elements: dict[str, _ElementSummary] = {}
        self._find_values = hints.values
        self._child_names: list[set[str]] = [set()]  # of each open element, so far
        self._text = ""  # since the last tag
        self.parser.CharacterDataHandler = self._add_text

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._end_text(self.path)
        if name not in self.elements:
            self.elements[name] = _ElementSummary(depth=len(self.path))
            if len(self.elements) > MAX_COLUMNS:
                raise Unusable("too-wide", limit=MAX_COLUMNS)

        element = self.elements[name]
        siblings = self._child_names[-1]
        element.repeats |= name in siblings
        siblings.add(name)
        self._child_names.append(set())

        if len(element.fields) < _MAX_FIELDS:
            element.fields.update(attributes)
        if any(map(self._find_values, attributes.values())):
            self._note_value([*self.path, name], owners=[name])

    def end(self, name: str) -> None:
        self._end_text([*self.path, name])
        self._child_names.pop()

    def _add_text(self, text: str) -> None:
        self._text = (self._text + text)[:MAX_CELL_LENGTH]

    def _end_text(self, path: list[str]) -> None:
        """Note the text since the last tag, which belongs to the last element of `path`."""
        text = self._text
        self._text = ""
        if not text or text.isspace():
            return

        self.elements[path[-1]].has_text = True
        if len(path) > 1:
            parent = self.elements[path[-2]]
            if len(parent.fields) < _MAX_FIELDS:
                parent.fields.add(path[-1])
        if self._find_values(text):
            self._note_value(path, owners=path[-2:])

    def _note_value(self, path: list[str], owners: list[str]) -> None:
        for name in path:
            self.elements[name].contains_value = True
        for name in owners:
            self.elements[name].owns_value = True


def guess_record(opening: Opening) -> str:
    """Read the whole file, and return the name of the element that is most like a record.

    Raise `Unusable` if none is like one.
    """
    summariser = _Summariser(opening.hints)
    for _ in summariser.feed_text(opening.text()):
        pass

    elements = summariser.elements
    signs = {name: _signs_of(element, opening.hints) for name, element in elements.items()}
    best = max(signs, key=lambda name: signs[name])
    has_record_shape = signs[best].is_unlabelled_candidate or signs[best].is_like_row
    if not (has_record_shape or elements[best].contains_value):
        raise Unusable("other-xml")
    return best


def _signs_of(element: _ElementSummary, hints: Hints) -> _RecordSigns:
    known_headings = sum(hints.is_heading(field) for field in element.fields)
    is_like_row = element.repeats or known_headings > 1
    is_candidate = is_like_row or (element.owns_value and not element.has_text)
    return _RecordSigns(
        is_candidate_with_value=is_candidate and element.contains_value,
        is_unlabelled_candidate=is_candidate and not element.is_labelled,
        is_like_row=is_like_row,
        owns_value=element.owns_value,
        known_headings=known_headings,
        repeats=element.repeats,
        shallowness=-element.depth,
    )
