"""Print text on the standard streams, whatever their code page."""

import sys

import click

from antcode.cli.ascii_fallback import encodable


def for_stream(words: str, *, err: bool = False) -> str:
    """Replace the characters that standard output, or standard error, cannot encode."""
    stream = sys.stderr if err else sys.stdout
    return encodable(words, getattr(stream, "encoding", None) or "utf-8")


def show(words: str, *, err: bool = False, nl: bool = True) -> None:
    """Print text as `click.echo` does, in the characters that the stream can encode."""
    click.echo(for_stream(words, err=err), err=err, nl=nl)
