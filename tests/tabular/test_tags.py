import pytest

from antcode.tabular.tags import read_attribute, split_elements, unescaped, with_attribute

ROWS = ["<row a='>'/>", '<x:row r="2" ><c><![CDATA[</x:row>]]></c><row></row></x:row >', "<row>\n</row>"]
XML = f"<?xml?><a><rows/><!-- <row> -->{ROWS[0]} {ROWS[1]}{ROWS[2]}<?row <row>?><rowBreaks/></a>\n"


@pytest.mark.parametrize("size", [*range(1, 30), len(XML)])
def test_elements_are_found_wherever_the_blocks_end(size):
    pieces = list(split_elements((XML[start : start + size] for start in range(0, len(XML), size)), "row"))
    assert "".join(piece.xml for piece in pieces) == XML
    assert [piece.xml for piece in pieces if piece.is_element] == ROWS


def test_attributes():
    xml = """<c note=' r="1"' x:r = 'A&amp;1'><v s="2"/></c>"""
    assert (read_attribute(xml, "r"), read_attribute(xml, "s")) == ("A&1", "")
    assert read_attribute(with_attribute(xml, "r", '"<'), "r") == '"<'
    assert with_attribute("<t/>", "xml:space", "preserve") == '<t xml:space="preserve"/>'


def test_text():
    assert unescaped("a\r\n&#1040;&#x410;<!-- b --><![CDATA[&amp;]]>&amp;lt;") == "a\nАА&amp;&lt;"
