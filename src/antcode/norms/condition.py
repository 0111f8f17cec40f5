"""Parse the conditions that data files put on facts, and match facts against them."""

from collections.abc import Iterable, Mapping
from math import inf
from typing import Any, NamedTuple

Value = str | float
Facts = Mapping[str, Value]


class Interval(NamedTuple):
    """A range of numbers. An end is included unless it is open."""

    low: float = -inf
    high: float = inf
    low_open: bool = False
    high_open: bool = False

    def holds(self, number: float) -> bool:
        above_low = number > self.low if self.low_open else number >= self.low
        below_high = number < self.high if self.high_open else number <= self.high
        return above_low and below_high

    def as_dict(self) -> dict[str, float]:
        ends = {
            "above" if self.low_open else "min": self.low,
            "below" if self.high_open else "max": self.high,
        }
        return {name: end for name, end in ends.items() if abs(end) != inf}


class Condition(NamedTuple):
    """A test that `fact` is among `options`, which are either all values or all intervals."""

    fact: str
    options: tuple[Value | Interval, ...]

    @property
    def is_range(self) -> bool:
        """Whether the options are intervals."""
        return isinstance(self.options[0], Interval)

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
    """Read a whole number or a decimal, and return any other word as it is."""
    if not word.lstrip("-").replace(".", "", 1).isdigit():
        return word
    return float(word) if "." in word else int(word)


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
        low=float(low.lstrip(">") or -inf),
        high=float(high.lstrip("<") or inf),
        low_open=low.startswith(">"),
        high_open=high.startswith("<"),
    )


def match(conditions: Iterable[Condition], facts: Facts) -> tuple[Condition, ...] | None:
    """Return the conditions that stay open because their facts are not known.

    Return None if a known fact breaks a condition. An empty tuple means that all of them hold.
    """
    undecided = []
    for condition in conditions:
        if condition.fact not in facts:
            undecided.append(condition)
        elif not condition.holds(facts[condition.fact]):
            return None
    return tuple(undecided)


def all_hold(conditions: Iterable[Condition], facts: Facts) -> bool:
    """Return True if every condition is known to hold."""
    return match(conditions, facts) == ()


def narrowest(conditions: Iterable[Condition]) -> tuple[Condition, ...]:
    """Keep the last condition on each fact, since a row narrows the condition of its table."""
    return tuple({condition.fact: condition for condition in conditions}.values())
