"""Word an answer in short: its main limits with their sources, and what makes any uncertain.

`short_table` returns plain texts in the current language, for any front end to lay out. `as_text`
and `as_html` do so for `print` and for a notebook.
"""

from collections.abc import Iterator, Sequence
from html import escape
from textwrap import fill
from typing import NamedTuple

from antcode.messages import Message, text
from antcode.norms import phrases
from antcode.norms.answer import Norms
from antcode.norms.limit import Limit, scope_of
from antcode.norms.own.loaded import is_warning
from antcode.parameters import MAIN

_COLUMNS = ("parameter", "band", "limit", "source")
_MOST_CASES = 4  # more alternatives than this are only counted
_WIDTH = 100


class ShortTable(NamedTuple):
    """The short form of an answer.

    Attributes:
        title: The code or the kind, its own standard, and the facts that were given.
        warnings: `Norms.warnings`, which belong above the table.
        header: The headings. Equipment has no column of bands.
        rows: One for each limit. Bands that agree share a row.
        notes: The notes on those limits, the facts to give, and remarks on the question itself.
        left_out: The ids of the other parameters that have a required limit.
    """

    title: str
    warnings: tuple[str, ...]
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    notes: tuple[str, ...]
    left_out: tuple[str, ...]


class _ShortRow(NamedTuple):
    """The texts of a row, apart from its bands."""

    parameter: str
    limit: str
    source: str


def short_table(norms: Norms) -> ShortTable:
    """Return the gain, front-to-back and VSWR of a code, or the first limits of equipment."""
    required = tuple(dict.fromkeys(limit.parameter for limit in norms.required))
    shown = MAIN if norms.designation else required[: len(MAIN)]

    bands_by_row: dict[_ShortRow, list[str]] = {}
    listed: list[Limit] = []
    for parameter in shown:
        limits = norms.required_for(parameter)
        if limits and not _are_too_many(limits):
            listed += limits
            for limit in limits:
                bands_by_row.setdefault(_row(norms, limit), []).append(limit.band or "")
        else:
            bands_by_row[_summary_row(norms, parameter, limits)] = []

    columns = [name for name in _COLUMNS if norms.designation or name != "band"]
    rows = []
    for row, bands in bands_by_row.items():
        cells = {**row._asdict(), "band": ", ".join(dict.fromkeys(bands))}
        rows.append(tuple(cells[name] for name in columns))

    facts_note = phrases.facts_note(limit for limit in norms.required if limit.parameter in shown)
    # The documents' own caveats are texts from the data files, and the same in every answer.
    remarks = [note for note in norms.notes if isinstance(note, Message) and not is_warning(note)]
    return ShortTable(
        title=_title(norms),
        warnings=norms.warnings,
        header=tuple(text(f"norms.{name}") for name in columns),
        rows=tuple(rows),
        notes=tuple(filter(None, [*_limit_notes(listed), facts_note, *map(str, remarks)])),
        left_out=tuple(parameter for parameter in required if parameter not in shown),
    )


def _title(norms: Norms) -> str:
    scope = text("limit_words.public-networks") if scope_of(norms.standard) else ""
    document = ", ".join(filter(None, [phrases.standard_name(norms.standard), scope]))
    title = f"{norms.designation or norms.equipment} ({document})"
    return f"{title}: {phrases.given_text(norms.facts)}" if norms.facts else title


def _are_too_many(limits: Sequence[Limit]) -> bool:
    """Return True if the facts that were not given leave too many cases to list."""
    return len({limit.conditions for limit in limits}) > _MOST_CASES


def _row(norms: Norms, limit: Limit) -> _ShortRow:
    if limit.standard is norms.standard:  # the title names it
        source = phrases.short_source_text(limit, norms.standard)
    else:
        source = phrases.source_text(limit)
    return _ShortRow(phrases.parameter_name(limit.parameter), phrases.limit_text(limit), source)


def _summary_row(norms: Norms, parameter: str, limits: Sequence[Limit]) -> _ShortRow:
    """Return the one row of a parameter that has no limits, or too many to list."""
    if limits:
        words = text("norms.many-cases", count=len(limits))
    else:
        words = text("report.not-set", standard=phrases.standard_name(norms.standard))
    return _ShortRow(phrases.parameter_name(parameter), words, "")


def _limit_notes(limits: Sequence[Limit]) -> Iterator[str]:
    """Yield each note once, after the parameters that it is about, and the bands if not all."""
    limits_by_note: dict[str, list[Limit]] = {}
    for limit in limits:
        for note in limit.notes:
            if not is_warning(note):
                limits_by_note.setdefault(str(note), []).append(limit)

    # Notes on the same limits make one paragraph.
    notes_by_label: dict[str, list[str]] = {}
    for sentence, noted in limits_by_note.items():
        notes_by_label.setdefault(_label(noted, limits), []).append(sentence)
    for label, sentences in notes_by_label.items():
        yield f"{label}: {' '.join(sentences)}"


def _label(noted: Sequence[Limit], limits: Sequence[Limit]) -> str:
    """Name some of the limits: ``Gain; VSWR, I, II``."""
    labels = []
    for parameter in dict.fromkeys(limit.parameter for limit in noted):
        bands = dict.fromkeys(limit.band for limit in noted if limit.parameter == parameter)
        all_bands = {limit.band for limit in limits if limit.parameter == parameter}
        named = [] if set(bands) == all_bands else [band for band in bands if band]
        labels.append(", ".join([phrases.plain_name(parameter), *named]))
    return "; ".join(labels)


def as_text(table: ShortTable) -> str:
    """Lay the table out for `print`."""
    from tabulate import tabulate  # slow to import

    lines = [table.title]
    lines += [_paragraph("! ", warning) for warning in table.warnings]
    lines.append(tabulate(table.rows, headers=table.header, disable_numparse=True))
    lines += [_paragraph("- ", note) for note in table.notes]
    return "\n".join([*lines, _closing(table)])


def _paragraph(mark: str, words: str) -> str:
    return fill(mark + words, _WIDTH, subsequent_indent=" " * len(mark), break_on_hyphens=False)


def as_html(table: ShortTable) -> str:
    """Lay the table out for a notebook, with every text escaped."""
    from tabulate import tabulate  # slow to import

    parts = [f"<p><b>{escape(table.title)}</b></p>"]
    parts += [f"<p><b>{escape(warning)}</b></p>" for warning in table.warnings]
    parts.append(tabulate(table.rows, table.header, tablefmt="html", disable_numparse=True))
    parts += [f"<p>{escape(note)}</p>" for note in (*table.notes, _closing(table))]
    return "\n".join(parts)


def _closing(table: ShortTable) -> str:
    return text("norms.in-attributes", count=len(table.left_out))
