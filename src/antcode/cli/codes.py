"""Codes given as arguments, and their verdicts on a terminal."""

from collections.abc import Iterable

from antcode.grammar import Verdict, find
from antcode.messages import message, text
from antcode.problems import InputError, explain


def expand_stdin(arguments: Iterable[str]) -> list[str]:
    """The arguments, with each `-` replaced by the lines of standard input."""
    codes = [code for argument in arguments for code in (_stdin_lines() if argument == "-" else [argument])]
    if not codes:
        raise InputError(message("parse.no-codes"))
    return codes


def explained(verdict: Verdict) -> str:
    """The text with its problems under it, and what might have been meant."""
    lines = [explain(verdict.text, verdict.problems)]
    if verdict.suggestions:
        lines.append(text("term.did-you-mean", codes="  |  ".join(verdict.suggestions)))
    return "\n".join(lines)


def _stdin_lines() -> list[str]:
    from antcode.tabular import Hints, cell_text, open_table

    hints = Hints(values=lambda line: [verdict.span for verdict in find(line) if verdict.span])
    with open_table("-", delimiter="none", hints=hints) as table:
        rows = [row for sheet in table.sheets() for row in (*sheet.preamble, *sheet.rows())]
    return [line for row in rows for line in map(cell_text, row.cells) if line.strip()]
