"""Read codes into designations and write them back, through the one grammar, designation.lark.

Text enters through `check`, `parse` or `find`, and leaves as a `Verdict` or a `Designation`. `emit`
goes the other way. Start reading at `parse.py`, and follow a text through these steps:

    analysis    sets the numbers aside, and later fills them in and applies the rules
    syntax      takes the rest through `respell` and `parser` to a `form`, or words the refusal
    coverage    turns written channels and frequencies into those of the channel plan
    verdict     gives the answer; for an invalid code it asks `suggest` for valid ones nearby

`shop_markup` reads through HTML first. `search/` finds codes inside longer or damaged text, and
`typos/` works out what a mistyped one was meant to be. `parts` takes a code apart for display.
"""

from antcode.grammar.emit import emit
from antcode.grammar.parse import check, is_valid, parse
from antcode.grammar.search.find import find, find_with_context, may_hold_code, which_may_hold_codes
from antcode.grammar.shop_markup import written_like
from antcode.grammar.verdict import Status, Verdict

__all__ = [
    "Status",
    "Verdict",
    "check",
    "emit",
    "find",
    "find_with_context",
    "is_valid",
    "may_hold_code",
    "parse",
    "which_may_hold_codes",
    "written_like",
]
