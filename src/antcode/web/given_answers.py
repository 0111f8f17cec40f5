"""Keep the answers that a person gives on the page of a check, as they stand in its fields."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import attrs

from antcode.erp.answers import Answers, read_answers
from antcode.erp.queries import MOST_QUERIES
from antcode.messages import Message, message
from antcode.problems import InputError, echo

# A field's name is one of these, followed by the code that it answers.
_PICKED = "pick:"
_TYPED = "code:"


class AnswerFields(NamedTuple):
    """What stands beside one fault: the suggestion that was picked, and the code that was typed."""

    picked: str = ""
    typed: str = ""

    @property
    def code(self) -> str:
        return self.typed.strip() or self.picked


@attrs.frozen(eq=False)
class GivenAnswers:
    """The fields by the code that they answer, and the `notes` on a sheet just uploaded."""

    fields: Mapping[str, AnswerFields] = attrs.Factory(dict)
    notes: Sequence[Message] = ()

    def __attrs_post_init__(self) -> None:
        if len(self.fields) > MOST_QUERIES:
            raise InputError(message("check_page.too-many-answers", limit=MOST_QUERIES))

    def with_form(self, form: Mapping[str, str]) -> "GivenAnswers":
        """Take a posted form. An answer that has no field in it stays, and a blank one goes."""
        fields = dict(self.fields)
        for name, typed in form.items():
            if name.startswith(_TYPED):
                written = name.removeprefix(_TYPED)
                fields[written] = AnswerFields(form.get(_PICKED + written, ""), typed)
        return GivenAnswers({written: given for written, given in fields.items() if given.code})

    def with_sheet(self, sheet: Answers) -> "GivenAnswers":
        """Put a filled sheet's answers into the fields, and note each that displaces another."""
        fields = dict(self.fields)
        notes = list(sheet.notes)
        for written, answer in sheet.accepted.items():
            code = answer.verdict.text
            if written in fields and fields[written].code != code:
                old = echo(fields[written].code)
                notes.append(message("check_page.displaced", answer=answer.label, old=old))
            fields[written] = AnswerFields(typed=code)
        return GivenAnswers(fields, notes)

    def sort_out(self) -> tuple[dict[str, str], dict[str, Message]]:
        """Return the codes to put into the copy, and why others are refused, by written code."""
        accepted = {}
        refusals = {}
        for written, given in self.fields.items():
            if given.picked and given.picked != given.code:
                refusals[written] = message("check_page.picked-and-typed", written=echo(written))
                continue
            answers = read_answers({written: given.code})
            if answers.notes:
                refusals[written] = answers.notes[0]
            elif answers.accepted:
                accepted[written] = given.code
        return accepted, refusals
