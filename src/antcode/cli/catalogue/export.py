"""`antcode catalogue export`"""

import click

from antcode.cli.base import command
from antcode.cli.catalogue.database import chosen_catalogue, database_option, say
from antcode.messages import text
from antcode.problems import printable


@command("export", help="catalogue_help.export", example="antcode catalogue export products.xlsx")
@click.argument("file", metavar="FILE", type=click.Path(readable=False))
@database_option
def export(file: str) -> None:
    say(text("catalogue.exported", count=chosen_catalogue().export(file), file=printable(file)))
