"""Declare and check the facts that a user may give, and the kinds of equipment that take them."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from antcode.messages import Message, message, text
from antcode.norms.condition import Facts, Value, all_hold, parse_conditions
from antcode.norms.data_files import read_toml
from antcode.notation.numbers import read_number
from antcode.problems import InputError, echo
from antcode.reprs import short_repr
from antcode.terms import Standard

# Far outside any real size, power or frequency. Between them no formula overflows.
_SMALLEST = 1e-6
_LARGEST = 1e9


class Fact(NamedTuple):
    """A property that limits depend on, such as the length of the feeder.

    It takes one of `values`. If there are none, it takes a positive number up to `most`, which
    may have to be `whole`.
    """

    name: str
    unit: str | None = None
    values: tuple[Value, ...] = ()
    most: float = _LARGEST
    whole: bool = False

    def __repr__(self) -> str:
        return short_repr(self, "name", "unit", "values")

    @property
    def description(self) -> str:
        return text(f"norm_fact.{self.name}")

    def read(self, written: object) -> Value:
        """Read a value of this fact, in any letter case and with either decimal mark.

        Raise `InputError` if the fact does not take it.
        """
        word = _normalize(written)
        number = read_number(word)

        if self.values:
            for value in self.values:
                if value in (word, number):
                    return value
            accepted = ", ".join(map(str, self.values))
            raise self._refusal("limit_words.bad-choice", written, accepted=accepted)

        is_in_range = number is not None and _SMALLEST <= number <= self.most
        if number is not None and is_in_range and (number.is_integer() or not self.whole):
            return number
        key = "limit_words.bad-count" if self.whole else "limit_words.bad-number"
        least = 1.0 if self.whole else _SMALLEST
        raise self._refusal(key, written, least=least, most=float(self.most))

    def _refusal(self, key: str, written: object, **values: object) -> InputError:
        return InputError(message(key, name=mention_fact(self.name), value=echo(written), **values))

    def as_dict(self) -> dict[str, Any]:
        """Return the fact as JSON-ready data, in the current language.

        >>> equipment_kinds()[0].facts[0].as_dict()
        {'name': 'frequency_mhz', 'unit': 'MHz', 'values': [], 'description': ...}
        """
        return {
            "name": self.name,
            "unit": self.unit,
            "values": list(self.values),
            "description": self.description,
        }


class EquipmentKind(NamedTuple):
    """A kind of equipment that has no designation.

    `standard` and `source` say where its limits are, and `facts` are those that it takes.
    """

    name: str
    standard: Standard
    source: str
    facts: tuple[Fact, ...]

    def __repr__(self) -> str:
        return short_repr(self, "name", "standard", "source", "facts")

    @property
    def description(self) -> str:
        return text(f"norm_kind.{self.name}")

    def as_dict(self) -> dict[str, Any]:
        """Return the kind as JSON-ready data, in the current language.

        >>> equipment_kinds()[0].as_dict()
        {'kind': 'relay-antenna', ..., 'standard': 'order-153', 'source': 'appendix 1', ...}
        """
        return {
            "kind": self.name,
            "description": self.description,
            "standard": self.standard.value,
            "source": self.source,
            "facts": [fact.as_dict() for fact in self.facts],
        }


def mention_fact(name: str) -> Message:
    """Return what a message calls a fact: its name, or on a page its description."""
    return message("limit_words.fact-name", name=name, meaning=message(f"norm_fact.{name}"))


def fact_named(name: str) -> Fact:
    """Return a fact as data/facts.toml declares it. A name like ``class:1,2`` narrows it."""
    name, _, narrowed = name.partition(":")
    declared = read_toml("facts.toml")["facts"][name]
    values = [
        value
        for value in declared.get("values", ())
        if not narrowed or str(value) in narrowed.split(",")
    ]
    return Fact(name, **{**declared, "values": tuple(values)})


def code_facts() -> tuple[Fact, ...]:
    """Return the facts that may be given with a designation."""
    return tuple(map(fact_named, read_toml("facts.toml")["codes"]))


@cache  # loads the data file once
def equipment_kinds() -> tuple[EquipmentKind, ...]:
    """Return every kind that `resolve_equipment` takes, in the documents' order.

    >>> [kind.name for kind in antcode.norms.equipment_kinds()[:2]]
    ['relay-antenna', 'waveguide']
    """
    declared = read_toml("equipment.toml")
    return tuple(
        EquipmentKind(
            name,
            Standard(kind["standard"]),
            kind["source"],
            tuple(map(fact_named, kind["facts"] + declared["all"])),
        )
        for name, kind in declared["kinds"].items()
    )


def equipment_kind(name: str) -> EquipmentKind:
    """Return the kind of that name. Raise `InputError`, with similar names, if there is none."""
    kinds = {kind.name: kind for kind in equipment_kinds()}
    if kind := kinds.get(_normalize(name)):
        return kind

    from difflib import get_close_matches

    shown = echo(name)
    containing = [known for known in kinds if shown and shown.lower() in known]
    similar = containing or get_close_matches(shown.lower(), kinds)
    if not similar:
        raise InputError(message("limit_words.unknown-kind", kind=shown))
    raise InputError(message("limit_words.unknown-kind-near", kind=shown, near=", ".join(similar)))


def implied_facts(kind: EquipmentKind, given: Facts) -> tuple[tuple[str, Value], ...]:
    """Return the facts that the kind's name states, and those that follow from given ones."""
    declared = read_toml("equipment.toml")["kinds"][kind.name]
    implied = dict(declared.get("implies", {}))
    for rule in declared.get("follows", ()):
        if all_hold(parse_conditions(rule["when"]), given):
            implied |= {
                name: value for name, value in rule.items() if name != "when" and name not in given
            }
    return ("kind", kind.name), ("indoor", "no"), *implied.items()


def read_given(
    given: Mapping[str, object] | None, accepted: Iterable[Fact]
) -> tuple[tuple[str, Value], ...]:
    """Read the user's facts, and return them in the order of `accepted`.

    Raise `InputError` for a name or a value that is not accepted.
    """
    given = given or {}
    facts = {fact.name: fact for fact in accepted}
    for name in given:
        if name not in facts:
            raise InputError(
                message("limit_words.unknown-fact", name=echo(name), accepted=", ".join(facts))
            )
    return tuple((name, fact.read(given[name])) for name, fact in facts.items() if name in given)


def _normalize(written: object) -> str:
    return str(written).strip().lower().replace("_", "-")
