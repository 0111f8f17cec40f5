"""Turn views into terminal text, HTML, Markdown, JSON, spreadsheets and plots.

Sections and records from views/ enter, as do the rows of a checked file. Text and bytes leave.
Start with terminal.py for sections, and with reports.py for the reports of a checked file.
"""
