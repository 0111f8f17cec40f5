"""Text to designation and back, through one grammar."""

from antcode.grammar.emit import emit
from antcode.grammar.parse import check, parse
from antcode.grammar.search.find import find, may_hold_code, which_may_hold_codes
from antcode.grammar.verdict import Status, Verdict

__all__ = [
    "Status",
    "Verdict",
    "check",
    "emit",
    "find",
    "may_hold_code",
    "parse",
    "which_may_hold_codes",
]
