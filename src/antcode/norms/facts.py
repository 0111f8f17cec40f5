"""The facts that a user may give, and the kinds of equipment that take them."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from antcode.messages import message, text
from antcode.norms.condition import Facts, Value, match, parse_conditions
from antcode.norms.data_files import read_toml
from antcode.notation.numbers import read_number
from antcode.problems import InputError, echo
from antcode.terms import Standard

# Far outside any real size, power or frequency; inside them no formula overflows.
_SMALLEST, _LARGEST = 1e-6, 1e9


class Fact(NamedTuple):
    """A property that limits depend on: one of `values`, or if there are none, a positive number up to `most`."""

    name: str
    unit: str | None = None
    values: tuple[Value, ...] = ()
    most: float = _LARGEST
    whole: bool = False

    @property
    def description(self) -> str:
        return text(f"norm_fact.{self.name}")

    def read(self, written: object) -> Value:
        """The value that `written` stands for. Takes a decimal comma and any letter case."""
        word = str(written).strip().lower().replace("_", "-")
        number = read_number(word)
        for value in self.values:
            if value in (word, number):
                return value
        if self.values:
            accepted = ", ".join(map(str, self.values))
            raise InputError(
                message(
                    "limit_words.bad-choice", name=self.name, value=echo(written), accepted=accepted
                )
            )
        if (
            number is None
            or not _SMALLEST <= number <= self.most
            or (self.whole and not number.is_integer())
        ):
            key = "limit_words.bad-count" if self.whole else "limit_words.bad-number"
            least, most = 1.0 if self.whole else _SMALLEST, float(self.most)
            raise InputError(
                message(key, name=self.name, value=echo(written), least=least, most=most)
            )
        return number

    def as_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "unit": self.unit,
            "values": list(self.values),
            "description": self.description,
        }


class EquipmentKind(NamedTuple):
    """Equipment that has no designation: its own document, the place there, and the facts that it takes."""

    name: str
    standard: Standard
    source: str
    facts: tuple[Fact, ...]

    @property
    def description(self) -> str:
        return text(f"norm_kind.{self.name}")

    def as_dict(self) -> dict[str, Any]:
        return {
            "kind": self.name,
            "description": self.description,
            "standard": self.standard.value,
            "source": self.source,
            "facts": [fact.as_dict() for fact in self.facts],
        }


def fact_named(name: str) -> Fact:
    """A fact as data/facts.toml declares it. ``class:1,2`` narrows its values."""
    name, _, narrowed = name.partition(":")
    declared = read_toml("facts.toml")["facts"][name]
    values = [
        value
        for value in declared.get("values", ())
        if not narrowed or str(value) in narrowed.split(",")
    ]
    return Fact(name, **{**declared, "values": tuple(values)})


@lru_cache(maxsize=1)
def code_facts() -> tuple[Fact, ...]:
    """The facts that may be given with a designation."""
    return tuple(map(fact_named, read_toml("facts.toml")["codes"]))


@lru_cache(maxsize=1)
def equipment_kinds() -> tuple[EquipmentKind, ...]:
    """Every kind that `resolve_equipment` takes, in the documents' order."""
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
    kinds = {kind.name: kind for kind in equipment_kinds()}
    if found := kinds.get(str(name).strip().lower().replace("_", "-")):
        return found
    from difflib import get_close_matches

    word = echo(name)
    if near := [kind for kind in kinds if word and word.lower() in kind] or get_close_matches(
        word.lower(), kinds
    ):
        raise InputError(message("limit_words.unknown-kind-near", kind=word, near=", ".join(near)))
    raise InputError(message("limit_words.unknown-kind", kind=word))


def implied_facts(kind: EquipmentKind, given: Facts) -> tuple[tuple[str, Value], ...]:
    """What the kind's name already says, and what follows from the given facts."""
    declared = read_toml("equipment.toml")["kinds"][kind.name]
    implied = dict(declared.get("implies", {}))
    for rule in declared.get("follows", ()):
        if match(parse_conditions(rule["when"]), given) == ():
            implied |= {
                name: value for name, value in rule.items() if name != "when" and name not in given
            }
    return ("kind", kind.name), ("indoor", "no"), *implied.items()


def read_given(
    given: Mapping[str, object] | None, accepted: Iterable[Fact]
) -> tuple[tuple[str, Value], ...]:
    """The given facts, checked and in a fixed order."""
    facts = {fact.name: fact for fact in accepted}
    for name in given or ():
        if name not in facts:
            raise InputError(
                message("limit_words.unknown-fact", name=echo(name), accepted=", ".join(facts))
            )
    return tuple(
        (name, fact.read(given[name])) for name, fact in facts.items() if given and name in given
    )
