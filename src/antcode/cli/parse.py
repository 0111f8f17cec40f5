"""antcode parse"""

from typing import Any

import click

from antcode.cli.base import command, format_option, style_option
from antcode.cli.codes import expand_stdin, explained
from antcode.cli.output import print_csv, print_json
from antcode.grammar import Verdict, check, emit
from antcode.meaning import describe
from antcode.messages import text


@command("parse", help="parse.help", example='antcode parse "АТИГ(В)-6.1.1-12.4" ATN-6.2')
@click.argument("codes", metavar="CODE...", nargs=-1, required=True)
@style_option
@format_option
@click.pass_context
def parse(ctx: click.Context, codes: tuple[str, ...], style: str, format_: str) -> None:
    verdicts = [check(code) for code in expand_stdin(codes)]
    records = (_record(verdict, style) for verdict in verdicts)
    if format_ == "table":
        click.echo("\n\n".join(_block(verdict, style) for verdict in verdicts))
    elif format_ == "csv":
        print_csv(("text", "status", "designation", "problems", "suggestions"), map(_row, records))
    else:
        print_json(records, format_)
    ctx.exit(0 if all(verdict.designation for verdict in verdicts) else 1)


def _record(verdict: Verdict, style: str) -> dict[str, Any]:
    record = verdict.as_dict()
    if verdict.designation:
        record["designation"] = emit(verdict.designation, style)
    return record


def _row(record: dict[str, Any]) -> list[object]:
    problems = " | ".join(f"{found['id']}: {found['message']}" for found in record["problems"])
    return [record["text"], record["status"], record["designation"], problems, " | ".join(record["suggestions"])]


def _block(verdict: Verdict, style: str) -> str:
    status = text(f"term.{verdict.status}")
    if verdict.designation is None:
        return f"{status}:\n{explained(verdict)}"
    lines = [f"{status}: {emit(verdict.designation, style)}", describe(verdict.designation)]
    return "\n".join([*lines, explained(verdict)] if verdict.problems else lines)
