"""Requirements that have no number: earthing, a manual, a declaration of conformity."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs

from antcode.norms.condition import Condition, Facts, match, parse_conditions
from antcode.norms.data_files import read_toml
from antcode.norms.limit import DataText, scope_of
from antcode.terms import Standard


@attrs.frozen(kw_only=True)
class Statement:
    """What `standard` asks at `source`, in our own words.

    It is not `required` if it is only `recommended`, or if its document is shown for comparison.
    """

    standard: Standard
    source: str
    wording: DataText
    required: bool
    recommended: bool = False
    conditions: tuple[Condition, ...] = ()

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
    """Those that hold in any of `cases`, which are the facts of each band."""
    for entry in read_toml(standard, "statements.toml")["statement"]:
        when, recommended = parse_conditions(entry.get("when", {})), entry.get("recommended", False)
        if found := [rest for facts in cases if (rest := match(when, facts)) is not None]:
            yield Statement(
                standard=standard,
                source=entry["source"],
                wording=DataText(*entry["text"]),
                required=binds and not recommended,
                recommended=recommended,
                conditions=found[0],
            )
