"""Word the reasons why a workbook cannot be written."""

TEXTS = {
    "long-cell": (
        "the text for cell {cell} of sheet '{sheet}' is longer than the {limit} characters that Excel keeps "
        "(an emoji counts as two). Nothing was written; write .csv instead.",
        "текст ячейки {cell} на листе «{sheet}» длиннее {limit} знаков, которые хранит Excel "
        "(эмодзи считается за два). Файл не записан; запишите .csv.",
    ),
}
