"""Rewrite text for a code page that lacks some of its characters, keeping columns and carets."""

import re

_SIGNS = {
    **dict.fromkeys("—–−‑", "-"),
    **dict.fromkeys("«»“”„", '"'),
    "≥": ">=",
    "≤": "<=",
    "±": "+/-",
    "×": "x",
    "·": ".",
    "…": "...",
    "→": "->",
    "№": "N",
    "Ω": "Ohm",
    "λ": "lambda",
    "α": "alpha",
    "θ": "theta",
    "°": " deg",
    "\N{NO-BREAK SPACE}": " ",
}
_CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_LATIN = "a b v g d e e zh z i y k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya"
_SMALL_LETTERS = dict(zip(_CYRILLIC, _LATIN.split(), strict=True))
_CAPITALS = {letter.upper(): latin.capitalize() for letter, latin in _SMALL_LETTERS.items()}
_REPLACEMENTS = _SIGNS | _SMALL_LETTERS | _CAPITALS

# A line of `problems.explanation`: "    ^^^^ error: type 4 works only in III [type-bands]".
_PROBLEM_LINE = r"""(?x)
    [ ]* (?: (?P<carets> \^+ ) [ ] )?    # they point into the last line that is not a problem
    \w+ : [ ] .*                         # the severity and the message
    [ ] \[ [a-z0-9-]+ \]                 # the problem's id
"""


def encodable(words: str, encoding: str) -> str:
    """Replace each character that the encoding lacks with ASCII, or else with "?"."""
    if _can_encode(words, encoding):
        return words
    replacements = {
        character: _REPLACEMENTS.get(character, "?")
        for character in set(words)
        if not _can_encode(character, encoding)
    }

    lines = []
    pointed_at: list[str] = []
    for line in words.split("\n"):
        pieces = _replace_characters(line, replacements)
        problem = re.fullmatch(_PROBLEM_LINE, line)
        if problem is None:
            pointed_at = pieces
        elif problem["carets"]:
            start = _new_position(problem.start("carets"), pointed_at)
            end = _new_position(problem.end("carets"), pointed_at)
            pieces[: problem.end("carets")] = " " * start + "^" * max(1, end - start)
        lines.append("".join(pieces))
    return "\n".join(lines)


def _can_encode(words: str, encoding: str) -> bool:
    try:
        words.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _replace_characters(line: str, replacements: dict[str, str]) -> list[str]:
    """Return what is shown for each character of the line.

    A long replacement takes its room from the next gap between columns.
    """
    pieces = []
    extra_width = 0
    for position, character in enumerate(line):
        is_spare_space = extra_width and line.startswith("  ", position)
        piece = "" if is_spare_space else replacements.get(character, character)
        pieces.append(piece)
        extra_width += len(piece) - 1
    return pieces


def _new_position(position: int, pieces: list[str]) -> int:
    """Return where a position in a line moves once its characters have become `pieces`."""
    return position + sum(len(piece) - 1 for piece in pieces[:position])
