"""The `antcode` command. Each subcommand is a module here, imported only when it is called."""

from importlib import import_module

import click

from antcode import __version__
from antcode.cli.base import option
from antcode.cli.root import RootGroup

_COMMANDS = ("parse", "generate", "norms", "check", "catalogue", "verify")


class _LazyGroup(RootGroup):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"antcode.cli.{cmd_name}"), cmd_name)
        return command


def _print_version(ctx: click.Context, _param: click.Parameter, wanted: bool) -> None:
    if wanted:
        click.echo(f"antcode {__version__}")
        ctx.exit()


@click.group("antcode", cls=_LazyGroup, help="cli.main", example="antcode norms АТКГ-5.1.21-60.1")
@option("--version", is_flag=True, is_eager=True, expose_value=False, callback=_print_version, help="cli.version")
def main() -> None:
    pass
