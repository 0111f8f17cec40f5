"""`antcode catalogue`. Each subcommand is a module here, imported only when it is called."""

from importlib import import_module

import click

from antcode.cli.base import Group
from antcode.cli.catalogue.database import database_option

_MODULES = {
    "import": "import_",
    "add": "add",
    "remove": "remove",
    "list": "list_",
    "show": "show",
    "duplicates": "duplicates",
    "export": "export",
}


class _LazyGroup(Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if (name := _MODULES.get(cmd_name)) is None:
            return None
        command: click.Command = getattr(import_module(f"{__name__}.{name}"), name)
        return command


@click.group(
    "catalogue",
    cls=_LazyGroup,
    help="catalogue_help.main",
    example="antcode catalogue import price-list.xlsx\nantcode catalogue list --channel 30 --min-gain 9",
)
@database_option
def catalogue() -> None:
    pass
