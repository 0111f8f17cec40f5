"""Click commands and options whose `help` is a message key, and the options that commands share."""

from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from typing import Any, TypeVar

import click

from antcode.cli.console import fitted
from antcode.messages import LANGUAGES, text
from antcode.notation.assignments import read_assignments
from antcode.terms import Style

F = TypeVar("F", bound=Callable[..., Any])

FORMATS = ("table", "json", "jsonl", "csv")


class Option(click.Option):
    def __init__(
        self, *args: Any, help_values: Mapping[str, object] | None = None, **settings: Any
    ) -> None:
        super().__init__(*args, **settings)
        self._help_values = help_values or {}

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record = super().get_help_record(ctx)
        return record and (record[0], text(self.help, **self._help_values) if self.help else "")


def option(*names: str, **settings: Any) -> Callable[[F], F]:
    return click.option(*names, cls=Option, **settings)


class Command(click.Command):
    """A command that takes `--lang` and ends its help with an example."""

    def __init__(self, *args: Any, example: str, **settings: Any) -> None:
        super().__init__(*args, **{**settings, "add_help_option": False})
        self.example = example
        # The root group acts on --lang before parsing, so that help and usage errors follow it too.
        self.params.append(
            Option(["--lang"], type=click.Choice(LANGUAGES), expose_value=False, help="cli.lang")
        )
        click.help_option("-h", "--help", cls=Option, help="cli.help")(self)

    def get_short_help_str(self, limit: int = 45) -> str:
        return text(self.help or "").partition("\n")[0]

    def get_help(self, ctx: click.Context) -> str:
        return fitted(super().get_help(ctx))

    def format_usage(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_usage(
            ctx.command_path, " ".join(self.collect_usage_pieces(ctx)), text("cli.usage") + ": "
        )

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.format_usage(ctx, formatter)
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(text(self.help or ""))
        with formatter.section(text("cli.options")):
            options = [param for param in self.get_params(ctx) if isinstance(param, click.Option)]
            formatter.write_dl(
                [record for param in options if (record := param.get_help_record(ctx))]
            )
        if isinstance(self, click.Group):
            commands = {name: self.get_command(ctx, name) for name in self.list_commands(ctx)}
            with formatter.section(text("cli.commands")):
                formatter.write_dl(
                    [
                        (name, found.get_short_help_str())
                        for name, found in commands.items()
                        if found
                    ]
                )
        with formatter.section(text("cli.example")):
            for line in self.example.splitlines():
                formatter.write(f"  {line}\n")


class LazyGroup(Command, click.Group):
    """`places` has ``module:function`` for each command. A module is imported only when its command is called."""

    def __init__(self, *args: Any, places: Mapping[str, str], **settings: Any) -> None:
        super().__init__(*args, **settings)
        self._places = places

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._places)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        module, _, name = self._places.get(cmd_name, "").partition(":")
        return getattr(import_module(f"antcode.cli.{module}"), name) if module else None


def command(name: str, *, help: str, example: str) -> Callable[[Callable[..., Any]], Command]:
    return click.command(name, cls=Command, help=help, example=example)


def choice_of(values: Iterable[str]) -> "click.Choice[str]":
    """A choice among an enum's values: given the enum itself, click would offer its names."""
    return click.Choice([str(value) for value in values])


def _split_given(
    _ctx: click.Context, _param: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    return read_assignments(pairs)


format_option = option(
    "--format", "format_", type=click.Choice(FORMATS), default="table", help="cli.format"
)
style_option = option("--style", type=choice_of(Style), default="gost", help="cli.style")
given_option = option(
    "--given", multiple=True, metavar="NAME=VALUE", callback=_split_given, help="cli.given"
)
