"""Define `antcode parse`, which checks codes and says what they mean."""

from collections.abc import Iterable

import click

from antcode.cli.base import command, format_option, style_option
from antcode.cli.inputs import check_standard_input
from antcode.cli.output import print_view
from antcode.grammar import Verdict, check
from antcode.messages import message
from antcode.problems import InputError
from antcode.views.codes import CodesView


@command("parse", help="parse.help", example='antcode parse "АТИГ(В)-6.1.1-12.4" ATN-6.2')
@click.argument("codes", metavar="CODE...", nargs=-1, required=True)
@style_option
@format_option
def parse(codes: tuple[str, ...], style: str, format_: str) -> bool:
    """Print a verdict for each code, and return True if one is invalid."""
    verdicts = check_arguments(codes)
    print_view(CodesView(verdicts, style), format_)
    return not all(verdict.designation for verdict in verdicts)


def check_arguments(arguments: Iterable[str]) -> list[Verdict]:
    """Check each argument as a code. A `-` stands for the lines of standard input."""
    codes = []
    for argument in arguments:
        codes += _stdin_lines() if argument == "-" else [argument]
    if not codes:
        raise InputError(message("parse.no-codes"))
    return [check(code) for code in codes]


def _stdin_lines() -> list[str]:
    """Return the lines of standard input that are not blank, whatever its encoding."""
    from antcode.layout.clues import code_spans
    from antcode.tabular import Hints, cell_text, open_table

    check_standard_input()
    hints = Hints(values=code_spans)
    with open_table("-", delimiter="none", hints=hints) as table:
        rows = [row for sheet in table.sheets() for row in sheet.rows()]
    return [line for row in rows for line in map(cell_text, row.cells) if line.strip()]
