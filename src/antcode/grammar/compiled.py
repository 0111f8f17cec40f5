"""The grammar, compiled on first use."""

from functools import cache
from pathlib import Path

import attrs
from lark import Lark
from lark.lexer import PatternStr, TerminalDef


@attrs.frozen
class Grammar:
    parser: Lark
    printed: dict[str, str]  # each literal terminal as the standards print it


def source() -> str:
    return Path(__file__).with_name("designation.lark").read_text(encoding="utf-8")


def bare(literal: str) -> str:
    """A literal as it stands in respelled text."""
    return literal.replace(" ", "").replace("—", "-")


@cache
def grammar() -> Grammar:
    printed: dict[str, str] = {}

    def match_bare(terminal: TerminalDef) -> None:
        if isinstance(terminal.pattern, PatternStr):
            printed[terminal.name] = terminal.pattern.value
            terminal.pattern = PatternStr(bare(terminal.pattern.value))

    # Several terminals are now spelled alike; the contextual lexer tells them apart by place.
    parser = Lark(source(), parser="lalr", lexer="contextual", keep_all_tokens=True, edit_terminals=match_bare)
    return Grammar(parser, printed)
