"""Build the fields of the forms, as data for the one macro that draws them."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from antcode.conformance.topics import topic_name
from antcode.messages import text, web_field, web_value
from antcode.messages.norm_condition import has_own_words
from antcode.norms import Fact
from antcode.norms.phrases import given_text, option_text, unit_name
from antcode.options.declaration import FrontEnd, JobOption, JobOptions
from antcode.parameters import TOPICS
from antcode.terms import Standard
from antcode.views.outline import Outline
from antcode.web.bodies import FormFields
from antcode.web.request_language import field_label


class FormField(NamedTuple):
    """One field. `choices` are (value, words), and `blank` is what a list calls no choice."""

    name: str
    label: str
    values: Sequence[str]
    control: Literal["text", "list", "box", "boxes", "absent"] = "text"
    choices: Sequence[tuple[str, str]] = ()
    blank: str = ""
    hint: str = ""


class FieldMaker:
    """A factory of fields that are filled in from a page's query."""

    def __init__(self, query: FormFields) -> None:
        self._query = query

    def _values(self, name: str) -> list[str]:
        return [value for key, value in self._query if key == name]

    def typed(self, name: str) -> FormField:
        """Return a text field."""
        hint = text(f"web_field.{name}-hint") if f"{name}-hint" in web_field.TEXTS else ""
        return FormField(name, field_label(name), self._values(name), hint=hint)

    def box(self, name: str) -> FormField:
        """Return a check box."""
        return self.typed(name)._replace(control="box")

    def listed(self, name: str, values: Iterable[object], blank: str = "auto") -> FormField:
        """Return a list of ids, shown in words. What was chosen stays, even if not on offer."""
        ids = [str(value).lower() if isinstance(value, bool) else str(value) for value in values]
        shown = dict.fromkeys([*ids, *self._values(name)])
        choices = [(value, value_words(name, value)) for value in shown]
        return self.typed(name)._replace(
            control="list", choices=choices, blank=text(f"web_value.{blank}")
        )

    def named(self, name: str, names: Sequence[str], blank: str = "auto") -> FormField:
        """Return a list of names from the user's file, or a text field if it gave none."""
        if not names:
            return self.typed(name)
        choices = [(value, value) for value in dict.fromkeys([*names, *self._values(name)])]
        return self.listed(name, (), blank)._replace(choices=choices)

    def job_options(self, job: type[JobOptions], outline: Outline) -> list[FormField]:
        """Return a field for each option of a job, with the check boxes last."""
        offered = job.offered_by(FrontEnd.FORM)
        if outline.columns and not outline.sheets:  # the file was read, and has no sheets
            offered = [
                option
                for option in offered
                if option.refers_to != "sheet" or self._values(option.name)
            ]
        offered.sort(key=lambda option: option.is_flag)
        return [self._option_field(option, outline) for option in offered]

    def _option_field(self, option: JobOption, outline: Outline) -> FormField:
        if option.is_flag:
            return self.box(option.name)
        if option.refers_to:
            names = outline.columns if option.refers_to == "column" else outline.sheets
            return self.named(option.name, names, option.blank)
        if values := option.choices or option.suggestions:
            return self.listed(option.name, values, option.blank)
        return self.typed(option.name)

    def facts(self, facts: Iterable[Fact]) -> list[FormField]:
        """Return a field for each fact that limits depend on."""
        return list(map(self._fact, facts))

    def _fact(self, fact: Fact) -> FormField:
        words = ", ".join(filter(None, [fact.description, unit_name(fact.unit)]))
        name = f"given.{fact.name}"
        field = FormField(name, words[:1].upper() + words[1:], self._values(name))
        if name in web_field.TEXTS:
            field = field._replace(label=field_label(name), hint=field.label)
        if not fact.values:
            return field

        choices = {str(value): _fact_value_words(fact, value) for value in fact.values}
        for value in field.values:
            choices.setdefault(value, value)
        return field._replace(
            control="list", choices=list(choices.items()), blank=text("web_value.unknown")
        )


def _fact_value_words(fact: Fact, value: float | str) -> str:
    if has_own_words(fact.name, value):
        return given_text([(fact.name, value)])
    return option_text(value)


def value_words(name: str, value: str) -> str:
    """Return the words for one value of a field, or else the value itself."""
    for key in (f"{name}={value}", value):
        if key in web_value.TEXTS:
            return text(f"web_value.{key}")
    if name == "only" and value in TOPICS:
        return topic_name(value)
    if name == "standard" and value in list(Standard):
        return text(f"term.{value}")
    return value
