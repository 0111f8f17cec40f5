"""Run the grammar on respelled text."""

import re
from functools import lru_cache
from typing import NamedTuple

from lark import UnexpectedInput, UnexpectedToken

from antcode.grammar.compiled import Node, grammar


class Refusal(NamedTuple):
    """Where the parser stopped, and the names of the terminals that it would have taken there."""

    place: int
    terminals: frozenset[str]


# Each pattern ends on a letter that the grammar treats exactly as it does the letter beside it.
_INTERCHANGEABLE_LETTERS = (
    (re.compile("А[ТР]И|АП-?[ГВЭ]Н"), "К"),  # a purpose or a pattern: АТИ, АПГН
    (re.compile("А[ТР](?:К|_СКАТ)В(?=-)|АП-?[ВЭ]"), "Г"),  # a polarization: АТКВ-, АПЭ
)


def parse_respelled(text: str) -> Node | Refusal:
    """Return the tree of a respelled text, or the place where the grammar refuses it.

    Texts that differ only in a choice of letter, such as АТКГ and АТИВ, share one tree. So the tree
    says where such a letter stands, and the letter itself must be read from the text.
    """
    for pattern, usual_letter in _INTERCHANGEABLE_LETTERS:
        if match := pattern.match(text):
            text = text[: match.end() - 1] + usual_letter + text[match.end() :]
    return run_parser(text)


@lru_cache(maxsize=2048)  # many shapes respell to one text; saves a tenth on 10,000 varied codes
def run_parser(text: str) -> Node | Refusal:
    """Run Lark on exactly this text."""
    try:
        return grammar().parse(text)
    except UnexpectedInput as error:
        # Lark's lexer calls them "allowed", and its parser "expected".
        terminals = getattr(error, "allowed", None) or getattr(error, "expected", None)
        is_at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        place = len(text) if is_at_end else error.pos_in_stream
        return Refusal(place or 0, frozenset(terminals or ()))
