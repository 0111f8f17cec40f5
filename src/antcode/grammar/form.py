"""Turn a parse tree into a form: the layout of a code, with a slot for each number.

A slot holds an index into the numbers of the text. In АТП-6.1 the type has index 0 and the
modification index 1. So one form serves every code that differs from it only in its numbers.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from antcode.grammar.compiled import Node, grammar
from antcode.grammar.respell import Spelling
from antcode.problems import Span
from antcode.terms import Kind, Pattern, Polarization, PowerClass, Purpose

# For each field that is written in letters: the grammar's aliases, and the value of each.
_LETTER_VALUES: dict[str, dict[str, Any]] = {
    "purpose": {value: value for value in Purpose},
    "polarization": {value: value for value in Polarization},
    "pattern": {value: value for value in Pattern},
    "power_class": {value: value for value in PowerClass},
    "tunable": {"tunable": True, "fixed": False},
}
_FIELD_OF_ALIAS = {alias: field for field, values in _LETTER_VALUES.items() for alias in values}


class DecimalSlot(NamedTuple):
    """The indexes of a number's whole part and, if it has one, of its fraction."""

    whole: int
    fraction: int | None

    def digits(self, numbers: tuple[str, ...]) -> tuple[str, str]:
        """Return the digits before and after the decimal comma."""
        return numbers[self.whole], "" if self.fraction is None else numbers[self.fraction]


class RunSlot(NamedTuple):
    """The indexes of the first and last channel of a run. They are equal for a lone channel."""

    first: int
    last: int


class BandSlot(NamedTuple):
    """An item in a list of bands: a lone number, two edges in MHz, or one or two Roman numerals."""

    frequencies: tuple[DecimalSlot, ...]
    numerals: tuple[str, ...]


class ListSlot(NamedTuple):
    """A list of RunSlots or of BandSlots.

    `numbers` cuts the list's own numbers out of the text's, and the items index that slice.
    """

    items: tuple[Any, ...]
    numbers: slice
    item_spans: tuple[Span, ...]
    span: Span


class StandardSlot(NamedTuple):
    """The name of a standard: whether it has the Р, and the indexes of its number and year."""

    is_national: bool
    number: int
    year: int | None


class Form:
    """The layout of one parsed text. Its dictionaries are keyed by the fields of a designation.

    `letters` has the values of the fields that are written in letters, and `integers` the index of
    each field that is one number. `places` has the span of each field, and also of the "prefix"
    (the first two letters) and of the "split" between horizontal and vertical channels.
    """

    def __init__(self, tree: Node, spelling: Spelling) -> None:
        code, *standard = tree.branches
        self.kind = Kind(code.rule)
        self.letters: dict[str, Any] = {}
        self.integers: dict[str, int] = {}
        self.lists: dict[str, ListSlot] = {}
        self.power_kw: DecimalSlot | None = None
        self.standard: StandardSlot | None = None
        self.places: dict[str, Span] = {"prefix": spelling.span(0, 2)}

        index = 0
        for part in [*code.branches, *standard]:
            self._add_part(part, index, spelling)
            index += part.number_count

        if "vertical_channels" in self.places:
            _, horizontal_end = self.places["channels"]
            vertical_start, _ = self.places["vertical_channels"]
            self.places["split"] = horizontal_end, vertical_start

    def _add_part(self, part: Node, index: int, spelling: Spelling) -> None:
        """Record one part of the code, whose first number has this `index`."""
        field = _FIELD_OF_ALIAS.get(part.rule, part.rule)
        if field in _LETTER_VALUES:
            self.letters[field] = _letter_value(field, spelling.text[part.start : part.end])
        elif field in ("type", "category", "modification"):
            self.integers[field] = index
        elif field == "channels":
            self.lists[field] = _list_slot(part, index, spelling, _run_slot)
        elif field == "vertical_channels":
            self.lists[field] = _list_slot(part.branches[0], index, spelling, _run_slot)
        elif field == "bands":
            self.lists[field] = _list_slot(part, index, spelling, _band_slot)
        elif field == "power_kw":
            self.power_kw = _decimal_slot(part, index)
        elif field == "standard":
            is_national = part.branches[0].rule == "national"
            year = index + 1 if part.number_count == 2 else None
            self.standard = StandardSlot(is_national, index, year)
        else:
            return  # punctuation
        self.places[field] = spelling.span(part.start, part.end)

    def drop_modification(self) -> None:
        """Forget a modification that was supplied only to make the text parse."""
        del self.integers["modification"]
        if self.standard:  # its numbers now stand one place earlier
            is_national, number, year = self.standard
            self.standard = StandardSlot(is_national, number - 1, year and year - 1)


def _letter_value(field: str, letters: str) -> Any:
    """Return the value that the grammar gives to these letters in this field."""
    letters_of = grammar().letters
    values = _LETTER_VALUES[field]
    return next(values[alias] for alias in values if letters_of[alias] == letters)


def _list_items(node: Node) -> Iterator[Node]:
    """Flatten a list that the grammar nests as its first item and then the rest."""
    yield node.branches[0]
    while len(node.branches) > 1:
        node = node.branches[1]
        yield node.branches[0]


def _list_slot(
    node: Node, index: int, spelling: Spelling, item_slot: Callable[[Node, int, str], object]
) -> ListSlot:
    items = []
    spans = []
    number_count = 0
    for item in _list_items(node):
        items.append(item_slot(item, number_count, spelling.text))
        spans.append(spelling.span(item.start, item.end))
        number_count += item.number_count

    numbers = slice(index, index + number_count)
    return ListSlot(tuple(items), numbers, tuple(spans), spelling.span(node.start, node.end))


def _decimal_slot(node: Node, index: int) -> DecimalSlot:
    return DecimalSlot(index, index + 1 if node.number_count == 2 else None)


def _run_slot(node: Node, index: int, _text: str) -> RunSlot:
    return RunSlot(index, index + node.number_count - 1)


def _band_slot(node: Node, index: int, text: str) -> BandSlot:
    if not node.number_count:
        return BandSlot((), tuple(text[numeral.start : numeral.end] for numeral in node.branches))

    frequencies = []
    for edge in node.branches:
        frequencies.append(_decimal_slot(edge, index))
        index += edge.number_count
    return BandSlot(tuple(frequencies), ())
