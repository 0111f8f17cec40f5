"""Keep the catalogue in an SQLite file.

Records and queries enter, and entries leave. Start with store.py, which opens the file for one
transaction. schema.py has the format, records.py turns rows into entries and back, and search.py
runs a query.
"""
