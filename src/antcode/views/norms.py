"""Show the norms of codes, or of a kind of equipment: titled tables, then numbered notes."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

import attrs

from antcode.grammar import Verdict
from antcode.meaning import describe
from antcode.messages import text
from antcode.norms import Fact, Norms, OwnNorms, phrases, resolve
from antcode.norms.facts import equipment_kind
from antcode.norms.short_table import short_table
from antcode.notation.units import DIGITS
from antcode.problems import Problem, Severity, cited
from antcode.terms import Standard
from antcode.views.codes import flat_faults
from antcode.views.faults import marked
from antcode.views.kinds import facts_section, kind_title
from antcode.views.norm_tables import NormTables, standing_text, statements_section
from antcode.views.view import Footnote, JsonRecord, Section, View, header_and_rows

_FLAT_KEYS = (
    "text", "designation", "equipment", "required", "standard", "source", "parameter", "band",
    "status", "bound", "strict", "value", "unit", "reading", "doubtful", "recommended", "scope",
    "when", "row", "printed", "formula", "note", "problems", "caveats", "supplied",
    "from_specification", "additional",
)  # fmt: skip
_LONGEST_SOURCE = 24  # in a cell of the brief table


@attrs.frozen
class CodeNormsView(View):
    """The norms of some codes. An invalid code keeps its place, with no limits.

    Attributes:
        only: The one document to answer from.
        given: The facts that some limits depend on.
        norms: The user's own norms.
        angle: The angle at which an envelope shows its level.
        brief: Show a reader only the main limits.
    """

    verdicts: Sequence[Verdict]
    only: Standard | None = None
    given: Mapping[str, object] | None = None
    norms: OwnNorms | None = None
    angle: float | None = None
    brief: bool = False

    def _resolved(self) -> Iterator[tuple[Verdict, Norms | None]]:
        for verdict in self.verdicts:
            if code := verdict.designation:
                yield verdict, resolve(code, standard=self.only, given=self.given, norms=self.norms)
            else:
                yield verdict, None

    def sections(self) -> Iterator[Section]:
        for index, (verdict, norms) in enumerate(self._resolved()):
            code = verdict.designation
            if norms is None or code is None:
                title = f"{text('term.invalid')}:"
                yield Section(title, codes=marked(verdict), new_subject=index > 0)
                continue
            if self.brief:
                yield brief_norms(norms, verdict.problems)._replace(new_subject=index > 0)
                continue

            yield Section(str(code), describe(code), new_subject=index > 0)
            if verdict.problems:
                yield Section(codes=marked(verdict))
            yield from norms_sections(norms, self.only, self.angle)

    def records(self) -> Iterator[JsonRecord]:
        for verdict, norms in self._resolved():
            record = _record(norms, self.angle) if norms else _empty_record()
            of_verdict = verdict.as_dict()
            yield record | {key: of_verdict[key] for key in ("text", "problems", "suggestions")}

    def flat_rows(self) -> Iterator[Sequence[object]]:
        rows = (row for record in self.records() for row in _flat_records(record))
        return header_and_rows(_flat_keys(self.angle), rows)


@attrs.frozen
class EquipmentNormsView(View):
    """The norms of a kind of equipment. The other fields are as in `CodeNormsView`."""

    norms: Norms
    only: Standard | None = None
    angle: float | None = None
    brief: bool = False

    def sections(self) -> Iterator[Section]:
        if self.brief:
            yield brief_norms(self.norms)
            return
        yield Section(lead=kind_title(equipment_kind(self.norms.equipment or "")))
        yield from norms_sections(self.norms, self.only, self.angle)

    def records(self) -> Iterator[JsonRecord]:
        yield _record(self.norms, self.angle)

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return header_and_rows(
            _flat_keys(self.angle), _flat_records(_record(self.norms, self.angle))
        )


def _flat_records(record: JsonRecord) -> Iterator[JsonRecord]:
    """Yield a row for each limit, the required ones first. The first has the problems too."""
    subject = {key: record.get(key) for key in ("text", "designation", "equipment")}
    remarks = {**flat_faults(record), "caveats": " | ".join(record["caveats"])}
    required = record["required"]
    limits = required + [limit for limit in record["limits"] if limit not in required]
    if not limits:
        yield {**subject, "status": "invalid", **remarks}

    for index, limit in enumerate(limits):
        fields = {**limit, "required": index < len(required)}
        cells = {key: _flat_cell(key, value) for key, value in fields.items()}
        yield subject | cells | (remarks if index == 0 else {})


def _flat_cell(key: str, value: object) -> object:
    """Write a flag, a list or an object as JSON, and leave blank what says nothing."""
    if value == {} or (key == "supplied" and not value):
        return None
    return json.dumps(value, ensure_ascii=False) if isinstance(value, bool | list | dict) else value


def _empty_record() -> JsonRecord:
    """Return the keys of `Norms.as_dict` for an invalid code."""
    return {
        "designation": None,
        "equipment": None,
        "standard": None,
        "given": {},
        "required": [],
        "limits": [],
        "statements": [],
        "caveats": [],
    }


def _record(norms: Norms, angle: float | None) -> JsonRecord:
    """Return the norms as JSON, with each envelope's level at `angle`, or null if it has none."""
    record = norms.as_dict()
    for key, limits in (("required", norms.required), ("limits", norms.limits)):
        for fields, limit in zip(record[key], limits, strict=True):
            if limit.envelope and angle is not None:
                level = limit.envelope.level(angle)
                fields["angle_deg"] = angle
                fields["level"] = None if level is None else round(level, DIGITS)
    return record


def _flat_keys(angle: float | None) -> Sequence[str]:
    return _FLAT_KEYS if angle is None else (*_FLAT_KEYS, "angle_deg", "level")


def brief_norms(norms: Norms, problems: Iterable[Problem] = ()) -> Section:
    """Show the code, its meaning and its main limits. `problems` are those of the written code."""
    table = short_table(norms)
    # Notes are repairs of spelling, and the title has the repaired code.
    warnings = [cited(fault) for fault in problems if fault.severity is Severity.WARNING]
    rows, sources = _with_long_sources_below(table.rows)
    notes = list(table.notes)
    if norms.standard is Standard.GOST_11289:
        standard = phrases.standard_name(norms.standard)
        notes.append(text("brief.maybe-withdrawn", standard=standard))

    return Section(
        table.title,
        text=describe(norms.designation) if norms.designation else "",
        warnings=[*warnings, *table.warnings],
        header=table.header,
        rows=rows,
        notes=[*sources, *map(Footnote, notes)],
        closing=[text("brief.full-adds", count=len(table.left_out))],
    )


def _with_long_sources_below(
    rows: Iterable[Sequence[str]],
) -> tuple[list[list[str]], list[Footnote]]:
    """Move each long source from the last column to a numbered note, so that it stands once."""
    numbers: dict[str, int] = {}
    shortened = []
    for *cells, source in rows:
        if len(source) > _LONGEST_SOURCE:
            source = f"[{numbers.setdefault(source, len(numbers) + 1)}]"
        shortened.append([*cells, source])
    return shortened, [Footnote(source, number) for source, number in numbers.items()]


def norms_sections(
    norms: Norms, only: Standard | None = None, angle: float | None = None
) -> Iterator[Section]:
    """Yield the given facts and warnings, the tables, the requirements in words, and the notes."""
    layout = NormTables(norms, only, angle)
    statements = [
        statement
        for statement in norms.statements
        if only in (None, norms.standard, statement.standard)
    ]

    if norms.facts:
        yield Section(lead=text("norms.given", facts=phrases.given_text(norms.facts)))
    if only or norms.warnings:
        yield Section(lead=standing_text(norms, only) if only else "", warnings=norms.warnings)

    notes = layout.notes()
    has_envelope = any(limit.envelope for limit in layout.shown + layout.withheld)
    if angle is not None and not has_envelope:
        notes.insert(0, Footnote(text("norms.no-envelope")))

    if norms.equipment:
        deciding, others = _facts_to_give(norms, layout)
        if deciding:
            title = text("norms.give-first" if layout.withheld else "norms.give")
            yield facts_section(title, deciding)
        if layout.withheld:
            notes.append(Footnote(text("norms.every-case")))
        if others:
            key = "norms.also-takes" if deciding else "norms.takes"
            notes.append(Footnote(text(key, facts="; ".join(map(phrases.fact_text, others)))))
    elif note := phrases.facts_note([*layout.shown, *statements]):
        notes.append(Footnote(note))

    yield from layout.tables
    for key, is_required in (("statements", True), ("other-statements", False)):
        if listed := [statement for statement in statements if statement.required is is_required]:
            yield statements_section(text(f"norms.{key}"), listed, norms.standard)
    if notes:
        yield Section(text("norms.notes"), notes=notes)


def _facts_to_give(norms: Norms, layout: NormTables) -> tuple[list[Fact], list[Fact]]:
    """Split the facts not yet given into those that the tables depend on, and the rest.

    The fact that most limits depend on comes first.
    """
    limits = layout.withheld or layout.shown
    counts = Counter(name for limit in limits for name in limit.open_facts)
    kind = equipment_kind(norms.equipment or "")
    facts = [fact for fact in kind.facts if fact.name not in norms.given]

    deciding = [fact for fact in facts if counts[fact.name]]
    deciding.sort(key=lambda fact: -counts[fact.name])
    return deciding, [fact for fact in facts if not counts[fact.name]]
