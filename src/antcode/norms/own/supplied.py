"""Reading one filled row of the gaps form."""

import re

from antcode.norms.cell import LOST
from antcode.norms.formula import facts_of
from antcode.norms.limit import Origin
from antcode.norms.own.loaded import BadRow, OfficialFigure
from antcode.norms.own.parameter_names import named_in_limit
from antcode.norms.own.slots import ValueSlot, slot_named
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


def read_figure(id_: str, cell: Cell, origin: Origin) -> OfficialFigure:
    slot = slot_named(id_)
    if slot is None:
        raise BadRow("unknown-id" if id_ else "no-id", id=echo(id_, 120))
    if slot.cell.settings.get("graph"):
        raise BadRow("graph")
    words = typed_text(cell)
    if is_dash(words):
        return OfficialFigure(slot.id, DASH, False, origin)
    if slot.coordinate:
        word = _angle(slot, words) if slot.coordinate == "angle" else _level(slot, words)
        return OfficialFigure(slot.id, word, False, origin)
    if slot.is_whole_envelope:
        points = [
            f"{_angle(slot, at)}:{_level(slot, level)}"
            for at, level in split_points(words)
            if not is_dash(level)
        ]
        if len(points) < 2:
            raise BadRow("not-points", written=echo(words))
        return OfficialFigure(slot.id, " ".join(points), False, origin)
    parameter, words = named_in_limit(_as_printed(slot), words)
    if parameter is not _as_printed(slot):
        raise BadRow("not-as-printed", parameter=_as_printed(slot).name)
    bound, words = split_bound(words)
    return OfficialFigure(slot.id, _value(slot, bound, words), bound in ("<", ">"), origin)


def formula_names(slot: ValueSlot) -> list[str]:
    """The symbols of the formula that the slot takes; empty if it takes a number."""
    settings, ours = slot.cell.settings, slot.ours.word
    if slot.coordinate == "angle" or slot.is_whole_envelope:
        # Only the masks that are relative to the peak go by the width of the beam.
        return ["vertical_alpha" if settings.get("plane") == "vertical" else "alpha"] * (
            settings.get("unit") == "dB"
        )
    if ours.startswith("="):
        return [name for name in SYMBOLS if re.search(rf"\b{name}\b", ours)]
    return list(settings.get("formula_of", "").split()) if ours == LOST else []


def same_word(one: str, other: str) -> bool:
    """Whether two cells say the same, however their numbers and formulas are spelt."""
    return _gist(one) == _gist(other)


def _gist(word: str) -> object:
    word = word.partition("@")[0]
    if word.startswith("=") or ("alpha" in word and ":" not in word):
        return on_sample(word.lstrip("=")), facts_of(word.lstrip("="))
    return [
        part if (number := read_number(part)) is None else number
        for part in re.split(r"(\.\.|[/: ])", word)
    ]


def _as_printed(slot: ValueSlot) -> Parameter:
    return (
        STATED["kbv"]
        if slot.cell.settings.get("printed_as") == "kbv"
        else PARAMETERS[slot.cell.parameter]
    )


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
    settings, parameter = slot.cell.settings, _as_printed(slot)
    side, unit = settings.get("bound", "=")[0], settings.get("unit")
    bound = "<=" if bound == "up-to" else bound
    if names := formula_names(slot):
        check_side(bound, side, parameter)
        formula = read_formula(re.sub(r",? ?(?:дби?|dbi?|%)$", "", words), names)
        check_possible(parameter, [on_sample(formula) or 0.0])
        return f"={formula}"
    typed = read_typed(words)
    if typed.unit not in (None, unit or "ratio", parameter.unit):
        raise wrong_unit(parameter, unit)
    ours, _, misprint = slot.ours.word.partition("@")
    shape = "range" if ".." in ours else "choice" if "/" in ours else "one"
    if typed.shape != shape:
        raise BadRow(f"not-{shape}", written=echo(words))
    if misprint and typed.numbers == (float(misprint),):
        return slot.ours.word  # the official text has the slip too
    numbers, is_negative = typed.numbers, typed.numbers[0] < 0 and parameter.either_sign
    if parameter.either_sign:
        numbers = tuple(map(abs, numbers))
    if side != "=":
        check_side(
            bound,
            {"<": ">", ">": "<"}[side] if is_negative or parameter.reciprocal_of else side,
            parameter,
        )
    check_possible(parameter, numbers, has_unit=typed.unit is not None)
    sign = "-" if settings.get("printed_as") == "negative" and numbers[0] else ""
    return sign + (".." if shape == "range" else "/").join(f"{number:.10g}" for number in numbers)
