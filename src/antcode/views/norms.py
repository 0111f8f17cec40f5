"""The norms of codes, or of a kind of equipment: titled tables, then numbered notes."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import attrs

from antcode.grammar import Verdict
from antcode.meaning import describe
from antcode.messages import text
from antcode.norms import Fact, Norms, OwnNorms, phrases, resolve
from antcode.norms.facts import equipment_kind
from antcode.notation.units import DIGITS
from antcode.terms import Standard
from antcode.views.codes import flat_faults
from antcode.views.faults import marked
from antcode.views.kinds import facts_section, kind_title
from antcode.views.norm_tables import NormTables, standing_text, statements_section
from antcode.views.view import Footnote, JsonRecord, Section, View, under_keys

_FLAT_KEYS = (
    *(
        "text",
        "designation",
        "equipment",
        "required",
        "standard",
        "source",
        "parameter",
        "band",
        "status",
        "bound",
    ),
    *(
        "strict",
        "value",
        "unit",
        "reading",
        "doubtful",
        "recommended",
        "scope",
        "when",
        "row",
        "printed",
        "formula",
    ),
    *("note", "problems", "caveats", "supplied", "from_specification", "additional"),
)


@attrs.frozen
class CodeNormsView(View):
    """An invalid code keeps its place, with no limits. `only` narrows the answer to one document.

    `norms` are the user's own. With an `angle`, an envelope shows its level there.
    """

    verdicts: Sequence[Verdict]
    only: Standard | None = None
    given: Mapping[str, object] | None = None
    norms: OwnNorms | None = None
    angle: float | None = None

    def _answers(self) -> Iterator[tuple[Verdict, Norms | None]]:
        for verdict in self.verdicts:
            code = verdict.designation
            yield (
                verdict,
                resolve(code, standard=self.only, given=self.given, norms=self.norms)
                if code
                else None,
            )

    def sections(self) -> Iterator[Section]:
        for index, (verdict, norms) in enumerate(self._answers()):
            if norms is None or verdict.designation is None:
                yield Section(
                    f"{text('term.invalid')}:", codes=marked(verdict), new_subject=index > 0
                )
                continue
            yield Section(
                str(verdict.designation), describe(verdict.designation), new_subject=index > 0
            )
            if verdict.problems:
                yield Section(codes=marked(verdict))
            yield from norms_sections(norms, self.only, self.angle)

    def records(self) -> Iterator[JsonRecord]:
        for verdict, norms in self._answers():
            empty: JsonRecord = {
                "designation": None,
                "equipment": None,
                "standard": None,
                "given": {},
            }
            record = (
                _record(norms, self.angle)
                if norms
                else {**empty, "required": [], "limits": [], "statements": [], "caveats": []}
            )
            about = verdict.as_dict()
            yield {**record, **{key: about[key] for key in ("text", "problems", "suggestions")}}

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return under_keys(
            _flat_keys(self.angle), (row for record in self.records() for row in _flat(record))
        )


@attrs.frozen
class EquipmentNormsView(View):
    norms: Norms
    only: Standard | None = None
    angle: float | None = None

    def sections(self) -> Iterator[Section]:
        yield Section(lead=kind_title(equipment_kind(self.norms.equipment or "")))
        yield from norms_sections(self.norms, self.only, self.angle)

    def records(self) -> Iterator[JsonRecord]:
        yield _record(self.norms, self.angle)

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return under_keys(_flat_keys(self.angle), _flat(_record(self.norms, self.angle)))


def _flat(record: JsonRecord) -> Iterator[JsonRecord]:
    """One row a limit, the required ones first. What concerns the whole code stands on its first row."""
    once = {**flat_faults(record), "caveats": " | ".join(record["caveats"])}
    subject = {key: record.get(key) for key in ("text", "designation", "equipment")}
    limits = record["required"] + [
        limit for limit in record["limits"] if limit not in record["required"]
    ]
    if not limits:
        yield {**subject, "status": "invalid", **once}
    for index, limit in enumerate(limits):
        cells = {**limit, "required": index < len(record["required"])}
        yield {
            **subject,
            **{
                key: _flat_cell(cell)
                for key, cell in cells.items()
                if cell != {} and (cell or key != "supplied")
            },
            **once,
        }
        once = {}


def _flat_cell(cell: object) -> object:
    return json.dumps(cell, ensure_ascii=False) if isinstance(cell, bool | list | dict) else cell


def _record(norms: Norms, angle: float | None) -> JsonRecord:
    """With an `angle`, each envelope has its level there: null where it is not known, or not normed."""
    record = norms.as_dict()
    for key, limits in (("required", norms.required), ("limits", norms.limits)):
        for fields, limit in zip(record[key], limits, strict=True):
            if limit.envelope and angle is not None:
                level = limit.envelope.level(angle)
                fields |= {
                    "angle_deg": angle,
                    "level": level if level is None else round(level, DIGITS),
                }
    return record


def _flat_keys(angle: float | None) -> Sequence[str]:
    return _FLAT_KEYS if angle is None else (*_FLAT_KEYS, "angle_deg", "level")


def norms_sections(
    norms: Norms, only: Standard | None = None, angle: float | None = None
) -> Iterator[Section]:
    """As `NormTables`, between what a reader must know first and the requirements that have no number."""
    laid_out, statements = NormTables(norms, only, angle), norms.statements
    asked = [one for one in statements if only in (None, norms.standard, one.standard)]
    if norms.facts:
        yield Section(lead=text("norms.given", facts=phrases.given_text(norms.facts)))
    if only or norms.warnings:
        yield Section(lead=standing_text(norms, only) if only else "", warnings=norms.warnings)
    notes = laid_out.notes()
    if angle is not None and not any(
        limit.envelope for limit in laid_out.shown + laid_out.withheld
    ):
        notes.insert(0, Footnote(text("norms.no-envelope")))
    if norms.equipment:
        deciding, others = _facts_to_give(norms, laid_out)
        if deciding:
            yield facts_section(
                text("norms.give-first" if laid_out.withheld else "norms.give"), deciding
            )
        if laid_out.withheld:
            notes.append(Footnote(text("norms.every-case")))
        if others:
            key = "norms.also-takes" if deciding else "norms.takes"
            notes.append(Footnote(text(key, facts="; ".join(map(phrases.fact_text, others)))))
    elif note := phrases.facts_note([*laid_out.shown, *asked]):
        notes.append(Footnote(note))
    yield from laid_out.tables
    for key, is_required in (("statements", True), ("other-statements", False)):
        listed = (one for one in asked if one.required is is_required)
        if (section := statements_section(text(f"norms.{key}"), listed, norms.standard)).rows:
            yield section
    if notes:
        yield Section(text("norms.notes"), notes=notes)


def _facts_to_give(norms: Norms, laid_out: NormTables) -> tuple[list[Fact], list[Fact]]:
    """Those that the tables turn on, the most deciding first; and the rest that the kind takes."""
    counts = Counter(
        name for limit in laid_out.withheld or laid_out.shown for name in limit.open_facts
    )
    facts = [
        fact for fact in equipment_kind(norms.equipment or "").facts if fact.name not in norms.given
    ]
    deciding = sorted(
        (fact for fact in facts if counts[fact.name]), key=lambda fact: -counts[fact.name]
    )
    return deciding, [fact for fact in facts if fact not in deciding]
