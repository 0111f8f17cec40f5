"""Detect the delimiter of a text table, or that the text is a plain list.

Each candidate is scored by the share of lines that it splits, and gains a bonus if it splits a
line into headings. Russian text makes this hard: commas are also decimal marks, and both commas
and semicolons occur in names. So only a "firm" mark counts, one that cannot be either of those.
"""

import re
from collections import Counter

from antcode.tabular.sheets import Hints
from antcode.tabular.size_limits import Unusable

_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " ", "none": ""}

_WEIGHTS = {"\t": 1.5, ";": 1.2, ",": 1.0}  # the rarer in prose, the stronger as evidence
_KNOWN_HEADER_BONUS = 1.5
_LIKELY_HEADER_BONUS = 0.5
_LOWEST_SCORE = 0.5  # below it the text is a list

_LINES_SAMPLED = 60
_LINES_TRIED_AS_HEADER = 20
_CELLS_TRIED_AS_HEADINGS = 100

_FIRM = {
    "\t": re.compile(r"\t"),
    ";": re.compile(r";(?! )| ;"),  # "a;b" or "a ; b", but not "a; b"
    ",": re.compile(r"(?<![0-9]),(?! )|,(?![ 0-9])"),  # "a,1" or "1,a", but not "1,5" or "a, b"
}
# A field in quotes, with any of the delimiters around it: the "b;c" of a,"b;c",d.
_QUOTED_FIELD = re.compile(
    r"""
    (?<![^\t;,\r\n]) [ ]?               # at the start of a field
    " ( (?:[^"]|""){0,5000}+ ) "
    (?![^\t;,\r\n])                     # at its end
    """,
    re.VERBOSE,
)
_MARKS_TO_SPACES = str.maketrans("\t;,\r\n", "     ")
_ONLY_NUMBERS = re.compile(r"[-+0-9.,;eE ]+")
_MASK = "\0"  # replaces a value that the caller looks for


def named_delimiter(given: str) -> str:
    """Return the delimiter that a user gave as a character or by name; "" for none."""
    mark = _NAMES.get(given.lower(), given)
    if len(mark) > 1 or mark.isalnum() or mark in ('"', "\r", "\n", "\0"):
        raise Unusable("bad-delimiter", delimiter=given)
    return mark


def detect_delimiter(sample: str, hints: Hints) -> str:
    """Return the delimiter of the text that starts with `sample`, or "" if it is a list.

    Marks inside quotes and inside the values that `hints` finds are ignored.
    """
    unquoted = _QUOTED_FIELD.sub(lambda field: field[1].translate(_MARKS_TO_SPACES) or "_", sample)
    lines = re.split(r"[\r\n]+", unquoted)
    if mark := _best_delimiter(lines[:_LINES_SAMPLED], hints):
        return mark

    # The table may start below a long text.
    for index, line in enumerate(lines[_LINES_SAMPLED:], _LINES_SAMPLED):
        for mark, firm in _FIRM.items():
            if firm.search(line) and _count_headings(line, mark, hints) > 1:
                return _best_delimiter(lines[index : index + _LINES_SAMPLED], hints)
    return ""


def _best_delimiter(sample: list[str], hints: Hints) -> str:
    """Score each candidate on these lines, and return the best; "" if none is good enough."""
    written = [line for line in sample if line.strip()]
    lines = [_mask_values(line, hints) for line in written]

    splits, bonuses, scores = {}, {}, {}
    for mark, weight in _WEIGHTS.items():
        marked = [line for line in lines if mark in line]
        cuts_a_value = "".join(written).count(mark) > "".join(marked).count(mark)
        line_bonuses = (
            _header_bonus(line, mark, marked, cuts_a_value, hints)
            for line in marked[:_LINES_TRIED_AS_HEADER]
        )
        bonuses[mark] = max(line_bonuses, default=0)
        splits[mark] = _split_score(marked, len(lines), mark)
        scores[mark] = splits[mark] * weight + bonuses[mark]

    best = max(scores, key=scores.__getitem__)
    if scores[best] < _LOWEST_SCORE:
        return ""
    both_split_every_line = splits[";"] == splits[","] > 1
    if best == ";" and both_split_every_line and bonuses[";"] < _KNOWN_HEADER_BONUS:
        raise Unusable("unsure-delimiter", first=";", second=",")
    return best


def _mask_values(line: str, hints: Hints) -> str:
    parts = []
    copied_to = 0
    for start, end in hints.values(line):
        parts += [line[copied_to:start], _MASK]
        copied_to = end
    return "".join([*parts, line[copied_to:]])


def _split_score(marked: list[str], line_count: int, mark: str) -> float:
    """Return the share of all lines that the mark firmly splits. `marked` are those that have it.

    To break ties, up to a tenth is added for an even number of cells, and a little for many cells.
    """
    if not marked:
        return 0
    firm_lines = sum(bool(_FIRM[mark].search(line)) or _is_numbers(line, mark) for line in marked)
    usual_count, usual_lines = Counter(line.count(mark) for line in marked).most_common(1)[0]
    evenness = usual_lines / len(marked)
    return firm_lines / line_count * (1 + evenness / 10) + min(usual_count, 50) / 1000


def _is_numbers(line: str, mark: str) -> bool:
    """Return True if the line has only numbers. Beside a semicolon, a comma is a decimal mark."""
    return bool(_ONLY_NUMBERS.fullmatch(line)) and (mark == ";" or ";" not in line)


def _count_headings(line: str, mark: str, hints: Hints) -> int:
    return sum(hints.is_heading(cell) for cell in line.split(mark)[:_CELLS_TRIED_AS_HEADINGS])


def _header_bonus(
    line: str, mark: str, marked: list[str], cuts_a_value: bool, hints: Hints
) -> float:
    """Return the bonus for the mark if it splits `line`, one of `marked`, into a header; else 0."""
    has_stronger_mark = mark == "," and ("\t" in line or ";" in line)
    if _MASK in line or has_stronger_mark:
        return 0

    headings = _count_headings(line, mark, hints)
    if not _FIRM[mark].search(line):
        # "sku, name, price" is a header; "Наименование, ед. изм." may be one heading over a list.
        is_table = headings >= 2 and len(marked) > 1 and (mark == ";" or not cuts_a_value)
        return _KNOWN_HEADER_BONUS if is_table else 0
    if headings:
        return _KNOWN_HEADER_BONUS

    # A first line with no digits is probably a header, if the next line has as many cells.
    is_first_and_words = line is marked[0] and not re.search("[0-9]", line)
    if is_first_and_words and len(marked) > 1 and marked[1].count(mark) >= line.count(mark):
        return _LIKELY_HEADER_BONUS
    return 0
