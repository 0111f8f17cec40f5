"""The grammar as a parser, made on first use.

Compiling it is a fifth of a command's run time, so Lark's tables are shipped beside it, as JSON: Lark's own cache
would unpickle a file from the shared temp folder. Tables from another grammar or another Lark are not used.
"""

import json
import zlib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, cast

import lark
from lark import Lark, Token
from lark.grammar import Rule
from lark.lexer import PatternStr, TerminalDef

TABLES = Path(__file__).with_name("designation.tables.json")


class Node:
    """One rule's match, with what the later steps ask of it gathered while Lark builds it."""

    __slots__ = ("branches", "dashes", "end", "numbers", "rule", "start")

    def __init__(self, rule: str, children: "list[Node | Token]") -> None:
        self.rule = str(rule)
        self.branches: list[Node] = []
        self.numbers: int = 0
        self.dashes: list[Token] = []
        for child in children:
            if isinstance(child, Node):
                self.branches.append(child)
                self.numbers += child.numbers
                self.dashes += child.dashes
            elif child.type == "NUMBER":
                self.numbers += 1
            elif child.value == "-":
                self.dashes.append(child)
        first, last = children[0], children[-1]
        self.start: int = first.start if isinstance(first, Node) else first.start_pos or 0
        self.end: int = last.end if isinstance(last, Node) else last.end_pos or 0


class Grammar(NamedTuple):
    parser: Lark
    printed: dict[str, str]  # each literal terminal as the standards print it

    def parse(self, respelled: str) -> Node:
        return cast(Node, self.parser.parse(respelled))


def source() -> str:
    return Path(__file__).with_name("designation.lark").read_text(encoding="utf-8")


def bare(literal: str) -> str:
    """A literal as it stands in respelled text."""
    return literal.replace(" ", "").replace("—", "-")


def compile_grammar() -> Grammar:
    printed: dict[str, str] = {}

    def match_bare(terminal: TerminalDef) -> None:
        if isinstance(terminal.pattern, PatternStr):
            printed[terminal.name] = terminal.pattern.value
            terminal.pattern = PatternStr(bare(terminal.pattern.value))

    # Several terminals are now spelled alike; the contextual lexer tells them apart by place.
    parser = Lark(
        source(),
        parser="lalr",
        lexer="contextual",
        keep_all_tokens=True,
        edit_terminals=match_bare,
        tree_class=Node,
    )
    return Grammar(parser, printed)


def save_tables() -> None:
    parser, printed = compile_grammar()
    data, memo = parser.memo_serialize([TerminalDef, Rule])
    del data["options"]["edit_terminals"], data["options"]["tree_class"]
    saved = {
        "grammar": checksum(),
        "lark": lark.__version__,
        "printed": printed,
        "data": data,
        "memo": memo,
    }
    TABLES.write_text(json.dumps(saved, separators=(",", ":")) + "\n", encoding="ascii")


def checksum() -> int:
    return zlib.crc32(source().encode())


def _with_integer_keys(pairs: list[tuple[str, Any]]) -> dict[str | int, Any]:
    return {int(key) if key.isdigit() else key: value for key, value in pairs}


@cache
def grammar() -> Grammar:
    saved = json.loads(TABLES.read_bytes(), object_pairs_hook=_with_integer_keys)
    if (saved["grammar"], saved["lark"]) != (checksum(), lark.__version__):
        return compile_grammar()
    load = Lark._load_from_dict
    parser = load(saved["data"], saved["memo"], tree_class=Node)  # type: ignore[no-untyped-call]
    return Grammar(parser, saved["printed"])
