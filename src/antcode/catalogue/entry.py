"""One product."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import attrs

from antcode.bands import Band
from antcode.catalogue.active import is_named_active, says_active
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.grammar import Verdict, check, emit
from antcode.parameters import RANK
from antcode.problems import Problem, Severity

# Entries imported from CommerceML may have all their properties in this one field, a ``heading: value`` to a line.
PACKED = "Прочее"

_BANDS = (None, *Band)


def ordered(declared: Iterable[Declared]) -> tuple[Declared, ...]:
    """Each value once, in a fixed order, with the 15 digits that a spreadsheet keeps."""
    return tuple(value for _, value in sorted(set(map(_ranked, declared))))


@lru_cache(maxsize=8192)
def _ranked(value: Declared) -> tuple[tuple[Any, ...], Declared]:
    rounded = attrs.evolve(value, value=float(f"{value.value:.15g}") + 0.0)
    return (*place_of(value), rounded.value), rounded


def place_of(value: Declared) -> tuple[int, int, str]:
    return RANK[value.parameter], _BANDS.index(value.band), value.unit or ""


@lru_cache(maxsize=8192)
def stored_code(designation: Designation) -> str:
    """The canonical code with its standard, so that a change of the default standard cannot change its meaning."""
    return emit(designation, order=True)


@lru_cache(maxsize=8192)
def reread(code: str) -> Verdict:
    return check(code)


@lru_cache(maxsize=8192)
def shown_code(code: str) -> str:
    """A stored code as the rest of the product writes it; as stored, if today's rules reject it."""
    designation = reread(code).designation
    return code if designation is None else str(designation)


def is_active(sku: str, name: str, extra: Mapping[str, str]) -> bool:
    packed = (line.partition(": ")[::2] for line in extra.get(PACKED, "").splitlines())
    return is_named_active(name) or any(
        says_active(*field) for field in (("", sku), *extra.items(), *packed)
    )


@attrs.frozen(kw_only=True)
class Entry:
    """A product, as `Catalogue` gives it out.

    `code` is the canonical designation with its standard, and `spelling` is how it came in.
    `extra` has the other non-empty cells of its source row, as text under their headings.
    """

    sku: str
    name: str
    manufacturer: str
    code: str
    spelling: str
    declared: tuple[Declared, ...]
    extra: Mapping[str, str] = attrs.field(hash=False)

    @property
    def designation(self) -> Designation | None:
        """None if the entry is `flagged`."""
        return reread(self.code).designation

    @property
    def flagged(self) -> bool:
        """Whether a rule newer than the entry rejects its code. `problems` says why."""
        return self.designation is None

    @property
    def problems(self) -> tuple[Problem, ...]:
        """The errors and warnings that today's rules find in `code`."""
        return tuple(
            found for found in reread(self.code).problems if found.severity is not Severity.NOTE
        )

    @property
    def active(self) -> bool:
        """Whether the product is named as active or amplified, so that the standards do not cover its gain."""
        return is_active(self.sku, self.name, self.extra)

    def as_dict(self) -> dict[str, Any]:
        return {
            "sku": self.sku,
            "name": self.name,
            "manufacturer": self.manufacturer,
            "designation": shown_code(self.code),
            "spelling": self.spelling,
            "declared": [value.as_dict() for value in self.declared],
            "extra": dict(self.extra),
            "flagged": self.flagged,
        }
