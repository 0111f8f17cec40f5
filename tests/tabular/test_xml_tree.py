"""The streaming reader of XML records: its limits, and results that ignore where blocks end."""

import io
from itertools import chain, repeat

import pytest

from antcode.tabular import Hints
from antcode.tabular.dispatch import Opening
from antcode.tabular.size_limits import MAX_CELL_LENGTH, MAX_LINE_LENGTH, MAX_NESTING, Unusable
from antcode.tabular.xml_fields import fields_of
from antcode.tabular.xml_tree import RecordReader

pytestmark = pytest.mark.parametrize("locate", [False, True])

DOCUMENT = """<shop xmlns:x="u" city="Тверь"> before
  <x:item x:id="1" xmlns:y="v">
    <name>  Антенна <!-- note -->&amp; мачта</name>
    <about><b>two</b> <i>words</i><p>line</p>end</about>
    <item><name>inner</name></item>
  </x:item> between <item><name>last</name></item><note>after</note>
</shop>"""


def read(blocks, locate):
    class Blocks(Opening):
        def text(self):
            return iter(blocks)

    records, outside = [], []

    def aside(place, text):
        outside.append((place, text.strip()))

    def add(element):
        records.append(fields_of(element, aside, lambda *_: None))

    opening = Blocks(file=io.BytesIO(), name=None, hints=Hints(), locate=locate)
    RecordReader(opening, {"item": MAX_LINE_LENGTH}, add, aside, nested="item").read()
    return records, outside


def refusal(blocks, locate):
    with pytest.raises(Unusable) as caught:
        read(blocks, locate)
    return caught.value.key


@pytest.mark.parametrize("size", [1, 2, 7, 50, len(DOCUMENT)])
def test_the_records_are_the_same_wherever_a_block_ends(size, locate):
    records, outside = read([DOCUMENT[start : start + size] for start in range(0, len(DOCUMENT), size)], locate)
    assert records == [
        [("name", "inner")],
        [("x:id", "1"), ("name", "  Антенна & мачта"), ("about", "two words\nline\nend")],
        [("name", "last")],
    ]
    assert outside == [("shop.city", "Тверь"), ("shop", "before"), ("shop", "between"), ("note", "after")]


@pytest.mark.parametrize("parent", ["item", "other"])
def test_the_depth_is_limited_in_a_record_and_outside(parent, locate):
    def nested(depth):
        return [f"<shop><{parent}>{'<c>' * (depth - 2)}{'</c>' * (depth - 2)}</{parent}><end/></shop>"]

    read(nested(MAX_NESTING), locate)
    assert refusal(nested(MAX_NESTING + 1), locate) == "nesting"


@pytest.mark.parametrize(
    ("start", "repeated", "cause"),
    [
        ("<shop>", "x", "long-cell"),
        ("<shop><item><name>", "x", "long-cell"),
        ("<shop><item><name/>", " ", "long-cell"),
        ("<shop><item><![CDATA[", "x", "long-cell"),
        ("<shop><item>", "<c>", "nesting"),
        ("<shop><item>", "<c/>", "long-line"),
        ("<shop><item>", "<c/>" + "x" * 5000, "long-line"),
        ("<shop><item>", f"<c d='{'x' * 5000}'/>", "long-line"),
        ("<shop><item id='", "x", "long-line"),
    ],
    ids=lambda value: value[:24],
)
def test_a_part_that_goes_on_and_on_is_refused_before_the_file_ends(start, repeated, cause, locate):
    block = repeated * (MAX_CELL_LENGTH // len(repeated))
    blocks = chain([start], repeat(block, 50))
    assert refusal(blocks, locate) == cause
    assert next(blocks, None) is not None
