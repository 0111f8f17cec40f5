"""Find the names of standards in free text."""

import re

from antcode.terms import GOST_NAMES, Standard

_BY_NUMBER = {str(number): standard for standard, (_, number, _) in GOST_NAMES.items()}
_YEAR = r"(?:19)?(?:80|98|99)\b"
# The word "ГОСТ", or a standard's number with a dash and a year: "51269-99", "11289 – 1980".
_CITATION = rf"(?i)ГОСТ|GOST|(?:{'|'.join(_BY_NUMBER)}) ?[^\w\s.,] ?{_YEAR}"


def standards_named(text: str, *, beside_code: bool = False) -> list[Standard]:
    """List the standards whose numbers the text cites.

    A bare number counts only if the text stands `beside_code`. In a cell of its own it may be a
    price or an article number.
    """
    named = [standard for number, standard in _BY_NUMBER.items() if number in text]
    if named and (beside_code or re.search(_CITATION, text)):
        return named
    return []
