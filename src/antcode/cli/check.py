"""`antcode check`: a verdict for each code in the user's files."""

import sys
from typing import Any

import click

from antcode.cli.base import command, format_option, option, reading_options
from antcode.cli.inputs import input_files
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import print_view, raw_stdout, say
from antcode.cli.progress import progress_bar
from antcode.erp import check_files
from antcode.erp.report import Report
from antcode.messages import message, text
from antcode.problems import InputError, printable
from antcode.render.reports import JsonReport, RecordsReport
from antcode.views.check_summary import summary_lines
from antcode.views.view import View

_FAILING = {"invalid": ("invalid",), "repaired": ("invalid", "repaired"), "never": ()}


@command(
    "check",
    help="erp.help",
    example="antcode check price-list.xlsx --output report.xlsx\n"
    "antcode check export.csv --column Артикул --require --fix fixed.csv",
)
@click.argument(
    "files", nargs=-1, metavar="FILE...", type=click.Path(allow_dash=True, readable=False)
)
@option("--column", metavar="NAME", help="erp.help-column")
@option("--require", is_flag=True, help="erp.help-require")
@option("--fail-on", type=click.Choice(list(_FAILING)), default="invalid", help="erp.help-fail-on")
@option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    metavar="FILE",
    type=click.Path(),
    help="erp.help-output",
)
@option("--fix", metavar="FILE", type=click.Path(), help="erp.help-fix")
@norms_option
@reading_options
@format_option
def check(files: tuple[str, ...], fail_on: str, format_: str, **settings: Any) -> bool:
    if not files and sys.stdin and sys.stdin.isatty():
        raise InputError(message("erp.no-file"))
    written = [*settings["outputs"], settings["fix"]]
    own, sources = own_norms(*written), input_files(files or ["-"], written)
    report = _report(format_, len(sources) > 1)
    # The bar would run into records that stream to the same terminal, or into codes that are typed there.
    is_terminal_busy = (format_ != "table" and sys.stdout.isatty()) or (
        "-" in files and sys.stdin and sys.stdin.isatty()
    )
    with progress_bar(not is_terminal_busy) as progress:
        summaries = check_files(sources, norms=own, reports=[report], progress=progress, **settings)
    if isinstance(report, View):
        print_view(report, format_, spaced=True)
    sys.stdout.flush()
    say(*(line for summary in summaries for line in summary_lines(summary)))
    say(*(text("erp.written", file=printable(path)) for path in settings["outputs"]))
    return any(
        count and status in _FAILING[fail_on]
        for summary in summaries
        for status, count in summary.rows.items()
    )


def _report(format_: str, has_several_files: bool) -> Report:
    if format_ == "table":
        from antcode.views.check_digest import Digest  # JSON needs no norms, which are slow to load

        return Digest(has_several_files)
    return (
        RecordsReport(raw_stdout())
        if format_ == "csv"
        else JsonReport(raw_stdout(), lines=format_ == "jsonl")
    )
