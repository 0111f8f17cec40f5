"""Read one filled row of the gaps form into the syntax of a data file's cell."""

import re

from antcode.norms.cell import LOST
from antcode.norms.formula import facts_of
from antcode.norms.limit import Origin
from antcode.norms.own.loaded import BadRow, OfficialFigure
from antcode.norms.own.parameter_names import named_in_limit
from antcode.norms.own.slots import ValueSlot, slot_named
from antcode.norms.own.suspect import figure_warning
from antcode.norms.own.typed import (
    check_possible,
    check_side,
    is_dash,
    read_angle,
    read_level,
    read_typed,
    split_points,
    typed_text,
    wrong_unit,
)
from antcode.norms.own.typed_formula import SYMBOLS, on_sample, read_formula
from antcode.notation.numbers import read_number
from antcode.notation.units import split_bound
from antcode.parameters import PARAMETERS, STATED, Parameter
from antcode.problems import echo
from antcode.tabular import Cell

DASH = "-"

_FORMULA_UNIT = r",? ?(?:дби?|dbi?|%)$"  # ", дби" in "20 lg(d/λ), дби"
_SEPARATOR = r"(\.\.|[/: ])"  # between the numbers of a range, a choice or an envelope
_OPPOSITE = {"<": ">", ">": "<"}


def read_figure(id_: str, cell: Cell, origin: Origin) -> OfficialFigure:
    """Read the official value typed for the slot `id_`. Raise `BadRow` if it does not fit."""
    slot = slot_named(id_)
    if slot is None:
        raise BadRow("unknown-id" if id_ else "no-id", id=echo(id_, 120))
    if slot.cell.settings.get("graph"):
        raise BadRow("graph")

    words = typed_text(cell)
    bound = None
    if is_dash(words):
        word = DASH
    elif slot.coordinate == "angle":
        word = _angle(slot, words)
    elif slot.coordinate == "level":
        word = _level(slot, words)
    elif slot.is_whole_envelope:
        word = _envelope(slot, words)
    else:
        bound, words = split_bound(_without_parameter_name(slot, words))
        word = _value(slot, "<=" if bound == "up-to" else bound, words)

    figure = OfficialFigure(slot.id, word, strict=bound in ("<", ">"), origin=origin)
    return figure._replace(warning=figure_warning(slot, figure))


def formula_names(slot: ValueSlot) -> list[str]:
    """List the symbols of the formula that a slot takes; none if it takes only numbers."""
    settings = slot.cell.settings
    if slot.coordinate == "angle" or slot.is_whole_envelope:
        # Only envelopes that are relative to the peak depend on the width of the beam.
        if settings.get("unit") != "dB":
            return []
        return ["vertical_alpha" if settings.get("plane") == "vertical" else "alpha"]

    ours = slot.ours.word
    if ours.startswith("="):
        return [name for name in SYMBOLS if re.search(rf"\b{name}\b", ours)]
    return list(settings.get("formula_of", "").split()) if ours == LOST else []


def same_word(one: str, other: str) -> bool:
    """Return True if two cells say the same, however their numbers and formulas are spelt."""
    return _meaning(one) == _meaning(other)


def _meaning(word: str) -> object:
    """Reduce a cell to a value that can be compared with another cell's."""
    word = word.partition("@")[0]  # without a misprint
    is_angle_formula = "alpha" in word and ":" not in word
    if word.startswith("=") or is_angle_formula:
        formula = word.lstrip("=")
        return on_sample(formula), facts_of(formula)

    parts: list[str | float] = []
    for part in re.split(_SEPARATOR, word):
        number = read_number(part)
        parts.append(part if number is None else number)
    return parts


def _printed_parameter(slot: ValueSlot) -> Parameter:
    """Return the parameter as the document states it, which for VSWR may be КБВ."""
    if slot.cell.settings.get("printed_as") == "kbv":
        return STATED["kbv"]
    return PARAMETERS[slot.cell.parameter]


def _without_parameter_name(slot: ValueSlot, words: str) -> str:
    """Take off a leading name of the parameter. Refuse VSWR in place of КБВ, and the reverse."""
    printed = _printed_parameter(slot)
    named, rest = named_in_limit(printed, words)
    if named is not printed:
        raise BadRow("not-as-printed", parameter=printed.name)
    return rest


def _envelope(slot: ValueSlot, words: str) -> str:
    points = [
        f"{_angle(slot, angle)}:{_level(slot, level)}"
        for angle, level in split_points(words)
        if not is_dash(level)
    ]
    if len(points) < 2:
        raise BadRow("not-points", written=echo(words))
    return " ".join(points)


def _angle(slot: ValueSlot, words: str) -> str:
    if (angle := read_angle(words)) is not None:
        if angle <= 0 and slot.cell.settings.get("logarithmic"):
            raise BadRow("out-of-order")
        return f"{angle:g}"
    if not formula_names(slot):
        raise BadRow("unreadable", written=echo(words))
    return read_formula(words.removesuffix("°"), formula_names(slot))


def _level(slot: ValueSlot, words: str) -> str:
    return f"{read_level(words, slot.cell.settings.get('unit', 'dB')):g}"


def _value(slot: ValueSlot, bound: str | None, words: str) -> str:
    """Read a formula, a number, a range or a choice: whichever our own cell holds."""
    settings = slot.cell.settings
    parameter = _printed_parameter(slot)
    side = settings.get("bound", "=")[0]  # "<", ">" or "="

    if names := formula_names(slot):
        check_side(bound, side, parameter)
        formula = read_formula(re.sub(_FORMULA_UNIT, "", words), names)
        check_possible(parameter, [on_sample(formula) or 0.0])
        return f"={formula}"

    typed = read_typed(words)
    unit = settings.get("unit")
    if typed.unit not in (None, unit or "ratio", parameter.unit):
        raise wrong_unit(parameter, unit)

    ours, _, misprint = slot.ours.word.partition("@")
    if typed.shape != _shape(ours):
        raise BadRow(f"not-{_shape(ours)}", written=echo(words))
    if misprint and typed.numbers == (float(misprint),):
        return slot.ours.word  # the official text has the misprint too

    if side != "=":
        is_negative = parameter.either_sign and typed.numbers[0] < 0
        is_reversed = is_negative or parameter.reciprocal_of
        check_side(bound, _OPPOSITE[side] if is_reversed else side, parameter)

    numbers = tuple(map(abs, typed.numbers)) if parameter.either_sign else typed.numbers
    check_possible(parameter, numbers, has_unit=typed.unit is not None)

    sign = "-" if settings.get("printed_as") == "negative" and numbers[0] else ""
    separator = ".." if typed.shape == "range" else "/"
    return sign + separator.join(f"{number:.10g}" for number in numbers)


def _shape(word: str) -> str:
    if ".." in word:
        return "range"
    return "choice" if "/" in word else "one"
