"""Show parsed codes with their meanings and problems."""

from collections.abc import Iterator, Sequence

import attrs

from antcode.grammar import Verdict, emit
from antcode.meaning import describe
from antcode.messages import text
from antcode.terms import Style
from antcode.views.faults import marked
from antcode.views.view import JsonRecord, Section, View, header_and_rows


@attrs.frozen
class CodesView(View):
    """The verdicts on some codes, with the valid ones written in `style`."""

    verdicts: Sequence[Verdict]
    style: Style | str = Style.GOST

    def sections(self) -> Iterator[Section]:
        for verdict in self.verdicts:
            status = text(f"term.{verdict.status}")
            if code := verdict.designation:
                title = f"{status}: {emit(code, self.style)}"
                yield Section(title, describe(code), codes=marked(verdict))
            else:
                yield Section(f"{status}:", codes=marked(verdict))

    def records(self) -> Iterator[JsonRecord]:
        for verdict in self.verdicts:
            yield {
                **verdict.as_dict(),
                "designation": verdict.designation and emit(verdict.designation, self.style),
            }

    def flat_rows(self) -> Iterator[Sequence[object]]:
        keys = ("text", "status", "designation", "problems", "suggestions")
        return header_and_rows(
            keys, ({**record, **flat_faults(record)} for record in self.records())
        )


def flat_faults(record: JsonRecord) -> JsonRecord:
    """Join a record's problems, and its suggestions, into one CSV cell each."""
    problems = (f"{problem['id']}: {problem['message']}" for problem in record.get("problems", ()))
    return {
        "problems": " | ".join(problems),
        "suggestions": " | ".join(record.get("suggestions", ())),
    }
