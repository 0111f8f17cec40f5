"""Show what one file of own norms was read as, so that the user can check it against the paper."""

from collections.abc import Iterator

from antcode.messages import text
from antcode.norms import OwnNorms
from antcode.norms.facts import equipment_kind
from antcode.norms.own.filling import AsPrinted
from antcode.norms.own.gaps_form import slot_description
from antcode.norms.own.loaded import Demand, OfficialFigure, is_warning
from antcode.norms.own.slots import slot_named
from antcode.norms.phrases import document_name, parameter_name, value_text
from antcode.views.view import Section

_MOST_ROWS = 500  # of each table
_DEMAND_COLUMNS = ("row", "subject", "band", "parameter", "limit", "document")
_FIGURE_COLUMNS = ("row", "document", "cell", "official")


def row_tables(norms: OwnNorms) -> Iterator[Section]:
    """Yield a table of the specifications' limits, and one of the official figures."""
    demands = sorted(norms.demands, key=lambda demand: demand.limit.supplied[0].row)
    if demands:
        rows = [_demand_row(demand) for demand in demands[:_MOST_ROWS]]
        yield _table(_DEMAND_COLUMNS, rows, len(demands))
    if norms.figures:
        rows = [_figure_row(figure) for figure in norms.figures[:_MOST_ROWS]]
        yield _table(_FIGURE_COLUMNS, rows, len(norms.figures))


def file_warnings(norms: OwnNorms) -> list[str]:
    """Return what in the file was not read, was not understood, or looks like a slip."""
    warnings: list[object] = list(norms.notes)
    for subject in dict.fromkeys(row.subject for row in norms.unknown_rows):
        quoted = [str(row.quoted) for row in norms.unknown_rows if row.subject == subject]
        warnings.append(text("own_norms.unknown-rows", rows="; ".join(quoted)))
    warnings += [figure.warning for figure in norms.figures if figure.warning]
    warnings += [
        note for demand in norms.demands for note in demand.limit.notes if is_warning(note)
    ]
    return list(dict.fromkeys(map(str, warnings)))


def _table(columns: tuple[str, ...], rows: list[list[str]], count: int) -> Section:
    header = [text(f"norms_folder.column-{name}") for name in columns]
    closing = [text("web.first-rows", count=len(rows))] if count > len(rows) else []
    return Section(header=header, rows=rows, closing=closing)


def _demand_row(demand: Demand) -> list[str]:
    limit = demand.limit
    [origin] = limit.supplied
    about = demand.about
    subject = equipment_kind(about).description if isinstance(about, str) else str(about)
    return [
        str(origin.row),
        subject,
        ", ".join(demand.bands),
        parameter_name(limit.parameter),
        value_text(limit),
        ", ".join(filter(None, [document_name(limit), origin.clause])),
    ]


def _figure_row(figure: OfficialFigure) -> list[str]:
    slot = slot_named(figure.id)
    assert slot
    return [str(figure.origin.row), *slot_description(slot), str(AsPrinted(figure.word))]
