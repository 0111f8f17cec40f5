"""Recognise the simulators' and planners' formats that are not read, to say what to export."""

import re

_LINES_SEARCHED = 400
# What gives each format away. Its refusal is the message ``verify_file.format-<name>``.
_SIGNS = {
    "cst": re.compile(
        r"""
          ^ \s* theta \s* \[deg\.\] \s+ phi \s* \[deg\.\]    # a far field, exported as ASCII
        | ^ // \s* cst \s farfield                           # a far field source, .ffs
        | ^ \#? [\s"]* frequency \s / \s [kmg]?hz            # a curve: "Frequency / MHz"
        """,
        re.VERBOSE | re.IGNORECASE | re.MULTILINE,
    ),
    "nec": re.compile(
        r"""
          numerical \s electromagnetics \s code              # the banner of its output
        | - \s+ radiation \s patterns \s+ -                  # "- - - RADIATION PATTERNS - - -"
        | ^ gw [\s,]+ [0-9]+ [\s,]+ [0-9]+ [\s,]             # a wire of a model
        """,
        re.VERBOSE | re.IGNORECASE | re.MULTILINE,
    ),
    "nsma": re.compile(r"^(?:revnum|antman|patcut):,", re.IGNORECASE | re.MULTILINE),
}


def unsupported_format(lines: list[str]) -> str | None:
    """Return "cst", "nec" or "nsma" if the lines are in that format."""
    head = "\n".join(line[:200] for line in lines[:_LINES_SEARCHED] if line.strip())
    return next((name for name, sign in _SIGNS.items() if sign.search(head)), None)
