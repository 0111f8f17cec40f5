"""Read number formats, such as ``0%`` or ``dd.mm.yyyy``. Every reader gives them as Excel does."""

import re

GENERAL = "General"  # the default
TEXT = "@"
SHORT_DATE = "mm-dd-yy"  # Excel shows these two in the order of the user's own region
DATE_AND_TIME = "m/d/yy h:mm"

# The formats that a workbook names by their ids alone.
BUILT_IN = {
    0: GENERAL,
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    12: "# ?/?",
    13: "# ??/??",
    14: SHORT_DATE,
    15: "d-mmm-yy",
    16: "d-mmm",
    17: "mmm-yy",
    18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM",
    20: "h:mm",
    21: "h:mm:ss",
    22: DATE_AND_TIME,
    37: "#,##0 ;(#,##0)",
    38: "#,##0 ;[Red](#,##0)",
    39: "#,##0.00;(#,##0.00)",
    40: "#,##0.00;[Red](#,##0.00)",
    45: "mm:ss",
    46: "[h]:mm:ss",
    47: "mmss.0",
    48: "##0.0E+0",
    49: TEXT,
}

# The formats that SpreadsheetML and some programs give by name, in lower case.
_NAMED = {
    "general": GENERAL,
    "general number": GENERAL,
    "основной": GENERAL,
    "fixed": "0.00",
    "standard": "#,##0.00",
    "currency": "#,##0.00",  # the file does not say which currency
    "euro currency": '#,##0.00 "€"',
    "percent": "0.00%",
    "scientific": "0.00E+00",
    "general date": DATE_AND_TIME,
    "short date": SHORT_DATE,
    "medium date": "dd-mmm-yy",
    "long date": "[$-F800]dddd, mmmm dd, yyyy",
    "short time": "h:mm",
    "medium time": "h:mm AM/PM",
    "long time": "h:mm:ss",
}

BLANK = frozenset([";;", ";;;"])  # these show nothing, and so hide a number in a visible cell

_LONGEST = 255  # characters that Excel allows
# What a format shows or reads as it stands: "руб.", \%, a gap _), a fill *-, or [Red].
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
# The rest of a sound format: places of digits, signs, and the letters of dates and times.
_SOUND = re.compile(
    r"(?:general|am/pm|a/p|[-+0-9#?.,%/:;@$()<>=!^&'~{}\s€£¥₽dmyhse])+", re.IGNORECASE
)


def read_number_format(written: str) -> str:
    """Return a format from a file as Excel takes it, or `GENERAL` if Excel might not.

    An unsound format, once copied, would make Excel call the whole workbook damaged.
    """
    if named := _NAMED.get(written.strip().lower()):
        return named
    if len(written) > _LONGEST or not _SOUND.fullmatch(_LITERAL.sub(" ", written)):
        return GENERAL
    return written


def is_percentage(number_format: str) -> bool:
    """Return True if the format shows 0.2 as 20%."""
    return "%" in number_format and "%" in _LITERAL.sub("", number_format)


def zeros_shown(number_format: str) -> int:
    """Return the length to which a format such as 000000 pads a number; 0 for any other format."""
    positive = number_format.partition(";")[0]
    return len(positive) if re.fullmatch("0{2,30}", positive) else 0
