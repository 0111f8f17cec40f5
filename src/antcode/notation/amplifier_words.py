"""Read what one text says of an amplifier: True if there is one, False if not, None if nothing.

Any mention of an amplifier counts, unless it is a denial or is known to be about something else.
So a wording that is not listed here withholds a verdict, and never gives one.
"""

import re

from antcode.notation.spelling import in_one_alphabet

# All the patterns are for text in lower case, with е for ё.
_CUES = re.compile(
    "ктив|акт\\.|[сc]ил|ус\\.|мшу|[сc]ив|activ|amp|lna|boost|passiv"
)  # most texts have none
_OTHER_NAMES = r"плат\w{1,2} усиления|booster\b|мшу\b|lna\b"
_AMP = rf"(?:пред|pre-?)?(?:усилит\w*|усил\b|ус\.|amplifiers?\b|amp\b|{_OTHER_NAMES})"
_FEW_WORDS = r"(?:[\w.-]+\s+){0,2}?"

_DENIAL = "|".join(
    [
        r"\b(?:не|not|non)[\s-]*(?:активн\w*|active|amplified)",  # «неактивная»
        # «без встроенного усилителя», «не имеет усилителя»
        r"\b(?:без|б/|нет|не (?:имеет|содержит)|without|w/o|no)\s*"
        rf"(?:(?:встроенного|антенного|an?|built-in)\s+)?{_AMP}",
        # «усилитель: нет», «усилителя нет», but not «благодаря работе усилителя нет помех»
        r"(?:(?:встроенн\w+|built-in) )?(?:усилитель\W+|amplifier\W+|усилителя\W+(?!нет \w))"
        r"(?:нет|no|none|отсутствует|не\s+(?:входит|предусмотрен)|not\s+included)\b",
    ]
)
_SOMETHING_ELSE = "|".join(
    [
        r"(?:https?://|www\.)\S+|(?<![\w/.-])[a-z0-9/._-]+\.(?:jpe?g|png|webp|pdf)\b|&amp;",
        # «место под усилитель», «не требует внешнего усилителя»: it may have its own all the same.
        rf"\b(?:под|для|без|не требует)\s+(?!встроенн)(?:\w+ого\s+)?{_AMP}",
        rf"{_AMP}\W+(?:не\s+(?:требуется|нужен)|not\s+required)",
        r"\b(?:и|and)\s+(?:усилители|amplifiers)|(?:усилители|amplifiers)\s+(?:и|and)\b",  # a shelf
        # Advice: «рекомендуем усилитель», «можно использовать с внешним усилителем».
        r"\b(?:рекоменд\w+|(?:можно|может|возможн\w+) (?:использ|установ|подключ|докуп|дополн)\w+"
        rf"|совместим\w*|докупите|recommended|compatible)\s+{_FEW_WORDS}(?:с\s+|with\s+)?{_AMP}",
        rf"{_AMP}\W+(?:\w+ся\s+)?(?:отдельно|опци\w+|optional|sold separately)",
        r"\bв отличие от\s+\w+",
        r"""(?:[«"]|\b(?:ооо|ао|тд|нпп|завод|склад) )актив\b""",  # a firm's name
        # Any antenna's driven element, and a shop's goods on sale.
        r"\b(?:активн\w+|active)\s+"
        r"(?:вибратор|элемент|сопротивл|товар|позици|продаж|акци|отдых|element|product|item)",
    ]
)
_ACTIVE_WORD = r"\b(?:акт\.|актив\b|активн(?!о\b|ост)|active\b|(?:pre-?)?amplified\b)"
_BUILT_IN = rf"\b(?:встроенн\w+|built-in)\s+{_FEW_WORDS}{_AMP}"
_WITH_AMPLIFIER = rf"\b(?:[сc]о?|with)\s+{_FEW_WORDS}{_AMP}"
_ACTIVE = f"{_ACTIVE_WORD}|{_BUILT_IN}|{_WITH_AMPLIFIER}"
_AMPLIFIER = rf"усилит(?:ел|\.)|amplifier|\b(?:preamp\b|{_OTHER_NAMES})"
# Said of the antenna: not «пассивный рефлектор», «в пассивном режиме» or «лучше, чем пассивная».
_PASSIVE = (
    r"(?<!не )(?<!как )(?<!чем )(?<!или )(?<!обычная )(?<!любая )"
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

_INLINE_TAG = re.compile(
    r"</?(?:[abiu]|em|strong|span|font)\b[^<>]{0,200}>|&nbsp;|\N{NO-BREAK SPACE}"
)
_BLOCK_TAG = re.compile(r"</?[a-z][^<>]{0,200}>|\\n(?=[^a-z])")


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
    text = " ".join(re.sub(r";[;\s]*", "; ", _without_markup(text)).split()).strip("; ")
    if len(text) <= length:
        return text
    mention = re.search(f"{_ACTIVE}|{_AMPLIFIER}|{_PASSIVE}", _without_asides(_lower(text)))
    start = max(0, min(mention.start() - length // 3 if mention else 0, len(text) - length))
    end = start + length
    return f"{'…' if start else ''}{text[start:end]}{'…' if end < len(text) else ''}"


def _lower(text: str) -> str:
    """Put the text in lower case, with no markup, and no Latin look-alikes in Russian words."""
    return in_one_alphabet(_without_markup(text).lower().replace("ё", "е"))


def _without_markup(text: str) -> str:
    return _BLOCK_TAG.sub(";", _INLINE_TAG.sub(" ", text))


def _without_asides(text: str) -> str:
    """Blank out the denials, and the mentions of something else. The rest keeps its place."""
    return re.sub(f"{_DENIAL}|{_SOMETHING_ELSE}", lambda match: "." * len(match[0]), text)
