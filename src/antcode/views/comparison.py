"""Declared or measured values beside their limits."""

from collections.abc import Iterator, Sequence

import attrs

from antcode.bands import Band
from antcode.conformance.outcome import Check, Conformance, Outcome
from antcode.messages import number, pick, text
from antcode.norms import Bound, Norms
from antcode.norms.phrases import (
    given_text,
    limit_text,
    parameter_name,
    plain_name,
    source_text,
    unit_name,
)
from antcode.parameters import RANK
from antcode.views.view import (
    TONES,
    Footnote,
    JsonRecord,
    Section,
    View,
    ViewCell,
    merge_bands,
    under_keys,
)

_LISTED_ALTERNATIVES = 4
_FLAT_KEYS = (
    *(
        "parameter",
        "band",
        "measured",
        "limit",
        "margin",
        "verdict",
        "reason",
        "unit",
        "frequency_mhz",
        "angle_deg",
    ),
    *("standard", "source", "note"),
)


@attrs.frozen
class MeasuredView(View):
    norms: Norms
    conformance: Conformance

    def sections(self) -> Iterator[Section]:
        yield Section(
            f"{subject_text(self.norms)}: {verdict_text(self.conformance.verdict)}",
            warnings=self.norms.warnings,
        )
        if (table := _table(self.conformance, declared=False)).rows:
            yield table
        caveats = [caveat for caveat in self.norms.caveats if caveat not in self.norms.warnings]
        if notes := [*comparison_notes(self.conformance), *caveats]:
            yield Section(notes=list(map(Footnote, notes)))

    def records(self) -> Iterator[JsonRecord]:
        norms = self.norms
        subject = {
            "designation": norms.designation and str(norms.designation),
            "equipment": norms.equipment,
        }
        yield {
            **subject,
            "given": norms.given,
            **self.conformance.as_dict(),
            "caveats": norms.caveats,
        }

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return under_keys(_FLAT_KEYS, flat_checks(self.conformance))


def flat_checks(conformance: Conformance) -> list[JsonRecord]:
    """Each check's record, over that of its limit."""
    records = [check.as_dict() for check in conformance.checks + conformance.unjudged]
    return [{**(record["norm"] or {}), **record} for record in records]


def declared_section(conformance: Conformance) -> Section:
    """Bands that say the same share a row. The limits' sources and notes are left to the table of limits beside it."""
    checks, names = _in_reading_order(conformance), ("declared", "limit", "margin", "verdict")
    merged = merge_bands((check.band, (check.parameter, *_cells(check, names))) for check in checks)
    of_limits = {check.norm.note for check in checks if check.norm}
    own_notes = tuple(
        note for note in conformance.notes if getattr(note, "key", "") != "limit_words.give-facts"
    )
    return Section(
        text("catalogue.compared", verdict=verdict_text(conformance.verdict)),
        header=_header(("parameter", "band", *names)),
        rows=[
            [parameter_name(str(name)), ", ".join(bands), *cells]
            for (name, *cells), bands in merged.items()
        ],
        notes=list(
            map(Footnote, _sentences(attrs.evolve(conformance, notes=own_notes), of_limits))
        ),
    )


def verdict_text(verdict: Outcome) -> str:
    """``pass``, ``fail`` or ``incomplete`` in the current language."""
    return text(f"conformance.{verdict}")


def subject_text(norms: Norms) -> str:
    """The code, or the kind of equipment, with the facts that were given."""
    subject, facts = str(norms.designation or norms.equipment), given_text(norms.facts)
    return f"{subject} ({facts})" if facts else subject


def comparison_table(
    conformance: Conformance, *, declared: bool = False
) -> tuple[list[str], list[list[str]]]:
    """The header and rows: parameter, band, value, limit, margin, verdict and source. Cells are plain text.

    Values that have no limit are listed too. Measured values get a column for where they are worst.
    Show `comparison_notes` with the table: they say what was assumed and what is in doubt.
    """
    table = _table(conformance, declared)
    return list(table.header), [list(map(str, row)) for row in table.rows]


def _table(conformance: Conformance, declared: bool) -> Section:
    checks = _in_reading_order(conformance)
    names = [
        "parameter",
        "band",
        "declared",
        "measured",
        "limit",
        "margin",
        "at",
        "verdict",
        "source",
    ]
    names = [
        name for name in names if name not in (("measured", "at") if declared else ("declared",))
    ]
    if checks and not any(check.band for check in checks):
        names.remove("band")
    return Section(header=_header(names), rows=[_cells(check, names) for check in checks])


def _header(names: Sequence[str]) -> list[str]:
    return [text(f"conformance.column-{name}") for name in names]


def _in_reading_order(conformance: Conformance) -> list[Check]:
    bands = [None, *Band]
    checks = conformance.checks + conformance.unjudged
    return sorted(checks, key=lambda check: (RANK[check.parameter], bands.index(check.band)))


def comparison_notes(conformance: Conformance) -> list[str]:
    """Sentences to show under the table, each once: assumptions, gaps, and the notes and doubts of the limits used."""
    return list(_sentences(conformance, set()))


def _sentences(conformance: Conformance, left_out: set[str | None]) -> Iterator[str]:
    said = (
        (check.band, (check.parameter, note))
        for check in _in_reading_order(conformance)
        for note in _notes(check)
    )
    for (parameter, note), bands in merge_bands(said).items():
        if note not in left_out:
            yield f"{', '.join([plain_name(parameter), *bands])}: {note}"
    yield from map(str, conformance.notes)


def _notes(check: Check) -> Iterator[str]:
    yield from map(str, check.notes)
    if 0 < len(check.alternatives) <= _LISTED_ALTERNATIVES:
        yield text(
            "conformance.alternatives", limits=" / ".join(map(limit_text, check.alternatives))
        )
    elif check.alternatives and check.norm:
        yield text("conformance.alternative-shown", limit=limit_text(check.norm))
    if check.norm and check.verdict and check.norm.note:
        yield check.norm.note


def _cells(check: Check, names: Sequence[str]) -> list[ViewCell | str]:
    value = "" if check.measured is None else amount_text(check.measured, check.unit, check.margin)
    outcome = check.reason or check.verdict  # an incomplete check shows its reason
    verdict = text(f"conformance.{outcome}") if outcome else ""
    cells: dict[str, ViewCell | str] = {
        "parameter": parameter_name(check.parameter),
        "band": str(check.band or ""),
        **dict.fromkeys(("declared", "measured"), ViewCell(value, check.measured)),
        "limit": ViewCell(_limit_text(check), check.limit),
        "margin": ViewCell("" if check.margin is None else margin_text(check.margin), check.margin),
        "at": _place(check),
        "verdict": ViewCell(verdict, check.verdict, TONES.get(outcome or ""), list(_notes(check))),
        "source": source_text(check.norm) if check.norm else "",
    }
    return [cells[name] for name in names]


def _decimals(margin: float | None) -> int:
    """Two, or as many as it takes for a value just off its limit not to look equal to it."""
    decimals = 2
    while margin and not round(margin, decimals):
        decimals += 1
    return decimals


def amount_text(value: float, unit: str | None, margin: float | None = None) -> str:
    return f"{number(round(value, _decimals(margin)))}{'' if unit == 'deg' else ' '}{unit_name(unit)}".strip()


def margin_text(margin: float) -> str:
    return f"{'+' if margin > 0 else ''}{number(round(margin, _decimals(margin)))}"


def _limit_text(check: Check) -> str:
    if not check.norm:
        return text("limit_words.not_normed")
    words = limit_text(check.norm, when=not check.alternatives)
    if check.norm.envelope and check.limit is not None:  # its level at the worst angle
        level = round(check.limit, _decimals(check.margin))
        words = limit_text(
            attrs.evolve(check.norm, value=level, bound=Bound.MAX), when=not check.alternatives
        )
    return (
        text("conformance.one-of", limit=words, count=len(check.alternatives))
        if check.alternatives
        else words
    )


def _place(check: Check) -> str:
    frequency = (
        None
        if check.frequency_mhz is None
        else f"{number(round(check.frequency_mhz, 3))} {unit_name('MHz')}"
    )
    angle = None if check.angle_deg is None else amount_text(check.angle_deg, "deg")
    return pick(", ", "; ").join(filter(None, (frequency, angle)))
