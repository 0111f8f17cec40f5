"""Telling a code's last number from the quantity, the price or the sentence after it."""

import re
from functools import lru_cache

from antcode.grammar.analysis import MAX_LENGTH, Analysis
from antcode.grammar.letters import LOST_MARKS
from antcode.grammar.search import extents
from antcode.terms import GOST_NAMES

_MOST_ENDS_TRIED = 6
_UNBROKEN = re.compile("[0-9]++(?:[-.—][0-9]++)*+")  # with no joint
_NO_CHANNEL = re.compile("[0-9]{3,}+(?![-—÷…]|\\.\\.\\.)")
_LAST_EDGE = re.compile("(?i)(?:МГц|MHz)[.;][0-9]")  # of a band, with more of the code after it
_WITHIN_A_CODE = f"/÷….{LOST_MARKS}"  # with no space beside them: АТП-6.1÷3 is not АТП-6.1
_NUMBERS = [str(number) for _, number, _ in GOST_NAMES.values()]

analyse = lru_cache(maxsize=16)(Analysis)  # a text tried as a code's extent is often judged next


def end_of_code(text: str, head: re.Match[str]) -> int:
    """Where the code that starts with `head` ends."""
    rest = extents.brackets() if head["transmitting"] else extents.numbers()
    body = rest.match(text, head.end(), head.start() + MAX_LENGTH + 1)
    if body is None:
        return head.end()
    end = body.end()
    if not head["transmitting"]:
        end = _best_end(text, head, end)
        if glued := extents.glued().match(text, end):
            return glued.end()  # АТП-6.1М is not АТП-6.1
    named = extents.standard_name().match(text, end)
    # Another ГОСТ, on climate for one, is only the next thing in the sentence.
    return (
        named.end()
        if named and any(_resembles(named["number"], number) for number in _NUMBERS)
        else end
    )


def _resembles(written: str, number: str) -> bool:
    return (
        sorted(written) == sorted(number)
        or sum(map(str.__eq__, written, number)) >= len(number) - 1
    )


def _best_end(text: str, head: re.Match[str], end: int) -> int:
    """Of the places where the numbers could stop being the code's, the one that makes the best sense of it."""
    start = head.start()
    if _UNBROKEN.fullmatch(text, head.end(), end):
        return end
    if len(text) <= MAX_LENGTH and text[start:end] == text.strip() and is_code(text[start:end]):
        return end  # nothing else in the text speaks for another reading
    if not (joints := list(extents.joint().finditer(text, head.end(), end))):
        return end
    for index, joint in enumerate(joints):
        if _begins_something_else(text, head, joint):
            end, joints = joint.start(), joints[:index]
            break
    if is_code(text[start:end]):
        return end
    breaks = [joint.start() for joint in joints if joint[0].strip(_WITHIN_A_CODE)]
    after_stop = [at for at in breaks if text[start:at].rstrip("0123456789 ").endswith(".")]
    ends = [
        at
        for at in (end, *reversed(after_stop[:_MOST_ENDS_TRIED]))
        if not extents.is_hopeless(text[start:at])
    ]
    trials = [(at, analyse(text[start:at])) for at in ends]
    valid = [at for at, trial in trials if trial.designation]
    parsed = [at for at, trial in trials if trial.syntax.form and not trial.syntax.error]
    return (valid or parsed or [end])[0]


def is_code(text: str) -> bool:
    return bool(analyse(text).designation)


def _begins_something_else(text: str, head: re.Match[str], joint: re.Match[str]) -> bool:
    """Whether the number after `joint` is a quantity, a price or the start of the next sentence."""
    radio = head[0][1:].lstrip()[:1] in "РрPpRr"
    if radio and joint[0] == ",":
        return False  # a decimal comma
    if quantity := extents.quantity().match(text, joint.end()):
        return not (radio and _LAST_EDGE.match(text, quantity.end() - 3))
    if joint[0].strip() == "." and joint[0][-1].isspace():
        # A stop and a space end a sentence, unless the code cannot end yet or is spaced like that throughout.
        before = text[head.end() : joint.start()]
        stops = before.count(".")
        return stops >= (1 if head["indoor"] else 2) and len(re.findall(r"\.\s", before)) < stops
    return not radio and joint[0][-1].isspace() and _NO_CHANNEL.match(text, joint.end()) is not None
