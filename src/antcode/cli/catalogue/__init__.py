"""`antcode catalogue`, and its `--db` and `--norms`, which may stand before or after the subcommand."""

from typing import TYPE_CHECKING

import click

from antcode.cli.base import LazyGroup, option
from antcode.cli.norms_files import norms_option
from antcode.cli.output import say
from antcode.messages import text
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
)


@click.group(
    "catalogue",
    cls=LazyGroup,
    places=_COMMANDS,
    help="catalogue_help.main",
    example="antcode catalogue import price-list.xlsx\nantcode catalogue list --channel 30 --min-gain 9",
)
@database_option
@norms_option
def catalogue() -> None:
    pass


def chosen_catalogue(norms: "OwnNorms | None" = None) -> "Catalogue":
    from antcode.catalogue import Catalogue

    return Catalogue(click.get_current_context().meta.get(_KEY), norms=norms)


def say_found(catalogue: "Catalogue", *lines: str) -> None:
    """A mistyped path must not pass for an empty catalogue."""
    say(
        *lines
        if catalogue.exists()
        else [text("catalogue_file.none-yet", file=printable(catalogue.path))]
    )
