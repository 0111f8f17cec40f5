"""A code's last number, its modification or its power, bears on no rule but its own.

So the valid codes that differ only in it, which are one design, share one analysis.
"""

import re
from decimal import Decimal

from antcode import rules
from antcode.designation import Designation
from antcode.grammar.analysis import MAX_LENGTH, Analysis
from antcode.memo import Memo
from antcode.terms import PowerClass

_WHOLE, _FRACTION = (
    f"[1-9][0-9]{{0,{rules.MAX_DIGITS - 1}}}+",
    f"[0-9]{{0,{rules.MAX_DIGITS - 1}}}[1-9]",
)
# Only a number that needs no repair.
_split = re.compile(
    rf"(.*[.(])(?:(?<=\.)({_WHOLE})(?!\))|(?<=\()({_WHOLE}|(?:0|{_WHOLE}),{_FRACTION})(?=\)))(\)?(?: ГОСТ [^.(]*+)?)"
).fullmatch
_STAND_IN_POWER = {PowerClass.MEDIUM: "1", PowerClass.HIGH: "2"}


class Design:
    """What was found in a valid `text` that has a stand-in for the last number, which fills `field`."""

    __slots__ = ("designation", "field", "problems", "repairs", "text")

    def __init__(self, analysis: Analysis, designation: Designation, field: str) -> None:
        self.text, self.problems, self.repairs = (
            analysis.text,
            tuple(analysis.problems),
            analysis.repairs,
        )
        self.designation, self.field = designation, field


def design_of(text: str) -> tuple[Design, int | Decimal] | None:
    """A valid code's design and last number. None also for a valid code that needs an analysis of its own."""
    if len(text) > MAX_LENGTH or not (parts := _split(text)):
        return None
    before, modification, power, after = parts.groups()
    if modification:
        design, number = _designs[before, "1", after], int(modification)
        return (
            (design, number)
            if design and not rules.check_receiving(number, design.designation.standard)
            else None
        )
    kilowatts = Decimal(power.replace(",", "."))
    power_class = rules.power_class_of(kilowatts)
    design = _designs[before, _STAND_IN_POWER[power_class], after]
    return (design, kilowatts) if design and not rules.check_power(kilowatts, power_class) else None


class _Designs(Memo[Design | None]):
    def __missing__(self, parts: tuple[str, str, str]) -> Design | None:
        analysis, before = Analysis("".join(parts)), parts[0]
        # A problem's place at the number or after it would move with the number's length.
        moves = [found for found in analysis.problems if found.span and found.span[1] > len(before)]
        if analysis.designation is None or moves:
            return self.keep(parts, None)
        field = "modification" if before.endswith(".") else "power_kw"
        return self.keep(parts, Design(analysis, analysis.designation, field))


_designs = _Designs(8192)
