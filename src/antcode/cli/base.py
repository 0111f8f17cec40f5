"""Define click commands and options whose `help` is a message key, and the shared options."""

from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from typing import Any, TypeVar

import click

from antcode.cli.console import for_stream
from antcode.messages import LANGUAGES, text
from antcode.notation.assignments import read_assignments
from antcode.options.declaration import OptionGroup
from antcode.terms import Style

F = TypeVar("F", bound=Callable[..., Any])

FORMATS = ("table", "json", "jsonl", "csv")


class Option(click.Option):
    """An option whose help is worded when it is shown.

    `help_values` fill its placeholders, and `group` is the heading that it is listed under.
    """

    def __init__(
        self,
        *args: Any,
        help_values: Mapping[str, object] | None = None,
        group: OptionGroup = OptionGroup.MAIN,
        **settings: Any,
    ) -> None:
        super().__init__(*args, **settings)
        self._help_values = help_values or {}
        self.group = group

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record = super().get_help_record(ctx)
        if record is None:
            return None
        flags, _ = record
        return flags, text(self.help, **self._help_values) if self.help else ""


def option(*names: str, **settings: Any) -> Callable[[F], F]:
    """Add an `Option` to a command, as `click.option` would."""
    return click.option(*names, cls=Option, **settings)


class Command(click.Command):
    """A command that takes `--lang` and ends its help with an example."""

    def __init__(self, *args: Any, example: str, **settings: Any) -> None:
        super().__init__(*args, **{**settings, "add_help_option": False})
        self.example = example
        # The root group acts on --lang before parsing, so that help and usage errors follow it.
        self.params.append(
            Option(
                ["--lang"],
                type=click.Choice(LANGUAGES),
                expose_value=False,
                help="cli.lang",
                group=OptionGroup.GENERAL,
            )
        )
        click.help_option("-h", "--help", cls=Option, help="cli.help", group=OptionGroup.GENERAL)(
            self
        )

    def get_short_help_str(self, limit: int = 45) -> str:
        return text(self.help or "").partition("\n")[0]

    def get_help(self, ctx: click.Context) -> str:
        return for_stream(super().get_help(ctx))

    def format_usage(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        arguments = " ".join(self.collect_usage_pieces(ctx))
        formatter.write_usage(ctx.command_path, arguments, prefix=text("cli.usage") + ": ")

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.format_usage(ctx, formatter)
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(text(self.help or ""))
        self.format_options(ctx, formatter)
        with formatter.section(text("cli.example")):
            for line in self.example.splitlines():
                formatter.write(f"  {line}\n")

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = [param for param in self.get_params(ctx) if isinstance(param, Option)]
        for group in sorted({param.group for param in options}):
            records = [param.get_help_record(ctx) for param in options if param.group is group]
            with formatter.section(text(f"cli.options-{group.name.lower()}")):
                formatter.write_dl([record for record in records if record])


class LazyGroup(Command, click.Group):
    """A group that imports a command's module only when the command is called.

    `locations` gives ``module:function``, under `antcode.cli`, for each command's name.
    """

    def __init__(self, *args: Any, locations: Mapping[str, str], **settings: Any) -> None:
        super().__init__(*args, **settings)
        self._locations = locations

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self._locations)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self._locations:
            return None
        module, _, function = self._locations[cmd_name].partition(":")
        subcommand: click.Command = getattr(import_module(f"antcode.cli.{module}"), function)
        return subcommand

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        super().format_options(ctx, formatter)
        records = []
        for name in self.list_commands(ctx):
            if subcommand := self.get_command(ctx, name):
                records.append((name, subcommand.get_short_help_str()))
        with formatter.section(text("cli.commands")):
            formatter.write_dl(records)


def command(name: str, *, help: str, example: str) -> Callable[[Callable[..., Any]], Command]:
    """Make a function a `Command`. It returns True if its answer is negative."""
    return click.command(name, cls=Command, help=help, example=example)


def choice_of(values: Iterable[str]) -> "click.Choice[str]":
    """Return a choice among an enum's values. Given the enum, click would offer its names."""
    return click.Choice([str(value) for value in values])


def _split_given(
    _ctx: click.Context, _param: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    return read_assignments(pairs)


format_option = option(
    "--format",
    "format_",
    type=click.Choice(FORMATS),
    default="table",
    help="cli.format",
    group=OptionGroup.OUTPUT,
)
style_option = option(
    "--style", type=choice_of(Style), default="gost", help="cli.style", group=OptionGroup.OUTPUT
)
brief_option = option("--brief/--full", default=None, help="brief.help", group=OptionGroup.OUTPUT)
given_option = option(
    "--given", multiple=True, metavar="NAME=VALUE", callback=_split_given, help="cli.given"
)
