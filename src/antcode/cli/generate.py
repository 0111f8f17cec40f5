"""antcode generate"""

import sys
from typing import Any

import click

from antcode.cli.base import choice_of, command, option, style_option
from antcode.cli.console import fitted, show
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import say
from antcode.generation import AmbiguousTypeError, choices, missing_options, read_coverage
from antcode.generation import generate as build
from antcode.grammar import check, emit
from antcode.messages import message, text
from antcode.problems import AntcodeError, InputError, explanation
from antcode.render.terminal import section_text
from antcode.terms import GOST_NAMES, Kind, Pattern, Polarization, Purpose


@command(
    "generate",
    help="generate.help",
    example="antcode generate --kind tv --purpose collective --polarization vertical --category 1 --channels 6-12\n"
    "antcode generate --kind transmitting --polarization vertical --pattern circular --bands II,FM1 --power-kw 30",
)
@option("--kind", type=choice_of(Kind), help="generate.kind")
@option("--purpose", type=choice_of(Purpose), help="generate.purpose")
@option("--polarization", type=choice_of(Polarization), help="generate.polarization")
@option("--type", type=int, metavar="N", help="generate.type")
@option("--category", type=int, metavar="N", help="generate.category")
@option("--channels", metavar="LIST", help="generate.channels")
@option("--vertical-channels", metavar="LIST", help="generate.vertical_channels")
@option("--bands", metavar="LIST", help="generate.bands")
@option("--modification", type=int, metavar="N", help="generate.modification")
@option("--tunable/--fixed", default=None, help="generate.tunable")
@option("--pattern", type=choice_of(Pattern), help="generate.pattern")
@option("--power-kw", metavar="X", help="generate.power_kw")
@option("--standard", type=choice_of(GOST_NAMES), help="generate.standard")
@norms_option
@style_option
@option("--order", is_flag=True, help="generate.order")
def generate(style: str, order: bool, **options: Any) -> None:
    own = own_norms()
    given = {name: value for name, value in options.items() if value is not None}
    if _at_terminal():
        _ask_for_missing(given)
    if "kind" not in given:
        raise InputError(message("generate.no-kind", kinds="|".join(Kind)))
    try:
        designation = build(**given)
    except AmbiguousTypeError as error:
        from antcode.views.limits import side_by_side

        say(section_text(side_by_side(error.candidates, own)), "")
        if not _at_terminal():
            raise
        types = choice_of(str(candidate.type) for candidate in error.candidates)
        designation = build(**given, type=int(_ask(text("generate.choose-type"), types)))
    say(*explanation(None, check(str(designation)).problems))
    show(emit(designation, style, order))


def _at_terminal() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def _ask(question: str, answers: Any = str) -> Any:
    return click.prompt(fitted(question, err=True), type=answers, err=True)


def _ask_for_missing(given: dict[str, Any]) -> None:
    if "kind" not in given:
        given["kind"] = _ask(text("generate.kind"), choice_of(Kind))
    kind = Kind(given["kind"])
    for name in missing_options(kind, given):
        if name in ("channels", "bands"):
            given.update(_ask_coverage(name, or_channel=kind is Kind.TRANSMITTING))
        else:
            given[name] = _ask(text(f"generate.{name}"), _answer_type(choices(kind)[name]))


def _ask_coverage(name: str, or_channel: bool) -> dict[str, tuple[Any, ...]]:
    while True:
        answer = _ask(text("generate.bands-or-channel" if or_channel else f"generate.{name}"))
        meant = "channels" if or_channel and answer.strip().isdigit() else name
        try:
            return {meant: read_coverage(meant, answer)}
        except AntcodeError as error:
            say(str(error))


def _answer_type(values: tuple[Any, ...]) -> Any:
    if not values or isinstance(values[0], bool):
        return bool if values else str
    return (
        click.IntRange(min(values), max(values))
        if isinstance(values[0], int)
        else choice_of(values)
    )
