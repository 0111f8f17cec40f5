"""Show the kinds of equipment, and the facts that each takes."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from antcode.messages import message, text
from antcode.norms import EquipmentKind, Fact, equipment_kinds
from antcode.norms.phrases import option_text, place_text, standard_name, unit_name
from antcode.problems import InputError
from antcode.terms import Standard
from antcode.views.view import JsonRecord, Section, View


class KindsView(View):
    """The kinds of every document, or of `only` one. Raises `InputError` if that has none."""

    def __init__(self, only: Standard | None = None) -> None:
        self.kinds = [kind for kind in equipment_kinds() if only in (None, kind.standard)]
        if not self.kinds:
            raise InputError(message("norms.no-kinds", standard=only))

    def sections(self) -> Iterator[Section]:
        header = text("norms.kind"), text("norms.equipment-column")
        for standard, kinds in groupby(self.kinds, key=lambda kind: kind.standard):
            rows = [(kind.name, kind.description) for kind in kinds]
            yield Section(standard_name(standard), header=header, rows=rows)
        yield Section(closing=[text("norms.see-kind")])

    def records(self) -> Iterator[JsonRecord]:
        return (kind.as_dict() for kind in self.kinds)

    def flat_rows(self) -> Iterator[Sequence[object]]:
        yield "kind", "standard", "source", "fact", "unit", "values", "description"
        for kind in self.kinds:
            for fact in kind.facts:
                values = " | ".join(map(str, fact.values))
                yield (
                    kind.name,
                    kind.standard,
                    kind.source,
                    fact.name,
                    fact.unit,
                    values,
                    fact.description,
                )


def kind_title(kind: EquipmentKind) -> str:
    """Name a kind, with its description and the place that defines it."""
    source = f"{standard_name(kind.standard)}, {place_text(kind.source)}"
    return f"{kind.name}: {kind.description} ({source})"


def facts_section(title: str, facts: Iterable[Fact]) -> Section:
    """Tabulate facts with the values that each accepts."""
    header = (text("norms.fact"), text("norms.values"), text("norms.meaning"))
    rows = [(fact.name, _accepted_values(fact), fact.description) for fact in facts]
    return Section(title, header=header, rows=rows)


def _accepted_values(fact: Fact) -> str:
    if fact.values:
        return ", ".join(map(option_text, fact.values))
    if fact.unit:
        return text("norms.number", unit=unit_name(fact.unit))
    return text("norms.whole-number")
