"""Lay out the norms of a code or kind of equipment as titled tables with numbered notes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from antcode.bands import Band
from antcode.messages import text
from antcode.norms import Limit, Norms, Statement, phrases
from antcode.norms.own.loaded import is_warning
from antcode.norms.phrases import limit_text, short_source_text, standard_name
from antcode.norms.required import binding_documents
from antcode.parameters import MAIN
from antcode.terms import Standard
from antcode.views.view import Footnote, Section, ViewCell, merge_bands

# What a buyer asks about first. A code's other limits follow the comparison of the documents.
_HEADLINE = (*MAIN, "directivity")
_MOST_ALTERNATIVES = 4


class _LimitRow(NamedTuple):
    """A table's row for one band, before the bands that agree are merged."""

    parameter: str
    band: Band | None
    cells: tuple[ViewCell | str, ...]


class NormTables:
    """The tables of one subject's norms.

    `only` is the document that `norms` were narrowed to, if any. With an `angle`, an envelope
    shows its level there.

    Attributes:
        tables: The tables that have rows.
        shown: The limits in them.
        withheld: The limits that are only counted. Equipment can have dozens of alternatives
            for one parameter until its facts are given.
    """

    def __init__(
        self, norms: Norms, only: Standard | None = None, angle: float | None = None
    ) -> None:
        self._norms = norms
        self._angle = angle
        self._cited: list[str] = []  # the notes, in the order of their numbers
        self.shown: list[Limit] = []
        self.withheld: list[Limit] = []

        other = None if only is norms.standard else only
        tables = self._of_other_document(other) if other else self._of_own_document()
        self.tables = [table for table in tables if table.rows]

    def notes(self) -> list[Footnote]:
        """Return the numbered notes and then the caveats. Warnings stand above the tables."""
        already_shown = {*self._cited, *self._norms.warnings}
        notes = [Footnote(note, number) for number, note in enumerate(self._cited, 1)]
        return notes + [
            Footnote(caveat) for caveat in self._norms.caveats if caveat not in already_shown
        ]

    def _of_own_document(self) -> list[Section]:
        """Build the tables in the order of reading, since that numbers their notes."""
        norms = self._norms
        secondary = [limit for limit in norms.required if not self._is_headline(limit)]
        recommended = [limit for limit in norms.limits if limit.recommended]
        return [
            self._required(),
            _differences(norms, {limit.parameter for limit in self.withheld}),
            self._table(text("norms.other"), secondary),
            *self._if_made_to_other_documents(),
            self._table(text("norms.recommended"), recommended),
        ]

    def _if_made_to_other_documents(self) -> list[Section]:
        """Tabulate what each other standard would ask of a kind of equipment."""
        if not self._norms.equipment:
            return []

        # No antenna is "made to" the Order, and it asks nothing of the Polish kinds.
        others = [
            limit for limit in self._norms.not_required if limit.standard is not Standard.ORDER_153
        ]
        standards = [limit.standard for limit in others if not limit.from_specification]
        tables = []
        for standard in dict.fromkeys(standards):
            title = text("norms.if-made-to", standard=standard_name(standard))
            limits = [limit for limit in others if limit.standard is standard]
            tables.append(self._table(title, limits, standard))
        return tables

    def _of_other_document(self, only: Standard) -> list[Section]:
        title = text("norms.document", standard=standard_name(only))
        asked = self._table(title, self._norms.limits, only)
        return [asked, self._required()] if self._norms.designation else [asked]

    def _required(self) -> Section:
        title = text("norms.required", standard=standard_name(self._norms.standard))
        return self._table(title, filter(self._is_headline, self._norms.required))

    def _is_headline(self, limit: Limit) -> bool:
        return bool(self._norms.equipment) or limit.parameter in _HEADLINE

    def _table(self, title: str, limits: Iterable[Limit], under: Standard | None = None) -> Section:
        """Tabulate limits. Their sources need not name `under`, the document in the title."""
        limits = list(limits)
        alternatives = Counter(
            limit.parameter for limit in limits if limit.conditions and self._norms.equipment
        )

        rows = []
        for limit in limits:
            if limit.conditions and alternatives[limit.parameter] > _MOST_ALTERNATIVES:
                self.withheld.append(limit)
                cell = ViewCell(text("norms.withheld", count=alternatives[limit.parameter]))
                source = ""
            else:
                self.shown.append(limit)
                cell = self._cell(limit)
                source = short_source_text(limit, under or self._norms.standard)
            rows.append(_LimitRow(limit.parameter, limit.band, (cell, source)))
        return _merged_table(title, (text("norms.limit"), text("norms.source")), rows)

    def _cell(self, limit: Limit) -> ViewCell:
        """Word a limit, with the numbers of its notes and the points of its envelope."""
        words = limit_text(limit, angle=self._angle)
        notes = [str(note) for note in limit.notes if not is_warning(note)]
        if notes:
            numbers = sorted({self._note_number(note) for note in notes})
            words += f" [{','.join(map(str, numbers))}]"
        if limit.envelope and self._angle is None:
            words += f"\n{phrases.envelope_text(limit.envelope)}"
        return ViewCell(words, limit.value, notes=notes)

    def _note_number(self, note: str) -> int:
        """Return the note's number, giving it the next one if it is new."""
        if note not in self._cited:
            self._cited.append(note)
        return self._cited.index(note) + 1


def standing_text(norms: Norms, only: Standard) -> str:
    """Say whether the document that was asked for is the required one."""
    if only is norms.standard:
        key = "is-required"
    elif only in binding_documents(norms.standard):
        key = "stands-in"
    else:
        key = "not-required"
    return text(f"norms.{key}", standard=standard_name(only), own=standard_name(norms.standard))


def statements_section(title: str, statements: Iterable[Statement], under: Standard) -> Section:
    """Tabulate the requirements that have no number."""
    rows = [
        (phrases.statement_text(statement), _statement_source(statement, under))
        for statement in statements
    ]
    return Section(title, header=(text("norms.statement"), text("norms.source")), rows=rows)


def cited_statement(statement: Statement, under: Standard) -> str:
    """Word a statement as a sentence that ends with its source in brackets."""
    sentence = phrases.statement_text(statement).removesuffix(".")
    return f"{sentence} [{_statement_source(statement, under)}]."


def _statement_source(statement: Statement, under: Standard) -> str:
    if statement.standard is under:
        return short_source_text(statement, under)
    return phrases.source_text(statement)


def _differences(norms: Norms, withheld: set[str]) -> Section:
    """Tabulate the parameters that documents state differently, a column for each document."""
    stated: dict[tuple[str, Band | None], dict[Standard, list[Limit]]] = {}
    for limit in norms.limits:
        if limit.recommended or limit.from_specification or limit.parameter in withheld:
            continue
        by_document = stated.setdefault((limit.parameter, limit.band), {})
        by_document.setdefault(limit.standard, []).append(limit)

    # Where the Order or a specification replaces the standard, the required table has said so.
    replaced = {
        (limit.parameter, limit.band)
        for limit in norms.required
        if limit.standard is not norms.standard
        or (limit.from_specification and not limit.additional)
    }
    differing = {
        key: by_document
        for key, by_document in stated.items()
        if key not in replaced and len(set(map(_comparison_key, by_document.values()))) > 1
    }

    documents = list(dict.fromkeys(chain(*differing.values())))
    rows = []
    for (parameter, band), by_document in differing.items():
        cells = ["\n".join(map(limit_text, by_document.get(name, ()))) for name in documents]
        rows.append(_LimitRow(parameter, band, tuple(cells)))
    return _merged_table(text("norms.differences"), list(map(standard_name, documents)), rows)


def _comparison_key(limits: Sequence[Limit]) -> tuple[object, ...]:
    """Return a key that is equal for two documents that demand the same."""
    # The frequencies of a document's only limit are its scope, and make no difference.
    ignored = "frequency_mhz" if len(limits) == 1 else None
    key = []
    for limit in limits:
        conditions = [condition for condition in limit.conditions if condition.fact != ignored]
        key.append((limit.status, limit.bound, limit.strict, limit.value, limit.unit, *conditions))
    return tuple(key)


def _merged_table(title: str, header: Sequence[str], limit_rows: Iterable[_LimitRow]) -> Section:
    """Build a table in which bands that agree share a row, and each parameter is named once."""
    merged = merge_bands((row.band, (row.parameter, row.cells)) for row in limit_rows)
    has_bands = any(merged.values())

    rows = []
    previous = None
    for (parameter, cells), bands in merged.items():
        name = "" if parameter == previous else phrases.parameter_name(parameter)
        band_cell = [", ".join(bands)] if has_bands else []
        rows.append([name, *band_cell, *cells])
        previous = parameter

    band_heading = [text("norms.band")] if has_bands else []
    return Section(title, header=[text("norms.parameter"), *band_heading, *header], rows=rows)
