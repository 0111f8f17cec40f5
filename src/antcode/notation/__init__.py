"""Read numbers, units, channels, bands, headings and names of standards as people write them.

Text from a cell, an option or a form enters; plain values leave. Each notation has one reader,
which every other package shares. A reader returns None for what it cannot read, and its caller
words the refusal. Only `assignments` raises an error itself.

Start with `spelling.plain`, the first step of most readers, then `numbers` and `units`.
"""
