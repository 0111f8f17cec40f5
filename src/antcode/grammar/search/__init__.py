"""Find codes inside free text, such as the name of a product.

A text enters, and a verdict leaves for each code or near miss in it. This package only proposes
where a code starts and ends; the grammar judges it. Start reading at `find.py`.

    find        the search itself, and quick tests of whether a text is worth searching
    patterns    what a code's letters (its head) and its numbers look like
    ends        where a code stops and a price or a quantity begins
    near_misses mistyped codes that the patterns miss, told by their distance from a code
    damage      codes whose letters were garbled or lost, with `damage_patterns` and `garbling`
"""
