"""Define `antcode check`, which gives a verdict for each code in the user's files."""

import os
import sys

import click

from antcode.cli.base import command, format_option
from antcode.cli.inputs import input_files, is_stdin_a_terminal
from antcode.cli.job_options import job_options
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import print_beside_answer, print_view, raw_stdout, say
from antcode.cli.progress import progress_bar
from antcode.erp import RowStatus
from antcode.erp.files import run_check
from antcode.erp.report import Report
from antcode.messages import message, text
from antcode.options.jobs import CheckOptions
from antcode.problems import InputError, printable
from antcode.render.reports import JsonReport, RecordsReport
from antcode.views.check_summary import summary_lines
from antcode.views.plan import PlanView
from antcode.views.view import View

# The statuses that make the exit status 1, for each value of --fail-on.
_FAILING = {
    "invalid": [RowStatus.INVALID],
    "warning": [RowStatus.INVALID],
    "repaired": [RowStatus.INVALID, RowStatus.REPAIRED],
    "never": [],
}
_EXAMPLE = """\
antcode check price-list.xlsx --output report.xlsx
antcode check export.csv --column Артикул --require --fix fixed.csv
antcode check price-list.xlsx --queries queries.xlsx
antcode check price-list.xlsx --answers queries.xlsx --fix fixed.xlsx"""


@command("check", help="erp.help", example=_EXAMPLE)
@click.argument(
    "files", nargs=-1, metavar="FILE...", type=click.Path(allow_dash=True, readable=False)
)
@job_options(CheckOptions)
@norms_option
@format_option
def check(files: tuple[str, ...], options: CheckOptions, format_: str) -> bool:
    """Check the files, and return True if they have what `--fail-on` names."""
    if not files and is_stdin_a_terminal():
        raise InputError(message("erp.no-file"))
    written = options.written_paths()
    own = own_norms(*written)
    sources = input_files(files or ["-"], written)
    report = _report_for(format_, has_several_files=len(sources) > 1)

    # The bar would run into records that stream to the terminal, or into codes typed there.
    streams_to_terminal = format_ != "table" and sys.stdout.isatty()
    reads_terminal = "-" in files and is_stdin_a_terminal()
    with progress_bar(not (streams_to_terminal or reads_terminal)) as progress:
        summaries = run_check(sources, options, norms=own, reports=[report], progress=progress)

    for summary in summaries:
        print_beside_answer(PlanView(summary.plan, summary.label), format_)
    if isinstance(report, View):
        print_view(report, format_, spaced=True)
    sys.stdout.flush()
    for summary in summaries:
        say(*summary_lines(summary))
    for path in options.outputs:
        say(text("erp.written", file=printable(os.fspath(path))))

    if options.fail_on == "warning" and any(summary.warnings for summary in summaries):
        return True
    failing = _FAILING[options.fail_on]
    return any(summary.rows[status] for summary in summaries for status in failing)


def _report_for(format_: str, has_several_files: bool) -> Report:
    """Return the report that goes to standard output."""
    if format_ == "table":
        from antcode.views.check_digest import Digest  # JSON needs no norms, which are slow to load

        return Digest(has_several_files)
    if format_ == "csv":
        return RecordsReport(raw_stdout())
    return JsonReport(raw_stdout(), lines=format_ == "jsonl")
