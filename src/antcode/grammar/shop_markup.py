"""Read through the markup that a shop's export leaves in a code, and put it back in a fixed one.

The markup is HTML entities, HTML tags that only change the look of text, and the backslash with
which WooCommerce escapes a comma.
"""

import re

from antcode.grammar.rewritten import Rewritten
from antcode.grammar.search.patterns import HEAD, QUANTITY
from antcode.memo import regex

_ENTITY_NAME = "#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30}"
# &mdash; or &#8212; or &#x2014;. An export that escapes twice writes &amp;mdash;.
ENTITY = f"&(?:amp;){{0,3}}(?P<name>{_ENTITY_NAME});"

# Other tags part the text around them, as <td> and <br> do, or change its meaning, as <sup> does.
_INLINE_NAME = (
    "(?i:a|abbr|b|bdi|big|code|em|font|i|ins|kbd|mark|nobr|o:p|small|span|strong|tt|u|wbr)"
)
# <b> or </span> or <font color="red">, and the same in an export that escapes its HTML.
INLINE_TAG = rf"</?{_INLINE_NAME}(?:\s[^<>]{{0,500}}+)?/?>"
_ESCAPED_TAG = rf"&lt;/?{_INLINE_NAME}(?:\s(?:(?!&[lg]t;)[^<>]){{0,500}}+)?/?&gt;"
_TAG = f"{INLINE_TAG}|{_ESCAPED_TAG}|<!--[^<>]{{0,200}}-->"

_ESCAPED_COMMA = "\\,"
_MARKUP = rf"(?P<tags>(?:{_TAG})++)|{ENTITY}|\\,"


def may_have_markup(text: str) -> bool:
    """Return False only if `unescape` would leave the text as it is."""
    return "&" in text or "<" in text or "\\" in text


def unescape(text: str) -> Rewritten:
    """Return the text as a reader of the shop's page sees it."""
    return Rewritten(text, regex(_MARKUP), _as_seen)


def is_entity(piece: str) -> bool:
    """Return True if a piece that `unescape` replaced has an entity, other than in a tag."""
    return "&" in regex(_TAG).sub("", piece)


def written_like(code: str, written: str) -> str:
    """Return `code` with the markup that it needs in order to take the place of `written`.

    Commas are escaped if they were. Tags from inside `written` follow the code, so that each tag
    of the text around it still has its pair.

    >>> from antcode.grammar import written_like
    >>> written_like("АТП-6.1", "атп</b>-6.1")
    'АТП-6.1</b>'
    """
    if _ESCAPED_COMMA in written:
        code = code.replace(",", _ESCAPED_COMMA)
    return code + "".join(regex(_TAG).findall(written))


def _as_seen(markup: re.Match[str]) -> str:
    if markup["tags"]:
        return _in_place_of_tags(markup)
    return _character_of(markup) if markup["name"] else ","


def _in_place_of_tags(tags: re.Match[str]) -> str:
    text = tags.string
    is_at_edge = tags.start() == 0 or tags.end() == len(text)
    if is_at_edge or regex(HEAD).search(tags[0]):  # a title or a link may have a code of its own
        return tags[0]
    # A space does no harm among a code's letters, and keeps the code apart from the next word.
    is_before_word = text[tags.end()].isalpha()
    is_before_price = text[tags.start() - 1].isdigit() and regex(QUANTITY).match(text, tags.end())
    return " " if is_before_word or is_before_price else ""


def _character_of(entity: re.Match[str]) -> str:
    """Return the character of an entity, or the entity itself if it has none."""
    import html.entities  # its table is slow to load

    name = entity["name"]
    if name.startswith("#"):
        # html drops a control character, which could join two numbers.
        return html.unescape(f"&{name};") or entity[0]
    by_name = html.entities.html5
    return by_name.get(f"{name};") or by_name.get(f"{name.lower()};") or entity[0]
