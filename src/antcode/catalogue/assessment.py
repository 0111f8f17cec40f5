"""Compare a product with the norms of its code, which are resolved anew and never stored."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from antcode.catalogue.active import AmplifierRemark
from antcode.catalogue.entry import Entry, remarks_on_amplifier
from antcode.conformance import Conformance, Outcome, compare_declared
from antcode.designation import Designation
from antcode.meaning import describe
from antcode.messages import text
from antcode.norms import Norms, OwnNorms, resolve
from antcode.notation.amplifier_words import excerpt
from antcode.notation.standards import standards_named
from antcode.problems import cited, printable
from antcode.reprs import short_repr
from antcode.terms import RECEIVING_STANDARDS

_LONGEST_QUOTE = 100


@attrs.frozen
class Assessment:
    """A product beside the norms of its code, as `Catalogue.show` returns it.

    Attributes:
        entry: The product, or None for a designation that no product has.
        norms: The limits of the code, or None if the entry is flagged.
        conformance: The declared values against those limits, or None if the entry is flagged.
    """

    entry: Entry | None
    norms: Norms | None
    conformance: Conformance | None

    def __repr__(self) -> str:
        return short_repr(self, "designation", "conformance", "entry")

    @property
    def designation(self) -> Designation | None:
        """The parsed code, or None if the entry is flagged."""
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
        """Return the JSON object that ``antcode catalogue show`` prints. Raises nothing.

        >>> (assessment,) = antcode.catalogue.Catalogue("shop.sqlite").show("АТКГ-5.1.21-60.1")
        >>> record = assessment.as_dict()
        >>> record["sku"], record["designation"]
        (None, 'АТКГ-5.1.21—60.1')
        """
        norms = self.norms
        return {
            **self._product_fields(),
            "meaning": self.designation and describe(self.designation),
            "given": norms.given if norms else {},
            "required": [limit.as_dict() for limit in norms.required] if norms else [],
            "conformance": self.conformance and self.conformance.as_dict(),
            "caveats": [*self.warnings, *(norms.caveats if norms else ())],
        }

    def sheet(self, format: str = "html") -> str:
        """Return a one-page requirement sheet, as "html" or "md", in the current language.

        >>> (assessment,) = antcode.catalogue.Catalogue("shop.sqlite").show("АТКГ-5.1.21-60.1")
        >>> print(assessment.sheet("md"))
        # ...АТКГ-5.1.21—60.1...

        Raises `InputError` for another format, or if the entry is flagged.
        """
        from antcode.render.requirement_sheet import requirement_sheet

        return requirement_sheet(format, self.norms, self.entry, self.conformance, self.warnings)

    def _product_fields(self) -> dict[str, Any]:
        """Return the keys of `Entry.as_dict`, left empty if there is no product."""
        if self.entry:
            return self.entry.as_dict()
        return {
            "sku": None,
            "name": None,
            "manufacturer": None,
            "spelling": None,
            "flagged": False,
            "designation": str(self.designation),
            "declared": [],
            "extra": {},
        }


def assess(
    subject: Entry | Designation,
    given: Mapping[str, object] | None = None,
    own: OwnNorms | None = None,
) -> Assessment:
    """Resolve the norms of a product or a bare code, and compare what is declared with them."""
    if not isinstance(subject, Entry):
        norms = resolve(subject, given=given, norms=own)
        return Assessment(None, norms, compare_declared(norms, ()))

    if subject.designation is None:
        return Assessment(subject, None, None)
    norms = resolve(subject.designation, given=given, norms=own)
    conformance = compare_declared(norms, subject.declared, active=subject.active)
    return Assessment(subject, norms, conformance)


def _warnings(entry: Entry) -> Iterator[str]:
    if entry.flagged:
        yield text("catalogue.flagged")
    for problem in entry.problems:
        severity = text(f"term.{problem.severity}")
        yield f"{severity}: {cited(problem)}"
    yield from _other_standard_warnings(entry)
    yield from _amplifier_warnings(entry)


def _amplifier_warnings(entry: Entry) -> Iterator[str]:
    """Quote the cell that makes the product active, or the two that disagree about it."""
    remarks = remarks_on_amplifier(entry.sku, entry.name, entry.extra)
    claim = next((remark for remark in remarks if remark.has_amplifier), None)
    if claim is None:
        return
    if claim is remarks[0]:
        yield text("catalogue.active", cell=_quoted(claim))
    else:
        yield text("catalogue.active-denied", cell=_quoted(claim), denial=_quoted(remarks[0]))


def _quoted(remark: AmplifierRemark) -> str:
    cell = excerpt(remark.cell, _LONGEST_QUOTE)
    is_own_field = remark.heading in ("name", "sku")
    return printable(cell if is_own_field else f"{remark.heading}: {cell}")


def _other_standard_warnings(entry: Entry) -> Iterator[str]:
    """Warn if the product's texts name a receiving standard other than that of its code."""
    designation = entry.designation
    if designation is None or designation.standard not in RECEIVING_STANDARDS:
        return

    cells = [entry.name, *(f"{heading} {cell}" for heading, cell in entry.extra.items())]
    named = {standard for cell in cells for standard in standards_named(cell)}
    used = text(f"term.{designation.standard}")
    for other in named.intersection(RECEIVING_STANDARDS) - {designation.standard}:
        yield text("catalogue.other-standard", named=text(f"term.{other}"), used=used)
