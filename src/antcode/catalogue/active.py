"""Telling from a product's name that it has an amplifier."""

import re

_DENIED = (
    r"\b(?:не|not|non)[\s-]*(?:актив|active|amplified)"
    r"|\b(?:без|б/|нет|не требует|под|для|without|w/o|no)\s*(?:(?:\w+ого|an?|built-in)\s+)?"
    r"(?:пред|pre-?)?(?:усил|amp|мшу|lna)"
    r"|(?:усилител\w*|amplifier)\W+(?:нет|no|none|отсутству\w+|не\s+(?:треб|нуж|вход)\w+|not\s+(?:required|included))\b"
    r"|\b(?:активн\w+|active)\s+(?:вибратор|элемент|element)"  # the driven element of any antenna
)
_ACTIVE = (
    r"\b(?:акт\.|актив(?:н|\b)|active\b|(?:pre-?)?amplified\b)"
    r"|\b(?:[сc]о?|with)\s+(?:[\w-]+\s+){0,2}?(?:пред|pre-?)?(?:усилител|усил\b|ус\.|amp\b|amplifier|мшу|lna)"
)
_AMPLIFIER = r"усилител|amplifier|\b(?:preamp|мшу|lna)\b"
_PASSIVE = r"\b(?:пассив|passive)"


def is_named_active(name: str) -> bool:
    """True of "активная" and "с усилителем"; false of "неактивная", "пассивная" and "без усилителя"."""
    name = name.lower()
    if not re.search("акт|ус[и.]|мшу|activ|amp|lna", name):
        return False
    name = re.sub(_DENIED, " ", name)
    return bool(re.search(_ACTIVE, name) or (re.search(_AMPLIFIER, name) and not re.search(_PASSIVE, name)))
