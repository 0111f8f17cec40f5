"""Warn of a typed figure that looks like a slip: a lost comma, or a lost sign.

A figure is suspect if no passive antenna has it, or if it is far from its neighbours. It is still
used as typed, since the user has the official text and we do not.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from antcode.messages import Message, message
from antcode.norms.cell import unmark
from antcode.norms.document import parts_of, read_part
from antcode.norms.limit import Note, Origin
from antcode.norms.own.loaded import Demand, OfficialFigure, is_warning
from antcode.norms.own.slots import ValueSlot, cells_by_case, points_of
from antcode.norms.plausible import EQUIPMENT, implausible
from antcode.norms.required import with_notes
from antcode.notation.numbers import read_number
from antcode.notation.units import GAIN_UNITS, gain_in
from antcode.parameters import PARAMETERS
from antcode.terms import Kind

# How far beyond all its neighbours a figure may lie.
_FAR_DECIBELS = 10
_FAR_DECIBELS_AT_END = 40  # an envelope may fall steeply from its first point, or to its last
_FAR_FACTOR = 3


def figure_warning(slot: ValueSlot, figure: OfficialFigure) -> Message | None:
    """Return a warning if a figure of the gaps form is suspect."""
    value = read_number(figure.word)
    if value is None or slot.coordinate == "angle":  # angles are checked for their order
        return None

    parameter = slot.cell.parameter
    settings = slot.cell.settings
    if slot.point is not None:
        why = _far_from_adjacent(slot, slot.point, value)
    else:
        stated = 1 / value if settings.get("printed_as") == "kbv" else value
        unit = settings.get("unit")
        why = _far_from(value, list(_table_neighbours(slot)), _decibels_allowed(unit))
        why = why or implausible(parameter, stated, unit, _family_of(slot))
    return _warning(parameter, figure.origin, why)


def with_warnings(demands: Iterable[Demand]) -> tuple[Demand, ...]:
    """Return the rows of specifications, with a warning on each limit whose figure is suspect."""
    demands = tuple(demands)
    figures: dict[Hashable, list[float]] = {}
    for demand in demands:
        if demand.limit.number is not None:
            figure = _in_unit("dBd", demand.limit.number, demand.limit.unit)
            figures.setdefault(_group_of(demand), []).append(figure)
    for group in figures.values():
        group.sort()

    checked = []
    for demand in demands:
        warning = _demand_warning(demand, figures.get(_group_of(demand), []))
        if warning and not any(map(is_warning, demand.limit.notes)):  # it may be loaded again
            demand = demand._replace(limit=with_notes(demand.limit, [warning]))
        checked.append(demand)
    return tuple(checked)


def _group_of(demand: Demand) -> Hashable:
    """Return a key that is equal for rows whose figures should be alike.

    The main figures are alike throughout a family of codes. A power or a length is not.
    """
    parameter = PARAMETERS[demand.limit.parameter]
    is_shared = parameter.main and demand.family != EQUIPMENT
    return parameter.id, demand.family if is_shared else demand.subject


def _demand_warning(demand: Demand, group: Sequence[float]) -> Message | None:
    """Return a warning if a row's figure is suspect. `group` has its group's figures, sorted."""
    limit = demand.limit
    if limit.number is None:
        return None

    why = implausible(limit.parameter, limit.number, limit.unit, demand.family)
    if not why and len(group) > 2:  # of two rows alone, either may be the wrong one
        # Only the figure at either end of its group can be far from all the rest.
        is_least = _in_unit("dBd", limit.number, limit.unit) == group[0]
        is_greatest = _in_unit("dBd", limit.number, limit.unit) == group[-1]
        ends = group[1 if is_least else 0], group[-2 if is_greatest else -1]
        neighbours = [_in_unit(limit.unit, end, "dBd") for end in ends]
        why = _far_from(limit.number, neighbours, _decibels_allowed(limit.unit))
    return _warning(limit.parameter, limit.supplied[0], why)


def _warning(parameter: str, origin: Origin, why: Note | None) -> Message | None:
    if why is None:
        return None
    return message("own_norms.suspect", parameter=PARAMETERS[parameter].name, row=origin, why=why)


def _in_unit(unit: str | None, figure: float, given_in: str | None) -> float:
    """Convert a gain between dBd and dBi, and leave any other figure as it is."""
    return (
        gain_in(unit, figure, given_in) if unit in GAIN_UNITS and given_in in GAIN_UNITS else figure
    )


def _decibels_allowed(unit: str | None) -> float | None:
    return _FAR_DECIBELS if unit in ("dB", "dBc", *GAIN_UNITS) else None


def _far_from(value: float, neighbours: Sequence[float], decibels: float | None) -> Message | None:
    """Say so if the value is beyond all its neighbours by `decibels`, or else by a factor."""
    if not neighbours:
        return None

    low = min(neighbours)
    high = max(neighbours)
    if decibels:
        is_near = low - decibels <= value <= high + decibels
    else:
        sizes = [abs(neighbour) for neighbour in neighbours]
        is_near = min(sizes) / _FAR_FACTOR <= abs(value) <= max(sizes) * _FAR_FACTOR
    if is_near:
        return None

    key = "own_norms.far-from-one" if low == high else "own_norms.far"
    return message(key, value=value, low=low, high=high)


def _table_neighbours(slot: ValueSlot) -> Iterator[float]:
    """Yield the numbers that our copy of the slot's table has for the same parameter."""
    for cell in cells_by_case(slot.place):
        if cell.parameter == slot.cell.parameter and "curve" not in cell.settings:
            word = unmark(cell.written).word.partition("@")[0]  # without a misprint
            if (number := read_number(word)) is not None:
                yield number


def _far_from_adjacent(slot: ValueSlot, point: int, value: float) -> Message | None:
    """Compare the level of an envelope's point with the nearest legible level on each side."""
    levels = [read_number(unmark(level).word) for _, level in points_of(slot.cell)]
    before = [level for level in levels[:point] if level is not None]
    after = [level for level in levels[point + 1 :] if level is not None]

    # An envelope falls away from its main lobe, so a lost minus shows as a rise.
    is_high_start = not before and all(value > level for level in after[:1])
    is_low_end = not after and all(value < level for level in before[-1:])
    decibels = _FAR_DECIBELS_AT_END if is_high_start or is_low_end else _FAR_DECIBELS
    return _far_from(value, before[-1:] + after[:1], decibels)


def _family_of(slot: ValueSlot) -> str:
    """Return the family of codes that the slot's table is for, if it is for one family only."""
    standard, part, entry = slot.place
    conditions = parts_of(standard)[part] + read_part(standard, part).limits[entry].conditions
    for condition in conditions:
        if condition.fact == "kind" and set(condition.options) <= set(Kind):
            return str(condition.options[0])
    return EQUIPMENT
