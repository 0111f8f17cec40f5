"""Everything that the documents say about one antenna or device."""

from collections import Counter
from typing import Any

import attrs

from antcode.designation import Designation
from antcode.norms.condition import Value
from antcode.norms.facts import Fact, code_facts, equipment_kind
from antcode.norms.limit import Limit, Note
from antcode.norms.own.loaded import OwnNorms, is_warning
from antcode.norms.required import FOREIGN, binding_documents
from antcode.norms.statements import Statement, statements_of
from antcode.norms.subject import Subject, equipment_subject, subject_of
from antcode.terms import Standard


@attrs.frozen(kw_only=True)
class Norms:
    """The limits of a `designation`, or of a kind of `equipment`; the other of the two is None.

    `standard` is the subject's own document. `required` holds its answer for each parameter and band,
    or Order 153's where it has no row or leaves the value to the maker. One parameter and band may have
    several entries: alternatives, each with its `when`, or two rows that share the edge a fact lies on.
    `limits` holds all that the applicable documents say, or `only` the one that was asked for.
    `own_norms` are the user's, as loaded: pass them as ``norms=`` to resolve again.
    """

    designation: Designation | None = None
    equipment: str | None = None
    standard: Standard
    required: tuple[Limit, ...]
    limits: tuple[Limit, ...]
    facts: tuple[tuple[str, Value], ...] = ()
    notes: tuple[Note, ...] = ()
    only: Standard | None = None
    own_norms: OwnNorms | None = None

    @property
    def given(self) -> dict[str, Value]:
        """The facts that were given, as they were understood: numbers are numbers."""
        return dict(self.facts)

    @property
    def own_paths(self) -> tuple[str, ...]:
        """The files that `own_norms` were read from: no output may replace them."""
        return self.own_norms.paths if self.own_norms else ()

    @property
    def caveats(self) -> tuple[str, ...]:
        """What a reader must know about the whole answer, in the current language."""
        return tuple(map(str, self.notes))

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the `caveats` that say where the user's specification is laxer than the standard, or differs."""
        return tuple(str(note) for note in self.notes if is_warning(note))

    @property
    def statements(self) -> tuple[Statement, ...]:
        """The requirements that have no number. Those that are `required` never depend on `only`."""
        subject, binding = self._subject(), binding_documents(self.standard)
        facts = dict(subject.facts + self.facts)
        cases = [facts | dict(band) for band in subject.bands] or [facts]
        # A code's other GOST would say the same things again, so it speaks only when it is asked for.
        compares = self.only or (self.equipment and self.standard not in FOREIGN)
        compared = [limit.standard for limit in self.limits if compares and limit.reading]
        return tuple(
            statement
            for standard in dict.fromkeys([*binding, *compared])
            if standard is not Standard.ORDER_153 or facts.get("indoor") != "yes"
            for statement in statements_of(standard, cases, binds=standard in binding)
        )

    @property
    def not_required(self) -> tuple[Limit, ...]:
        """What other documents demand of parameters that `required` does not speak of; no recommendations."""
        answered = {limit.parameter for limit in self.required}
        return tuple(
            limit
            for limit in self.limits
            if limit.parameter not in answered and not limit.recommended
        )

    @property
    def missing_facts(self) -> tuple[Fact, ...]:
        """The facts, not given, that the required limits turn on: first the one that bears on most of them."""
        counts = Counter(name for limit in self.required for name in limit.open_facts)
        accepted = equipment_kind(self.equipment).facts if self.equipment else code_facts()
        return tuple(
            sorted(
                (fact for fact in accepted if counts[fact.name]),
                key=lambda fact: -counts[fact.name],
            )
        )

    def _subject(self) -> Subject:
        if self.designation:
            return subject_of(self.designation)
        return (
            equipment_subject(equipment_kind(self.equipment), self.facts)
            if self.equipment
            else Subject(self.standard, ())
        )

    def required_for(self, parameter: str, band: str | None = None) -> tuple[Limit, ...]:
        """The required limits on `parameter`; with `band`, those that hold in it."""
        return tuple(
            limit
            for limit in self.required
            if limit.parameter == parameter and (band is None or limit.band in (band, None))
        )

    def as_dict(self) -> dict[str, Any]:
        return {
            "designation": self.designation and str(self.designation),
            "equipment": self.equipment,
            "standard": self.standard.value,
            "given": self.given,
            "required": [limit.as_dict() for limit in self.required],
            "limits": [limit.as_dict() for limit in self.limits],
            "caveats": list(self.caveats),
            "statements": [statement.as_dict() for statement in self.statements],
        }
