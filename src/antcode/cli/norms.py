"""Define `antcode norms`, which shows the limits of codes or of a kind of equipment."""

from typing import NamedTuple

import click

from antcode.cli.base import brief_option, choice_of, command, format_option, given_option, option
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import print_view, say, wants_brief
from antcode.cli.parse import check_arguments
from antcode.messages import message, text
from antcode.norms import Norms, OwnNorms, write_gaps_form
from antcode.norms.resolver import read_code_facts, resolve, resolve_equipment
from antcode.notation.numbers import read_number
from antcode.options.declaration import OptionGroup
from antcode.problems import InputError, echo, explanation, printable
from antcode.terms import Standard
from antcode.views.kinds import KindsView
from antcode.views.norms import CodeNormsView, EquipmentNormsView

_EXAMPLE = """\
antcode norms АТКГ-5.1.21-60.1
antcode norms "АПГК.2(III)БМ(5)" --given feeder_length_m=60
antcode norms --equipment relay-antenna --given frequency_mhz=7500 --given class=2 --angle 30
antcode norms "АПГК.2(III)БМ(5)" --norms specification.csv
antcode norms --gaps form.xlsx"""


class _NormsQuestion(NamedTuple):
    """What is asked about each code, or about the equipment. `picture` is where to plot."""

    standard: Standard | None
    given: dict[str, str]
    angle: float | None
    picture: str | None
    brief: bool

    @property
    def has_details(self) -> bool:
        """True if it has more than a standard, and so needs a code or a kind."""
        return bool(self.given) or self.angle is not None or self.picture is not None


def _read_angle(_ctx: click.Context, _param: click.Parameter, written: str | None) -> float | None:
    if written is None:
        return None
    angle = read_number(written.strip().removesuffix("°"))
    if angle is None or not -360 <= angle <= 360:
        raise InputError(message("norms.bad-angle", value=echo(written)))
    return angle


@command("norms", help="norms.help", example=_EXAMPLE)
@click.argument("codes", metavar="[CODE]...", nargs=-1)
@option("--equipment", metavar="KIND", help="norms.equipment")
@option(
    "--standard",
    type=choice_of(Standard),
    metavar="ID",
    help="norms.standard",
    group=OptionGroup.DETAILS,
)
@given_option
@option(
    "--angle",
    metavar="DEGREES",
    callback=_read_angle,
    help="norms.angle",
    group=OptionGroup.DETAILS,
)
@option("--plot", "picture", metavar="FILE", help="norms.plot", group=OptionGroup.OUTPUT)
@norms_option
@option("--gaps", metavar="FILE", help="norms.gaps", group=OptionGroup.DETAILS)
@brief_option
@format_option
def norms(
    codes: tuple[str, ...],
    equipment: str | None,
    standard: str | None,
    given: dict[str, str],
    angle: float | None,
    picture: str | None,
    gaps: str | None,
    brief: bool | None,
    format_: str,
) -> bool:
    """Print the limits, and return True if a code is invalid."""
    if standard or angle is not None:  # the brief form would leave out what was asked for
        if brief:
            raise InputError(message("brief.not-with"))
        brief = False
    if equipment is not None:  # it has no three main limits, so it is brief only on request
        brief = bool(brief)

    only = Standard(standard) if standard else None
    question = _NormsQuestion(only, given, angle, picture, wants_brief(brief))
    if gaps is not None:
        if codes or equipment or standard or question.has_details:
            raise InputError(message("norms.gaps-alone"))
        count = write_gaps_form(gaps)
        say(text("norms.gaps-written", count=count, file=printable(gaps)))
        return False

    if bool(codes) == (equipment is not None):
        raise InputError(message("norms.both" if codes else "norms.neither"))
    own = own_norms(picture)
    if equipment is None:
        return _show_codes(codes, question, own, format_)

    if equipment.lower() != "list":
        _show_equipment(equipment, question, own, format_)
    elif question.has_details:
        raise InputError(message("norms.list-takes-no-facts"))
    else:
        print_view(KindsView(question.standard), format_)
    return False


def _show_codes(
    codes: tuple[str, ...], question: _NormsQuestion, own: OwnNorms | None, format_: str
) -> bool:
    """Print the limits of each code, and return True if one is invalid."""
    standard, given, angle, picture, brief = question
    read_code_facts(given)  # refuse a bad fact before anything is read or printed
    verdicts = check_arguments(codes)
    if picture is not None:
        code = verdicts[0].designation if len(verdicts) == 1 else None
        if code is None:
            raise InputError(message("norms.plot-one"))
        _plot(resolve(code, standard=standard, given=given, norms=own), picture)
    view = CodeNormsView(verdicts, standard, given, own, angle, brief)
    print_view(view, format_, fit=True, brief=brief)

    invalid = [verdict for verdict in verdicts if verdict.designation is None]
    if format_ != "table":  # the table has said it already
        for verdict in invalid:
            say(*explanation(verdict.text, verdict.problems, verdict.suggestions))
    return bool(invalid)


def _show_equipment(
    kind: str, question: _NormsQuestion, own: OwnNorms | None, format_: str
) -> None:
    answer = resolve_equipment(kind, given=question.given, standard=question.standard, norms=own)
    if question.picture is not None:
        _plot(answer, question.picture)
    view = EquipmentNormsView(answer, question.standard, question.angle, question.brief)
    print_view(view, format_, fit=True, brief=question.brief)


def _plot(answer: Norms, picture: str) -> None:
    from antcode.render.plots import plot_envelopes

    if answer.only not in (None, answer.standard):
        raise InputError(message("norms.plot-one"))
    plot_envelopes(answer, picture)
    say(text("norms.plotted", file=printable(picture)))
