"""Read the files of instruments and simulators as sweeps and radiation patterns.

In come tables, analysers' exports, Touchstone files and MSI Planet files. Out comes one
`Measurements` object, to which no norm has yet been applied.

Start with `recordings` (what is read) and `opening` (which reader a file goes to). `touchstone`
and `msi` read their own formats. A table passes through `tables`: `traces` reads its headings,
`columns` and `cell_values` its numbers, and `matching` and `cuts` make reflections and patterns
of them. `exports` first reshapes the analysers' files that are not plain tables. `titles` reads
what any file says of itself, such as its antenna's code.
"""
