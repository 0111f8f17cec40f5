"""Define `antcode generate`, which builds an order code and asks for what is missing."""

from string import ascii_lowercase
from typing import TYPE_CHECKING, Any

import click

from antcode.cli.base import choice_of, command, option, style_option
from antcode.cli.console import for_stream, show
from antcode.cli.inputs import is_stdin_a_terminal
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import say
from antcode.designation import Designation
from antcode.frequencies import AmbiguousFrequencyError, frequency_hint
from antcode.generation import AmbiguousTypeError, choices, missing_options, read_coverage
from antcode.generation import generate as build
from antcode.grammar import check, emit
from antcode.messages import message, text
from antcode.options.declaration import OptionGroup
from antcode.problems import AntcodeError, InputError, echo, explanation
from antcode.render.terminal import section_text
from antcode.terms import GOST_NAMES, Kind, Pattern, Polarization, Purpose

if TYPE_CHECKING:
    from antcode.norms import OwnNorms

_EXAMPLE = (
    "antcode generate --kind tv --purpose collective --polarization vertical --category 1 "
    "--channels 6-12\n"
    "antcode generate --kind radio --purpose individual --polarization vertical --category 1 "
    "--frequency 101.7\n"
    "antcode generate --kind transmitting --polarization vertical --pattern circular "
    "--bands II,FM1 --power-kw 30"
)


@command("generate", help="generate.help", example=_EXAMPLE)
@option("--kind", type=choice_of(Kind), help="generate.kind")
@option("--purpose", type=choice_of(Purpose), help="generate.purpose")
@option("--polarization", type=choice_of(Polarization), help="generate.polarization")
@option("--type", type=int, metavar="N", help="generate.type", group=OptionGroup.DETAILS)
@option("--category", type=int, metavar="N", help="generate.category")
@option("--channels", metavar="LIST", help="generate.channels")
@option(
    "--vertical-channels",
    metavar="LIST",
    help="generate.vertical_channels",
    group=OptionGroup.DETAILS,
)
@option("--bands", metavar="LIST", help="generate.bands")
@option("--frequency", multiple=True, metavar="MHZ", help="generate.frequency")
@option(
    "--modification", type=int, metavar="N", help="generate.modification", group=OptionGroup.DETAILS
)
@option("--tunable/--fixed", default=None, help="generate.tunable")
@option("--pattern", type=choice_of(Pattern), help="generate.pattern")
@option("--power-kw", metavar="X", help="generate.power_kw")
@option(
    "--standard", type=choice_of(GOST_NAMES), help="generate.standard", group=OptionGroup.DETAILS
)
@norms_option
@style_option
@option("--order", is_flag=True, help="generate.order", group=OptionGroup.OUTPUT)
def generate(style: str, order: bool, **options: Any) -> None:
    """Print the code that has the given properties."""
    own = own_norms()
    given = {name: value for name, value in options.items() if value not in (None, ())}
    if is_stdin_a_terminal():
        _ask_for_missing(given)
    if "kind" not in given:
        raise InputError(message("generate.no-kind", kinds="|".join(Kind)))

    designation = _build_asking(given, own)
    warnings = check(str(designation)).problems
    say(*explanation(None, warnings))
    show(emit(designation, style, order))


def _build_asking(given: dict[str, Any], own: "OwnNorms | None") -> Designation:
    """Build the code. At a terminal, ask about each thing that may be meant in several ways."""
    while True:
        try:
            return build(**given)
        except AmbiguousFrequencyError as error:
            if not is_stdin_a_terminal():
                raise
            given["frequency"] = _ask_frequency(error)
        except AmbiguousTypeError as error:
            from antcode.views.limits import side_by_side

            say(section_text(side_by_side(error.candidates, own)), "")
            if not is_stdin_a_terminal():
                raise
            types = choice_of(str(candidate.type) for candidate in error.candidates)
            given["type"] = int(_ask(text("generate.choose-type"), types))


def _ask_frequency(error: AmbiguousFrequencyError) -> tuple[str, ...]:
    """Ask what a frequency means, and return the frequencies with the answer in its place."""
    # Letters, since a number could be taken for a channel.
    answers = dict(zip(ascii_lowercase, error.answers, strict=False))
    for letter, (meaning, _) in answers.items():
        say(f"{letter}) {meaning}")
    letter = _ask(text("generate.choose-frequency", value=error.written), choice_of(answers))
    _, frequencies = answers[letter]
    return frequencies


def _ask(question: str, answers: Any = str) -> Any:
    return click.prompt(for_stream(question, err=True), type=answers, err=True)


def _ask_for_missing(given: dict[str, Any]) -> None:
    """Ask for each property that the kind needs, and add the answers to `given`."""
    if "kind" not in given:
        given["kind"] = _ask(text("generate.kind"), choice_of(Kind))
    kind = Kind(given["kind"])
    for name in missing_options(kind, given):
        if name in ("channels", "bands"):
            given.update(_ask_coverage(name, or_channel=kind is Kind.TRANSMITTING))
        else:
            given[name] = _ask(text(f"generate.{name}"), _answer_type(choices(kind)[name]))


def _ask_coverage(name: str, or_channel: bool) -> dict[str, tuple[Any, ...]]:
    """Ask for channels or bands until they can be read. `or_channel` takes a number as one."""
    question = text("generate.bands-or-channel" if or_channel else f"generate.{name}")
    while True:
        answer = _ask(question)
        if frequency_hint(answer) and _is_meant_as_frequency(answer):
            return {"frequency": (answer,)}

        meant = "channels" if or_channel and answer.strip().isdigit() else name
        try:
            return {meant: read_coverage(meant, answer)}
        except AntcodeError as error:
            say(str(error))


def _is_meant_as_frequency(answer: str) -> bool:
    question = text("generate.is-frequency", value=echo(answer))
    return click.confirm(for_stream(question, err=True), default=True, err=True)


def _answer_type(values: tuple[Any, ...]) -> Any:
    """Return the click type that accepts these values, or any text if there are none."""
    if not values:
        return str
    if isinstance(values[0], bool):
        return bool
    if isinstance(values[0], int):
        return click.IntRange(min(values), max(values))
    return choice_of(values)
