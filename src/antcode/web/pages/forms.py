"""The fields of the forms, as data for the one macro that draws them."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from antcode.messages import text, web_field, web_value
from antcode.messages.norm_condition import has_own_words
from antcode.norms import Fact
from antcode.norms.phrases import given_text, option_text, parameter_name, unit_name
from antcode.parameters import PARAMETERS
from antcode.terms import Standard
from antcode.views.outline import Outline
from antcode.web.bodies import FormFields
from antcode.web.request_language import field_label

ENCODINGS = ("utf-8", "cp1251", "cp866", "koi8-r", "utf-16")
DELIMITERS = ("semicolon", "comma", "tab", "space", "|", "none")


class FormField(NamedTuple):
    """`choices` are (value, words). `blank` is what a list calls no choice."""

    name: str
    label: str
    values: Sequence[str]
    control: Literal["text", "list", "box", "boxes", "absent"] = "text"
    choices: Sequence[tuple[str, str]] = ()
    blank: str = ""
    hint: str = ""


class FieldMaker:
    """Makes fields that hold what the query says."""

    def __init__(self, query: FormFields) -> None:
        self._query = query

    def _values(self, name: str) -> list[str]:
        return [value for key, value in self._query if key == name]

    def typed(self, name: str) -> FormField:
        hint = text(f"web_field.{name}-hint") if f"{name}-hint" in web_field.TEXTS else ""
        return FormField(name, field_label(name), self._values(name), hint=hint)

    def box(self, name: str) -> FormField:
        return self.typed(name)._replace(control="box")

    def listed(self, name: str, values: Iterable[object], blank: str = "auto") -> FormField:
        """Ids, shown in words. What was chosen stays in the list, even if it is not on offer."""
        ids = dict.fromkeys(
            [*(str(one).lower() if isinstance(one, bool) else str(one) for one in values)]
        )
        choices = [
            (one, value_words(name, one)) for one in {**ids, **dict.fromkeys(self._values(name))}
        ]
        return self.typed(name)._replace(
            control="list", choices=choices, blank=text(f"web_value.{blank}")
        )

    def named(self, name: str, names: Sequence[str], blank: str = "auto") -> FormField:
        """Names out of the user's file. If it could not be read, one can still be typed."""
        if not names:
            return self.typed(name)
        choices = [(one, one) for one in dict.fromkeys([*names, *self._values(name)])]
        return self.listed(name, (), blank)._replace(choices=choices)

    def reading(self, outline: Outline) -> list[FormField]:
        has_sheets = outline.sheets or not outline.columns or self._values("sheet")
        sheet = [self.named("sheet", outline.sheets, "all")] if has_sheets else []
        return [*sheet, self.listed("encoding", ENCODINGS), self.listed("delimiter", DELIMITERS)]

    def facts(self, facts: Iterable[Fact]) -> list[FormField]:
        return list(map(self._fact, facts))

    def _fact(self, fact: Fact) -> FormField:
        words = ", ".join(filter(None, [fact.description, unit_name(fact.unit)]))
        name = f"given.{fact.name}"
        field = FormField(name, words[:1].upper() + words[1:], self._values(name), hint=fact.name)
        if name in web_field.TEXTS:
            field = field._replace(label=field_label(name), hint=f"{fact.name}: {words}")
        offered = {
            str(one): given_text([(fact.name, one)])
            if has_own_words(fact.name, one)
            else option_text(one)
            for one in fact.values
        }
        choices = list((offered | {one: one for one in field.values if one not in offered}).items())
        return (
            field._replace(control="list", choices=choices, blank=text("web_value.unknown"))
            if offered
            else field
        )


def value_words(name: str, value: str) -> str:
    for key in (f"{name}={value}", value):
        if key in web_value.TEXTS:
            return text(f"web_value.{key}")
    if name == "only" and value in PARAMETERS:
        return parameter_name(value)
    return text(f"term.{value}") if name == "standard" and value in list(Standard) else value
