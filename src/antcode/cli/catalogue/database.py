"""`--db`, which may stand before or after the subcommand."""

import os
from typing import TYPE_CHECKING

import click

from antcode.cli.base import F, option
from antcode.messages import text
from antcode.problems import printable

if TYPE_CHECKING:
    from antcode.catalogue import Catalogue

_KEY = "antcode.catalogue"


def _remember(ctx: click.Context, _param: click.Parameter, path: str | None) -> None:
    if path is not None:
        ctx.meta[_KEY] = path


def database_option(function: F) -> F:
    settings = {"metavar": "PATH", "type": click.Path(readable=False), "expose_value": False, "callback": _remember}
    return option("--db", help="catalogue_help.db", **settings)(function)


def chosen_catalogue() -> "Catalogue":
    from antcode.catalogue import Catalogue

    return Catalogue(click.get_current_context().meta.get(_KEY))


def say(words: str) -> None:
    click.echo(words, err=True)


def say_if_missing(catalogue: "Catalogue") -> bool:
    """A mistyped path must not pass for an empty catalogue."""
    is_missing = not os.path.exists(catalogue.path)
    if is_missing:
        say(text("catalogue_file.none-yet", file=printable(catalogue.path)))
    return is_missing
