import re

import click
import pytest

from antcode.cli import main


def commands(command=main, path=()):
    yield pytest.param(path, command, id=" ".join(path) or "antcode")
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from commands(command.get_command(context, name), (*path, name))


def flags_by_heading(page):
    sections = re.findall(r"^(\S[^\n]*):\n((?:  .*\n)+)", page, re.MULTILINE)
    flags = {heading: re.findall(r"^  (?:-\w, )?(--[\w-]+)", body, re.MULTILINE) for heading, body in sections}
    return {heading: listed for heading, listed in flags.items() if listed}


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize(("path", "command"), list(commands()))
def test_every_option_is_listed_once_and_the_general_ones_last(run, path, command, language):
    groups = list(flags_by_heading(run(*path, "--help", "--lang", language).stdout).values())
    options = [param for param in command.params if isinstance(param, click.Option)]
    listed = [flag for group in groups for flag in group]
    assert len(set(listed)) == len(listed) == len(options)
    assert {"--lang", "--help"} <= set(groups[-1])


@pytest.mark.parametrize(
    ("path", "usual", "heading", "rare"),
    [
        (["check"], "--fix", "Reading the file", "--encoding"),
        (["catalogue", "import"], "--dry-run", "Columns", "--sku-column"),
        (["generate"], "--frequency", "Further options", "--vertical-channels"),
        (["norms"], "--given", "Further options", "--gaps"),
        (["verify"], "--plan", "Reading the file", "--delimiter"),
    ],
)
def test_the_usual_options_come_first(run, path, usual, heading, rare):
    groups = flags_by_heading(run(*path, "--help").stdout)
    assert usual in next(iter(groups.values()))
    assert rare in groups[heading]
