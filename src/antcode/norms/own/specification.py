"""Read one row of a specification: its subject, its bands and its limit.

`limit_values` reads the limit's value.
"""

import re
from collections.abc import Mapping

from antcode.bands import Band
from antcode.designation import Designation, IndoorAntenna, TransmittingAntenna
from antcode.messages import message
from antcode.messages.norm_kind import TEXTS as KIND_NAMES
from antcode.norms.facts import equipment_kind
from antcode.norms.limit import Limit, Origin, Reading
from antcode.norms.own.limit_values import value_fields
from antcode.norms.own.loaded import BadRow, Demand, subject_key
from antcode.norms.own.parameter_names import named_in_limit, read_parameter
from antcode.norms.own.typed import is_dash, refuse_date, refuse_ditto, typed_text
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

# What a specification may ask for, by the code's polarization.
_CODE_POLARIZATIONS = {
    "horizontal": {"horizontal", "linear"},
    "vertical": {"vertical", "linear"},
    "elliptical": {"circular"},
}
_BOTH_LINEAR = {"horizontal", "vertical", "linear"}  # for any other polarization of a code


def read_demand(row: Mapping[str, Cell], origin: Origin) -> Demand:
    """Read a row, given as cells by column. Raise `BadRow` if it cannot be used."""
    cells = {name: " ".join(cell_text(cell).split()) for name, cell in row.items()}
    for name in ("designation", "parameter", "limit"):
        if not cells[name]:
            raise BadRow("empty", column=message(f"own_norms.column-{name}"))
        refuse_ditto(cells[name])

    subject = _subject(cells["designation"])
    words = typed_text(row["limit"])
    named = read_parameter(cells["parameter"], is_tolerance="±" in words)
    parameter = named.parameter
    stated_as, words = named_in_limit(parameter, words)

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
        notes=(message("own_norms.specified", row=origin),),
        **fields,
    )
    if not isinstance(subject, str) and _contradicts(limit, subject):
        raise BadRow("against-code", parameter=parameter.name, code=str(subject))
    return Demand(subject_key(subject), bands, limit)


def _contradicts(limit: Limit, code: Designation) -> bool:
    """Return True if the limit goes against the power or the polarization that the code states."""
    if limit.parameter == "power_rating" and isinstance(code, TransmittingAntenna):
        return (limit.number or 0) < float(code.power_kw)

    if limit.parameter == "polarization" and not isinstance(code, IndoorAntenna):
        allowed = _CODE_POLARIZATIONS.get(vars(code)["polarization"], _BOTH_LINEAR)
        return isinstance(limit.value, tuple) and allowed.isdisjoint(limit.value)
    return False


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
