"""A parsed text with its numbers left open: each is known only by its ordinal among the text's numbers."""

from collections.abc import Iterator
from typing import Any

import attrs
from lark import Token, Tree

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


@attrs.frozen
class RunSlot:
    first: int
    last: int
    span: Span


@attrs.frozen
class BandSlot:
    """A lone number, a span of MHz, or one or two numerals."""

    frequencies: tuple[DecimalSlot, ...]
    numerals: tuple[str, ...]
    span: Span


@attrs.frozen
class StandardSlot:
    national: bool
    number: int
    year: int | None


@attrs.define
class Form:
    kind: Kind
    letters: dict[str, Any] = attrs.Factory(dict)  # field: value
    integers: dict[str, int] = attrs.Factory(dict)  # field: ordinal
    runs: dict[str, tuple[RunSlot, ...]] = attrs.Factory(dict)  # "channels" and "vertical_channels"
    bands: tuple[BandSlot, ...] = ()
    power_kw: DecimalSlot | None = None
    standard: StandardSlot | None = None
    places: dict[str, Span] = attrs.Factory(dict)  # field: where it is written


def tokens_of(tree: Tree[Token]) -> list[Token]:
    tokens, pending = [], list[Tree[Token] | Token]([tree])
    while pending:  # no recursion: a channel list nests as deep as it is long
        node = pending.pop()
        if isinstance(node, Tree):
            pending += reversed(node.children)
        else:
            tokens.append(node)
    return tokens


def token_range(token: Token) -> Span:
    start = token.start_pos or 0
    return start, start + len(token)


def _branches(tree: Tree[Token]) -> list[Tree[Token]]:
    return [child for child in tree.children if isinstance(child, Tree)]


def _items(chain: Tree[Token]) -> Iterator[Tree[Token]]:
    rest = [chain]
    while rest:
        item, *rest = _branches(rest[0])
        yield item


class _FormReader:
    def __init__(self, tree: Tree[Token], spelling: Spelling) -> None:
        self.spelling = spelling
        numbers = (token for token in tokens_of(tree) if token.type == "NUMBER")
        self.ordinals = {token.start_pos: ordinal for ordinal, token in enumerate(numbers)}

    def span(self, tree: Tree[Token]) -> Span:
        tokens = tokens_of(tree)
        return self.spelling.span(token_range(tokens[0])[0], token_range(tokens[-1])[1])

    def numbers(self, tree: Tree[Token]) -> list[int]:
        return [self.ordinals[token.start_pos] for token in tokens_of(tree) if token.type == "NUMBER"]

    def decimal(self, tree: Tree[Token]) -> DecimalSlot:
        whole, *fraction = self.numbers(tree)
        return whole, fraction[0] if fraction else None

    def run(self, tree: Tree[Token]) -> RunSlot:
        ends = self.numbers(tree)
        return RunSlot(ends[0], ends[-1], self.span(tree))

    def band(self, tree: Tree[Token]) -> BandSlot:
        numerals = tuple(str(token) for token in tokens_of(tree) if token.type == "NUMERAL")
        return BandSlot(() if numerals else tuple(map(self.decimal, _branches(tree))), numerals, self.span(tree))

    def fill(self, form: Form, part: Tree[Token]) -> None:
        field = str(part.data)
        if field in _LETTERS:
            field, value = _LETTERS[field]
            form.letters[field] = value
        elif field in ("type", "category", "modification"):
            (form.integers[field],) = self.numbers(part)
        elif field in ("channels", "vertical_channels"):
            form.runs[field] = tuple(map(self.run, _items(part if field == "channels" else _branches(part)[0])))
        elif field == "bands":
            form.bands = tuple(map(self.band, _items(part)))
        elif field == "power_kw":
            form.power_kw = self.decimal(part)
        elif field == "standard":
            form.standard = StandardSlot(_branches(part)[0].data == "national", *self.decimal(part))
        else:
            return
        form.places[field] = self.span(part)


def form_of(tree: Tree[Token], spelling: Spelling) -> Form:
    code, *standard = _branches(tree)
    form, reader = Form(Kind(code.data)), _FormReader(tree, spelling)
    for part in [*_branches(code), *standard]:
        reader.fill(form, part)
    form.places["prefix"] = spelling.span(*token_range(tokens_of(code)[0]))
    if split := form.places.get("vertical_channels"):
        form.places["split"] = form.places["channels"][1], split[0]
    return form
