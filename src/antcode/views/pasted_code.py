"""Take the codes out of what a person typed or pasted in place of one code."""

import re
from typing import NamedTuple

from antcode.grammar import Verdict, check, find_with_context
from antcode.problems import printable

_MARKS_INSIDE_CODES = " .,;-—–(/"
# What a slip of the hand leaves beside a code, and is no surroundings: ",2" in "АТП-6.1,2".
_STRAY_KEY = re.compile(r"[^\w\s]?(?:\d+|\w)")


class PastedCode(NamedTuple):
    """A code, and the rest of the text on each side of it."""

    verdict: Verdict
    before: str = ""
    after: str = ""


def codes_in(typed: str) -> list[PastedCode]:
    """Return each different code in the text, or else the whole text as one invalid code.

    >>> [(code.before, code.verdict.text, code.after) for code in codes_in("«АТП-6.1»,")]
    [('«', 'АТП-6.1', '»,')]
    """
    whole = check(typed)
    if whole.designation:
        return [PastedCode(whole)]

    codes: dict[object, PastedCode] = {}
    for verdict in find_with_context(typed):
        start, end = verdict.span or (0, len(typed))
        before, after = typed[:start].lstrip(), typed[end:].rstrip()
        is_being_typed = not (verdict.designation or before or after.strip(_MARKS_INSIDE_CODES))
        if (is_being_typed and after) or _STRAY_KEY.fullmatch(before + after):
            return [PastedCode(whole)]
        code = PastedCode(verdict, printable(before), printable(after))
        codes.setdefault(verdict.designation or verdict.text, code)
    return list(codes.values()) or [PastedCode(whole)]
