"""The one-page requirement sheet that a buyer attaches to an order."""

from collections.abc import Iterator, Sequence
from datetime import date

from antcode import __version__
from antcode.catalogue.entry import Entry, shown_code
from antcode.conformance import Conformance
from antcode.grammar import emit
from antcode.meaning import describe
from antcode.messages import message, pick, text
from antcode.norms import Norms, resolve
from antcode.norms.phrases import facts_note, given_text
from antcode.problems import InputError, printable
from antcode.views.comparison import declared_section
from antcode.views.norm_tables import NormTables, cited_statement
from antcode.views.view import Footnote, Section


def labels(*names: str) -> list[str]:
    return [text(f"catalogue.label-{name}") for name in names]


def identity(entry: Entry) -> list[tuple[str, str]]:
    """The labelled fields that are filled in."""
    spelling = "" if entry.spelling == shown_code(entry.code) else entry.spelling
    values = (entry.sku, entry.name, entry.manufacturer, spelling)
    return [
        pair
        for pair in zip(labels("sku", "name", "manufacturer", "spelling"), values, strict=True)
        if pair[1]
    ]


def sheet_sections(
    norms: Norms | None,
    entry: Entry | None,
    conformance: Conformance | None,
    warnings: Sequence[str],
) -> Iterator[Section]:
    """The first section heads the page. With no `entry`, the sheet is that of the designation alone."""
    if norms is None or (code := norms.designation) is None:
        raise InputError(
            message("catalogue.sheet-flagged", sku=printable(entry.sku if entry else ""))
        )
    # What other documents say is not being ordered.
    ordered = resolve(code, standard=norms.standard, given=norms.given, norms=norms.own_norms)
    laid_out = NormTables(ordered)
    tables, notes = laid_out.tables, laid_out.notes()
    if entry and conformance:
        compared = declared_section(conformance)
        tables.insert(1, compared._replace(notes=()))
        notes[:0] = compared.notes
    if norms.facts:
        notes.insert(0, Footnote(text("norms.given", facts=given_text(norms.facts))))
    if note := facts_note(laid_out.shown):
        notes.append(Footnote(note))
    # As one paragraph, so that the sheet stays a page.
    if statements := [
        cited_statement(one, norms.standard) for one in ordered.statements if one.required
    ]:
        tables.append(Section(text("norms.statements"), text=" ".join(statements)))
    title, today = text("catalogue.sheet-title", code=emit(code, order=True)), date.today()
    origin = text(
        "catalogue.sheet-origin",
        version=__version__,
        date=pick(today.isoformat(), f"{today:%d.%m.%Y}"),
    )
    yield Section(
        title,
        describe(code),
        fields=identity(entry) if entry else (),
        warnings=[*warnings, *norms.warnings],
    )
    yield from tables
    yield Section(text("norms.notes"), notes=notes, closing=[origin])
