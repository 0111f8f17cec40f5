"""Telling a text table's delimiter, or that it is a plain list."""

import re
from collections import Counter

from antcode.tabular.sheets import Hints
from antcode.tabular.size_limits import Unusable

_PREFERENCE = {"\t": 1.5, ";": 1.2, ",": 1.0}
_KNOWN_HEADER = 1.5
_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " ", "none": ""}
_LINES_SAMPLED = 60
_QUOTED = re.compile(r'(?<![^\t;,\r\n]) ?"((?:[^"]|""){0,5000}+)"(?![^\t;,\r\n])')
_BLANKED = str.maketrans("\t;,\r\n", "     ")
_NUMBERS = re.compile(r"[-+0-9.,;eE ]+")
# Where a mark cannot be prose or a decimal comma.
_FIRM = {
    "\t": re.compile(r"\t"),
    ";": re.compile(r";(?! )| ;"),
    ",": re.compile(r"(?<![0-9]),(?! )|,(?![ 0-9])"),
}


def named_delimiter(given: str) -> str:
    """The character that a user means; "" for none."""
    mark = _NAMES.get(given.lower(), given)
    if len(mark) > 1 or mark.isalnum() or (mark and mark in '"\r\n\0'):
        raise Unusable("bad-delimiter", delimiter=given)
    return mark


def detect_delimiter(sample: str, hints: Hints) -> str:
    """The delimiter, or "" for a list. Marks inside quotes and inside the caller's values are no evidence."""
    unquoted = _QUOTED.sub(lambda found: found[1].translate(_BLANKED) or "_", sample)
    lines = re.split(r"[\r\n]+", unquoted)
    if mark := _delimiter_of(lines[:_LINES_SAMPLED], hints):
        return mark
    # The table may start below a long text.
    for index, line in enumerate(lines[_LINES_SAMPLED:], _LINES_SAMPLED):
        for mark, firm in _FIRM.items():
            if (
                firm.search(line)
                and sum(hints.is_heading(cell) for cell in line.split(mark)[:100]) > 1
            ):
                return _delimiter_of(lines[index : index + _LINES_SAMPLED], hints)
    return ""


def _delimiter_of(sample: list[str], hints: Hints) -> str:
    written = [line for line in sample if line.strip()]
    lines = [_masked(line, hints) for line in written]
    shares, bonuses = {}, {}
    for mark in _PREFERENCE:
        split = [line for line in lines if mark in line]
        cuts_a_value = "".join(written).count(mark) > "".join(split).count(mark)
        shares[mark] = _share(split, len(lines), mark)
        bonuses[mark] = max(
            (_header_bonus(line, mark, split, cuts_a_value, hints) for line in split[:20]),
            default=0,
        )
    scores = {mark: shares[mark] * weight + bonuses[mark] for mark, weight in _PREFERENCE.items()}
    best = max(scores, key=scores.__getitem__)
    if scores[best] < 0.5:
        return ""
    if best == ";" and shares[";"] == shares[","] > 1 and bonuses[";"] < _KNOWN_HEADER:
        raise Unusable("unsure-delimiter", first=";", second=",")
    return best


def _masked(line: str, hints: Hints) -> str:
    parts, done = [], 0
    for start, end in hints.values(line):
        parts += [line[done:start], "\0"]
        done = end
    return "".join([*parts, line[done:]])


def _share(split: list[str], lines: int, mark: str) -> float:
    """The share of lines that the mark firmly splits, and a little more for splitting them alike and often."""
    if not split:
        return 0
    firm = sum(bool(_FIRM[mark].search(line)) or _is_numbers(line, mark) for line in split)
    usual, alike = Counter(line.count(mark) for line in split).most_common(1)[0]
    return firm / lines * (1 + alike / len(split) / 10) + min(usual, 50) / 1000


def _is_numbers(line: str, mark: str) -> bool:
    return bool(_NUMBERS.fullmatch(line)) and (mark == ";" or ";" not in line)


def _header_bonus(
    line: str, mark: str, split: list[str], cuts_a_value: bool, hints: Hints
) -> float:
    if "\0" in line or (mark == "," and ("\t" in line or ";" in line)):
        return 0
    cells = line.split(mark)
    headings = sum(hints.is_heading(cell) for cell in cells[:100])
    if not _FIRM[mark].search(line):
        # "sku, name, price" is a header; "Наименование, ед. изм." may be one heading over a list.
        is_table = headings >= 2 and len(split) > 1 and (mark == ";" or not cuts_a_value)
        return _KNOWN_HEADER if is_table else 0
    if headings:
        return _KNOWN_HEADER
    is_words = line is split[0] and not re.search("[0-9]", line)
    return 0.5 if is_words and len(split) > 1 and split[1].count(mark) >= len(cells) - 1 else 0
