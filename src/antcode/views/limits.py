"""Show a code's main limits, each over all its bands in one cell, and types side by side."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, filterfalse
from typing import NamedTuple

from antcode.designation import Designation
from antcode.memo import Memo
from antcode.messages import Arguments, current_language, text
from antcode.norms import Limit, OwnNorms
from antcode.norms.own.loaded import is_about_own_norms, is_warning
from antcode.norms.own.remarks import OwnRemarks
from antcode.norms.phrases import (
    give_facts,
    limit_text,
    open_facts,
    parameter_name,
    short_source_text,
    standard_name,
    value_text,
)
from antcode.norms.resolver import limits_key, required_of
from antcode.parameters import MAIN
from antcode.views.view import Footnote, Section, ViewCell, merge_bands


class Requirement(NamedTuple):
    """The main limits of a code, worded for one row of a report."""

    required: Sequence[Limit]
    cells: dict[str, ViewCell]  # of each main parameter
    basis: str  # the sources, and the notes on doubtful or missing values
    caveats: Sequence[str]  # about the documents as a whole: a report states each once


_ARGUMENTS = Arguments()
# Many codes have the same limits. Without this, a CSV report takes over twice as long.
_requirements: Memo[Requirement] = Memo(4096)


def requirement(designation: Designation, norms: OwnNorms | None = None) -> Requirement:
    """Return the code's main limits, in the current language."""
    # A note names the argument, and each front end has its own name for it.
    key = limits_key(designation, norms), current_language(), _ARGUMENTS["norms"]
    return _requirements.get(key) or _requirements.keep(key, _requirement(designation, norms))


def _requirement(designation: Designation, own: OwnNorms | None) -> Requirement:
    norms = required_of(designation, MAIN, own)
    main = norms.required
    absent = text("report.not-set", standard=standard_name(norms.standard))
    cells = {name: limit_cell(main, name) or ViewCell(absent, lines=[absent]) for name in MAIN}
    # What concerns the user's own norms is in a report's summary.
    caveats = [str(note) for note in norms.notes if not is_about_own_norms(note)]
    caveats += conditions_note(main)
    return Requirement(main, cells, " ".join([_basis(main), *norms.warnings]), caveats)


def conditions_note(limits: Iterable[Limit]) -> list[str]:
    """Say where to give the facts that these limits depend on, if there are any."""
    names = open_facts(limits)
    return [str(give_facts(names, "report.give-facts"))] if names else []


def _basis(limits: Sequence[Limit]) -> str:
    """Cite the sources of the limits, and add their notes."""
    return " ".join([*_source_sentences(limits), *_note_sentences(limits)])


def _source_sentences(limits: Iterable[Limit]) -> Iterator[str]:
    """Yield a sentence for each document, with the places in it that are cited."""
    places_by_document: dict[str, list[str]] = {}
    for limit in limits:
        place = short_source_text(limit, limit.standard)
        if limit.from_specification:
            places_by_document[place] = []  # it names its document itself
            continue
        if limit.scope:
            place += f" ({text('limit_words.public-networks')})"
        places_by_document.setdefault(standard_name(limit.standard), []).append(place)

    for document, places in places_by_document.items():
        yield f"{document}: {'; '.join(dict.fromkeys(places))}." if places else f"{document}."


def _note_sentences(limits: Iterable[Limit]) -> Iterator[str]:
    """Yield each note once, after the parameters that it is about."""
    parameters_by_note: dict[str, list[str]] = {}
    for limit in limits:
        for note in filterfalse(is_warning, limit.notes):
            parameters_by_note.setdefault(str(note), []).append(parameter_name(limit.parameter))

    for sentence, parameters in parameters_by_note.items():
        yield f"{', '.join(dict.fromkeys(parameters))}: {sentence}"


def limit_cell(required: Iterable[Limit], parameter: str, separator: str = "; ") -> ViewCell | None:
    """Word the limits on one parameter as ``I, II: ≥ 4 dBd; III: ≥ 0 dBd``; None if it has none.

    Bands are left out when all agree. The cell has a line for each group of bands, for each
    alternative limit, and for the label of Order 153.
    """
    limits = tuple(limit for limit in required if limit.parameter == parameter)
    if not limits:
        return None

    groups = _alternatives_by_bands(limits)
    whole = separator.join(" / ".join(group) for group in groups)
    *leading, last = chain(*groups)
    lines = [*(f"{words};" for words in leading), last]

    if any(limit.scope for limit in limits):
        label = f"[{text('limit_words.order-label')}]"
        whole += f" {label}"
        lines.append(label)
    return ViewCell(whole, limits, lines=lines)


def short_limit(cell: ViewCell) -> str:
    """Sum up a `limit_cell` that has conditions, as ``≤ 1.11…1.42, by conditions``; else "".

    Give figures only if all are plain numbers under one sign, so that no mark is lost.
    """
    limits: Sequence[Limit] = cell.value if isinstance(cell.value, tuple) else ()
    if not any(limit.conditions or limit.row for limit in limits):
        return ""

    words = text("report.by-conditions")
    is_plain = all(
        limit.number is not None and limit_text(limit, when=False) == value_text(limit)
        for limit in limits
    )
    if is_plain and len({(limit.bound, limit.strict, limit.unit) for limit in limits}) == 1:
        words = f"{_range_text(limits)}, {words}"

    if any(limit.scope for limit in limits):
        words += f" [{text('report.order-short')}]"
    return words


def _range_text(limits: Iterable[Limit]) -> str:
    """Word numbers under one sign as ``≤ 1.11…1.42``."""
    ordered = sorted(limits, key=lambda limit: limit.number or 0)
    lowest, highest = value_text(ordered[0]), value_text(ordered[-1])
    if lowest == highest:
        return lowest
    sign, low, *_ = lowest.split()
    return f"{sign} {low}…{highest.removeprefix(sign).strip()}"


def _alternatives_by_bands(limits: Sequence[Limit]) -> list[list[str]]:
    """Word the alternative limits of each group of bands that agree. The first names the bands."""
    by_band: dict[str | None, list[str]] = {}
    for limit in limits:
        by_band.setdefault(limit.band, []).append(limit_text(limit))

    merged = merge_bands((band, tuple(texts)) for band, texts in by_band.items())
    return [
        [f"{', '.join(bands)}: {first}" if len(merged) > 1 else first, *others]
        for (first, *others), bands in merged.items()
    ]


def side_by_side(candidates: Sequence[Designation], norms: OwnNorms | None = None) -> Section:
    """Tabulate the main limits of the types that fit one order, a column for each."""
    columns = [requirement(code, norms).required for code in candidates]
    header = ["", *(f"{Arguments('type')} {code.type}\n{code}" for code in candidates)]
    rows = [
        [parameter_name(name), *(limit_cell(column, name, "\n") or "" for column in columns)]
        for name in MAIN
    ]

    remarks = OwnRemarks(norms)
    for code in candidates:
        remarks.add_code(code)
    notes = [*conditions_note(chain(*columns)), *map(str, remarks.notes())]
    return Section(header=header, rows=rows, notes=[Footnote(note) for note in notes])
