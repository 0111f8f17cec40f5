"""Load designation.lark as a parser.

Compiling the grammar would take a fifth of a command's run time, so Lark's tables are shipped
beside it. They are JSON, because Lark's own cache would unpickle a file from the shared temporary
folder. Tables that were made from another grammar or by another version of Lark are not used.
"""

import json
import zlib
from functools import cache
from pathlib import Path
from typing import Any, cast

import lark
from lark import Lark, Token
from lark.grammar import Rule
from lark.lexer import PatternStr, TerminalDef

TABLES = Path(__file__).with_name("designation.tables.json")


class Node:
    """The match of one rule in a parse tree.

    Attributes:
        rule: The name of the rule, or its alias if it has one.
        branches: The matches of the rules inside it.
        number_count: How many numbers it holds, at any depth.
        dashes: Its dashes and hyphens, at any depth.
        start, end: Its place in the parsed text.
    """

    __slots__ = ("branches", "dashes", "end", "number_count", "rule", "start")

    def __init__(self, rule: str, children: "list[Node | Token]") -> None:
        self.rule = str(rule)
        self.branches: list[Node] = []
        self.number_count: int = 0
        self.dashes: list[Token] = []
        for child in children:
            if isinstance(child, Node):
                self.branches.append(child)
                self.number_count += child.number_count
                self.dashes += child.dashes
            elif child.type == "NUMBER":
                self.number_count += 1
            elif child.value == "-":
                self.dashes.append(child)

        first = children[0]
        last = children[-1]
        self.start: int = first.start if isinstance(first, Node) else first.start_pos or 0
        self.end: int = last.end if isinstance(last, Node) else last.end_pos or 0


class Grammar:
    """The parser, with the spelling of its literals.

    Attributes:
        printed: Each literal as the standards print it, by the name of its terminal.
        letters: The literal of each alias, such as Г for "horizontal".
    """

    def __init__(self, parser: Lark, printed: dict[str, str]) -> None:
        self.parser = parser
        self.printed = printed
        self.letters = {
            str(rule.alias): printed[rule.expansion[0].name] for rule in parser.rules if rule.alias
        }

    def parse(self, respelled: str) -> Node:
        return cast(Node, self.parser.parse(respelled))


def source() -> str:
    """Return the text of the grammar."""
    return Path(__file__).with_name("designation.lark").read_text(encoding="utf-8")


def as_respelled(literal: str) -> str:
    """Write a literal as it stands in respelled text: without spaces, and with hyphens."""
    return literal.replace(" ", "").replace("—", "-")


def compile_grammar() -> Grammar:
    """Compile the grammar afresh, so that it matches respelled text."""
    printed: dict[str, str] = {}

    def match_respelled_text(terminal: TerminalDef) -> None:
        if isinstance(terminal.pattern, PatternStr):
            printed[terminal.name] = terminal.pattern.value
            terminal.pattern = PatternStr(as_respelled(terminal.pattern.value))

    # Several terminals are now spelled alike; the contextual lexer tells them apart by place.
    parser = Lark(
        source(),
        parser="lalr",
        lexer="contextual",
        keep_all_tokens=True,
        edit_terminals=match_respelled_text,
        tree_class=Node,
    )
    return Grammar(parser, printed)


def save_tables() -> None:
    """Write the tables that `grammar` loads. Run it through scripts/compile_grammar.py."""
    compiled = compile_grammar()
    data, memo = compiled.parser.memo_serialize([TerminalDef, Rule])
    del data["options"]["edit_terminals"], data["options"]["tree_class"]
    saved = {
        "grammar": checksum(),
        "lark": lark.__version__,
        "printed": compiled.printed,
        "data": data,
        "memo": memo,
    }
    TABLES.write_text(json.dumps(saved, separators=(",", ":")) + "\n", encoding="ascii")


def checksum() -> int:
    return zlib.crc32(source().encode())


def _with_integer_keys(pairs: list[tuple[str, Any]]) -> dict[str | int, Any]:
    """Restore the integer keys of Lark's tables, which JSON turned into strings."""
    return {int(key) if key.isdigit() else key: value for key, value in pairs}


@cache  # loads a data file
def grammar() -> Grammar:
    """Load the shipped tables, or compile the grammar if they are out of date."""
    saved = json.loads(TABLES.read_bytes(), object_pairs_hook=_with_integer_keys)
    if (saved["grammar"], saved["lark"]) != (checksum(), lark.__version__):
        return compile_grammar()
    load = Lark._load_from_dict
    parser = load(saved["data"], saved["memo"], tree_class=Node)  # type: ignore[no-untyped-call]
    return Grammar(parser, saved["printed"])
