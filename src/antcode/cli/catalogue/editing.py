"""`antcode catalogue import`, `add` and `remove`"""

from collections.abc import Callable
from typing import Any

import click

from antcode.catalogue.assessment import assess
from antcode.catalogue.entry import shown_code
from antcode.catalogue.figures import read_declared
from antcode.cli.base import F, command, format_option, option, reading_options
from antcode.cli.catalogue import chosen_catalogue, database_option
from antcode.cli.inputs import input_files
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import print_view, say
from antcode.cli.progress import progress_bar
from antcode.layout.figure_headings import FigureHeading
from antcode.messages import catalogue_help, message, text
from antcode.parameters import STATED
from antcode.problems import InputError, printable
from antcode.views.import_outcome import ImportView
from antcode.views.product import own_norms_lines, state_text

_ROLES = ("sku", "name", "manufacturer", "designation", *STATED, "extra")


def _parameter_options(suffix: str, metavar: str) -> Callable[[F], F]:
    """An option for each parameter that a product may state. One that has no help of its own gets a general one."""

    def decorate(function: F) -> F:
        for parameter in reversed(STATED.values()):
            flag = parameter.id.replace("_", "-") + suffix
            key = f"catalogue_help.{flag if flag in catalogue_help.TEXTS else f'parameter{suffix}'}"
            settings = {
                "multiple": True,
                "metavar": metavar,
                "help": key,
                "help_values": {"parameter": parameter.name},
            }
            function = option(f"--{flag}", parameter.id, **settings)(function)
        return function

    return decorate


@command(
    "import",
    help="catalogue_help.import",
    example="antcode catalogue import price-list.xlsx --dry-run\n"
    'antcode catalogue import export.csv --sku-column Код --gain-column "КУ ДМВ" --skip-invalid',
)
@click.argument(
    "files",
    nargs=-1,
    required=True,
    metavar="FILE...",
    type=click.Path(allow_dash=True, readable=False),
)
@option("--dry-run", is_flag=True, help="catalogue_help.dry-run")
@option("--skip-invalid", is_flag=True, help="catalogue_help.skip-invalid")
@option(
    "--column", "--designation-column", "designation", metavar="NAME", help="catalogue_help.column"
)
@option("--require", is_flag=True, help="erp.help-require")
@option("--sku-column", "sku", multiple=True, metavar="NAME", help="catalogue_help.sku-column")
@option("--name-column", "name", metavar="NAME", help="catalogue_help.name-column")
@option(
    "--manufacturer-column",
    "manufacturer",
    metavar="NAME",
    help="catalogue_help.manufacturer-column",
)
@_parameter_options("-column", "NAME")
@option("--keep-column", "extra", multiple=True, metavar="NAME", help="catalogue_help.keep-column")
@option("--gain-unit", type=click.Choice(["dBd", "dBi"]), help="catalogue_help.gain-unit")
@reading_options
@database_option
@format_option
def import_(files: tuple[str, ...], format_: str, **settings: Any) -> bool:
    columns = {role: names for role in _ROLES if (names := settings.pop(role))}
    catalogue, sources = chosen_catalogue(), input_files(files)
    with progress_bar():
        view = ImportView(catalogue.import_file(*sources, columns=columns, **settings))
    print_view(view, format_, spaced=True)
    say(*view.outcome())
    return view.report.stopped


@command(
    "add",
    help="catalogue_help.add",
    example='antcode catalogue add 00451 АТИГ-7.1.1-60.2 --name "Антенна" --gain "I-III: 1 dBd; IV-V: 9 dBi" --vswr 3',
)
@click.argument("sku", metavar="SKU")
@click.argument("code", metavar="CODE")
@option("--name", default="", metavar="TEXT", help="catalogue_help.name")
@option("--manufacturer", default="", metavar="TEXT", help="catalogue_help.manufacturer")
@_parameter_options("", "VALUE")
@option("--extra", multiple=True, metavar="NAME=VALUE", help="catalogue_help.extra")
@option("--replace", is_flag=True, help="catalogue_help.replace")
@database_option
@norms_option
def add(sku: str, code: str, extra: tuple[str, ...], **settings: Any) -> None:
    declared = [
        value
        for name in STATED
        for cell in settings.pop(name)
        for value in read_declared(cell, FigureHeading(name))
    ]
    own = own_norms()
    entry = chosen_catalogue().add(sku, code, declared=declared, extra=_cells(extra), **settings)
    assessment = assess(entry, own=own)
    say(
        text(
            "catalogue.saved",
            sku=printable(entry.sku),
            code=shown_code(entry.code),
            verdict=state_text(assessment),
        )
    )
    say(*assessment.warnings, *own_norms_lines(assessment))


def _cells(pairs: tuple[str, ...]) -> dict[str, str]:
    cells: dict[str, str] = {}
    for pair in pairs:
        heading, equals, cell = pair.partition("=")
        if not (equals and heading.strip()) or cells.setdefault(heading.strip(), cell) != cell:
            raise InputError(message("catalogue.extra-form", pair=printable(pair)))
    return cells


@command("remove", help="catalogue_help.remove", example="antcode catalogue remove 00451")
@click.argument("sku", metavar="SKU")
@database_option
def remove(sku: str) -> None:
    entry = chosen_catalogue().remove(sku)
    say(text("catalogue.removed", sku=printable(entry.sku), code=shown_code(entry.code)))
