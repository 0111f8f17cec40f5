"""Parsed codes."""

from collections.abc import Iterator, Sequence

import attrs

from antcode.grammar import Verdict, emit
from antcode.meaning import describe
from antcode.messages import text
from antcode.terms import Style
from antcode.views.faults import marked
from antcode.views.view import JsonRecord, Section, View, under_keys


@attrs.frozen
class CodesView(View):
    verdicts: Sequence[Verdict]
    style: Style | str = Style.GOST

    def sections(self) -> Iterator[Section]:
        for verdict in self.verdicts:
            status, code = text(f"term.{verdict.status}"), verdict.designation
            title, meaning = (
                (f"{status}: {emit(code, self.style)}", describe(code))
                if code
                else (f"{status}:", "")
            )
            yield Section(title, meaning, codes=marked(verdict))

    def records(self) -> Iterator[JsonRecord]:
        for verdict in self.verdicts:
            yield {
                **verdict.as_dict(),
                "designation": verdict.designation and emit(verdict.designation, self.style),
            }

    def flat_rows(self) -> Iterator[Sequence[object]]:
        keys = ("text", "status", "designation", "problems", "suggestions")
        return under_keys(keys, ({**record, **flat_faults(record)} for record in self.records()))


def flat_faults(record: JsonRecord) -> JsonRecord:
    problems = (f"{found['id']}: {found['message']}" for found in record.get("problems", ()))
    return {
        "problems": " | ".join(problems),
        "suggestions": " | ".join(record.get("suggestions", ())),
    }
