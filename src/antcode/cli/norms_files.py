"""Define `--norms`, the user's own norms, for every command that resolves limits."""

import os
from glob import escape, glob
from typing import TYPE_CHECKING

import click

from antcode.cli.base import option
from antcode.cli.inputs import input_files
from antcode.messages import message
from antcode.options.declaration import OptionGroup
from antcode.problems import InputError

if TYPE_CHECKING:
    from antcode.norms import OwnNorms

_KEY = "antcode.norms"


def _remember(ctx: click.Context, _param: click.Parameter, paths: tuple[str, ...]) -> None:
    """Keep the paths in the context, so that those before and after a subcommand add up."""
    ctx.meta.setdefault(_KEY, []).extend(paths)


norms_option = option(
    "--norms",
    multiple=True,
    metavar="PATH",
    expose_value=False,
    callback=_remember,
    help="cli.norms",
    group=OptionGroup.GENERAL,
)


def _norms_paths() -> list[str]:
    """Return the paths given with `--norms`, or else those in ANTCODE_NORMS."""
    given: list[str] = click.get_current_context().meta.get(_KEY, [])
    if given:
        return given
    listed = os.environ.get("ANTCODE_NORMS", "").split(os.pathsep)
    paths = [path.strip().strip('"') for path in listed]
    return [path for path in paths if path]


def own_norms(*outputs: str | None) -> "OwnNorms | None":
    """Load the user's own norms, if any. Call it before anything is printed or written.

    `outputs` are the files that the command will write: none may be a file of norms.
    """
    paths = _norms_paths()
    if not paths:
        return None
    if "-" in paths:
        raise InputError(message("cli.norms-from-stdin"))
    from antcode.norms import load_norms

    protect_norms(*outputs)
    return load_norms(input_files(paths, outputs))


def protect_norms(*outputs: str | None) -> None:
    """Refuse to write over a file of norms, without reading any."""
    from antcode.tabular.atomic import same_file

    named = [file for path in _norms_paths() for file in (path, *glob(path))]
    in_folders = [file for path in named for file in glob(os.path.join(escape(path), "*"))]
    files = named + in_folders
    for output in filter(None, outputs):
        if any(same_file(output, file) for file in files):
            raise InputError(message("tabular.over-input", file=output))
