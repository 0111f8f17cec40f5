"""Write xlsx workbooks row by row, in bounded memory.

Rows of cells enter, each cell with the name of a style, and a zip of XML parts leaves. Start at
`workbook.XlsxWriter`, and then `worksheet.XlsxSheet`. The order of the elements is that of
ECMA-376, and Excel insists on it.

The XML is written here because no library fits. xlsxwriter and openpyxl take several times as long
for a cell, which is most of a report's time. The faster ones hold the whole sheet, or take a whole
table and not styled rows, or must know the columns' widths before the first row.
"""
