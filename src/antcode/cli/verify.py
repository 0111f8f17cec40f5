"""Define `antcode verify`, which judges measurements or prints a blank protocol for them."""

import click

from antcode.cli.base import command, format_option, given_option, option
from antcode.cli.inputs import input_files
from antcode.cli.job_options import job_options
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import print_json, print_view, raw_stdout, say
from antcode.conformance import Protocol, plan
from antcode.grammar import parse
from antcode.messages import current_language, message, text
from antcode.norms import Norms, resolve, resolve_equipment
from antcode.options.declaration import OptionGroup
from antcode.options.jobs import VerifyOptions
from antcode.problems import InputError, printable
from antcode.render.plots import plot, plot_format
from antcode.render.streams import write_records
from antcode.render.terminal import section_text
from antcode.tabular import write_csv
from antcode.verification import run_verify
from antcode.views.comparison import MeasuredView

_EXAMPLE = """antcode verify АТКГ-4.1.6-12.1 --plan --output protocol.xlsx
antcode verify АТКГ-4.1.6-12.1 protocol.xlsx analyser.s1p --protocol result.html"""


@command("verify", help="verify.help", example=_EXAMPLE)
@click.argument("arguments", metavar="[CODE] FILE...", nargs=-1)
@option("--equipment", metavar="KIND", help="verify.help-equipment")
@given_option
@option("--plan", "wants_plan", is_flag=True, help="verify.help-plan")
@option("--output", metavar="FILE", help="verify.help-output", group=OptionGroup.OUTPUT)
@job_options(VerifyOptions)
@norms_option
@format_option
def verify(
    arguments: tuple[str, ...],
    equipment: str | None,
    given: dict[str, str],
    wants_plan: bool,
    output: str | None,
    options: VerifyOptions,
    format_: str,
) -> bool:
    """Judge the files, and return True unless they pass. `--plan` prints a protocol instead."""
    if not arguments and not equipment:
        raise InputError(message("verify.no-subject"))
    own = own_norms(options.plot, options.protocol, output)
    files = arguments if equipment else arguments[1:]

    if wants_plan:
        if files or options.plot or options.protocol or equipment:
            raise InputError(message("verify.plan-alone"))
        _print_protocol(plan(parse(arguments[0]), only=options.only), format_, output)
        return False

    if output:
        raise InputError(message("verify.output-alone"))
    if not files:
        raise InputError(message("verify.no-subject"))
    if options.plot:
        plot_format(options.plot)  # refuse a bad name before the work
    if equipment:
        norms = resolve_equipment(equipment, given=given, norms=own)
    else:
        norms = resolve(arguments[0], given=given, norms=own)
    inputs = input_files(files, [options.plot, options.protocol])
    return _judge(norms, inputs, options, format_) != "pass"


def _judge(norms: Norms, files: list[str], options: VerifyOptions, format_: str) -> str:
    """Print how the files compare with the norms, draw the plot, and return the verdict."""
    result = run_verify(norms, files, options)
    view = MeasuredView(norms, result.conformance)
    print_view(view, format_)
    if format_ == "csv":
        say(*(section_text(section) for section in view.sections() if not section.rows))

    if options.protocol:
        say(text("verify.record-saved", file=printable(options.protocol)))
    if options.plot:
        plot(
            norms,
            result.measurements,
            options.plot,
            only=options.only,
            working_mhz=result.working_mhz,
            inputs=files,
        )
    return result.conformance.verdict


def _print_protocol(protocol: Protocol, format_: str, output: str | None) -> None:
    if output:
        protocol.save(output)
        say(text("verify.protocol-saved", file=printable(output)))
    elif format_ in ("json", "jsonl"):
        print_json(protocol.records(), format_)
    elif format_ == "table" and current_language() == "ru":  # as Russian Excel opens it
        write_csv(raw_stdout(), [protocol.headings, *protocol.rows()])
    else:
        write_records(raw_stdout(), [protocol.keys, *protocol.rows()])
