"""The `antcode` command. Each subcommand is a module here, imported only when it is called."""

import click

from antcode import __version__
from antcode.cli.base import Option
from antcode.cli.root import RootGroup

_COMMANDS = {
    name: f"{name}:{name}"
    for name in ("parse", "generate", "norms", "check", "catalogue", "verify", "serve")
}


@click.group(
    "antcode",
    cls=RootGroup,
    places=_COMMANDS,
    help="cli.main",
    example="antcode norms АТКГ-5.1.21-60.1",
)
@click.version_option(__version__, message="antcode %(version)s", cls=Option, help="cli.version")
def main() -> None:
    pass
