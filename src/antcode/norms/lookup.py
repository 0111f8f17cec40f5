"""Find what one document says under a set of facts, for codes and equipment alike."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.messages import message
from antcode.norms.cell import has_loss, limit_of
from antcode.norms.condition import Condition, Facts, all_hold, match, narrowest, parse_conditions
from antcode.norms.document import Part, Place, parts_of, read_cells, read_part
from antcode.norms.grid import GridCell, Settings
from antcode.norms.limit import Limit, Note
from antcode.norms.own.loaded import OwnNorms
from antcode.norms.phrases import ConditionsText
from antcode.norms.required import with_notes
from antcode.terms import Standard


class DocumentLimits(NamedTuple):
    """One document's answer.

    Attributes:
        limits: All the limits that apply.
        binding: Those of them that are not just recommended, nor superseded by another clause.
        caveats: Notes on the answer as a whole.
    """

    limits: list[Limit]
    binding: list[Limit]
    caveats: list[Note]


class _Hit(NamedTuple):
    """A limit that applies, with its cell and all its conditions, whether decided or open."""

    limit: Limit
    cell: GridCell
    conditions: tuple[Condition, ...]


def look_up(
    standard: Standard,
    facts: Facts,
    bands: Sequence[Facts],
    own: OwnNorms | None = None,
    parameters: tuple[str, ...] = (),
) -> DocumentLimits:
    """Return the limits and caveats of one document that may hold under the facts.

    `bands` holds the further facts of each band that a code works in; equipment has none.
    `own` supplies the cells that the user has filled in. If `parameters` are named, entries that
    speak of none of them are skipped.
    """
    facts_by_band: list[Facts] = [{**facts, **band} for band in bands] or [facts]
    hits: list[_Hit] = []
    caveats: list[Note] = []
    for name, conditions in parts_of(standard).items():
        undecided = match(conditions, facts)
        if undecided is None:
            continue
        part = read_part(standard, name)

        part_hits: list[_Hit] = []
        for index, entry in enumerate(part.limits):
            if match(_without_frequency(entry.conditions), facts) is None:
                continue
            place = Place(standard, name, index)
            cells = own.cells[place] if own and place in own.cells else read_cells(*place)
            if parameters and not any(cell.parameter in parameters for cell in cells):
                continue
            for known in facts_by_band if entry.settings.get("per_band") else [facts]:
                new_hits = _entry_hits(place, cells, undecided, known)
                part_hits += [hit for hit in new_hits if not _is_needless(hit, part_hits)]

        hits += part_hits
        caveats += _caveats(part, facts_by_band)

    if any(isinstance(value, float) for value in facts.values()):
        hits, edge_notes = _name_rows(hits, facts)
        caveats += edge_notes

    binding = [
        hit.limit
        for hit in hits
        if not (hit.limit.recommended or hit.cell.settings.get("superseded"))
    ]
    return DocumentLimits([hit.limit for hit in hits], binding, caveats)


def _without_frequency(conditions: Iterable[Condition]) -> list[Condition]:
    return [condition for condition in conditions if condition.fact != "frequency_mhz"]


def _caveats(part: Part, facts_by_band: Sequence[Facts]) -> Iterator[Note]:
    for caveat in part.caveats:
        if any(all_hold(caveat.conditions, facts) for facts in facts_by_band):
            yield part.notes[caveat.settings["note"]]


def _is_needless(hit: _Hit, earlier: list[_Hit]) -> bool:
    """Return True for an `otherwise` cell whose parameter and band already have an answer."""
    if not hit.cell.settings.get("otherwise"):
        return False
    return any(_topic(other) == _topic(hit) for other in earlier)


def _topic(hit: _Hit) -> tuple[str, Band | None]:
    return hit.limit.parameter, hit.limit.band


def _entry_hits(
    place: Place, cells: Sequence[GridCell], undecided: tuple[Condition, ...], facts: Facts
) -> Iterator[_Hit]:
    """Yield what one entry says of each of its parameters, even if only that it has no row.

    `undecided` holds the conditions of the whole file on facts that were not given.
    """
    part = read_part(place.standard, place.part)
    conditions, settings = part.limits[place.entry]
    exceeded = _exceeded_range(part, facts)
    # Outside the document's range no entry's frequencies match, yet its parameters need an answer.
    still_open = match(_without_frequency(conditions) if exceeded else conditions, facts)
    if still_open is None:
        return
    band = Band(str(facts["band"])) if "band" in facts else None

    def hit(cell: GridCell, open_conditions: tuple[Condition, ...], notes: list[Note]) -> _Hit:
        limit = limit_of(
            cell,
            facts,
            part.notes,
            standard=place.standard,
            band=band,
            conditions=narrowest(undecided + open_conditions),
        )
        return _Hit(with_notes(limit, notes), cell, narrowest(conditions + cell.conditions))

    by_parameter: dict[str, list[GridCell]] = {}
    for cell in cells:
        by_parameter.setdefault(cell.parameter, []).append(cell)

    for parameter, candidates in by_parameter.items():
        blank = {
            "parameter": parameter,
            "source": settings["source"],
            "recommended": settings.get("recommended", False),
        }
        if exceeded:
            outside = GridCell(exceeded["outside"], {**blank, **exceeded, "otherwise": True})
            yield hit(outside, (), [])
            continue

        has_row = False
        for cell in candidates:
            open_in_cell = match(cell.conditions, facts)
            if open_in_cell is not None:
                has_row = True
                yield hit(cell, still_open + open_in_cell, _cell_notes(part, cell, facts))
        if not has_row:
            reason = message("limit_words.no-row", facts=_facts_without_row(candidates, facts))
            yield hit(GridCell("none", blank), still_open, [reason])


def _exceeded_range(part: Part, facts: Facts) -> Settings | None:
    """Return the `covers` entry whose range the facts fall outside, if there is one."""
    for conditions, cover in part.covers:
        is_outside = match(conditions, facts) is None
        if is_outside and all_hold(parse_conditions(cover.get("only", {})), facts):
            return cover
    return None


def _cell_notes(part: Part, cell: GridCell, facts: Facts) -> list[Note]:
    """Say how to supply a lost value, and repeat the caveats that name this parameter.

    They are repeated so that a limit still carries them when it is quoted alone.
    """
    notes: list[Note] = []
    if has_loss(cell):
        is_graph = cell.settings.get("graph")
        notes.append(message("limit_words.supply-graph" if is_graph else "limit_words.supply"))
    for conditions, caveat in part.caveats:
        if cell.parameter in caveat.get("parameters", "").split() and all_hold(conditions, facts):
            notes.append(part.notes[caveat["note"]])
    return notes


def _facts_without_row(cells: list[GridCell], facts: Facts) -> ConditionsText:
    """Name the facts that no cell is for. If only their combination is missing, name them all."""
    used = [condition for cell in cells for condition in cell.conditions if condition.fact in facts]
    names = list(dict.fromkeys(condition.fact for condition in used))
    met = {condition.fact for condition in used if condition.holds(facts[condition.fact])}
    names = [name for name in names if name not in met] or names

    # A code states its band; the frequency is only our way to find the column.
    names = ["band" if name == "frequency_mhz" and "band" in facts else name for name in names]
    return ConditionsText(tuple(Condition(name, (facts[name],)) for name in names))


def _name_rows(hits: list[_Hit], facts: Facts) -> tuple[list[_Hit], list[Note]]:
    """Set `Limit.row` where a given number falls in two rows, or where the entry asks for it.

    Return the hits, and a note for each edge that two rows share.
    """
    named = []
    notes: list[Note] = []
    for hit in hits:
        shared = _shared_ranges(hit, hits, facts)
        for condition in shared:
            given = Condition(condition.fact, (facts[condition.fact],))
            notes.append(message("limit_words.shared-edge", given=ConditionsText((given,))))

        row = _decided_ranges(hit, facts) if hit.cell.settings.get("name_row") else shared
        named.append(hit._replace(limit=attrs.evolve(hit.limit, row=tuple(row))) if row else hit)
    return named, notes


def _decided_ranges(hit: _Hit, facts: Facts) -> list[Condition]:
    """Return the hit's conditions that put a known fact in a range."""
    return [
        condition for condition in hit.conditions if condition.fact in facts and condition.is_range
    ]


def _shared_ranges(hit: _Hit, hits: list[_Hit], facts: Facts) -> list[Condition]:
    """Return the hit's ranges whose fact also falls in a different range of a competing hit."""
    competing = [
        condition
        for other in hits
        if _topic(other) == _topic(hit) and _can_coincide(hit.limit, other.limit)
        for condition in _decided_ranges(other, facts)
    ]
    return [
        condition
        for condition in _decided_ranges(hit, facts)
        if any(other.fact == condition.fact and other != condition for other in competing)
    ]


def _can_coincide(first: Limit, second: Limit) -> bool:
    """Return False if a choice that is still open, such as the pattern, separates two limits."""
    return not any(
        condition.fact == other.fact
        and not condition.is_range
        and set(condition.options).isdisjoint(other.options)
        for condition in first.conditions
        for other in second.conditions
    )
