"""From a designation or a description of equipment to its norms."""

from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache

from antcode.designation import Designation
from antcode.messages import message
from antcode.norms.answer import Norms
from antcode.norms.facts import code_facts, equipment_kind, read_given
from antcode.norms.limit import Limit, Note
from antcode.norms.lookup import DocumentLimits, look_up
from antcode.norms.own import NormsSource, load_norms
from antcode.norms.own.loaded import Demand, OwnNorms
from antcode.norms.required import FOREIGN, binding_documents, choose_required
from antcode.norms.subject import Pairs, Subject, equipment_subject, subject_of, traits_of
from antcode.parameters import RANK
from antcode.problems import InputError, echo
from antcode.terms import Standard


def resolve(
    designation: Designation | str,
    *,
    standard: Standard | str | None = None,
    given: Mapping[str, object] | None = None,
    norms: NormsSource = None,
) -> Norms:
    """The limits of a code. A text is parsed first and may raise `DesignationError`.

    `standard` narrows `limits` to one document; `required` never depends on it. `given` holds facts
    that the code does not state, as numbers or texts: feeder_length_m, vertical_extent_m, impedance_ohm...
    An unknown document, name or value raises `InputError`, which lists what is accepted.
    `norms` are the user's own, as `load_norms` takes or returns them; for many codes, load them once.
    """
    if not isinstance(designation, Designation):
        from antcode.grammar import parse  # equipment needs no grammar, which is slow to load

        designation = parse(designation)
    facts, only, own = read_code_facts(given), read_standard(standard), load_norms(norms)
    key = _key(designation, own)
    required, limits, notes = _resolve(key, facts, only)
    for fact in facts:
        # Every code takes the same facts, so that a mixed list can share them; say which did nothing here.
        others = tuple(other for other in facts if other != fact)
        if fact[0] != "impedance_ohm" and _resolve(key, others, only)[:2] == (required, limits):
            notes += (message("limit_words.fact-unused", fact=fact[0]),)
    return Norms(
        designation=designation,
        standard=designation.standard,
        required=required,
        limits=limits,
        facts=facts,
        notes=notes,
        only=only,
        own_norms=own,
    )


def resolve_equipment(
    kind: str,
    *,
    given: Mapping[str, object] | None = None,
    standard: Standard | str | None = None,
    norms: NormsSource = None,
) -> Norms:
    """The limits of equipment that has no designation; `equipment_kinds` lists the kinds and their facts.

    A fact left out lists every alternative, each with its `when`. Otherwise as `resolve`.
    """
    found = equipment_kind(kind)
    facts, only, own = read_given(given, found.facts), read_standard(standard), load_norms(norms)
    key = equipment_subject(found, facts), own, own.demands_on(found.name) if own else ()
    required, limits, notes = _resolve(key, facts, only)
    return Norms(
        equipment=found.name,
        standard=found.standard,
        required=required,
        limits=limits,
        facts=facts,
        notes=notes,
        only=only,
        own_norms=own,
    )


_Key = tuple[Subject, OwnNorms | None, tuple[Demand, ...]]


def required_of(
    designation: Designation, parameters: tuple[str, ...], own: OwnNorms | None
) -> Norms:
    """What `resolve` requires of a few parameters, with its notes and no more: for a pass through many codes."""
    _, _, demands = key = _key(designation, own)
    # A specification is weighed whole, or its warnings on other parameters would be lost.
    required, _, notes = _resolve(key, (), None, () if demands else parameters)
    required = tuple(limit for limit in required if limit.parameter in parameters)
    return Norms(
        designation=designation,
        standard=designation.standard,
        required=required,
        limits=required,
        notes=notes,
        own_norms=own,
    )


def limits_key(designation: Designation, norms: OwnNorms | None = None) -> Hashable:
    """Equal for all the codes that have the same limits under these own norms: a key for a caller's cache."""
    return (
        (traits_of(designation), norms, norms.demands_on(designation))
        if norms
        else traits_of(designation)
    )


def _key(designation: Designation, own: OwnNorms | None) -> _Key:
    return subject_of(designation), own, own.demands_on(designation) if own else ()


def read_code_facts(given: Mapping[str, object] | None) -> Pairs:
    return read_given(given, code_facts()) if given else ()


def read_standard(name: Standard | str | None) -> Standard | None:
    try:
        return None if name is None else Standard(name)
    except ValueError:
        raise InputError(
            message("limit_words.unknown-standard", name=echo(name), accepted=", ".join(Standard))
        ) from None


@lru_cache(maxsize=1024)
def _resolve(
    key: _Key, given: Pairs, only: Standard | None, parameters: tuple[str, ...] = ()
) -> tuple[tuple[Limit, ...], tuple[Limit, ...], tuple[Note, ...]]:
    subject, own_norms, demands = key
    own = subject.standard
    facts, bands = dict(subject.facts + given), [dict(band) for band in subject.bands]
    compared = (
        binding_documents(own)
        if parameters
        else [other for other in Standard if other not in FOREIGN]
    )
    shown = [only] if only else [own, *(other for other in compared if other is not own)]
    # The fact "own" keeps the caveats of a document that is only there for comparison out of the answer.
    answers: dict[Standard, DocumentLimits] = {
        standard: look_up(
            standard,
            {**facts, "own": "yes" if standard in (own, only) else "no"},
            bands,
            own_norms,
            parameters,
        )
        for standard in dict.fromkeys([*binding_documents(own), *shown])
    }
    order = [
        limit for standard in binding_documents(own)[1:] for limit in answers[standard].binding
    ]
    chosen = choose_required(answers[own].binding, order)
    required = _sorted(chosen.values())
    limits = _sorted(
        chosen.get(limit, limit) for standard in shown for limit in answers[standard].limits
    )
    cited = {limit.standard for limit in required + limits}
    notes = [
        note for standard, answer in answers.items() if standard in cited for note in answer.caveats
    ]
    if only and not limits:
        notes.insert(0, message("limit_words.document-silent", standard=message(f"term.{only}")))
    if demands:
        from antcode.norms.own.weighing import weigh

        weighed = weigh(subject, demands, required, order)
        required = _sorted(weighed.required)
        copies = (copy for limit in limits for copy in weighed.copies.get(limit, [limit]))
        limits = _sorted([*copies, *(() if only else weighed.specified)])
        notes = weighed.warnings + notes
    if isinstance(ohms := facts.get("impedance_ohm"), int | float):
        verdicts = {limit.allows(ohms) for limit in required if limit.parameter == "impedance"} - {
            None
        }
        if verdicts == {False}:
            notes.insert(0, message("limit_words.impedance-not-allowed", value=float(ohms)))
    if own_norms:
        is_applied = bool(demands) or any(limit.supplied for limit in required + limits)
        notes += [own_norms.naming(is_applied=is_applied), *own_norms.notes]
    return required, limits, tuple(dict.fromkeys(notes))


def _sorted(limits: Iterable[Limit]) -> tuple[Limit, ...]:
    return tuple(sorted(limits, key=lambda limit: RANK[limit.parameter]))
