"""Show declared or measured values beside their limits."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.conformance.outcome import Check, Conformance, Omission, Outcome
from antcode.messages import number, pick, text, worded_for_page
from antcode.norms import Bound, Norms
from antcode.norms.limit import DataText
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
    header_and_rows,
    merge_bands,
)

_LISTED_ALTERNATIVES = 4
_FLAT_KEYS = (
    "parameter", "band", "measured", "limit", "margin", "verdict", "reason", "unit",
    "frequency_mhz", "angle_deg", "standard", "source", "note",
)  # fmt: skip
_DECLARED_COLUMNS = ("parameter", "band", "declared", "limit", "margin", "verdict", "source")
_MEASURED_COLUMNS = ("parameter", "band", "measured", "limit", "margin", "at", "verdict", "source")


class SortedNotes(NamedTuple):
    """The notes that bear on a result, the most pressing first, and those that any result has."""

    shown: list[str]
    folded: list[str]


@attrs.frozen
class MeasuredView(View):
    """The result of ``antcode verify``: measurements against the norms of their subject."""

    norms: Norms
    conformance: Conformance

    def sections(self) -> Iterator[Section]:
        norms = self.norms
        title = f"{subject_text(norms)}: {result_text(self.conformance)}"
        yield Section(title, warnings=norms.warnings)

        table = comparison_table_section(self.conformance)
        if table.rows:
            yield table

        notes = self.notes()
        closing = [self._folded_line()] if notes.folded else []
        if notes.shown or closing:
            yield Section(notes=[Footnote(note) for note in notes.shown], closing=closing)

    def notes(self) -> SortedNotes:
        """Sort the notes: what stands in the way of a pass, what was assumed, and the rest."""
        checks = _in_reading_order(self.conformance)
        passed = [check for check in checks if check.verdict in (Outcome.PASS, None)]
        # Where a specification's limit comes from is in the table already.
        origins = {
            check.norm.note for check in passed if check.norm and check.norm.from_specification
        }

        shown = list(_notes_by_parameter([check for check in checks if check not in passed]))
        folded: list[str] = []
        for note in self.conformance.notes:
            is_standing = getattr(note, "key", "") == "verify.other-limits"
            (folded if is_standing else shown).append(str(note))
        shown += _notes_by_parameter(passed, left_out=origins)
        folded += [note for note in _notes_by_parameter(passed) if note not in shown]

        for caveat in self.norms.notes:
            if str(caveat) not in self.norms.warnings:
                is_of_document = isinstance(caveat, DataText)
                (folded if is_of_document else shown).append(str(caveat))
        return SortedNotes(shown, folded)

    def _folded_line(self) -> str:
        omitted = self.conformance.limits_not_judged or ()
        limit_count = sum(entry.reason is Omission.OTHER_TEST for entry in omitted)
        return text("verify.folded" if limit_count else "verify.folded-notes", count=limit_count)

    def records(self) -> Iterator[JsonRecord]:
        norms = self.norms
        yield {
            "designation": norms.designation and str(norms.designation),
            "equipment": norms.equipment,
            "given": norms.given,
            **self.conformance.as_dict(),
            "warnings": norms.warnings,
            "caveats": norms.caveats,
        }

    def flat_rows(self) -> Iterator[Sequence[object]]:
        return header_and_rows(_FLAT_KEYS, flat_checks(self.conformance))


def flat_checks(conformance: Conformance) -> list[JsonRecord]:
    """Return a record for each check, filled out with the keys of its limit."""
    records = [check.as_dict() for check in conformance.checks + conformance.unjudged]
    return [{**(record["norm"] or {}), **record} for record in records]


def declared_section(conformance: Conformance) -> Section:
    """Tabulate declared values against their limits. Bands that agree share a row.

    The limits' sources and notes are left to the table of limits that is shown beside this one.
    """
    checks = _in_reading_order(conformance)
    columns = ("declared", "limit", "margin", "verdict")
    merged = merge_bands(
        (check.band, (check.parameter, tuple(_cells(check, columns)))) for check in checks
    )
    rows = [
        [parameter_name(parameter), ", ".join(bands), *cells]
        for (parameter, cells), bands in merged.items()
    ]

    limit_notes = {check.norm.note for check in checks if check.norm}
    notes = list(_notes_by_parameter(checks, left_out=limit_notes))
    for note in conformance.notes:
        if getattr(note, "key", "") != "limit_words.give-facts":
            notes.append(str(note))

    return Section(
        text("catalogue.compared", verdict=result_text(conformance)),
        header=_header(("parameter", "band", *columns)),
        rows=rows,
        notes=[Footnote(note) for note in notes],
    )


def verdict_text(verdict: Outcome) -> str:
    """Return ``pass``, ``fail`` or ``incomplete`` in the current language.

    >>> from antcode.conformance import Outcome, verdict_text
    >>> with antcode.language("ru"):
    ...     verdict_text(Outcome.PASS)
    'соответствует'
    """
    return text(f"conformance.{verdict}")


def result_text(conformance: Conformance) -> str:
    """Word the verdict, with those of gain, front-to-back and VSWR that had no limit."""
    return f"{verdict_text(conformance.verdict)} {no_limit_text(conformance)}".strip()


def no_limit_text(conformance: Conformance) -> str:
    """Return the aside that names what had no limit, or "" if all three had one."""
    names = []
    for parameter, bands in conformance.no_limit:
        name = parameter_name(parameter)
        if bands:
            name = text("conformance.in-bands", parameter=name, bands=", ".join(bands))
        names.append(name)
    return text("conformance.no-limit", parameters="; ".join(names)) if names else ""


def subject_text(norms: Norms) -> str:
    """Name the code, or the kind of equipment, with the facts that were given."""
    subject = str(norms.designation or _kind_text(norms.equipment or ""))
    facts = given_text(norms.facts)
    return f"{subject} ({facts})" if facts else subject


def subject_title(norms: Norms) -> str:
    """Name the subject in words alone, for a plot or a record that others will read."""
    with worded_for_page(True):
        return subject_text(norms)


def _kind_text(name: str) -> str:
    """Return what to call a kind of equipment: its name, or on a page its description."""
    return text("norms.kind-name", name=name, description=text(f"norm_kind.{name}"))


def comparison_table(
    conformance: Conformance, *, declared: bool = False
) -> tuple[list[str], list[list[str]]]:
    """Return the header and the rows of a comparison, as plain text. Raises nothing.

    Values that have no limit are listed too. Measured values get a column for where they are
    worst. Show `comparison_notes` with the table: they say what was assumed or is in doubt.

    >>> from antcode.conformance import Declared, compare_declared
    >>> gain = Declared(parameter="gain", value=9, unit="dBd")
    >>> result = compare_declared(antcode.resolve("АТКГ-5.1.21-60.1"), [gain])
    >>> header, rows = comparison_table(result, declared=True)
    >>> rows[0][1:6]
    ['IV', '9 dBd', '≥ 8 dBd', '+1', 'pass']
    """
    table = comparison_table_section(conformance, declared)
    return list(table.header), [list(map(str, row)) for row in table.rows]


def comparison_table_section(conformance: Conformance, declared: bool = False) -> Section:
    """Tabulate every check with its limit and source."""
    checks = _in_reading_order(conformance)
    columns = list(_DECLARED_COLUMNS if declared else _MEASURED_COLUMNS)
    if checks and not any(check.band for check in checks):
        columns.remove("band")
    return Section(header=_header(columns), rows=[_cells(check, columns) for check in checks])


def _header(columns: Sequence[str]) -> list[str]:
    return [text(f"conformance.column-{name}") for name in columns]


def _in_reading_order(conformance: Conformance) -> list[Check]:
    bands = [None, *Band]
    checks = conformance.checks + conformance.unjudged
    return sorted(checks, key=lambda check: (RANK[check.parameter], bands.index(check.band)))


def comparison_notes(conformance: Conformance) -> list[str]:
    """Return the sentences to show under the table: assumptions, gaps and the limits' notes.

    Raises nothing.

    >>> from antcode.conformance import Declared, compare_declared
    >>> gain = Declared(parameter="gain", value=9)  # in neither dBd nor dBi
    >>> result = compare_declared(antcode.resolve("АТКГ-5.1.21-60.1"), [gain])
    >>> comparison_notes(result)[0]
    'Gain, IV, V: ...'
    """
    checks = _in_reading_order(conformance)
    return [*_notes_by_parameter(checks), *map(str, conformance.notes)]


def _notes_by_parameter(
    checks: Sequence[Check], left_out: Container[str | None] = ()
) -> Iterator[str]:
    """Yield each note of the checks once, after the parameter and the bands that it is about."""
    notes = ((check.band, (check.parameter, note)) for check in checks for note in _notes(check))
    for (parameter, note), bands in merge_bands(notes).items():
        if note not in left_out:
            subject = ", ".join([plain_name(parameter), *bands])
            yield f"{subject}: {note}"


def _notes(check: Check) -> Iterator[str]:
    yield from map(str, check.notes)
    if 0 < len(check.alternatives) <= _LISTED_ALTERNATIVES:
        limits = " / ".join(map(limit_text, check.alternatives))
        yield text("conformance.alternatives", limits=limits)
    elif check.alternatives and check.norm:
        yield text("conformance.alternative-shown", limit=limit_text(check.norm))
    if check.norm and check.verdict and check.norm.note:
        yield check.norm.note


def _cells(check: Check, columns: Sequence[str]) -> list[ViewCell | str]:
    """Return a check's cells under the named columns."""
    value = "" if check.measured is None else amount_text(check.measured, check.unit, check.margin)
    if check.lowest is not None:
        value = text("conformance.mean", value=value)
    outcome = check.reason or check.verdict  # an incomplete check shows its reason
    verdict = text(f"conformance.{outcome}") if outcome else ""
    cells: dict[str, ViewCell | str] = {
        "parameter": parameter_name(check.parameter),
        "band": str(check.band or ""),
        "declared": ViewCell(value, check.measured),
        "measured": ViewCell(value, check.measured),
        "limit": ViewCell(_limit_text(check), check.limit),
        "margin": ViewCell("" if check.margin is None else margin_text(check.margin), check.margin),
        "at": _place(check),
        "verdict": ViewCell(verdict, check.verdict, TONES.get(outcome or ""), list(_notes(check))),
        "source": source_text(check.norm) if check.norm else "",
    }
    return [cells[name] for name in columns]


def _decimals(margin: float | None) -> int:
    """Return 2, or as many decimals as keep a value just off its limit from looking equal to it."""
    decimals = 2
    while margin and not round(margin, decimals):
        decimals += 1
    return decimals


def amount_text(value: float, unit: str | None, margin: float | None = None) -> str:
    """Word a value with its unit, with enough decimals for its `margin` to show."""
    figure = number(round(value, _decimals(margin)))
    space = "" if unit == "deg" else " "
    return f"{figure}{space}{unit_name(unit)}".strip()


def margin_text(margin: float) -> str:
    """Word a margin with its sign."""
    sign = "+" if margin > 0 else ""
    return sign + number(round(margin, _decimals(margin)))


def _limit_text(check: Check) -> str:
    limit = check.norm
    if not limit:
        return text("limit_words.not_normed")
    if limit.envelope and check.limit is not None:  # show its level at the worst angle
        level = round(check.limit, _decimals(check.margin))
        limit = attrs.evolve(limit, value=level, bound=Bound.MAX)

    words = limit_text(limit, when=not check.alternatives)
    if check.alternatives:
        return text("conformance.one-of", limit=words, count=len(check.alternatives))
    return words


def _place(check: Check) -> str:
    """Say at which frequency and angle the value is worst."""
    parts = []
    if check.frequency_mhz is not None:
        parts.append(f"{number(round(check.frequency_mhz, 3))} {unit_name('MHz')}")
    if check.lowest is not None:  # the value beside it is a mean
        parts.insert(0, amount_text(check.lowest, check.unit))
    if check.angle_deg is not None:
        parts.append(amount_text(check.angle_deg, "deg"))
    return pick(", ", "; ").join(parts)  # Russian numbers have commas of their own
