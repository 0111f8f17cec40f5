"""A code's main limits, each over all its bands in one cell; and two types side by side."""

from collections.abc import Iterable, Sequence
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
)
from antcode.norms.resolver import limits_key, required_of
from antcode.parameters import MAIN
from antcode.views.view import Footnote, Section, ViewCell, merge_bands


class Requirement(NamedTuple):
    required: Sequence[Limit]
    cells: dict[str, ViewCell]  # of each main parameter
    basis: str  # the sources, and the notes on doubtful or missing values
    caveats: Sequence[str]  # about the documents as a whole: a report states each once


_ARGUMENTS = Arguments()
_known: Memo[Requirement] = Memo(4096)


def requirement(designation: Designation, norms: OwnNorms | None = None) -> Requirement:
    """Made once for all the codes that have the same limits in the same words."""
    # A note names the argument, and each front end has its own name for it.
    key = limits_key(designation, norms), current_language(), _ARGUMENTS["norms"]
    return _known.get(key) or _known.keep(key, _requirement(designation, norms))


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
    """For a result that takes no facts: where they can be given."""
    return [str(give_facts(names, "report.give-facts"))] if (names := open_facts(limits)) else []


def _basis(limits: Iterable[Limit]) -> str:
    places: dict[str, dict[str, None]] = {}
    notes: dict[str, dict[str, None]] = {}
    for limit in limits:
        place = short_source_text(limit, limit.standard)
        if limit.from_specification:
            places[place] = {}
        else:
            scope = f" ({text('limit_words.public-networks')})" if limit.scope else ""
            places.setdefault(standard_name(limit.standard), {})[place + scope] = None
        for note in filterfalse(is_warning, limit.notes):
            notes.setdefault(str(note), {})[parameter_name(limit.parameter)] = None
    sources = [
        f"{document}: {'; '.join(cited)}." if cited else f"{document}."
        for document, cited in places.items()
    ]
    return " ".join([*sources, *(f"{', '.join(names)}: {note}" for note, names in notes.items())])


def limit_cell(required: Iterable[Limit], parameter: str, joint: str = "; ") -> ViewCell | None:
    """``I, II: ≥ 4 dBd; III: ≥ 0 dBd``, with a line for each band, each alternative and the label of Order 153.

    Bands are left out when all agree.
    """
    limits = tuple(limit for limit in required if limit.parameter == parameter)
    if not limits:
        return None
    merged = merge_bands(
        (limit.band, tuple(limit_text(other) for other in limits if other.band == limit.band))
        for limit in limits
    )
    groups = [
        [f"{', '.join(bands)}: {first}" if len(merged) > 1 else first, *others]
        for (first, *others), bands in merged.items()
    ]
    label = [f"[{text('limit_words.order-label')}]"] if any(limit.scope for limit in limits) else []
    *leading, last = (words for group in groups for words in group)
    whole = " ".join([joint.join(" / ".join(group) for group in groups), *label])
    return ViewCell(whole, limits, lines=[*(f"{words};" for words in leading), last, *label])


def side_by_side(candidates: Sequence[Designation], norms: OwnNorms | None = None) -> Section:
    """The main limits of the types that fit one order."""
    columns, remarks = [requirement(code, norms).required for code in candidates], OwnRemarks(norms)
    for code in candidates:
        remarks.see(code)
    return Section(
        header=["", *(f"{Arguments('type')} {code.type}\n{code}" for code in candidates)],
        rows=[
            [parameter_name(name), *(limit_cell(column, name, "\n") or "" for column in columns)]
            for name in MAIN
        ],
        notes=[
            Footnote(str(note)) for note in [*conditions_note(chain(*columns)), *remarks.notes()]
        ],
    )
