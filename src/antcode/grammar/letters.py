"""List the characters that people type in codes, and what each stands for."""

import unicodedata

CODE_LETTERS = "АБВГИКЛМНОПРСТЭ"

# A Latin letter is read by its look (H is Н) or its sound (N is Н). Only B and P read both ways.
LATIN_READINGS = {
    "A": "А",
    "B": "ВБ",
    "C": "С",
    "E": "Э",
    "G": "Г",
    "H": "Н",
    "I": "И",
    "K": "К",
    "L": "Л",
    "M": "М",
    "N": "Н",
    "O": "О",
    "P": "РП",
    "R": "Р",
    "S": "С",
    "T": "Т",
    "V": "В",
}

INVISIBLE = (
    "\N{SOFT HYPHEN}\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}"
    "\N{WORD JOINER}\N{ZERO WIDTH NO-BREAK SPACE}\N{LEFT-TO-RIGHT MARK}\N{RIGHT-TO-LEFT MARK}"
    "\N{LEFT-TO-RIGHT EMBEDDING}\N{POP DIRECTIONAL FORMATTING}"
)

# What a program leaves in the place of a character that it cannot encode or decode.
LOST_MARKS = "?\N{REPLACEMENT CHARACTER}"

# What the Roman numeral of a band is typed with.
NUMERAL_LETTERS = {
    "I": "I",
    "V": "V",
    "\N{CYRILLIC CAPITAL LETTER BYELORUSSIAN-UKRAINIAN I}": "I",
    "\N{ROMAN NUMERAL ONE}": "I",
    "\N{ROMAN NUMERAL TWO}": "II",
    "\N{ROMAN NUMERAL THREE}": "III",
    "\N{ROMAN NUMERAL FOUR}": "IV",
    "\N{ROMAN NUMERAL FIVE}": "V",
}

# Reading one of these as a digit changes a number, so it is suggested and never repaired.
DIGIT_LOOKALIKES = {
    **dict.fromkeys("Зз", "3"),
    **dict.fromkeys("ОоOo", "0"),
    **dict.fromkeys("Il|", "1"),
    "б": "6",
}


def digit_for(character: str) -> str:
    """Return the digit that a letter or sign looks like, such as 3 for З or ³, if any."""
    if len(character) != 1 or character in "0123456789":
        return ""
    return DIGIT_LOOKALIKES.get(character) or str(unicodedata.digit(character, ""))
