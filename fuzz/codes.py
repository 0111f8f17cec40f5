"""Fuzz the respelling, the grammar and `find` with atheris.

python fuzz/codes.py -max_total_time=120
"""

import sys

import atheris

with atheris.instrument_imports(include=["antcode"]):
    import antcode
    from antcode.grammar import find_with_context, may_hold_code, which_may_hold_codes
    from antcode.grammar.analysis import Analysis
    from antcode.grammar.parts import take_apart
    from antcode.grammar.syntax import EXAMPLES

# One byte is one piece, so that mutations stay near real codes.
PIECES = [
    *EXAMPLES.values(),
    *"АТРПКИГВНЭСМБатрпABPKHVIivlЗО0123456789.,;/()[]{}_-—– \n\t\u00a0\u200b²٣ßİⅢ…₽",
    *("АТКГ-", "АРИВ-", "АТИГ/В-", "АПГК.", "СКАТ", "кабл", "<sub>", "</sub>"),
    *("ГОСТ", "по", "51269", "11289", "51138"),
    *("65,9", "73.94", "87,5", "100", "107,9", "470", "790", "21", "60", "69", "80", "99"),
    *("БМ(", "СМ(", " шт", " руб"),
    *(
        "?",
        "????",
        "\ufffd",
        "÷",
        "...",
        " МГц",
        " кВт",
        "&mdash;",
        "&#49;",
        "&",
        "<b>",
        "</b>",
        "\\,",
    ),
    *("РђРўРљР“", "вЂ”", "ÀÒÏ", "FNBU", "<V"),
]


def text_of(data):
    """Read the bytes as UTF-8 if the first is zero, and otherwise as a choice of pieces."""
    if data.startswith(b"\0"):
        return data[1:].decode("utf-8", "replace")
    return "".join(PIECES[byte % len(PIECES)] for byte in data)


def try_text(data):
    """Assert what must hold of any text whatever."""
    text = text_of(data)
    verdict = antcode.check(text)
    plain = Analysis(text, by_shape=False)
    quick = Analysis(text)
    assert (quick.designation, quick.problems) == (plain.designation, plain.problems)
    for part in take_apart(text):
        assert 0 <= part.span[0] < part.span[1] <= len(text)
        str(part.label), str(part.meaning)
    assert all(0 <= found.span[0] <= found.span[1] <= len(text) for found in verdict.problems)
    verdict.as_dict()
    if verdict.designation:
        assert antcode.parse(str(verdict.designation)) == verdict.designation
    for found in find_with_context(text):
        assert may_hold_code(text)
        assert which_may_hold_codes(["", text]) == [1]
        assert text[slice(*found.span)] == found.text


atheris.Setup(sys.argv, try_text)
atheris.Fuzz()
