"""What surrounds every command: the language, and errors as one message and an exit code."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

import click

from antcode.cli.base import LazyGroup
from antcode.cli.console import show
from antcode.cli.process import take_over
from antcode.messages import LANGUAGES, arguments_named, current_language, language, text
from antcode.problems import AntcodeError, DesignationError

# Flags that no job declares, and that are not spelled as the library's argument is.
_FLAGS = {"path": "--db", "tunable": "--tunable/--fixed"}


class RootGroup(LazyGroup):
    """A command returns True if its answer is negative, which is exit status 1."""

    def main(self, args: Sequence[str] | None = None, *rest: Any, **settings: Any) -> Any:
        """Without `args`, this is the `antcode` program. With them it is a call, which leaves the process as it is."""
        if args is None:
            take_over()
            args = sys.argv[
                1:
            ]  # left to find them itself, click expands ~, %NAME% and wildcards on Windows
        with language(_requested_language(args)), arguments_named(_flag):
            try:
                status = super().main(args, *rest, **{**settings, "standalone_mode": False})
                sys.stdout.flush()
            except click.exceptions.NoArgsIsHelpError as error:
                status = _report(error.format_message(), 2)
            except click.UsageError as error:
                status = _report(_usage_problem(error), 2)
            except click.Abort:
                status = _report(text("cli.aborted"), 2)
            except DesignationError as error:
                status = _report(str(error), 1)
            except AntcodeError as error:
                status = _report(text("cli.error", cause=error), 2)
            except BrokenPipeError:
                status = 1  # the reader has gone, and the work may be unfinished
            except OSError as error:
                status = _report(text("cli.system-error", cause=error), 2)
        sys.exit(int(status or 0))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise BrokenPipeError from None  # on seeing its errno, click would replace sys.stdout and sys.stderr


def _flag(argument: str) -> str:
    """Return the flag by which a message should call an argument of the library."""
    from antcode.options.jobs import option_name  # most runs never name an argument

    return _FLAGS.get(argument) or "--" + option_name(argument).replace("_", "-")


def _report(words: str, status: int) -> int:
    with suppress(OSError):
        sys.stdout.flush()
    with suppress(OSError):
        show(words, err=True)
    return status


def _requested_language(args: Sequence[str]) -> str:
    words = [
        part for arg in args for part in (arg.split("=", 1) if arg.startswith("--lang=") else [arg])
    ]
    named = [value for flag, value in pairwise(words) if flag == "--lang" and value in LANGUAGES]
    return named[-1] if named else current_language()


def _usage_problem(error: click.UsageError) -> str:
    """Click words its own errors in English only."""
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
            return text(
                "cli.bad-choice", name=name, choices=", ".join(map(str, error.param.type.choices))
            )
        return text("cli.bad-value", name=name, cause=error.message)
    return text("cli.bad-call", cause=error.format_message())
