"""Set products side by side: a column for each, and a row for each of their fields."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import attrs

from antcode.catalogue import Assessment, Entry
from antcode.catalogue.entry import shown_code
from antcode.conformance.declared import comparable
from antcode.meaning import describe
from antcode.messages import text
from antcode.norms.document import gain_reference
from antcode.norms.phrases import parameter_name
from antcode.parameters import DECLARABLE, PARAMETERS
from antcode.views.entries import declared_text
from antcode.views.figure_verdicts import figure_verdicts, verdict_notes
from antcode.views.search_results import product_verdict_cell
from antcode.views.view import ViewCell

FEWEST_COMPARED = 2
MOST_COMPARED = 4

_Lines = Sequence[ViewCell | str]


class ComparedRow(NamedTuple):
    """One field of every product. A cell is a list of lines; a `ViewCell` is a verdict."""

    label: str
    cells: Sequence[_Lines]

    @property
    def differs(self) -> bool:
        """Whether the products are not all alike in this row."""
        return len(set(map(tuple, self.cells))) > 1


def compared_rows(products: Sequence[Assessment]) -> list[ComparedRow]:
    """Return the rows in which any of the products has something."""
    rows = [*_own_fields(products), *_figures(products), *_extra_fields(products)]
    return [row for row in rows if any(any(cell) for cell in row.cells)]


def compared_notes(products: Sequence[Assessment]) -> list[str]:
    """Return each note once, after the SKUs that it is about unless it is about them all."""
    skus_by_note: dict[str, list[str]] = {}
    for product in products:
        for note in dict.fromkeys([*product.warnings, *verdict_notes(product)]):
            skus_by_note.setdefault(note, []).append(_entry(product).sku)
    return [
        note if len(skus) == len(products) else f"{', '.join(skus)} — {note}"
        for note, skus in skus_by_note.items()
    ]


def _entry(product: Assessment) -> Entry:
    assert product.entry
    return product.entry


def _own_fields(products: Sequence[Assessment]) -> Iterator[ComparedRow]:
    entries = list(map(_entry, products))
    texts = {
        "catalogue.label-name": [entry.name for entry in entries],
        "catalogue.label-manufacturer": [entry.manufacturer for entry in entries],
        "catalogue.label-designation": [shown_code(entry.code) for entry in entries],
        "catalogue_page.meaning": [
            describe(entry.designation) if entry.designation else "" for entry in entries
        ],
    }
    for key, words in texts.items():
        yield ComparedRow(text(key), [[cell] for cell in words])

    verdicts = [[product_verdict_cell(product)] for product in products]
    yield ComparedRow(text("conformance.column-verdict"), verdicts)


def _figures(products: Sequence[Assessment]) -> Iterator[ComparedRow]:
    for parameter in DECLARABLE:
        name = parameter_name(parameter)
        declared = [_declared_lines(product, parameter) for product in products]
        yield ComparedRow(text("catalogue_page.declared", parameter=name), declared)

        if PARAMETERS[parameter].has_reference and any(map(_has_gain_in_dbi, products)):
            gains = [_gains_in_dbd(product, parameter) for product in products]
            yield ComparedRow(text("catalogue_page.in-dbd", parameter=name), gains)

        limits = [figure_verdicts(product, parameter).limits for product in products]
        yield ComparedRow(text("catalogue_page.required", parameter=name), limits)


def _has_gain_in_dbi(product: Assessment) -> bool:
    return any(value.unit == "dBi" for value in _entry(product).declared)


def _gains_in_dbd(product: Assessment, parameter: str) -> _Lines:
    """Word the gains over one reference, since 11 dBi only seems to be more than 10 dBd."""
    if product.norms is None:
        return []
    entry = _entry(product)
    reference = gain_reference(product.norms.standard)
    gains = tuple(
        attrs.evolve(value, value=comparable(value, reference, "dBd"), unit="dBd")
        for value in entry.declared
        if value.parameter == parameter
    )
    return declared_text(attrs.evolve(entry, declared=gains), parameter, "\n").splitlines()


def _declared_lines(product: Assessment, parameter: str) -> _Lines:
    """Word the values in the unit of their limits, each with its verdict."""
    figures = figure_verdicts(product, parameter).figures
    if not figures:
        return declared_text(_entry(product), parameter, "\n").splitlines()

    lines: list[ViewCell | str] = []
    for figure in figures:
        lines.append(f"{figure.bands}: {figure.value}" if figure.bands else figure.value)
        if figure.verdict.text:
            lines.append(figure.verdict)
    return lines


def _extra_fields(products: Sequence[Assessment]) -> Iterator[ComparedRow]:
    extras = [_entry(product).extra for product in products]
    for heading in dict.fromkeys(heading for extra in extras for heading in extra):
        yield ComparedRow(heading, [[extra.get(heading, "")] for extra in extras])
