"""Running the grammar on respelled text, and wording what it refuses."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from lark import UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from antcode.grammar.compiled import Node, bare, grammar
from antcode.grammar.form import Form
from antcode.grammar.letters import DIGIT_LOOKALIKES, LOST_MARKS
from antcode.grammar.respell import Spelling, respell
from antcode.grammar.search.extents import is_hopeless
from antcode.messages import Message, message
from antcode.problems import Problem, Severity, Span, problem
from antcode.terms import Standard, cite

# For each way that a code starts, the example to show; the most specific start comes first.
EXAMPLES = {
    "АТ_": "АТ_СКАТГ-2.3.31—37.1",
    "АР_": "АР_СКАТГ-8.3.100—107,9.1",
    "АТП": "АТП-6.1",
    "АТН": "АТН-5.8",
    "АТ": "АТКГ-5.1.21—60.1",
    "АР": "АРИГ-8.1.87,5—100.1",
    "АП": "АП-ВК.3(76—100;100—107,9)БМ(30)",
}
_LOST = re.compile(
    f"[{LOST_MARKS}]++(?!$)|\N{REPLACEMENT CHARACTER}+"
)  # at the end, ? is a question
_LOST_LETTERS = re.compile(f"[{LOST_MARKS}]{{3,}}(?=[-.][0-9])")
_NUMBER = re.compile("[0-9]+")
_USUAL_LETTERS = (
    (re.compile("А[ТР]И|АП-?[ГВЭ]Н"), "К"),
    (re.compile("А[ТР](?:К|_СКАТ)В(?=-)|АП-?[ВЭ]"), "Г"),
)
_SOURCES = {
    "АТ": cite(Standard.GOST_R_51269, "4.8"),
    "АР": cite(Standard.GOST_R_51269, "4.8"),
    "АП": cite(Standard.GOST_R_51138, "4.6"),
}


class Syntax(NamedTuple):
    """What the grammar made of a text. With an error, `form` is set only if the rules can still be checked."""

    form: Form | None
    repairs: tuple[Problem, ...] = ()
    error: Problem | None = None
    expected: tuple[str, ...] = ()  # the literals that could stand at the error


class _Refusal(NamedTuple):
    place: int
    terminals: frozenset[str]


def read_syntax(text: str) -> Syntax:
    refused = []
    for spelling in respell(text):
        outcome = _parse(spelling.text)
        if isinstance(outcome, Node):
            # No other reading can parse as well: the grammar never allows both Р and П, or В and Б, in one code.
            _note_dashes(outcome, spelling, text)
            return Syntax(Form(outcome, spelling), _repairs(spelling))
        refused.append((outcome, spelling))
    return _explain(*max(refused, key=lambda attempt: attempt[0].place), text)


def _parse(text: str) -> Node | _Refusal:
    return _run_parser(_with_usual_letters(text))


def _with_usual_letters(text: str) -> str:
    """Codes that differ only in a choice of one letter parse alike, and a form reads the letter from its own text."""
    for others, usual in _USUAL_LETTERS:
        if found := others.match(text):
            text = text[: found.end() - 1] + usual + text[found.end() :]
    return text


@lru_cache(maxsize=2048)  # all the spellings of one shape come to the same text
def _run_parser(text: str) -> Node | _Refusal:
    try:
        return grammar().parse(text)
    except UnexpectedInput as error:
        at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        terminals = (
            error.allowed
            if isinstance(error, UnexpectedCharacters)
            else getattr(error, "expected", ())
        )
        return _Refusal(
            len(text) if at_end else error.pos_in_stream or 0, frozenset(terminals or ())
        )


def _repairs(spelling: Spelling) -> tuple[Problem, ...]:
    in_order = sorted(spelling.repairs, key=lambda repair: repair[1])
    return tuple(problem(key, Severity.NOTE, span) for key, span in in_order)


def _note_dashes(tree: Node, spelling: Spelling, original: str) -> None:
    for token in tree.dashes:
        start, end = spelling.origins[token.start_pos or 0]
        written, due = original[start:end], grammar().printed[token.type]
        # 11289 prints a dash after the letters of a receiving code, where 51269 has a hyphen.
        if written not in ("", due) and (written != "—" or spelling.text.startswith("АП")):
            spelling.repairs.append(("dash" if due == "—" else "dash/hyphen", (start, end)))


def _explain(refusal: _Refusal, spelling: Spelling, original: str) -> Syntax:
    text, place = spelling.text, refusal.place
    if not text:
        return Syntax(
            None,
            error=problem(
                "empty", Severity.ERROR, (0, len(original)), None, example=EXAMPLES["АТ"]
            ),
        )
    example = next((example for start, example in EXAMPLES.items() if text.startswith(start)), None)
    if example is None and (lost := _LOST_LETTERS.match(text)):
        return Syntax(
            None,
            error=problem("lost-characters/letters", Severity.ERROR, spelling.span(*lost.span())),
        )
    if example is None:
        error = problem(
            "not-a-designation",
            Severity.ERROR,
            spelling.span(0, len(text)),
            None,
            example=EXAMPLES["АТ"],
        )
        return Syntax(None, error=error)
    if (place == len(text) or text.startswith("ГОСТ", place)) and (
        cut := _incomplete(spelling, place, example)
    ):
        return cut
    expected, wanted = _expected(refusal.terminals)
    number = _NUMBER.match(text, place)
    span = spelling.span(place, number.end() if number else place + 1)
    found = original[slice(*span)]
    if number:
        key, found = (
            "unexpected/number",
            "",
        )  # its digits are not quoted: this finding serves every text of the shape
    elif lost := _LOST.match(text, place):
        key, span = "lost-characters", spelling.span(*lost.span())
    elif text[place : place + 1] == " ":
        key = "split-number"
    elif digit_for(found) and ("NUMBER" in refusal.terminals or text[place - 1] in "0123456789"):
        key = "letter-for-digit"
    elif "NUMERAL" in refusal.terminals and text[place - 1] == "(":
        key, span = "no-bands/brackets", spelling.span(place, max(place + 1, text.find(")", place)))
    else:
        key = "unexpected" if found else "unexpected/end"
    values = {
        "found": _shown(found),
        "digit": digit_for(found),
        "expected": wanted,
        "example": example,
    }
    source = None if key == "lost-characters" else _SOURCES[text[:2]]
    return Syntax(None, (), problem(key, Severity.ERROR, span, source, **values), expected)


@cache
def _expected(terminals: frozenset[str]) -> tuple[tuple[str, ...], Message | str]:
    """The literals among the terminals, and all of them in words."""
    printed = grammar().printed
    literals = tuple(
        sorted({bare(printed[name]) for name in terminals if name in printed}, key=_by_use)
    )
    return literals, _listed([*literals, *[message("syntax.a-number")] * ("NUMBER" in terminals)])


def digit_for(character: str) -> str:
    """The digit that a character looks like, if any."""
    if len(character) != 1 or character in "0123456789":
        return ""
    return DIGIT_LOOKALIKES.get(character) or str(unicodedata.digit(character, ""))


def _by_use(literal: str) -> tuple[int, bool, str]:
    return len(literal), literal != "Г", literal  # most antennas are horizontal


def _shown(found: str) -> str:
    return (
        found if found.isprintable() else " ".join(f"U+{ord(character):04X}" for character in found)
    )


def _listed(items: list[str | Message]) -> Message | str:
    words: list[Message] = [
        message("syntax.quoted", text=item) if isinstance(item, str) else item for item in items
    ]
    listed = words.pop() if words else message("syntax.the-end")
    for word in reversed(words):
        listed = message("syntax.and-so-on", first=word, rest=listed)
    return listed


def _incomplete(spelling: Spelling, place: int, example: str) -> Syntax | None:
    """Name the missing parts: those that the shortest fitting end of the example has to supply."""
    model = re.sub("[0-9]+", "0", bare(example))
    gap: Span = spelling.span(place, place)
    for length in range(1, len(model)):
        ending = model[-length:]
        if ending[0] == "0" and spelling.text[place - 1].isdigit():
            continue  # it would only lengthen the last number
        text = spelling.text[:place] + ending + spelling.text[place:]
        if not is_hopeless(text) and isinstance(tree := _parse(text), Node):
            break
    else:
        return None
    completed = Spelling(text, spelling.origins[:place] + [gap] * length + spelling.origins[place:])
    form = Form(tree, completed)
    missing = [field for field, span in form.places.items() if span == gap]
    source = _SOURCES[spelling.text[:2]]
    if missing == ["modification"] and ending.count("0") == 1:
        return Syntax(
            _without_modification(form),
            (),
            problem("missing-modification", Severity.ERROR, gap, source),
        )
    if not missing or "modification" in missing[:1]:
        return None
    parts = _listed([message(f"syntax.part-{field}") for field in missing])
    return Syntax(
        None, (), problem("incomplete", Severity.ERROR, gap, source, parts=parts, example=example)
    )


def _without_modification(form: Form) -> Form:
    """The supplied number is not in the text, so the standard's numbers stand one place earlier."""
    del form.integers["modification"]
    if named := form.standard:
        form.standard = named._replace(number=named.number - 1, year=named.year and named.year - 1)
    return form
