"""Show a product as the texts of a form, and read the edited texts back into an entry.

Only a field whose text was changed is read. Any other keeps exactly what is stored, so an edit
loses nothing that the texts cannot show: a spelling, a line break, the last digits of a figure.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, Self

import attrs

from antcode.catalogue import Declared, Entry
from antcode.catalogue.adding import check_storable
from antcode.catalogue.entry import ordered, shown_code, stored_code
from antcode.catalogue.figures import read_declared
from antcode.grammar import parse
from antcode.layout.exported import EXTRA_PREFIX
from antcode.layout.figure_headings import FigureHeading
from antcode.layout.vocabulary import Role, has_role
from antcode.messages import message, number, text
from antcode.norms.phrases import parameter_name, unit_name
from antcode.parameters import DECLARABLE
from antcode.problems import AntcodeError, InputError, printable
from antcode.views.view import Section, merge_bands

BLANK = Entry(sku="", name="", manufacturer="", code="", spelling="", declared=(), extra={})


class CardReading(NamedTuple):
    """The entry that a card's texts make, and why each unusable field was left as it was."""

    entry: Entry
    errors: Mapping[str, AntcodeError]


@attrs.frozen
class ProductCard:
    """A form: the `base` entry that it was filled from, and what was `typed` over it, by field."""

    base: Entry = BLANK
    typed: Mapping[str, str] = attrs.Factory(dict)

    @classmethod
    def copy_of(cls, entry: Entry) -> Self:
        """Fill a new product's card from an entry, without what identifies that one.

        A copy with the original's key from 1С would be taken for the original by the next import.
        """
        extra = {
            heading: cell
            for heading, cell in entry.extra.items()
            if not (has_role(heading, Role.KEY) or has_role(heading, Role.SKU) or cell == entry.sku)
        }
        return cls(attrs.evolve(entry, sku="", extra=extra))

    def texts(self) -> dict[str, str]:
        """Return the text of each field."""
        return _texts_of(self.base) | self._edits()

    def rebased(self, stored: Entry) -> Self:
        """Move the edits onto a newer state of the product."""
        return type(self)(stored, self._edits())

    def read(self) -> CardReading:
        """Apply the edits to the base entry."""
        entry = self.base
        errors: dict[str, AntcodeError] = {}
        for field, typed in self._edits().items():
            try:
                check_storable(typed)
                entry = _with_field(entry, field, typed)
            except AntcodeError as error:
                errors[field] = error

        if not entry.sku:
            errors.setdefault("sku", InputError(message("catalogue.empty-sku")))
        if not entry.code:
            errors.setdefault("designation", InputError(message("card.no-designation")))
        return CardReading(entry, errors)

    def _edits(self) -> dict[str, str]:
        """Return the typed texts that differ from those which the form was given."""
        shown = _texts_of(self.base)
        edits = {}
        for field, typed in self.typed.items():
            typed = typed.replace("\r\n", "\n").strip()  # a browser sends CRLF
            is_field = field in shown or _extra_heading(field)
            if is_field and typed != shown.get(field, ""):
                edits[field] = typed
        return edits


def field_label(field: str) -> str:
    """Name an entry's field: one of its own, a parameter, or ``extra.HEADING``."""
    if heading := _extra_heading(field):
        return heading
    return parameter_name(field) if field in DECLARABLE else text(f"catalogue.label-{field}")


def differences(old: Entry, new: Entry) -> Section:
    """Tabulate the fields in which two states of a product differ."""
    before = _texts_of(old)
    after = _texts_of(new)
    if old.code == new.code:
        before["spelling"] = old.spelling
        after["spelling"] = new.spelling

    rows = [
        [field_label(field), before.get(field, ""), after.get(field, "")]
        for field in before | after
        if before.get(field) != after.get(field)
    ]
    header = [text("catalogue.label-field"), text("card.was"), text("card.now")]
    return Section(header=header, rows=rows)


def _extra_heading(field: str) -> str:
    """Return the heading of an extra field, or "" for any other field."""
    return field.removeprefix(EXTRA_PREFIX) if field.startswith(EXTRA_PREFIX) else ""


def _texts_of(entry: Entry) -> dict[str, str]:
    """Write each field as a browser would send it back untouched."""
    texts = {
        "sku": _one_line(entry.sku),
        "designation": shown_code(entry.code),
        "name": _one_line(entry.name),
        "manufacturer": _one_line(entry.manufacturer),
    }
    for parameter in DECLARABLE:
        texts[parameter] = "; ".join(_figure_texts(entry, parameter))
    for heading, cell in entry.extra.items():
        texts[EXTRA_PREFIX + heading] = "\n".join(map(_one_line, cell.splitlines())).strip()
    return texts


def _one_line(words: str) -> str:
    return printable(" ".join(words.split()))


def _figure_texts(entry: Entry, parameter: str) -> Iterator[str]:
    """Yield a parameter's values as they are typed: ``I, II: 3 dBd``."""
    values = [value for value in entry.declared if value.parameter == parameter]
    yield from (_amount(value) for value in values if not value.band)
    by_band = merge_bands((value.band, _amount(value)) for value in values if value.band)
    yield from (f"{', '.join(bands)}: {amount}" for amount, bands in by_band.items())


def _amount(value: Declared) -> str:
    return f"{number(value.value)} {unit_name(value.unit)}".strip()


def _with_field(entry: Entry, field: str, typed: str) -> Entry:
    """Return the entry with one field read from its text, or raise `AntcodeError`."""
    if field == "designation":
        return _with_code(entry, typed)
    if field in DECLARABLE:
        return _with_figures(entry, field, typed)
    if heading := _extra_heading(field):
        cells = {**entry.extra, heading: typed}
        return attrs.evolve(entry, extra={key: cell for key, cell in cells.items() if cell})
    return attrs.evolve(entry, **{field: typed})  # type: ignore[arg-type]


def _with_code(entry: Entry, typed: str) -> Entry:
    code = stored_code(parse(typed)) if typed else ""
    return entry if code == entry.code else attrs.evolve(entry, code=code, spelling=typed)


def _with_figures(entry: Entry, parameter: str, typed: str) -> Entry:
    """Replace a parameter's values. One that still reads as it was shown keeps all its digits."""
    others = [value for value in entry.declared if value.parameter != parameter]
    shown = {
        (value.band, _amount(value)): value
        for value in entry.declared
        if value.parameter == parameter
    }
    values = [
        shown.get((value.band, _amount(value)), value)
        for value in read_declared(typed, FigureHeading(parameter))
    ]
    return attrs.evolve(entry, declared=ordered([*others, *values]))
