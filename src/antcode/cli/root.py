"""Surround every command: choose the language, and turn an error into a message and a status."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

import click

from antcode.cli.base import LazyGroup
from antcode.cli.console import show
from antcode.cli.process import prepare_process
from antcode.messages import LANGUAGES, arguments_named, current_language, language, text
from antcode.problems import AntcodeError, DesignationError

# Flags that no job declares, and that are not spelled as the library's argument is.
_FLAGS = {"path": "--db", "tunable": "--tunable/--fixed"}

_NEGATIVE_STATUS = 1
_ERROR_STATUS = 2


class RootGroup(LazyGroup):
    """The top command. A subcommand returns True if its answer is negative: exit status 1."""

    def main(self, args: Sequence[str] | None = None, *rest: Any, **settings: Any) -> Any:
        """Run a command, and exit with its status.

        Without `args`, this is the `antcode` program. With them it is a call from another program,
        whose process is left as it is.
        """
        if args is None:
            prepare_process()
            # Left to find them itself, click expands ~, %NAME% and wildcards on Windows.
            args = sys.argv[1:]

        with language(_requested_language(args)), arguments_named(_flag):
            try:
                status = super().main(args, *rest, **{**settings, "standalone_mode": False})
                sys.stdout.flush()
            except click.exceptions.NoArgsIsHelpError as error:
                status = _report(error.format_message())
            except click.UsageError as error:
                status = _report(_usage_problem(error))
            except click.Abort:
                status = _report(text("cli.aborted"))
            except DesignationError as error:
                status = _report(str(error), _NEGATIVE_STATUS)
            except AntcodeError as error:
                status = _report(text("cli.error", cause=error))
            except BrokenPipeError:
                status = _NEGATIVE_STATUS  # the reader has gone, and the work may be unfinished
            except OSError as error:
                status = _report(text("cli.system-error", cause=error))
        sys.exit(int(status or 0))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            # Drop its errno: on seeing that, click would replace sys.stdout and sys.stderr.
            raise BrokenPipeError from None


def _flag(argument: str) -> str:
    """Return the flag by which a message should call an argument of the library."""
    from antcode.options.jobs import option_name  # most runs never name an argument

    return _FLAGS.get(argument) or "--" + option_name(argument).replace("_", "-")


def _report(words: str, status: int = _ERROR_STATUS) -> int:
    """Print an error after any answer so far, even if nobody reads them, and return `status`."""
    with suppress(OSError):
        sys.stdout.flush()
    with suppress(OSError):
        show(words, err=True)
    return status


def _requested_language(args: Sequence[str]) -> str:
    """Return the last language that `--lang` names, before click has parsed anything."""
    words = []
    for argument in args:
        words += argument.split("=", 1) if argument.startswith("--lang=") else [argument]
    named = [value for flag, value in pairwise(words) if flag == "--lang" and value in LANGUAGES]
    return named[-1] if named else current_language()


def _usage_problem(error: click.UsageError) -> str:
    """Word a usage error in the current language. Click has its own only in English."""
    cause = error.format_message()
    if current_language() != "en":
        cause = _translated(error)
    command = error.ctx.command_path if error.ctx else "antcode"
    return f"{text('cli.error', cause=cause)}\n{text('cli.see-help', command=command)}"


def _translated(error: click.UsageError) -> str:
    if isinstance(error, click.NoSuchOption):
        return text("cli.no-such-option", name=error.option_name)
    if isinstance(error, click.BadOptionUsage):
        return text("cli.bad-option-use", name=error.option_name)
    if isinstance(error, click.BadParameter) and error.param and error.ctx:
        name = error.param.get_error_hint(error.ctx)
        if isinstance(error, click.MissingParameter):
            return text("cli.missing", name=name)
        if isinstance(error.param.type, click.Choice):
            choices = ", ".join(map(str, error.param.type.choices))
            return text("cli.bad-choice", name=name, choices=choices)
        return text("cli.bad-value", name=name, cause=error.message)
    return text("cli.bad-call", cause=error.format_message())
