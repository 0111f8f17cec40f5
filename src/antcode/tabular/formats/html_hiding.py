"""Tell which rows and columns of an HTML table a browser or Excel would not show."""

import re

from antcode.tabular.appearance import Appearance

HIDDEN_STYLE = re.compile(r"(?i)display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse)")

# A rule of a style sheet: td.cost, .note {display: none}
_RULE = re.compile(r"(?:^|(?<=[{}]))(?P<selectors>[^{}]*+)\{(?P<style>[^{}]*+)\}")
# Rules that hold only on paper or on a small screen: @media print { ... }
_CONDITIONAL_RULES = re.compile(r"@media[^{}@]*+\{(?:[^{}]*+\{[^{}]*+\})*+[^{}]*+\}")
_COMMENT_MARKS = re.compile(r"<!--|-->|/\*.*?(?:\*/|\Z)", re.DOTALL)
# A selector of nothing but a class: .cost or td.cost
_CLASS_SELECTOR = re.compile(r"\s*+\w*+\.([\w-]++)\s*+")

_Attributes = dict[str, str | None]


def read_span(written: str | None) -> int:
    """Return the number at the start of a span, a colspan or a rowspan, or 1 if there is none."""
    digits = re.match(r"\s*([0-9]{1,9})", written or "")
    return int(digits[1]) if digits else 1


class HiddenParts:
    """A follower of a page's table tags, which records what they hide in `appearance`.

    A sheet cannot hide one cell, so a hidden cell hides its whole column.
    """

    def __init__(self) -> None:
        self.appearance = Appearance()
        self._hidden_classes: set[str] = set()
        self._are_tables_hidden: list[bool] = []  # for each open table
        self._is_row_group_hidden = False
        self._next_column = 0  # that a <col> describes

    def add_style_rules(self, rules: str) -> None:
        """Take the text of a <style>, and note the classes that it hides."""
        rules = _CONDITIONAL_RULES.sub("", _COMMENT_MARKS.sub("", rules))
        for rule in _RULE.finditer(rules):
            if HIDDEN_STYLE.search(rule["style"]):
                selectors = map(_CLASS_SELECTOR.fullmatch, rule["selectors"].split(","))
                self._hidden_classes.update(selector[1] for selector in selectors if selector)

    def start_table(self, attributes: _Attributes) -> None:
        self._are_tables_hidden.append(self._is_hidden(attributes))
        self._is_row_group_hidden = False
        self._next_column = 0

    def end_table(self) -> None:
        del self._are_tables_hidden[-1:]
        self._is_row_group_hidden = False

    def start_row_group(self, attributes: _Attributes) -> None:
        self._is_row_group_hidden = self._is_hidden(attributes)

    def start_row(self, number: int, attributes: _Attributes) -> None:
        if any(self._are_tables_hidden) or self._is_row_group_hidden or self._is_hidden(attributes):
            self.appearance.hidden_rows.add(number)

    def add_columns(self, attributes: _Attributes) -> None:
        count = read_span(attributes.get("span"))
        if self._is_hidden(attributes):
            self.appearance.hidden_columns.add(self._next_column, count)
        self._next_column += count

    def add_cell(self, row: int, column: int, attributes: _Attributes) -> None:
        if self._is_hidden(attributes) and row not in self.appearance.hidden_rows:
            self.appearance.hidden_columns.add(column)

    def _is_hidden(self, attributes: _Attributes) -> bool:
        if not attributes:
            return False
        classes = (attributes.get("class") or "").split()
        return (
            "hidden" in attributes
            or bool(HIDDEN_STYLE.search(attributes.get("style") or ""))
            or not self._hidden_classes.isdisjoint(classes)
        )
