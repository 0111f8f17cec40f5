"""Find the requirements that have no number: earthing, a manual, a declaration of conformity."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs

from antcode.norms.condition import Condition, Facts, match, parse_conditions
from antcode.norms.data_files import read_toml
from antcode.norms.limit import DataText, scope_of
from antcode.reprs import short_repr
from antcode.terms import Standard


@attrs.frozen(kw_only=True, repr=False)
class Statement:
    """A requirement without a number that `standard` makes at `source`, in our own words.

    It is not `required` if it is only `recommended`, or if its document is shown for comparison.
    `conditions` are those on facts that were not given.
    """

    standard: Standard
    source: str
    wording: DataText
    required: bool
    recommended: bool = False
    conditions: tuple[Condition, ...] = ()

    def __str__(self) -> str:
        from antcode.norms.phrases import source_text, statement_text  # it imports this module

        return f"{statement_text(self).removesuffix('.')} ({source_text(self)})"

    def __repr__(self) -> str:
        return short_repr(self, "standard", "source", "text")

    @property
    def text(self) -> str:
        return str(self.wording)

    @property
    def scope(self) -> str | None:
        return scope_of(self.standard)

    @property
    def open_facts(self) -> tuple[str, ...]:
        return tuple(condition.fact for condition in self.conditions)

    def as_dict(self) -> dict[str, Any]:
        """Return the statement as JSON-ready data, in the current language.

        >>> antcode.resolve("АТКГ-4.1.6-12.1").statements[0].as_dict()["standard"]
        'gost-r-51269-99'
        """
        return {
            "standard": self.standard.value,
            "source": self.source,
            "text": self.text,
            "required": self.required,
            "recommended": self.recommended,
            "scope": self.scope,
            "when": {condition.fact: condition.as_json() for condition in self.conditions},
        }


def statements_of(
    standard: Standard, cases: Sequence[Facts], *, binds: bool
) -> Iterator[Statement]:
    """Yield a document's statements that may hold in any of `cases`, the facts of each band."""
    for entry in read_toml(standard, "statements.toml")["statement"]:
        conditions = parse_conditions(entry.get("when", {}))
        recommended = entry.get("recommended", False)

        for facts in cases:
            open_conditions = match(conditions, facts)
            if open_conditions is not None:
                yield Statement(
                    standard=standard,
                    source=entry["source"],
                    wording=DataText(*entry["text"]),
                    required=binds and not recommended,
                    recommended=recommended,
                    conditions=open_conditions,
                )
                break
