"""Conditions on facts, as the data files write them, and the one matcher."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import inf
from typing import Any, NamedTuple

Value = str | float
Facts = Mapping[str, Value]


class Interval(NamedTuple):
    low: float = -inf
    high: float = inf
    low_open: bool = False
    high_open: bool = False

    def holds(self, number: float) -> bool:
        above = number > self.low if self.low_open else number >= self.low
        return above and (number < self.high if self.high_open else number <= self.high)

    def as_dict(self) -> dict[str, float]:
        ends = {
            "above" if self.low_open else "min": self.low,
            "below" if self.high_open else "max": self.high,
        }
        return {name: end for name, end in ends.items() if abs(end) != inf}


class Condition(NamedTuple):
    """`fact` is among `options`, which are all values or all intervals."""

    fact: str
    options: tuple[Value | Interval, ...]

    def holds(self, value: Value) -> bool:
        if value in self.options:
            return True
        if isinstance(value, str) or not isinstance(self.options[0], Interval):
            return False
        return any(isinstance(option, Interval) and option.holds(value) for option in self.options)

    def as_json(self) -> Any:
        options = [
            option.as_dict() if isinstance(option, Interval) else option for option in self.options
        ]
        return options[0] if len(options) == 1 else options


def parse_value(word: str) -> Value:
    """A whole number, a decimal or a word."""
    if not word.lstrip("-").replace(".", "", 1).isdigit():
        return word
    return float(word) if "." in word else int(word)


@lru_cache(maxsize=512, typed=True)
def parse_condition(fact: str, written: str | int) -> Condition:
    """Read ``"I,II"``, ``2``, ``"30..300"``, ``">5..50"`` or ``"..<3"``; a comma means "or"."""
    return Condition(fact, tuple(map(_option, str(written).replace(" ", "").split(","))))


def parse_conditions(written: Mapping[str, str | int]) -> tuple[Condition, ...]:
    return tuple(parse_condition(fact, options) for fact, options in written.items())


def _option(word: str) -> Value | Interval:
    low, dots, high = word.partition("..")
    if not dots:
        return parse_value(word)
    return Interval(
        float(low.lstrip(">") or -inf),
        float(high.lstrip("<") or inf),
        low.startswith(">"),
        high.startswith("<"),
    )


def match(conditions: Iterable[Condition], facts: Facts) -> tuple[Condition, ...] | None:
    """None if a known fact breaks a condition; else the conditions on facts that are not known."""
    undecided = []
    for condition in conditions:
        if condition.fact not in facts:
            undecided.append(condition)
        elif not condition.holds(facts[condition.fact]):
            return None
    return tuple(undecided)
