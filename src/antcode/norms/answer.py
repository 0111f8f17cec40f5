"""Define `Norms`: everything that the documents say about one antenna or device."""

from collections import Counter
from typing import Any

import attrs

from antcode.bands import Band
from antcode.designation import Designation
from antcode.messages import message
from antcode.norms.condition import Value
from antcode.norms.facts import Fact, code_facts, equipment_kind
from antcode.norms.limit import Limit, Note
from antcode.norms.own.loaded import OwnNorms, is_warning
from antcode.norms.required import FOREIGN, binding_documents
from antcode.norms.statements import Statement, statements_of
from antcode.norms.subject import Subject, equipment_subject, subject_of
from antcode.parameters import PARAMETERS
from antcode.problems import InputError, echo
from antcode.reprs import short_repr
from antcode.terms import Standard

_BANDS = frozenset(Band)


@attrs.frozen(kw_only=True, repr=False)
class Norms:
    """The limits of a designation, or of a kind of equipment.

    It prints as a short table of the main limits, and a notebook shows it as one.

    Attributes:
        designation: The code; None for equipment.
        equipment: The name of the kind of equipment; None for a code.
        standard: The subject's own document.
        required: That document's answer for each parameter and band, or Order 153's where it has
            no row or leaves the value to the maker. One parameter and band may have several:
            alternatives, each with its `when`, or two rows on whose common edge a fact lies.
        limits: All that the applicable documents say, or what `only` says.
        facts: The facts that were given, as pairs. `given` has them as a dictionary.
        notes: The `caveats`, not yet worded.
        only: The one document that was asked for, if any.
        own_norms: The user's own norms, loaded. Pass them as ``norms=`` to resolve again.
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

    def __str__(self) -> str:
        from antcode.norms.short_table import as_text, short_table  # it imports this module

        return as_text(short_table(self))

    def _repr_html_(self) -> str:
        from antcode.norms.short_table import as_html, short_table

        return as_html(short_table(self))

    def __repr__(self) -> str:
        return short_repr(self, "designation", "equipment", "standard", "required", "limits")

    @property
    def gain(self) -> tuple[Limit, ...]:
        """The required limits on gain: one for each band, and for each alternative.

        >>> [(limit.band.value, limit.value) for limit in antcode.resolve("АТКГ-5.1.21-60.1").gain]
        [('IV', 8.0), ('V', 8.0)]
        """
        return self.required_for("gain")

    @property
    def front_to_back(self) -> tuple[Limit, ...]:
        """The required limits on the front-to-back ratio, as `gain` has its own."""
        return self.required_for("front_to_back")

    @property
    def vswr(self) -> tuple[Limit, ...]:
        """The required limits on VSWR, as `gain` has its own."""
        return self.required_for("vswr")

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
        """The `caveats` on the user's rows that are laxer, differ, look wrong or were not read."""
        return tuple(str(note) for note in self.notes if is_warning(note))

    @property
    def statements(self) -> tuple[Statement, ...]:
        """The requirements that have no number. Which are `required` never depends on `only`."""
        subject = self._subject()
        facts = dict(subject.facts + self.facts)
        facts_by_band = [facts | dict(band) for band in subject.bands] or [facts]

        binding = binding_documents(self.standard)
        statements: list[Statement] = []
        for standard in dict.fromkeys([*binding, *self._compared_documents()]):
            if standard is Standard.ORDER_153 and facts.get("indoor") == "yes":
                continue
            statements += statements_of(standard, facts_by_band, binds=standard in binding)
        return tuple(statements)

    @property
    def not_required(self) -> tuple[Limit, ...]:
        """What other documents demand, not just advise, of parameters that `required` lacks."""
        answered = {limit.parameter for limit in self.required}
        return tuple(
            limit
            for limit in self.limits
            if limit.parameter not in answered and not limit.recommended
        )

    @property
    def missing_facts(self) -> tuple[Fact, ...]:
        """The facts, not given, that required limits depend on; the most often needed first."""
        counts = Counter(name for limit in self.required for name in limit.open_facts)
        accepted = equipment_kind(self.equipment).facts if self.equipment else code_facts()
        missing = [fact for fact in accepted if counts[fact.name]]
        return tuple(sorted(missing, key=lambda fact: -counts[fact.name]))

    def required_for(self, parameter: str, band: str | None = None) -> tuple[Limit, ...]:
        """Return the required limits on a parameter; with `band`, only those that hold in it.

        Raise `InputError` for a name that is no parameter's id, or no band.

        >>> norms = antcode.resolve("АТКГ-5.1.21-60.1")
        >>> [limit.band.value for limit in norms.required_for("gain")]
        ['IV', 'V']
        >>> len(norms.required_for("gain", "IV"))
        1
        """
        if parameter not in PARAMETERS:
            raise self._unknown_parameter(parameter)
        if band is not None and band not in _BANDS:
            accepted = ", ".join(Band)
            raise InputError(
                message("limit_words.unknown-band", name=echo(band), accepted=accepted)
            )

        return tuple(
            limit
            for limit in self.required
            if limit.parameter == parameter and (band is None or limit.band in (band, None))
        )

    def as_dict(self) -> dict[str, Any]:
        """Return the data that ``antcode norms --format json`` prints, in the current language.

        >>> antcode.resolve("АТКГ-5.1.21-60.1").as_dict()["standard"]
        'gost-r-51269-99'
        """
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

    def _unknown_parameter(self, name: str) -> InputError:
        """Return the error that offers the nearest id, or else lists those of this answer."""
        from antcode.norms.own.parameter_names import similar_parameters  # slow to import

        if similar := similar_parameters(str(name)):
            key = "limit_words.unknown-parameter-near"
            return InputError(message(key, name=echo(name), near=similar[0]))
        accepted = ", ".join(dict.fromkeys(limit.parameter for limit in self.required))
        key = "limit_words.unknown-parameter"
        return InputError(message(key, name=echo(name), accepted=accepted))

    def _subject(self) -> Subject:
        if self.designation:
            return subject_of(self.designation)
        if self.equipment:
            return equipment_subject(equipment_kind(self.equipment), self.facts)
        return Subject(self.standard, ())

    def _compared_documents(self) -> list[Standard]:
        """List the documents whose statements are shown for comparison.

        A code's other GOST would repeat its own, so it is left out unless it was asked for.
        """
        if self.only or (self.equipment and self.standard not in FOREIGN):
            return [limit.standard for limit in self.limits if limit.reading]
        return []
