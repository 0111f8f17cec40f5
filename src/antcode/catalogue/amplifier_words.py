"""Read what one text says of an amplifier: True if there is one, False if not, None if nothing.

Any mention of an amplifier counts, unless it is a denial or is known to be about something else.
So a wording that is not listed here withholds a verdict, and never gives one.
"""

import re

# All the patterns are for text in lower case, with е for ё.
_CUES = re.compile("акт|ус[и.]|мшу|пассив|activ|amp|lna|passiv")  # most texts have none
_AMP = r"(?:пред|pre-?)?(?:усилител\w*|усил\b|ус\.|мшу\b|amplifiers?\b|amp\b|lna\b)"
_FEW_WORDS = r"(?:[\w-]+\s+){0,2}?"

_DENIAL = "|".join(
    [
        r"\b(?:не|not|non)[\s-]*(?:активн\w*|active|amplified)",  # «неактивная»
        # «без встроенного усилителя», «не имеет усилителя»
        r"\b(?:без|б/|нет|не (?:имеет|содержит|требует)|without|w/o|no)\s*"
        rf"(?:(?:\w+ого|an?|built-in)\s+)?{_AMP}",
        # «усилитель: нет», «усилитель не требуется»
        rf"(?:встроенн\w+ )?{_AMP}\W+"
        r"(?:нет|no|none|отсутству\w+|не\s+(?:треб|нуж|вход|предусм)\w+|not\s+(?:required|included))"
        r"\b(?!\s*(?!в комплект)\w)",
    ]
)
_SOMETHING_ELSE = "|".join(
    [
        r"(?:https?://|www\.)\S+|&amp;",
        rf"\b(?:под|для)\s+(?:\w+ого\s+)?{_AMP}",  # «место под усилитель»
        # Advice: «рекомендуем усилитель», «можно использовать с внешним усилителем».
        r"\b(?:рекоменд\w+|(?:можно|может|возможн\w+) (?:использ|установ|подключ|докуп|дополн)\w+"
        rf"|совместим\w*|докупите|recommended|compatible)\s+{_FEW_WORDS}(?:с\s+|with\s+)?{_AMP}",
        rf"{_AMP}\W+(?:\w+ся\s+)?(?:отдельно|опци\w+|optional|sold separately)",
        r"\bв отличие от\s+\w+",
        # Any antenna's driven element, and a shop's goods on sale.
        r"\b(?:активн\w+|active)\s+"
        r"(?:вибратор|элемент|сопротивл|товар|позици|продаж|акци|отдых|element|product|item)",
    ]
)
_ACTIVE_WORD = r"\b(?:акт\.|актив\b|активн(?!о\b|ост)|active\b|(?:pre-?)?amplified\b)"
_BUILT_IN = rf"\b(?:встроенн\w+|built-in)\s+{_FEW_WORDS}{_AMP}"
_WITH_AMPLIFIER = rf"\b(?:[сc]о?|with)\s+{_FEW_WORDS}{_AMP}"
_ACTIVE = f"{_ACTIVE_WORD}|{_BUILT_IN}|{_WITH_AMPLIFIER}"
# One amplifier: «Антенны и усилители» is a shelf.
_AMPLIFIER = r"усилител(?:[ьяюе]|ем)\b|amplifier\b|\b(?:preamp|мшу|lna)\b"
# Said of the antenna: not «пассивный рефлектор», «в пассивном режиме» or «лучше, чем пассивная».
_PASSIVE = (
    r"(?<!как )(?<!чем )(?<!или )(?<!обычная )(?<!любая )"
    r"\b(?:пассивная\b|пассивн?\b|passive\b(?! (?:element|reflector|director|mode|splitter)))"
)

_GROUP_ADJECTIVE = r"\b(?:актив|пассив)ные\b"
_BOTH_KINDS = "|".join(
    [
        r"(?:актив|пассив)н\w+(?: и | или |, ?| ?/ ?)(?:актив|пассив)н\w+",
        r"(?:active|passive)(?: and | & | or |, ?| ?/ ?)(?:active|passive)",
        rf"{_WITH_AMPLIFIER} и без\b(?: {_AMP})?",
    ]
)
_PATHS_APART = r"\n|, |;"
_LEVELS_APART = r">|\||\\|»|→|(?<!\bб)/"


def may_speak_of_amplifier(text: str) -> bool:
    """Return False for a text that surely says nothing of an amplifier. It is a quick test."""
    return bool(_CUES.search(text.lower()))


def read_phrase(text: str) -> bool | None:
    """Read a name or a short cell: «активная», «с усилителем», «неактивная», «без усилителя»."""
    text = _lower(text)
    rest = _without_asides(text)
    if re.search(_ACTIVE, rest):
        return True
    if re.search(_PASSIVE, rest):
        return False
    if re.search(_AMPLIFIER, rest):
        return True
    return False if re.search(_DENIAL, text) else None


def read_description(text: str) -> bool | None:
    """Read a long text, in which only «пассивная» is a denial.

    «Без усилителя» may there be about the range of an antenna that has one.
    """
    rest = _without_asides(_lower(text))
    if re.search(_PASSIVE, rest) and not re.search(f"{_ACTIVE_WORD}|{_BUILT_IN}", rest):
        return False
    return True if re.search(f"{_ACTIVE}|{_AMPLIFIER}", rest) else None


def names_group(text: str) -> bool:
    """Return True for «Активные антенны» or «Антенны пассивные», which name no one product."""
    return bool(re.search(_GROUP_ADJECTIVE, _lower(text)))


def read_groups(text: str) -> bool | None:
    """Read the path of a group, or several. In each, the innermost group that tells decides.

    >>> read_groups("ТВ > Активные антенны > Завод"), read_groups("Антенны и усилители")
    (True, None)
    """
    text = re.sub(_BOTH_KINDS, " ", _lower(text))
    answers = set()
    for path in re.split(_PATHS_APART, text):
        levels = map(_read_group, reversed(re.split(_LEVELS_APART, path)))
        answers.add(next((answer for answer in levels if answer is not None), None))
    return True if True in answers else False if False in answers else None


def _read_group(title: str) -> bool | None:
    if re.search(_ACTIVE, _without_asides(title)):
        return True
    return False if re.search(rf"\bпассив|\bpassive|{_DENIAL}", title) else None


def excerpt(text: str, length: int) -> str:
    """Return the text on one line, cut down to the part that speaks of an amplifier."""
    text = " ".join(text.split())
    if len(text) <= length:
        return text
    mention = re.search(f"{_ACTIVE}|{_AMPLIFIER}|{_PASSIVE}", _without_asides(_lower(text)))
    start = max(0, min(mention.start() - length // 3 if mention else 0, len(text) - length))
    end = start + length
    return f"{'…' if start else ''}{text[start:end]}{'…' if end < len(text) else ''}"


def _lower(text: str) -> str:
    return text.lower().replace("ё", "е").replace("\N{NO-BREAK SPACE}", " ")


def _without_asides(text: str) -> str:
    """Blank out the denials, and the mentions of something else. The rest keeps its place."""
    return re.sub(f"{_DENIAL}|{_SOMETHING_ELSE}", lambda match: "." * len(match[0]), text)
