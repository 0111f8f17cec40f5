"""Read the syntax of a text: respell it, parse it, and explain a refusal."""

import re
from typing import NamedTuple

from antcode.grammar.compiled import Node, as_respelled, grammar
from antcode.grammar.form import Form
from antcode.grammar.letters import LOST_MARKS, digit_for
from antcode.grammar.parser import Refusal, parse_respelled
from antcode.grammar.respell import Repair, Spelling, respell
from antcode.messages import Message, message
from antcode.problems import Problem, Severity, Span, problem
from antcode.terms import Standard, cite

# The example to show for each way that a code starts. The most specific start comes first.
EXAMPLES = {
    "АТ_": "АТ_СКАТГ-2.3.31—37.1",
    "АР_": "АР_СКАТГ-8.3.100—107,9.1",
    "АТП": "АТП-6.1",
    "АТН": "АТН-5.8",
    "АТ": "АТКГ-5.1.21—60.1",
    "АР": "АРИГ-8.1.87,5—100.1",
    "АП": "АП-ВК.3(76—100;100—107,9)БМ(30)",
}

# The clause that gives the notation, by a code's first two letters.
_NOTATION_CLAUSES = {
    "АТ": cite(Standard.GOST_R_51269, "4.8"),
    "АР": cite(Standard.GOST_R_51269, "4.8"),
    "АП": cite(Standard.GOST_R_51138, "4.6"),
}

# The mark in 21?60. At the end of a text, ? is only a question.
_LOST_CHARACTERS = re.compile(f"[{LOST_MARKS}]++(?!$)|\N{REPLACEMENT CHARACTER}+")
_LOST_LETTERS = re.compile(f"[{LOST_MARKS}]{{3,}}(?=[-.][0-9])")  # the marks in ????-5.1
_NUMBER = re.compile("[0-9]+")


class Syntax(NamedTuple):
    """What the grammar made of a text.

    With an `error`, there is a `form` only if the rules can still be checked. `expected` has the
    literals that could have stood at the place of the error.
    """

    form: Form | None
    repairs: tuple[Problem, ...] = ()
    error: Problem | None = None
    expected: tuple[str, ...] = ()


def read_syntax(text: str) -> Syntax:
    """Parse the first reading of `text` that the grammar takes, or explain the nearest failure."""
    failures = []
    for spelling in respell(text):
        outcome = parse_respelled(spelling.text)
        if isinstance(outcome, Node):
            # No other reading can parse too: no place in a code takes both Р and П, or В and Б.
            return Syntax(Form(outcome, spelling), _repair_notes(outcome, spelling, text))
        failures.append((outcome, spelling))

    refusal, spelling = max(failures, key=lambda failure: failure[0].place)
    return _explain(refusal, spelling, text)


def example_for(respelled: str) -> str | None:
    """Return a valid code that starts as the text does, or None if no code starts so."""
    for start, example in EXAMPLES.items():
        if respelled.startswith(start):
            return example
    return None


def _repair_notes(tree: Node, spelling: Spelling, original: str) -> tuple[Problem, ...]:
    repairs = spelling.repairs + _wrong_dashes(tree, spelling, original)
    repairs.sort(key=lambda repair: repair.span)
    return tuple(problem(repair.key, Severity.NOTE, repair.span) for repair in repairs)


def _wrong_dashes(tree: Node, spelling: Spelling, original: str) -> list[Repair]:
    """Compare each dash or hyphen, as it was written, with the one that the standard prints."""
    repairs = []
    for token in tree.dashes:
        start, end = spelling.origins[token.start_pos or 0]
        written = original[start:end]
        due = grammar().printed[token.type]
        # 11289 prints a dash after the letters of a receiving code, where 51269 has a hyphen.
        is_as_in_11289 = written == "—" and not spelling.text.startswith("АП")
        if written and written != due and not is_as_in_11289:
            repairs.append(Repair("dash" if due == "—" else "dash/hyphen", (start, end)))
    return repairs


def _explain(refusal: Refusal, spelling: Spelling, original: str) -> Syntax:
    """Turn the parser's refusal into the error that tells the user most."""
    text = spelling.text
    example = example_for(text)
    if example is None:
        return Syntax(None, error=_not_a_code(spelling, original))

    ends_early = refusal.place == len(text) or text.startswith("ГОСТ", refusal.place)
    if ends_early and (incomplete := _explain_incomplete(spelling, refusal.place, example)):
        return incomplete

    key, span, written = _classify(refusal, spelling, original)
    literals = _expected_literals(refusal)
    expected_words = [message("syntax.quoted", text=literal) for literal in literals]
    if "NUMBER" in refusal.terminals:
        expected_words.append(message("syntax.a-number"))

    error = problem(
        key,
        Severity.ERROR,
        span,
        None if key == "lost-characters" else _NOTATION_CLAUSES[text[:2]],
        found=_visible(written),
        digit=digit_for(written),
        expected=_as_list(expected_words),
        example=example,
    )
    return Syntax(None, error=error, expected=literals)


def _not_a_code(spelling: Spelling, original: str) -> Problem:
    """Build the error for a text that does not even start as a code does."""
    if not spelling.text:
        return problem("empty", Severity.ERROR, (0, len(original)), example=EXAMPLES["АТ"])
    if lost := _LOST_LETTERS.match(spelling.text):
        return problem("lost-characters/letters", Severity.ERROR, spelling.span(*lost.span()))
    whole = spelling.span(0, len(spelling.text))
    return problem("not-a-designation", Severity.ERROR, whole, example=EXAMPLES["АТ"])


def _classify(refusal: Refusal, spelling: Spelling, original: str) -> tuple[str, Span, str]:
    """Return the key of the error, its span, and the refused character as it was written."""
    text = spelling.text
    place = refusal.place
    if number := _NUMBER.match(text, place):
        # The digits are not quoted, because this error serves every text of the same shape.
        return "unexpected/number", spelling.span(place, number.end()), ""

    span = spelling.span(place, place + 1)
    written = original[slice(*span)]
    previous = text[place - 1]

    if lost := _LOST_CHARACTERS.match(text, place):
        return "lost-characters", spelling.span(*lost.span()), written
    if text.startswith(" ", place):
        return "split-number", span, written
    if digit_for(written) and ("NUMBER" in refusal.terminals or previous in "0123456789"):
        return "letter-for-digit", span, written
    if "NUMERAL" in refusal.terminals and previous == "(":
        end = max(place + 1, text.find(")", place))
        return "no-bands/brackets", spelling.span(place, end), written
    return "unexpected" if written else "unexpected/end", span, written


def _expected_literals(refusal: Refusal) -> tuple[str, ...]:
    """Return the literals that the parser would have taken, the shortest first."""
    printed = grammar().printed
    literals = {as_respelled(printed[name]) for name in refusal.terminals if name in printed}
    # Г comes before В, since most antennas are horizontal.
    return tuple(sorted(literals, key=lambda literal: (len(literal), literal != "Г", literal)))


def _visible(written: str) -> str:
    """Write characters that cannot be seen as code points, such as U+0007."""
    if written.isprintable():
        return written
    return " ".join(f"U+{ord(character):04X}" for character in written)


def _as_list(items: list[Message]) -> Message:
    """Join the items into one phrase. With no items, only the end of the code was expected."""
    if not items:
        return message("syntax.the-end")
    listed = items[-1]
    for item in reversed(items[:-1]):
        listed = message("syntax.and-so-on", first=item, rest=listed)
    return listed


def _explain_incomplete(spelling: Spelling, place: int, example: str) -> Syntax | None:
    """Name the parts that are missing at `place`: those that the example's end has to supply."""
    completion = _complete(spelling, place, example)
    if completion is None:
        return None
    form, ending = completion

    gap = spelling.span(place, place)
    missing = [field for field, span in form.places.items() if span == gap]
    source = _NOTATION_CLAUSES[spelling.text[:2]]

    if missing == ["modification"] and ending.count("0") == 1:
        form.drop_modification()
        return Syntax(form, error=problem("missing-modification", Severity.ERROR, gap, source))
    if not missing or missing[0] == "modification":
        return None
    parts = _as_list([message(f"syntax.part-{field}") for field in missing])
    error = problem("incomplete", Severity.ERROR, gap, source, parts=parts, example=example)
    return Syntax(None, error=error)


def _complete(spelling: Spelling, place: int, example: str) -> tuple[Form, str] | None:
    """Find the shortest end of the example that makes the text parse when put in at `place`.

    Return the form of the completed text, and that ending with a 0 for each number.
    """
    shape = _NUMBER.sub("0", as_respelled(example))
    for length in range(1, len(shape)):
        ending = shape[-length:]
        if ending.startswith("0") and spelling.text[place - 1].isdigit():
            continue  # it would only lengthen the last number
        text = spelling.text[:place] + ending + spelling.text[place:]
        tree = parse_respelled(text)
        if isinstance(tree, Node):
            completed = Spelling(spelling.text, spelling.origins)
            completed.replace(place, place, ending, None)
            return Form(tree, completed), ending
    return None
