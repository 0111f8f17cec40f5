"""Word the page of a code, and the pages that check a file and take the answers to its faults."""

TEXTS = {
    # A code
    "taken-out": (
        "The code was taken out of your text. Only the code is checked:",
        "Обозначение выделено из вашего текста. Проверено только оно:",
    ),
    "several": (
        "Your text has several codes. Choose one:",
        "В вашем тексте несколько обозначений. Выберите одно:",
    ),
    "cut-off": (
        "The field holds {count} characters, so the end of your text may be cut off. "
        "Paste a longer text under “Check a file”.",
        "Длина поля ограничена (знаков: {count}), поэтому конец текста мог быть обрезан. Более "
        "длинный текст вставьте в разделе «Проверка файла».",
    ),
    "copy-with-standard": ("Copy with its standard", "Копировать с ГОСТ"),
    # A checked file
    "with-catalogue": ("Compare with the catalogue", "Сверить с каталогом"),
    "no-catalogue": ("Stop comparing with the catalogue", "Не сверять с каталогом"),
    "mend": ("Put the invalid codes right", "Как исправить неверные обозначения"),
    "mend-lead": (
        "Pick or type the right code beside each fault below, or ask the supplier. An answer "
        "replaces its code in every row.",
        "Выберите или впишите верное обозначение рядом с каждой ошибкой в списке ниже либо "
        "спросите поставщика. Ответ заменит обозначение во всех строках.",
    ),
    "ask-lead": (
        "Send the supplier the queries. To put the answers into a file, check that file alone.",
        "Отправьте поставщику запрос. Чтобы внести ответы в файл, проверьте его отдельно.",
    ),
    "get-queries": ("Queries for the supplier (xlsx)", "Запрос поставщику (xlsx)"),
    "get-letter": ("The same as a letter", "Запрос в виде письма"),
    "queries-name": ("{file}-queries", "{file}-запрос"),
    "answer-sheet": ("The filled queries:", "Заполненный запрос:"),
    "upload-answers": ("Upload the answers", "Загрузить ответы"),
    "answer-for": ("The right code for {written}", "Верное обозначение вместо {written}"),
    "none-of-them": ("none of these", "не подходит"),
    "type-code": ("The right code", "Верное обозначение"),
    "type-other": ("Or type another", "Или впишите другое"),
    "apply": ("Put the answers into the file", "Внести ответы в файл"),
    "unsent": (
        "Your latest changes are not in the file yet.",
        "Последние изменения ещё не внесены в файл.",
    ),
    "finished": ("The file with your answers", "Файл с вашими ответами"),
    "get-finished": ("Download the finished file", "Скачать готовый файл"),
    "reset": ("Clear all the answers", "Сбросить все ответы"),
    "none-applied": ("No answer has been put into the file.", "В файл не внесён ни один ответ."),
    "refused": (
        "Answers refused: {count}. They stand first in the list below, each with the reason.",
        "Отклонено ответов: {count}. Они стоят первыми в списке ниже, причина указана под полем.",
    ),
    "picked-and-typed": (
        "For {written} one code is picked and another typed. Clear the field, or pick "
        "“none of these”.",
        "Для {written} выбрано одно обозначение, а вписано другое. Очистите поле или отметьте "
        "«не подходит».",
    ),
    "displaced": (
        "{answer} took the place of the earlier answer, {old}.",
        "{answer} заменил прежний ответ: {old}.",
    ),
    "unread": ("The answers were not read. {cause}", "Ответы не прочитаны. {cause}"),
    "too-many-answers": (
        "there are more than {limit} answers. Clear them, and split the file.",
        "ответов больше {limit}. Сбросьте их и разделите файл.",
    ),
}
