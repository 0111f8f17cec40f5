"""What one document says under a set of facts. Codes and equipment both come through here."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.messages import message
from antcode.norms.cell import has_loss, limit_of
from antcode.norms.condition import Condition, Facts, Interval, Value, match, parse_conditions
from antcode.norms.document import Part, Place, facts_named, parts_of, read_cells, read_part
from antcode.norms.grid import GridCell, Settings
from antcode.norms.limit import DataText, Limit, Note
from antcode.norms.own.loaded import OwnNorms
from antcode.norms.phrases import ConditionsText
from antcode.terms import Standard


class DocumentLimits(NamedTuple):
    """`binding` is `limits` without what is only recommended or gives way to a more specific clause."""

    limits: list[Limit]
    binding: list[Limit]
    caveats: list[Note]


class _Hit(NamedTuple):
    limit: Limit
    cell: GridCell
    conditions: tuple[Condition, ...]  # all of them, decided or not


def look_up(
    standard: Standard,
    facts: Facts,
    bands: Sequence[Facts],
    own: OwnNorms | None = None,
    parameters: tuple[str, ...] = (),
) -> DocumentLimits:
    """`bands` holds the facts of each band that a code works in; equipment has none. `parameters` narrow the answer."""
    band_facts: list[Facts] = [{**facts, **band} for band in bands] or [facts]
    hits: list[_Hit] = []
    caveats: list[Note] = []
    for name, conditions in parts_of(standard).items():
        if (undecided := match(conditions, facts)) is None:
            continue
        part = read_part(standard, name)
        found: list[_Hit] = []
        for place, when, is_per_band in _entries(standard, name, parameters):
            if match(when, facts) is None:
                continue
            filled = own if own and place in own.cells else None
            for known in band_facts if is_per_band else [facts]:
                new = _cached_hits(place, undecided, _relevant(place, known), filled)
                found += [hit for hit in new if _is_news(hit, found)]
        hits += found
        caveats += (
            DataText(*part.notes[caveat["note"]])
            for when, caveat in part.caveats
            if any(match(when, known) == () for known in band_facts)
        )
    if any(isinstance(value, float) for value in facts.values()):
        hits = _tell_rows_apart(hits, facts, caveats)
    binding = [
        hit.limit
        for hit in hits
        if not (hit.limit.recommended or hit.cell.settings.get("superseded"))
    ]
    return DocumentLimits([hit.limit for hit in hits], binding, caveats)


@lru_cache(maxsize=256)
def _entries(
    standard: Standard, name: str, parameters: tuple[str, ...]
) -> list[tuple[Place, list[Condition], bool]]:
    """A file's entries on one of `parameters`, or all: each with its conditions, and whether it goes by band."""
    return [
        (Place(standard, name, index), _but_frequency(when), bool(entry.get("per_band")))
        for index, (when, entry) in enumerate(read_part(standard, name).limits)
        if not parameters
        or any(cell.parameter in parameters for cell in read_cells(standard, name, index))
    ]


def _but_frequency(conditions: Iterable[Condition]) -> list[Condition]:
    return [condition for condition in conditions if condition.fact != "frequency_mhz"]


def _relevant(place: Place, facts: Facts) -> tuple[tuple[str, Value], ...]:
    """The facts that can change what an entry says: those it names, and any measure, which a formula may use."""
    named = facts_named(*place)
    return tuple([fact for fact in facts.items() if fact[0] in named or isinstance(fact[1], float)])


@lru_cache(maxsize=8192)
def _cached_hits(
    place: Place,
    undecided: tuple[Condition, ...],
    facts: tuple[tuple[str, Value], ...],
    own: OwnNorms | None,
) -> tuple[_Hit, ...]:
    """`undecided` holds the conditions of the whole file on facts that were not given."""
    return tuple(
        _entry_hits(place, own.cells[place] if own else read_cells(*place), undecided, dict(facts))
    )


def _is_news(hit: _Hit, found: list[_Hit]) -> bool:
    """An `otherwise` entry speaks only where nothing else has."""
    if not hit.cell.settings.get("otherwise"):
        return True
    return all(
        (hit.limit.parameter, hit.limit.band) != (old.limit.parameter, old.limit.band)
        for old in found
    )


def _entry_hits(
    place: Place, cells: Sequence[GridCell], undecided: tuple[Condition, ...], facts: Facts
) -> Iterator[_Hit]:
    standard, name, index = place
    part = read_part(standard, name)
    conditions, entry = part.limits[index]
    outside = _outside(part, facts)
    # Outside the document's range no entry's own range can match, yet its parameter must still get an answer.
    still_open = match(_but_frequency(conditions) if outside else conditions, facts)
    if still_open is None:
        return
    band = Band(str(facts["band"])) if "band" in facts else None

    def hit(cell: GridCell, open_conditions: tuple[Condition, ...], *notes: Note) -> _Hit:
        # A row narrows its table's condition on the same fact, and so replaces it.
        still = tuple(
            {condition.fact: condition for condition in undecided + open_conditions}.values()
        )
        limit = limit_of(cell, facts, part.notes, standard=standard, band=band, conditions=still)
        if notes:
            limit = attrs.evolve(limit, notes=limit.notes + notes)
        return _Hit(limit, cell, tuple({c.fact: c for c in conditions + cell.conditions}.values()))

    columns: dict[str, list[GridCell]] = {}
    for cell in cells:
        columns.setdefault(cell.parameter, []).append(cell)
    for parameter, column in columns.items():
        blank = {
            "parameter": parameter,
            "source": entry["source"],
            "recommended": entry.get("recommended", False),
        }
        if outside:
            yield hit(GridCell(outside["outside"], {**blank, **outside, "otherwise": True}), ())
            continue
        matches = [
            (cell, rest) for cell in column if (rest := match(cell.conditions, facts)) is not None
        ]
        for cell, rest in matches:
            yield hit(cell, still_open + rest, *_remarks(part, cell, facts))
        if not matches:
            yield hit(
                GridCell("none", blank),
                still_open,
                message("limit_words.no-row", facts=_missing(column, facts)),
            )


def _outside(part: Part, facts: Facts) -> Settings | None:
    """The `covers` table whose range the facts break."""
    for when, cover in part.covers:
        if (
            match(when, facts) is None
            and match(parse_conditions(cover.get("only", {})), facts) == ()
        ):
            return cover
    return None


def _remarks(part: Part, cell: GridCell, facts: Facts) -> Iterator[Note]:
    """How to supply what is lost, and the caveats that name this parameter: a limit quoted alone still carries them."""
    if has_loss(cell):
        yield message(
            "limit_words.supply-graph" if cell.settings.get("graph") else "limit_words.supply"
        )
    for when, caveat in part.caveats:
        if cell.parameter in caveat.get("parameters", "").split() and match(when, facts) == ():
            yield DataText(*part.notes[caveat["note"]])


def _missing(cells: list[GridCell], facts: Facts) -> ConditionsText:
    """The facts that no cell has; if each has some cell, all that the table goes by."""
    used = [condition for cell in cells for condition in cell.conditions if condition.fact in facts]
    names = list(dict.fromkeys(condition.fact for condition in used))
    met = {condition.fact for condition in used if condition.holds(facts[condition.fact])}
    names = [name for name in names if name not in met] or names
    # A code states its band; the frequency is only our way to find the column.
    names = ["band" if name == "frequency_mhz" and "band" in facts else name for name in names]
    return ConditionsText(tuple(Condition(name, (facts[name],)) for name in names))


def _tell_rows_apart(hits: list[_Hit], facts: Facts, caveats: list[Note]) -> list[_Hit]:
    """Name the row of each limit when a given number falls in two rows, or when the entry asks for it."""

    def ranges(hit: _Hit) -> list[Condition]:
        return [c for c in hit.conditions if c.fact in facts and isinstance(c.options[0], Interval)]

    rivals: dict[tuple[str, Band | None], list[_Hit]] = {}
    for hit in hits:
        rivals.setdefault((hit.limit.parameter, hit.limit.band), []).append(hit)
    told = []
    for hit in hits:
        limit = hit.limit
        others = [
            c
            for one in rivals[limit.parameter, limit.band]
            if _can_coincide(limit, one.limit)
            for c in ranges(one)
        ]
        shared = [
            c for c in ranges(hit) if any(other.fact == c.fact and other != c for other in others)
        ]
        caveats += (
            message(
                "limit_words.shared-edge",
                given=ConditionsText((Condition(c.fact, (facts[c.fact],)),)),
            )
            for c in shared
        )
        row = ranges(hit) if hit.cell.settings.get("name_row") else shared
        told.append(hit._replace(limit=attrs.evolve(limit, row=tuple(row))) if row else hit)
    return told


def _can_coincide(first: Limit, second: Limit) -> bool:
    """Not if a choice that is still open, such as the pattern, tells them apart."""
    return not any(
        one.fact == other.fact
        and not isinstance(one.options[0], Interval)
        and set(one.options).isdisjoint(other.options)
        for one in first.conditions
        for other in second.conditions
    )
