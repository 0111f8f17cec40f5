"""Lay out the one-page requirement sheet that a buyer attaches to an order."""

from collections.abc import Iterator, Sequence
from datetime import date

import attrs

from antcode import __version__
from antcode.catalogue.entry import Entry, shown_code
from antcode.conformance import Conformance
from antcode.grammar import emit
from antcode.meaning import describe
from antcode.messages import Message, message, pick, text
from antcode.norms import Limit, Norms, resolve
from antcode.norms.limit import DamageNote, Note
from antcode.norms.phrases import FactsInWords, given_text, open_facts
from antcode.problems import InputError, printable
from antcode.views.comparison import declared_section
from antcode.views.norm_tables import NormTables, cited_statement
from antcode.views.view import Footnote, Section

_ABOUT_LOST_FIGURES = ("limit_words.lost", "limit_words.supply", "limit_words.supply-graph")


def labels(*names: str) -> list[str]:
    """Return the labels of a product's fields in the current language."""
    return [text(f"catalogue.label-{name}") for name in names]


def identity(entry: Entry) -> list[tuple[str, str]]:
    """Return the SKU, name, maker and any unusual spelling as (label, value), if filled in."""
    spelling = "" if entry.spelling == shown_code(entry.code) else entry.spelling
    names = labels("sku", "name", "manufacturer", "spelling")
    values = (entry.sku, entry.name, entry.manufacturer, spelling)
    return [(name, value) for name, value in zip(names, values, strict=True) if value]


def sheet_sections(
    norms: Norms | None,
    entry: Entry | None,
    conformance: Conformance | None,
    warnings: Sequence[str],
) -> Iterator[Section]:
    """Yield the sheet of a product, or with no `entry` of a code. The first section heads it.

    Raises `InputError` for a flagged entry, which has no norms.
    """
    if norms is None or norms.designation is None:
        sku = printable(entry.sku if entry else "")
        raise InputError(message("catalogue.sheet-flagged", sku=sku))
    code = norms.designation

    # Only the code's own standard: what other documents say is not being ordered.
    ordered = resolve(code, standard=norms.standard, given=norms.given, norms=norms.own_norms)
    layout = NormTables(_without_damage_notes(ordered))
    tables = layout.tables
    notes = layout.notes()

    if entry and conformance:
        compared = declared_section(conformance)
        tables.insert(1, compared._replace(notes=()))  # right after the required limits
        notes = [*compared.notes, *notes]
    if norms.facts:
        notes.insert(0, Footnote(text("norms.given", facts=given_text(norms.facts))))
    if facts := open_facts(layout.shown):
        notes.append(Footnote(text("limit_words.give-facts/page", facts=FactsInWords(facts))))
    notes.append(Footnote(text("report.abbreviations")))

    # As one paragraph, so that the sheet stays a page.
    required = [statement for statement in ordered.statements if statement.required]
    if required:
        paragraph = " ".join(cited_statement(statement, norms.standard) for statement in required)
        tables.append(Section(text("norms.statements"), text=paragraph))

    yield Section(
        text("catalogue.sheet-title", code=emit(code, order=True)),
        describe(code),
        fields=identity(entry) if entry else (),
        warnings=[*warnings, *norms.warnings],
    )
    yield from tables
    yield Section(text("norms.notes"), notes=notes, closing=[_footer()])


def _without_damage_notes(norms: Norms) -> Norms:
    """Replace each account of our damaged copy, which is no business of a supplier's, by a mark."""
    return attrs.evolve(
        norms,
        required=tuple(map(_marked_uncertain, norms.required)),
        limits=tuple(map(_marked_uncertain, norms.limits)),
    )


def _marked_uncertain(limit: Limit) -> Limit:
    notes = [message("report.uncertain") if _is_about_copy(note) else note for note in limit.notes]
    return attrs.evolve(limit, notes=tuple(dict.fromkeys(notes)))


def _is_about_copy(note: Note) -> bool:
    if isinstance(note, Message):
        return note.key in _ABOUT_LOST_FIGURES
    return isinstance(note, DamageNote)


def _footer() -> str:
    """Say which release made the sheet, and when."""
    today = date.today()
    written = pick(today.isoformat(), f"{today:%d.%m.%Y}")
    return text("catalogue.sheet-origin", version=__version__, date=written)
