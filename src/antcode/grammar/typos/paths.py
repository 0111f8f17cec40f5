"""Unfold the grammar's rules into a graph of the ways to write a code.

A code is numbers with literal text between them. Each place for a number is a `NumberPlace`, and
each `Step` from it is the whole text up to the next number, such as "АТКГ-", "." or ")БМ(". The
graph is finite, because the grammar's lists recur only at their ends.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from antcode.grammar.compiled import as_respelled, grammar
from antcode.terms import Kind

# The rules that say what a number inside them stands for.
_FIELDS = {"type", "category", "run", "band", "power_kw", "modification", "number", "year"}


class NumberPlace:
    """A place for a number in a code of one `kind`, or the start of any code.

    Attributes:
        field: The rule that the number belongs to, such as "type", or "run" for a channel.
        is_numeral: Whether the number is a Roman one.
        steps: What may follow the number.
    """

    def __init__(self, kind: Kind | None = None, field: str = "", is_numeral: bool = False) -> None:
        self.kind = kind
        self.field = field
        self.is_numeral = is_numeral
        self.steps: list[Step] = []


class Step(NamedTuple):
    """The respelled text that leads to the next number, or with no `target` to the code's end."""

    literal: str
    target: NumberPlace | None


class _Symbol(NamedTuple):
    """A rule or terminal that is still to be written, and the field that it lies in."""

    name: str
    field: str = ""


class _Position(NamedTuple):
    """A point on the way through the rules: the symbols that remain, and the code's family."""

    symbols: tuple[_Symbol, ...]
    kind: Kind | None = None


@cache  # reads the grammar once
def start_of_code() -> NumberPlace:
    """Return the place from which every path starts."""
    start = NumberPlace()
    start.steps = _Unfolder().steps_from([_Position((_Symbol("start"),))])

    # Respelling takes кабл for СКАТ, so a slip in either word has to be recognised.
    cable_steps = [step for step in start.steps if "СКАТ" in step.literal]
    start.steps += [Step(literal.replace("СКАТ", "КАБЛ"), to) for literal, to in cable_steps]
    return start


class _Unfolder:
    """Expands the rules from left to right, and joins the alternatives that start alike."""

    def __init__(self) -> None:
        self._places: dict[frozenset[_Position], NumberPlace] = {}
        self._expansions: dict[str, list[list[str]]] = {}
        for rule in grammar().parser.rules:
            names = [str(symbol.name) for symbol in rule.expansion]
            self._expansions.setdefault(str(rule.origin.name), []).append(names)

    def steps_from(self, positions: list[_Position]) -> list[Step]:
        """Return a step for each different text and kind of number that can come next."""
        alike: dict[tuple[str, object], list[_Position]] = {}
        for position in positions:
            for literal, at_number in self._up_to_number("", position):
                alike.setdefault((literal, at_number.symbols[:1]), []).append(at_number)
        return [Step(literal, self._place(group)) for (literal, _), group in alike.items()]

    def _up_to_number(self, literal: str, position: _Position) -> Iterator[tuple[str, _Position]]:
        """Yield each way to continue `literal` up to a number or the end, with where it stops."""
        symbols, kind = position
        name, field = symbols[0] if symbols else _Symbol("")
        if name in grammar().printed:
            literal += as_respelled(grammar().printed[name])
            yield from self._up_to_number(literal, _Position(symbols[1:], kind))
        elif name in self._expansions:
            field = name if name in _FIELDS else field
            kind = Kind(name) if name in list(Kind) else kind
            for expansion in self._expansions[name]:
                inner = tuple(_Symbol(inner_name, field) for inner_name in expansion)
                yield from self._up_to_number(literal, _Position(inner + symbols[1:], kind))
        else:
            yield literal, position

    def _place(self, positions: list[_Position]) -> NumberPlace | None:
        """Return the place of the number at which these positions stand, or None at the end."""
        symbols, kind = positions[0]
        if not symbols:
            return None

        key = frozenset(positions)
        if key not in self._places:
            place = NumberPlace(kind, symbols[0].field, is_numeral=symbols[0].name == "NUMERAL")
            self._places[key] = place  # before its steps, which may lead back to it
            place.steps = self.steps_from([_Position(rest[1:], kind) for rest, _ in positions])
        return self._places[key]
