"""A product beside the norms of its code. Limits are resolved here, on reading, and never stored."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from antcode.catalogue.entry import Entry
from antcode.conformance import Conformance, Outcome, compare_declared
from antcode.designation import Designation
from antcode.meaning import describe
from antcode.messages import text
from antcode.norms import Norms, OwnNorms, resolve
from antcode.notation.standards import standards_named
from antcode.problems import cited
from antcode.terms import RECEIVING_STANDARDS

_NO_ENTRY: dict[str, Any] = {
    "sku": None,
    "name": None,
    "manufacturer": None,
    "spelling": None,
    "flagged": False,
}


@attrs.frozen
class Assessment:
    """`entry` is None for a designation that no product has; `norms` and `conformance` are None if it is flagged."""

    entry: Entry | None
    norms: Norms | None
    conformance: Conformance | None

    @property
    def designation(self) -> Designation | None:
        return self.norms.designation if self.norms else None

    @property
    def fails(self) -> bool:
        """Whether a declared value misses its limit, or the entry is flagged."""
        return self.conformance is None or self.conformance.verdict is Outcome.FAIL

    @property
    def warnings(self) -> tuple[str, ...]:
        """What a reader must know about the product and its code, in the current language."""
        return tuple(_warnings(self.entry)) if self.entry else ()

    def as_dict(self) -> dict[str, Any]:
        bare = {**_NO_ENTRY, "designation": str(self.designation), "declared": [], "extra": {}}
        return {
            **(self.entry.as_dict() if self.entry else bare),
            "meaning": self.designation and describe(self.designation),
            "given": self.norms.given if self.norms else {},
            "required": [limit.as_dict() for limit in self.norms.required] if self.norms else [],
            "conformance": self.conformance and self.conformance.as_dict(),
            "caveats": [*self.warnings, *(self.norms.caveats if self.norms else ())],
        }

    def sheet(self, format: str = "html") -> str:
        """A one-page requirement sheet, as "html" or "md", in the current language."""
        from antcode.render.requirement_sheet import requirement_sheet

        return requirement_sheet(format, self.norms, self.entry, self.conformance, self.warnings)


def assess(
    subject: Entry | Designation,
    given: Mapping[str, object] | None = None,
    own: OwnNorms | None = None,
) -> Assessment:
    entry, designation = (
        (subject, subject.designation) if isinstance(subject, Entry) else (None, subject)
    )
    if designation is None:
        return Assessment(entry, None, None)
    norms = resolve(designation, given=given, norms=own)
    declared, active = (entry.declared, entry.active) if entry else ((), False)
    return Assessment(entry, norms, compare_declared(norms, declared, active=active))


def _warnings(entry: Entry) -> Iterator[str]:
    designation = entry.designation
    if designation is None:
        yield text("catalogue.flagged")
    for found in entry.problems:
        yield f"{text(f'term.{found.severity}')}: {cited(found)}"
    if designation and designation.standard in RECEIVING_STANDARDS:
        cells = [entry.name, *(f"{heading} {cell}" for heading, cell in entry.extra.items())]
        named = {standard for cell in cells for standard in standards_named(cell)}
        for other in named.intersection(RECEIVING_STANDARDS) - {designation.standard}:
            used = text(f"term.{designation.standard}")
            yield text("catalogue.other-standard", named=text(f"term.{other}"), used=used)
    if entry.active:
        yield text("catalogue.active")
