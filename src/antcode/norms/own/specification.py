"""Read one row of a specification: its subject, its bands and its limit.

`limit_values` reads the limit's value.
"""

import re
from collections.abc import Mapping

from antcode.bands import Band
from antcode.designation import Designation
from antcode.messages import message
from antcode.messages.norm_kind import TEXTS as KIND_NAMES
from antcode.norms.facts import equipment_kind
from antcode.norms.limit import Limit, Origin, Reading
from antcode.norms.own.code_rows import contradicts_code, repeats_code
from antcode.norms.own.limit_values import value_fields
from antcode.norms.own.loaded import BadRow, Demand, UnknownRow, subject_key
from antcode.norms.own.parameter_names import (
    NamedParameter,
    ParameterNames,
    named_in_limit,
    parameters_in_unit,
    read_parameter,
    similar_parameters,
)
from antcode.norms.own.typed import is_dash, refuse_date, refuse_ditto, typed_text
from antcode.norms.plausible import family_of
from antcode.notation.lists import read_bands
from antcode.notation.spelling import plain
from antcode.notation.units import read_unit
from antcode.problems import InputError, Severity, echo, printable
from antcode.tabular import Cell, cell_text

_ALL_BANDS = ("", "-", "все", "все диапазоны", "all", "all bands")
# "1-3" may mean bands I-III or channels 1 to 3, unless a word says which.
_SMALL_RANGE = r"(?<![\w-])[1-5] ?- ?[1-5](?!\d)"
_SAYS_CHANNELS = "кан|ch"
_LOOKS_LIKE_KIND = "[a-z _-]+"  # "relay-antena"
_WORD_ANTENNA = r"(?i)^(?:антенна|antenna) "
# The words by which a user says that a figure is read off the official text's graph.
_FROM_GRAPH = r",? ?\(?(?:по графику|from the graph)\)?"


def read_row(row: Mapping[str, Cell], origin: Origin) -> Demand | UnknownRow | None:
    """Read a row, given as cells by column. Raise `BadRow` if it cannot be used.

    Return None for a row that demands nothing: a section's title, or a part of the code again.
    """
    cells = {name: " ".join(cell_text(cell).split()) for name, cell in row.items()}
    named = read_parameter(cells["parameter"], is_tolerance="±" in cells["limit"])
    if not named and _is_title(cells):
        return None

    for name in ("designation", "parameter", "limit"):
        if not cells[name]:
            raise BadRow("empty", column=message(f"own_norms.column-{name}"))
        if named or name != "limit":
            refuse_ditto(cells[name])

    subject = _subject(cells["designation"])
    if named:
        return _demand(row, cells, origin, subject, named)

    value = f"{cells['limit']} {cells.get('unit', '')}".strip()
    if isinstance(subject, Designation) and repeats_code(cells["parameter"], value, subject):
        return None
    return _unknown_row(cells["parameter"], value, origin, subject)


def _is_title(cells: Mapping[str, str]) -> bool:
    """Return True if the row has a text but no value, or one text in cells that are merged."""
    value = cells["limit"]
    return value == cells["parameter"] or not value or is_dash(plain(value))


def _unknown_row(name: str, value: str, origin: Origin, subject: Designation | str) -> UnknownRow:
    similar = similar_parameters(name)
    in_unit = parameters_in_unit(name, value)
    suggested = tuple(id_ for id_ in similar if id_ in in_unit or not in_unit)

    words = {"written": echo(name, 80), "near": ParameterNames(suggested)}
    ending = "-near" if suggested else ""
    return UnknownRow(
        subject=subject_key(subject),
        origin=origin,
        quoted=message(f"own_norms.unknown-row{ending}", value=echo(value), row=origin, **words),
        reason=message(f"own_norms.parameter{ending}", **words),
        may_limit=frozenset(in_unit.union(similar)),
    )


def _demand(
    row: Mapping[str, Cell],
    cells: Mapping[str, str],
    origin: Origin,
    subject: Designation | str,
    named: NamedParameter,
) -> Demand:
    """Read the limit and the bands of a row whose parameter is known. `cells` has its texts."""
    parameter = named.parameter
    words, graph_remarks = re.subn(_FROM_GRAPH, "", typed_text(row["limit"]))
    stated_as, words = named_in_limit(parameter, words.strip())

    units = list(named.units)
    if cells.get("unit") and not is_dash(plain(cells["unit"])):
        units.append(read_unit(cells["unit"], of_limit=True) or "other")
    bands = _bands(row.get("band", ""), named.bands, subject)
    fields = value_fields(stated_as, words, units, named.bounds)

    document = printable(cells.get("document", ""))
    clause = printable(cells.get("clause", ""))
    if not re.fullmatch(r"[0-9.]*", clause):
        refuse_date(row["clause"])  # a contract must not cite clause 3.2 as the third of February
    origin = origin._replace(document=document or None, clause=clause or None)
    place = f"clause {clause}" if clause[:1].isdigit() else clause

    limit = Limit(
        standard=equipment_kind(subject).standard if isinstance(subject, str) else subject.standard,
        source=", ".join(filter(None, (document or "specification", place))),
        parameter=parameter.reciprocal_of or parameter.id,
        reading=Reading.SUPPLIED,
        supplied=(origin,),
        from_specification=True,
        graph=bool(graph_remarks),
        notes=(message(f"own_norms.{'off-graph' if graph_remarks else 'specified'}", row=origin),),
        **fields,
    )
    if isinstance(subject, str):
        return Demand(subject, bands, limit, family_of(None), subject)

    if contradicts_code(limit, subject):
        raise BadRow("against-code", parameter=parameter.name, code=str(subject))
    return Demand(subject_key(subject), bands, limit, family_of(subject), subject)


def _subject(written: str) -> Designation | str:
    """Read a kind of equipment, by its id or its name in either language, or else a code."""
    for kind, names in KIND_NAMES.items():
        if plain(written) in map(plain, names):
            return kind

    try:
        return equipment_kind(written).name
    except InputError as error:
        if re.fullmatch(_LOOKS_LIKE_KIND, written):
            raise BadRow("because", cause=error.args[0]) from None
    return _designation(written)


def _designation(written: str) -> Designation:
    from antcode.grammar import check  # slow to load, and equipment does not need it

    verdict = check(re.sub(_WORD_ANTENNA, "", written))
    if verdict.designation is None:
        errors = [problem for problem in verdict.problems if problem.severity is Severity.ERROR]
        cause = errors[0].message.rstrip(".") if errors else ""
        raise BadRow("designation", written=echo(written, 80), cause=cause)
    return verdict.designation


def _bands(cell: Cell, named: tuple[Band, ...], subject: Designation | str) -> tuple[Band, ...]:
    """Return the bands that a row is for; none if it is for all the subject's bands.

    `named` holds those that the parameter's cell names. The two cells must agree.
    """
    words = typed_text(cell)
    if re.search(_SMALL_RANGE, words) and not re.search(_SAYS_CHANNELS, words):
        raise BadRow("bands-or-channels", written=echo(cell_text(cell)))

    if words in _ALL_BANDS:
        bands = named
    else:
        bands = read_bands(words) or ()
        if not bands or (named and bands != named):
            raise BadRow("band", written=echo(cell_text(cell)))

    if isinstance(subject, str):
        if bands:
            raise BadRow("band-of-kind")
        return ()
    if foreign := [band for band in bands if band not in subject.bands]:
        raise BadRow(
            "foreign-band",
            code=str(subject),
            bands=", ".join(foreign),
            own=", ".join(subject.bands),
        )
    return () if set(bands) == set(subject.bands) else bands
