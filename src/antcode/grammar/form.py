"""A parsed text with its numbers left open: each is known only by its ordinal among the text's numbers."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

from antcode.grammar.compiled import Node, grammar
from antcode.grammar.respell import Spelling
from antcode.problems import Span
from antcode.terms import Kind, Pattern, Polarization, PowerClass, Purpose

# Ordinals of a number's whole part and of its fraction.
DecimalSlot = tuple[int, int | None]

_LETTERS: dict[str, tuple[str, Any]] = {
    **{value: ("purpose", value) for value in Purpose},
    **{value: ("polarization", value) for value in Polarization},
    **{value: ("pattern", value) for value in Pattern},
    **{value: ("power_class", value) for value in PowerClass},
    "tunable": ("tunable", True),
    "fixed": ("tunable", False),
}


@cache
def _meanings() -> dict[tuple[str, str], Any]:
    """The value that the grammar gives to each field's letters."""
    parser, printed = grammar()
    choices = [
        (*_LETTERS[str(rule.alias)], printed[rule.expansion[0].name])
        for rule in parser.rules
        if rule.alias
    ]
    return {(field, letters): value for field, value, letters in choices}


class BandSlot(NamedTuple):
    """A lone number, a span of MHz, or one or two numerals."""

    frequencies: tuple[DecimalSlot, ...]
    numerals: tuple[str, ...]


class ListSlot(NamedTuple):
    """A list of channel runs or of bands. Its items count ordinals from the list's own first number."""

    items: tuple[Any, ...]
    numbers: slice
    item_spans: tuple[Span, ...]
    span: Span


class StandardSlot(NamedTuple):
    national: bool
    number: int
    year: int | None


class Form:
    def __init__(self, tree: Node, spelling: Spelling) -> None:
        code, *standard = tree.branches
        self.kind = Kind(code.rule)
        self.letters: dict[str, Any] = {}  # field: value
        self.integers: dict[str, int] = {}  # field: ordinal
        self.lists: dict[str, ListSlot] = {}
        self.power_kw: DecimalSlot | None = None
        self.standard: StandardSlot | None = None
        self.places: dict[str, Span] = {"prefix": spelling.span(0, 2)}  # field: where it is written
        counted = 0
        for part in [*code.branches, *standard]:
            self._fill(part, counted, spelling)
            counted += part.numbers
        if split := self.places.get("vertical_channels"):
            self.places["split"] = self.places["channels"][1], split[0]

    def _fill(self, part: Node, ordinal: int, spelling: Spelling) -> None:
        field, span = part.rule, spelling.span(part.start, part.end)
        if field in _LETTERS:
            field, _ = _LETTERS[field]
            self.letters[field] = _meanings()[field, spelling.text[part.start : part.end]]
        elif field in ("type", "category", "modification"):
            self.integers[field] = ordinal
        elif field in ("channels", "vertical_channels"):
            self.lists[field] = _list(
                part if field == "channels" else part.branches[0], ordinal, spelling, _run
            )
        elif field == "bands":
            self.lists[field] = _list(part, ordinal, spelling, _band)
        elif field == "power_kw":
            self.power_kw = _decimal(part, ordinal)
        elif field == "standard":
            self.standard = StandardSlot(
                part.branches[0].rule == "national", *_decimal(part, ordinal)
            )
        else:
            return
        self.places[field] = span


def _items(chain: Node) -> Iterator[Node]:
    rest = [chain]
    while rest:
        item, *rest = rest[0].branches
        yield item


def _list(
    chain: Node, ordinal: int, spelling: Spelling, read: Callable[[Node, int, str], object]
) -> ListSlot:
    items, spans, counted = [], [], 0
    for item in _items(chain):
        items.append(read(item, counted, spelling.text))
        spans.append(spelling.span(item.start, item.end))
        counted += item.numbers
    return ListSlot(
        tuple(items), slice(ordinal, ordinal + counted), tuple(spans), (spans[0][0], spans[-1][1])
    )


def _decimal(node: Node, ordinal: int) -> DecimalSlot:
    return ordinal, ordinal + 1 if node.numbers == 2 else None


def _run(node: Node, ordinal: int, _text: str) -> tuple[int, int]:
    return ordinal, ordinal + node.numbers - 1


def _band(node: Node, ordinal: int, text: str) -> BandSlot:
    if not node.numbers:
        return BandSlot((), tuple(text[numeral.start : numeral.end] for numeral in node.branches))
    low, *high = node.branches
    return BandSlot(
        (_decimal(low, ordinal), *(_decimal(edge, ordinal + low.numbers) for edge in high)), ()
    )
