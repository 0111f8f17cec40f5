"""Decide what to show of each result, as data that any front end can render.

Results of the library enter: verdicts, norms, comparisons and entries. Sections for a reader,
records for JSON and rows for CSV leave, and render/ turns them into text, pages and sheets.
Start with view.py, which defines those parts, and then codes.py, the simplest view.
"""
