"""Normalize case, dashes and spaces, so that a reader's patterns need only one spelling."""

import re

DASHES = (
    "\N{HYPHEN-MINUS}\N{HYPHEN}\N{NON-BREAKING HYPHEN}\N{FIGURE DASH}\N{EN DASH}\N{EM DASH}"
    "\N{HORIZONTAL BAR}\N{MINUS SIGN}\N{HYPHEN BULLET}\N{SMALL EM DASH}\N{SMALL HYPHEN-MINUS}"
    "\N{FULLWIDTH HYPHEN-MINUS}\N{BOX DRAWINGS LIGHT HORIZONTAL}\N{MODIFIER LETTER MINUS SIGN}"
    "\N{TWO-EM DASH}\N{THREE-EM DASH}"
)
# What stands between the ends of a range, after `plain`: "6-12", "6 ÷ 12", "6…12", "6..12".
RANGE_SIGN = r" ?(?:-|÷|…|\.\.\.?) ?"

# The Cyrillic "і" is typed for the Roman numeral.
_LOOK_ALIKES = str.maketrans({**dict.fromkeys(DASHES, "-"), "ё": "е", "і": "i"})
_MIXED_WORD = re.compile(r"\b(?=[a-z]*[а-я])(?=[а-я]*[a-z])[a-zа-я]+")
_TO_CYRILLIC = str.maketrans("aceopxykm", "асеорхукм")

# "дБ" with the letter of a gain's reference written apart from it.
_DETACHED_REFERENCE = re.compile(
    r"""
    ((?i:дб|db))
    (?: [(\[] (I) [)\]]               # "dB(I)"; after a space, a capital I is band I
      | \s* [(\[] ([иИiдДdD]) [)\]]   # "дБ (и)", "dB[d]"
      | [\s_.-]+ ([иИiдДdD]) \W* $    # "дБ и" or "dB_i" at the end of the text
    )
    """,
    re.VERBOSE,
)


def plain(written: str) -> str:
    """Return the text in lower case, with one kind of dash, single spaces and ``дБ(и)`` joined.

    >>> plain("КУ  IV–V, дБ (и)")
    'ку iv-v, дби'
    """
    joined = _DETACHED_REFERENCE.sub(r"\1\2\3\4", written)
    return " ".join(joined.lower().translate(_LOOK_ALIKES).split())


def in_one_alphabet(words: str) -> str:
    """Replace the Latin look-alikes in the Russian words of a text that is in lower case."""
    return _MIXED_WORD.sub(lambda word: word[0].translate(_TO_CYRILLIC), words)


def whole_word(pattern: str) -> str:
    """Wrap a regular expression so that it cannot match inside a longer word."""
    return rf"(?<!\w)(?:{pattern})(?!\w)"
