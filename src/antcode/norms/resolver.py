"""Resolve a designation, or a kind of equipment, to its norms."""

from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

import attrs

from antcode.designation import Designation
from antcode.messages import message
from antcode.norms.answer import Norms
from antcode.norms.facts import (
    EquipmentKind,
    code_facts,
    equipment_kind,
    mention_fact,
    read_given,
)
from antcode.norms.limit import Limit, Note
from antcode.norms.lookup import DocumentLimits, look_up
from antcode.norms.own import NormsSource, load_norms
from antcode.norms.own.loaded import Demand, OwnNorms, is_warning
from antcode.norms.required import FOREIGN, binding_documents, choose_required
from antcode.norms.subject import Pairs, Subject, equipment_subject, subject_of, traits_of
from antcode.parameters import RANK
from antcode.problems import InputError, echo
from antcode.terms import Standard


class _Query(NamedTuple):
    """All that an answer depends on. Codes with the same limits make equal queries.

    Attributes:
        subject: The facts that the code or the kind of equipment states.
        given: The facts that the user gave.
        only: The one document to list, if one was asked for.
        own_norms: The user's own norms.
        demands: The rows of the user's specification that are about this subject.
        parameters: The parameters to look up; all of them if empty.
    """

    subject: Subject
    given: Pairs
    only: Standard | None
    own_norms: OwnNorms | None
    demands: tuple[Demand, ...]
    parameters: tuple[str, ...]


class _Answer(NamedTuple):
    required: tuple[Limit, ...]
    limits: tuple[Limit, ...]
    notes: tuple[Note, ...]


def resolve(
    designation: Designation | str,
    *,
    standard: Standard | str | None = None,
    given: Mapping[str, object] | None = None,
    norms: NormsSource = None,
) -> Norms:
    """Return the limits that the documents set for a code.

    >>> norms = antcode.resolve("АТКГ-4.1.6-12.1")
    >>> [(limit.band.value, limit.value, limit.unit) for limit in norms.required_for("gain")]
    [('III', 5.0, 'dBd')]

    Args:
        designation: A designation, or a text to parse as one.
        standard: Narrows `limits` to one document. `required` never depends on it.
        given: Facts that the code does not state, as numbers or texts: ``feeder_length_m``,
            ``vertical_extent_m``, ``impedance_ohm`` and others.
        norms: The user's own norms, as `load_norms` takes or returns them. For many codes, load
            them once.

    Raises:
        DesignationError: The text is not a valid code.
        InputError: A document, a fact or its value is unknown, and the message lists what is
            accepted; or the own norms cannot be read.
    """
    if not isinstance(designation, Designation):
        from antcode.grammar import parse  # equipment needs no grammar, which is slow to load

        designation = parse(designation)
    return _norms_of(
        designation, read_code_facts(given), read_standard(standard), load_norms(norms)
    )


def resolve_equipment(
    kind: str,
    *,
    given: Mapping[str, object] | None = None,
    standard: Standard | str | None = None,
    norms: NormsSource = None,
) -> Norms:
    """Return the limits for equipment that has no designation.

    `equipment_kinds` lists the kinds and the facts that each takes. Where a fact is left out,
    every alternative is listed, each with its `when`. The other arguments are those of `resolve`.

    >>> norms = antcode.resolve_equipment("waveguide", given={"class": 1})
    >>> norms.standard.value, norms.given
    ('order-153', {'class': 1})

    Raises:
        InputError: The kind, a document, a fact or its value is unknown; or the own norms cannot
            be read.
    """
    equipment = equipment_kind(kind)
    facts = read_given(given, equipment.facts)
    return _norms_of(equipment, facts, read_standard(standard), load_norms(norms))


def required_of(
    designation: Designation, parameters: tuple[str, ...], own: OwnNorms | None
) -> Norms:
    """Resolve only the required limits on a few parameters, for a pass through many codes."""
    norms = _norms_of(designation, (), None, own, parameters)
    required = tuple(limit for limit in norms.required if limit.parameter in parameters)
    return attrs.evolve(norms, required=required, limits=required)


def limits_key(designation: Designation, norms: OwnNorms | None = None) -> Hashable:
    """Return a key that is equal for all codes with the same limits under these own norms."""
    rows = norms.demands_on(designation) + norms.unknown_rows_on(designation) if norms else ()
    return traits_of(designation), norms, rows


def read_code_facts(given: Mapping[str, object] | None) -> Pairs:
    """Check the facts given with a code. Raise `InputError` for an unknown name or value."""
    return read_given(given, code_facts()) if given else ()


def read_standard(name: Standard | str | None) -> Standard | None:
    """Return the document of that id. Raise `InputError` if there is none."""
    try:
        return None if name is None else Standard(name)
    except ValueError:
        raise InputError(
            message("limit_words.unknown-standard", name=echo(name), accepted=", ".join(Standard))
        ) from None


def _norms_of(
    item: Designation | EquipmentKind,
    given: Pairs,
    only: Standard | None,
    own_norms: OwnNorms | None,
    parameters: tuple[str, ...] = (),
) -> Norms:
    """Build the `Norms` of a code or a kind of equipment, from arguments already checked."""
    subject = subject_of(item) if isinstance(item, Designation) else equipment_subject(item, given)
    named = item if isinstance(item, Designation) else item.name
    demands = own_norms.demands_on(named) if own_norms else ()
    unknown_rows = own_norms.unknown_rows_warnings(named) if own_norms else ()

    # A specification is applied whole, or its warnings on other parameters would be lost.
    query = _Query(subject, given, only, own_norms, demands, () if demands else parameters)
    answer = _answer(query)
    unused = _unused_fact_notes(query, answer) if isinstance(item, Designation) else ()

    return Norms(
        designation=item if isinstance(item, Designation) else None,
        equipment=item.name if isinstance(item, EquipmentKind) else None,
        standard=subject.standard,
        required=answer.required,
        limits=answer.limits,
        facts=given,
        notes=unknown_rows + answer.notes + unused,
        only=only,
        own_norms=own_norms,
    )


def _unused_fact_notes(query: _Query, answer: _Answer) -> tuple[Note, ...]:
    """Name each given fact that changed no limit.

    Such a fact is no error: all codes take the same facts, so that a mixed list can share them.
    """
    notes = []
    for name, _ in query.given:
        if name == "impedance_ohm":  # it is checked against the limits even if it selects none
            continue
        other_facts = tuple(pair for pair in query.given if pair[0] != name)
        without = _answer(query._replace(given=other_facts))
        if without.required == answer.required and without.limits == answer.limits:
            notes.append(message("limit_words.fact-unused", fact=mention_fact(name)))
    return tuple(notes)


# A list of codes has few distinct queries: this makes `resolve` on each about six times as fast.
@lru_cache(maxsize=1024)
def _answer(query: _Query) -> _Answer:
    """Look the subject up in each document, choose what is required, and add the notes."""
    own_standard, *fallbacks = binding_documents(query.subject.standard)
    listed = _listed_documents(query)
    documents = {
        standard: _look_up(standard, query)
        for standard in dict.fromkeys([own_standard, *fallbacks, *listed])
    }

    order_limits = [limit for standard in fallbacks for limit in documents[standard].binding]
    chosen = choose_required(documents[own_standard].binding, order_limits)
    required = _in_table_order(chosen.values())
    limits = _in_table_order(
        chosen.get(limit, limit) for standard in listed for limit in documents[standard].limits
    )

    notes: list[Note] = []
    if query.only and not limits:
        standard_name = message(f"term.{query.only}")
        notes.append(message("limit_words.document-silent", standard=standard_name))
    cited = {limit.standard for limit in required + limits}
    for standard, document in documents.items():
        if standard in cited:
            notes += document.caveats

    answer = _Answer(required, limits, tuple(notes))
    if query.demands:
        answer = _with_specification(query, answer, order_limits)

    notes = [*_impedance_notes(query, answer), *answer.notes, *_own_norms_notes(query, answer)]
    return answer._replace(notes=tuple(dict.fromkeys(notes)))


def _listed_documents(query: _Query) -> list[Standard]:
    """Return the documents whose limits go into `Norms.limits`, the subject's own first."""
    own = query.subject.standard
    if query.only:
        return [query.only]
    if query.parameters:
        return list(binding_documents(own))
    return [own, *(other for other in Standard if other is not own and other not in FOREIGN)]


def _look_up(standard: Standard, query: _Query) -> DocumentLimits:
    facts = dict(query.subject.facts + query.given)
    # This fact keeps out the caveats of a document that is only there for comparison.
    facts["own"] = "yes" if standard in (query.subject.standard, query.only) else "no"
    bands = [dict(band) for band in query.subject.bands]
    return look_up(standard, facts, bands, query.own_norms, query.parameters)


def _with_specification(query: _Query, answer: _Answer, order_limits: list[Limit]) -> _Answer:
    """Merge the user's specification into the documents' answer."""
    from antcode.norms.own.precedence import merge_specification

    merged = merge_specification(query.subject, query.demands, answer.required, order_limits)
    limits = [copy for limit in answer.limits for copy in merged.copies.get(limit, [limit])]
    if not query.only:
        limits += merged.specified
    notes = (*merged.warnings, *answer.notes)
    return _Answer(_in_table_order(merged.required), _in_table_order(limits), notes)


def _impedance_notes(query: _Query, answer: _Answer) -> list[Note]:
    """Warn if the required limits on impedance all refuse the one that was given."""
    ohms = dict(query.subject.facts + query.given).get("impedance_ohm")
    if not isinstance(ohms, int | float):
        return []

    verdicts = {limit.allows(ohms) for limit in answer.required if limit.parameter == "impedance"}
    if False in verdicts and True not in verdicts:
        return [message("limit_words.impedance-not-allowed", value=float(ohms))]
    return []


def _own_norms_notes(query: _Query, answer: _Answer) -> list[Note]:
    """Name the user's files, say whether they bear on this answer, and repeat their warnings."""
    if not query.own_norms:
        return []
    supplied = [limit for limit in answer.required + answer.limits if limit.supplied]
    warnings = [note for limit in supplied for note in limit.notes if is_warning(note)]
    files_note = query.own_norms.files_note(is_applied=bool(query.demands or supplied))
    return [*warnings, files_note, *query.own_norms.notes]


def _in_table_order(limits: Iterable[Limit]) -> tuple[Limit, ...]:
    return tuple(sorted(limits, key=lambda limit: RANK[limit.parameter]))
