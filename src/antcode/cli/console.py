"""Text on the standard streams, whatever their code page."""

import sys

import click

from antcode.cli.ascii_fallback import encodable


def fitted(words: str, *, err: bool = False) -> str:
    return encodable(words, getattr(sys.stderr if err else sys.stdout, "encoding", None) or "utf-8")


def show(words: str, *, err: bool = False, nl: bool = True) -> None:
    click.echo(fitted(words, err=err), err=err, nl=nl)
