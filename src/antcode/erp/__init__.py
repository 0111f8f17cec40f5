"""Check the codes in an ERP export or a price list, row by row.

A source of rows enters, and `layout` plans its tables. A `RowVerdict` leaves for each row, and a
`Summary` for each file. Reports and the fixed copy take the verdicts as they stream past.

Start reading at `scan.Scan`, the one pass over a file. It asks `row_checker` about each row.
`files.check_files` adds the reports and the fixed copy, and `queries` and `answers` make the round
trip to a supplier.
"""

from antcode.erp.files import check_files
from antcode.erp.rows import Finding, RowStatus, RowVerdict
from antcode.erp.scan import check_rows
from antcode.erp.summary import Summary

__all__ = ["Finding", "RowStatus", "RowVerdict", "Summary", "check_files", "check_rows"]
