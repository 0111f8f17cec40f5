"""Define a product, and the forms in which its code and values are stored and shown."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import attrs

from antcode.bands import Band
from antcode.catalogue.active import AmplifierRemark, amplifier_remarks
from antcode.conformance import Declared
from antcode.designation import Designation
from antcode.grammar import Verdict, check, emit
from antcode.parameters import RANK
from antcode.problems import Problem, Severity
from antcode.reprs import short_repr

# An entry imported from CommerceML may have all its properties in this one field,
# with a ``heading: value`` on each line.
LEGACY_PROPERTIES = "Прочее"

_BANDS = (None, *Band)


class ValuePlace(NamedTuple):
    """Where a declared value sorts: by parameter, then by band, then by unit."""

    parameter_rank: int
    band_rank: int
    unit: str


def ordered(declared: Iterable[Declared]) -> tuple[Declared, ...]:
    """Sort the values and drop repeats, after rounding to the digits that a spreadsheet keeps."""
    distinct = set(map(_rounded, declared))
    return tuple(sorted(distinct, key=lambda value: (place_of(value), value.value)))


def _rounded(value: Declared) -> Declared:
    number = float(f"{value.value:.15g}") + 0.0  # adding zero turns -0.0 into 0.0
    return value if number and number == value.value else attrs.evolve(value, value=number)


def place_of(value: Declared) -> ValuePlace:
    return ValuePlace(RANK[value.parameter], _BANDS.index(value.band), value.unit or "")


@lru_cache(maxsize=8192)  # codes repeat: this saves an eighth of an import
def stored_code(designation: Designation) -> str:
    """Write the code with its standard, so that a new default cannot change its meaning."""
    return emit(designation, order=True)


@lru_cache(maxsize=8192)  # codes repeat: this saves a sixth of a search for the nonconforming
def check_stored(code: str) -> Verdict:
    """Check a stored code by today's rules, which may be stricter than when it was stored."""
    return check(code)


def shown_code(code: str) -> str:
    """Return a stored code in its canonical form, or as it is if today's rules reject it."""
    designation = check_stored(code).designation
    return code if designation is None else str(designation)


def remarks_on_amplifier(sku: str, name: str, extra: Mapping[str, str]) -> list[AmplifierRemark]:
    """Return what a product's fields say of an amplifier, the deciding remark first."""
    fields = [("name", name), ("sku", sku)]
    for heading, cell in extra.items():
        if heading != LEGACY_PROPERTIES:
            fields.append((heading, cell))
            continue
        for line in cell.splitlines():
            label, colon, value = line.partition(": ")
            fields.append((label, value) if colon else (heading, line))
    return amplifier_remarks(fields)


def is_active(sku: str, name: str, extra: Mapping[str, str]) -> bool:
    """Return True if the product's fields say that it has an amplifier."""
    remarks = remarks_on_amplifier(sku, name, extra)
    return bool(remarks) and remarks[0].has_amplifier


@attrs.frozen(kw_only=True)
class Entry:
    """A product, as `Catalogue` gives it out.

    Attributes:
        code: The canonical designation, with its standard.
        spelling: The designation as it came in.
        declared: The figures that the maker states.
        extra: The other non-empty cells of its source row, as text under their headings.
    """

    sku: str
    name: str
    manufacturer: str
    code: str
    spelling: str
    declared: tuple[Declared, ...]
    extra: Mapping[str, str] = attrs.field(hash=False)

    def __repr__(self) -> str:
        return short_repr(self, "sku", "code", "name", "declared")

    @property
    def designation(self) -> Designation | None:
        """The parsed code, or None if the entry is `flagged`."""
        return check_stored(self.code).designation

    @property
    def flagged(self) -> bool:
        """Whether a rule newer than the entry rejects its code. `problems` says why."""
        return self.designation is None

    @property
    def problems(self) -> tuple[Problem, ...]:
        """The errors and warnings that today's rules find in `code`."""
        problems = check_stored(self.code).problems
        return tuple(problem for problem in problems if problem.severity is not Severity.NOTE)

    @property
    def active(self) -> bool:
        """Whether the product has an amplifier, so that the standards do not cover its gain."""
        return is_active(self.sku, self.name, self.extra)

    def as_dict(self) -> dict[str, Any]:
        """Return the JSON object that ``antcode catalogue list`` prints. Raises nothing.

        >>> entry = antcode.catalogue.Catalogue("shop.sqlite").add("00101", "АТКГ-5.1.21-60.1")
        >>> entry.as_dict()["designation"]
        'АТКГ-5.1.21—60.1'
        """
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
