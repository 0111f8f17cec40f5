"""Work out which code a mistyped text was meant to be.

A text enters `path_search.PathSearch`, and the codes within a few slips of it leave, the likeliest
first. `search/` uses them to tell a near miss from other text, and `suggest` offers the valid ones.

    paths       the grammar as a graph, with numbers for nodes and the text between them for edges
    gaps        what it costs to read the typed text between two numbers as such an edge
    path_search the search along the graph
    rule_edits  cures for a code that has no slip, but breaks a rule
"""
