"""Define `antcode catalogue`. Its `--db` and `--norms` may stand before or after a subcommand.

`editing` has the subcommands that write to the catalogue, and `browsing` those that read it. Each
gets its catalogue from `chosen_catalogue`, and prints a view.
"""

from typing import TYPE_CHECKING

import click

from antcode.cli.base import LazyGroup, option
from antcode.cli.norms_files import norms_option
from antcode.cli.output import say
from antcode.messages import text
from antcode.options.declaration import OptionGroup
from antcode.problems import printable

if TYPE_CHECKING:
    from antcode.catalogue import Catalogue
    from antcode.norms import OwnNorms

_KEY = "antcode.catalogue"
_COMMANDS = {
    "import": "catalogue.editing:import_",
    "add": "catalogue.editing:add",
    "remove": "catalogue.editing:remove",
    "list": "catalogue.browsing:list_",
    "show": "catalogue.browsing:show",
    "duplicates": "catalogue.browsing:duplicates",
    "export": "catalogue.browsing:export",
}


def _remember(ctx: click.Context, _param: click.Parameter, path: str | None) -> None:
    if path is not None:
        ctx.meta[_KEY] = path


database_option = option(
    "--db",
    metavar="PATH",
    type=click.Path(readable=False),
    expose_value=False,
    callback=_remember,
    help="catalogue_help.db",
    group=OptionGroup.GENERAL,
)


_EXAMPLE = """\
antcode catalogue import price-list.xlsx
antcode catalogue list --channel 30 --min-gain 9"""


@click.group(
    "catalogue",
    cls=LazyGroup,
    locations=_COMMANDS,
    help="catalogue_help.main",
    example=_EXAMPLE,
)
@database_option
@norms_option
def catalogue() -> None:
    """Run the subcommand."""


def chosen_catalogue(norms: "OwnNorms | None" = None) -> "Catalogue":
    """Return the catalogue that `--db` names, or else the default one."""
    from antcode.catalogue import Catalogue

    return Catalogue(click.get_current_context().meta.get(_KEY), norms=norms)


def say_if_catalogue_exists(catalogue: "Catalogue", *lines: str) -> None:
    """Print the lines, or that there is no catalogue: a mistyped path must not look empty."""
    if catalogue.exists():
        say(*lines)
    else:
        say(text("catalogue_file.none-yet", file=printable(catalogue.path)))
