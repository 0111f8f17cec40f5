"""One subject's norms as titled tables and the notes that they cite."""

from collections import Counter
from collections.abc import Iterable, Sequence

from antcode.bands import Band
from antcode.messages import text
from antcode.norms import Limit, Norms, Statement, phrases
from antcode.norms.own.loaded import is_warning
from antcode.norms.phrases import limit_text, short_source_text, standard_name
from antcode.norms.required import binding_documents
from antcode.parameters import MAIN
from antcode.terms import Standard
from antcode.views.view import Footnote, Section, ViewCell, merge_bands

# What a buyer asks about first. The rest of a code's limits follow the comparison of the documents.
_HEADLINE = (*MAIN, "directivity")
_MOST_ALTERNATIVES = 4


class NormTables:
    """`only` is the document that `norms` were narrowed to, if any. With an `angle`, an envelope shows its level there.

    Equipment can have dozens of alternatives for one parameter until its facts are given: those are `withheld`.
    """

    def __init__(
        self, norms: Norms, only: Standard | None = None, angle: float | None = None
    ) -> None:
        self._norms, self._angle = norms, angle
        self._cited: list[str] = []
        self.shown: list[Limit] = []
        self.withheld: list[Limit] = []
        tables = (
            self._of_other_document(only)
            if only and only is not norms.standard
            else self._of_own_document()
        )
        self.tables = [table for table in tables if table.rows]

    def notes(self) -> list[Footnote]:
        """Without the warnings, which stand above the tables."""
        said = {*self._cited, *self._norms.warnings}
        notes = [Footnote(note, number) for number, note in enumerate(self._cited, 1)]
        return notes + [Footnote(caveat) for caveat in self._norms.caveats if caveat not in said]

    def _of_own_document(self) -> list[Section]:
        norms = self._norms
        tables = [
            self._required(),
            _differences(norms, {limit.parameter for limit in self.withheld}),
            self._table(
                text("norms.other"), (x for x in norms.required if not self._is_headline(x))
            ),
        ]
        # No antenna is "made to" the Order, and it asks nothing of the Polish kinds.
        others = [
            x
            for x in norms.not_required
            if norms.equipment and x.standard is not Standard.ORDER_153
        ]
        for standard in dict.fromkeys(
            limit.standard for limit in others if not limit.from_specification
        ):
            limits = (limit for limit in others if limit.standard is standard)
            tables.append(
                self._table(
                    text("norms.if-made-to", standard=standard_name(standard)), limits, standard
                )
            )
        return [
            *tables,
            self._table(text("norms.recommended"), (x for x in norms.limits if x.recommended)),
        ]

    def _of_other_document(self, only: Standard) -> list[Section]:
        asked = self._table(
            text("norms.document", standard=standard_name(only)), self._norms.limits, only
        )
        return [asked, self._required()] if self._norms.designation else [asked]

    def _required(self) -> Section:
        title = text("norms.required", standard=standard_name(self._norms.standard))
        return self._table(title, filter(self._is_headline, self._norms.required))

    def _is_headline(self, limit: Limit) -> bool:
        return bool(self._norms.equipment) or limit.parameter in _HEADLINE

    def _table(self, title: str, limits: Iterable[Limit], under: Standard | None = None) -> Section:
        limits, entries = list(limits), []
        alternatives = Counter(
            limit.parameter for limit in limits if limit.conditions and self._norms.equipment
        )
        for limit in limits:
            if limit.conditions and alternatives[limit.parameter] > _MOST_ALTERNATIVES:
                self.withheld.append(limit)
                cell = ViewCell(text("norms.withheld", count=alternatives[limit.parameter]))
                entries.append((limit.parameter, limit.band, (cell, "")))
            else:
                self.shown.append(limit)
                source = short_source_text(limit, under or self._norms.standard)
                entries.append((limit.parameter, limit.band, (self._cell(limit), source)))
        return _banded(title, (text("norms.limit"), text("norms.source")), entries)

    def _cell(self, limit: Limit) -> ViewCell:
        notes, cited = [str(note) for note in limit.notes if not is_warning(note)], self._cited
        cited += (note for note in dict.fromkeys(notes) if note not in cited)
        numbers = ",".join(
            str(number) for number in sorted({cited.index(note) + 1 for note in notes})
        )
        words = limit_text(limit, angle=self._angle) + (f" [{numbers}]" if numbers else "")
        points = (
            f"\n{phrases.envelope_text(limit.envelope)}"
            if limit.envelope and self._angle is None
            else ""
        )
        return ViewCell(words + points, limit.value, notes=notes)


def standing_text(norms: Norms, only: Standard) -> str:
    """Whether the document that was asked for is the required one."""
    key = (
        "is-required"
        if only is norms.standard
        else "stands-in"
        if only in binding_documents(norms.standard)
        else "not-required"
    )
    return text(f"norms.{key}", standard=standard_name(only), own=standard_name(norms.standard))


def statements_section(title: str, statements: Iterable[Statement], under: Standard) -> Section:
    rows = [(phrases.statement_text(one), _statement_source(one, under)) for one in statements]
    return Section(title, header=(text("norms.statement"), text("norms.source")), rows=rows)


def cited_statement(statement: Statement, under: Standard) -> str:
    return f"{phrases.statement_text(statement).removesuffix('.')} [{_statement_source(statement, under)}]."


def _statement_source(statement: Statement, under: Standard) -> str:
    return (
        short_source_text(statement, under)
        if statement.standard is under
        else phrases.source_text(statement)
    )


def _differences(norms: Norms, withheld: set[str]) -> Section:
    """The parameters that two documents state differently, with a column for each document."""
    stated: dict[tuple[str, Band | None], dict[Standard, list[Limit]]] = {}
    for limit in norms.limits:
        if (
            not limit.recommended
            and not limit.from_specification
            and limit.parameter not in withheld
        ):
            stated.setdefault((limit.parameter, limit.band), {}).setdefault(
                limit.standard, []
            ).append(limit)
    # Where the Order or a specification stands in for the standard, the required table has already said so.
    borrowed = {
        (limit.parameter, limit.band)
        for limit in norms.required
        if limit.standard is not norms.standard
        or (limit.from_specification and not limit.additional)
    }
    differing = {
        key: documents
        for key, documents in stated.items()
        if key not in borrowed and len({_gist(limits) for limits in documents.values()}) > 1
    }
    columns = list(
        dict.fromkeys(standard for documents in differing.values() for standard in documents)
    )
    entries = [
        (
            *key,
            tuple("\n".join(map(limit_text, documents.get(standard, ()))) for standard in columns),
        )
        for key, documents in differing.items()
    ]
    return _banded(text("norms.differences"), tuple(map(standard_name, columns)), entries)


def _gist(limits: Sequence[Limit]) -> tuple[object, ...]:
    """The frequencies of a document's only limit are its scope, and no difference."""
    scope = "frequency_mhz" if len(limits) == 1 else None
    return tuple(
        (
            x.status,
            x.bound,
            x.strict,
            x.value,
            x.unit,
            *(c for c in x.conditions if c.fact != scope),
        )
        for x in limits
    )


def _banded(
    title: str,
    header: Sequence[str],
    entries: Iterable[tuple[str, Band | None, tuple[ViewCell | str, ...]]],
) -> Section:
    """Bands that say the same share a row, and a parameter is named once."""
    merged = merge_bands((band, (parameter, cells)) for parameter, band, cells in entries)
    has_bands = any(merged.values())
    rows, last = [], None
    for (parameter, cells), bands in merged.items():
        name, last = "" if parameter == last else phrases.parameter_name(parameter), parameter
        rows.append([name, *[", ".join(bands)] * has_bands, *cells])
    return Section(
        title,
        header=[text("norms.parameter"), *[text("norms.band")] * has_bands, *header],
        rows=rows,
    )
