"""The tidying that every reader starts with."""

import re

DASHES = (
    "\N{HYPHEN-MINUS}\N{HYPHEN}\N{NON-BREAKING HYPHEN}\N{FIGURE DASH}\N{EN DASH}\N{EM DASH}\N{HORIZONTAL BAR}"
    "\N{MINUS SIGN}\N{HYPHEN BULLET}\N{SMALL EM DASH}\N{SMALL HYPHEN-MINUS}\N{FULLWIDTH HYPHEN-MINUS}"
    "\N{BOX DRAWINGS LIGHT HORIZONTAL}\N{MODIFIER LETTER MINUS SIGN}\N{TWO-EM DASH}\N{THREE-EM DASH}"
)
RANGE_SIGN = r" ?(?:-|÷|…|\.\.\.?) ?"  # in plain text

_LOOK_ALIKES = str.maketrans(
    {**dict.fromkeys(DASHES, "-"), "ё": "е", "і": "i"}
)  # the Cyrillic і is a Roman one
# Only its case and the space tell the reference in "дБ (i)" from the band in "дБ (I)".
_REFERENCE_APART = r"((?i:дб|db))(?:[(\[](I)[)\]]|\s*[(\[]([иИiдДdD])[)\]]|[\s_.-]+([иИiдДdD])\W*$)"


def plain(written: str) -> str:
    """Lower case, one kind of dash, single spaces, and ``дБ(и)`` as one word."""
    joined = re.sub(_REFERENCE_APART, r"\1\2\3\4", written)
    return " ".join(joined.lower().translate(_LOOK_ALIKES).split())


def whole_word(pattern: str) -> str:
    return rf"(?<!\w)(?:{pattern})(?!\w)"
