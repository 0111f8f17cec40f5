"""Define `antcode catalogue import`, `add` and `remove`."""

from typing import Any

import click

from antcode.catalogue.assessment import assess
from antcode.catalogue.catalogue import import_into
from antcode.catalogue.entry import shown_code
from antcode.catalogue.figures import read_declared
from antcode.cli.base import F, command, format_option, option
from antcode.cli.catalogue import chosen_catalogue, database_option
from antcode.cli.inputs import input_files
from antcode.cli.job_options import job_options
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import print_beside_answer, print_view, say
from antcode.cli.progress import progress_bar
from antcode.conformance import Declared
from antcode.layout.figure_headings import FigureHeading
from antcode.messages import catalogue_help, message, text
from antcode.options.jobs import ImportOptions
from antcode.parameters import STATED
from antcode.problems import InputError, printable
from antcode.views.import_outcome import ImportView
from antcode.views.plan import PlanView
from antcode.views.product import own_norms_lines, product_verdict_text

_IMPORT_EXAMPLE = """\
antcode catalogue import price-list.xlsx --dry-run
antcode catalogue import export.csv --sku-column Код --gain-column "КУ ДМВ" --skip-invalid"""
_ADD_EXAMPLE = (
    'antcode catalogue add 00451 АТИГ-7.1.1-60.2 --name "Антенна" '
    '--gain "I-III: 1 dBd; IV-V: 9 dBi" --vswr 3'
)


def _parameter_options(function: F) -> F:
    """Add a flag for each parameter that a product may state."""
    for parameter in reversed(STATED.values()):
        flag = parameter.id.replace("_", "-")
        help_name = flag if flag in catalogue_help.TEXTS else "parameter"
        function = option(
            f"--{flag}",
            parameter.id,
            multiple=True,
            metavar="VALUE",
            help=f"catalogue_help.{help_name}",
            help_values={"parameter": parameter.name},
        )(function)
    return function


@command("import", help="catalogue_help.import", example=_IMPORT_EXAMPLE)
@click.argument(
    "files",
    nargs=-1,
    required=True,
    metavar="FILE...",
    type=click.Path(allow_dash=True, readable=False),
)
@job_options(ImportOptions)
@database_option
@format_option
def import_(files: tuple[str, ...], options: ImportOptions, format_: str) -> bool:
    """Import the files, and return True if a refused row kept them from being saved."""
    from antcode.catalogue.importing.file_import import RefusedFileError  # `add` reads no files

    catalogue = chosen_catalogue()
    sources = input_files(files)
    try:
        with progress_bar():
            report = import_into(catalogue, sources, options)
    except RefusedFileError as error:
        print_beside_answer(PlanView(error.plan), format_)
        raise

    if format_ in ("table", "csv"):  # JSON has the plan under a key of the report
        print_beside_answer(PlanView(report.plan), format_)
    view = ImportView(report)
    print_view(view, format_, spaced=True)
    say(*view.outcome())
    return report.stopped


@command("add", help="catalogue_help.add", example=_ADD_EXAMPLE)
@click.argument("sku", metavar="SKU")
@click.argument("code", metavar="CODE")
@option("--name", default="", metavar="TEXT", help="catalogue_help.name")
@option("--manufacturer", default="", metavar="TEXT", help="catalogue_help.manufacturer")
@_parameter_options
@option("--extra", multiple=True, metavar="NAME=VALUE", help="catalogue_help.extra")
@option("--replace", is_flag=True, help="catalogue_help.replace")
@database_option
@norms_option
def add(sku: str, code: str, extra: tuple[str, ...], **settings: Any) -> None:
    """Store one product, and say how it compares with its norms."""
    declared: list[Declared] = []
    for parameter in STATED:
        for written in settings.pop(parameter):
            declared += read_declared(written, FigureHeading(parameter))
    own = own_norms()
    catalogue = chosen_catalogue()
    entry = catalogue.add(sku, code, declared=declared, extra=_read_extra(extra), **settings)

    assessment = assess(entry, own=own)
    verdict = product_verdict_text(assessment)
    code = shown_code(entry.code)
    say(text("catalogue.saved", sku=printable(entry.sku), code=code, verdict=verdict))
    say(*assessment.warnings, *own_norms_lines(assessment))


def _read_extra(pairs: tuple[str, ...]) -> dict[str, str]:
    """Read NAME=VALUE pairs. Raise `InputError` for another form, or a name with two values."""
    cells: dict[str, str] = {}
    for pair in pairs:
        heading, equals, cell = pair.partition("=")
        heading = heading.strip()
        if not equals or not heading or cells.get(heading, cell) != cell:
            raise InputError(message("catalogue.extra-form", pair=printable(pair)))
        cells[heading] = cell
    return cells


@command("remove", help="catalogue_help.remove", example="antcode catalogue remove 00451")
@click.argument("sku", metavar="SKU")
@database_option
def remove(sku: str) -> None:
    """Delete one product."""
    entry = chosen_catalogue().remove(sku)
    say(text("catalogue.removed", sku=printable(entry.sku), code=shown_code(entry.code)))
