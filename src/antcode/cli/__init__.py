"""Define the `antcode` command.

Arguments enter. The answer leaves on standard output, words about it on standard error, and the
exit status is 0, 1 for a negative answer, or 2 for an error. Each subcommand is a module here,
imported only when it is called; it calls the library and prints a view.

Start reading at `root.RootGroup`, which surrounds every command, and then at `parse`.
"""

import click

from antcode import __version__
from antcode.cli.base import Option
from antcode.cli.root import RootGroup
from antcode.options.declaration import OptionGroup

_COMMANDS = {
    name: f"{name}:{name}"
    for name in ("parse", "generate", "norms", "check", "catalogue", "verify", "serve")
}


@click.group(
    "antcode",
    cls=RootGroup,
    locations=_COMMANDS,
    help="cli.main",
    example="antcode norms АТКГ-5.1.21-60.1",
)
@click.version_option(
    __version__,
    message="antcode %(version)s",
    cls=Option,
    help="cli.version",
    group=OptionGroup.GENERAL,
)
def main() -> None:
    """Run the subcommand. The help that users see is the message that `help` names."""
