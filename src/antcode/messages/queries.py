"""Word the queries for a supplier, and what became of the answers."""

TEXTS = {
    "help-queries": (
        "Write the queries for a supplier, one for each invalid code: an .xlsx to fill in, "
        "or an .html letter to print.",
        "Записать запрос поставщику, по строке на каждое неверное обозначение: "
        "таблицу .xlsx для заполнения или письмо .html для печати.",
    ),
    "help-answers": (
        "With --fix: put the codes of a filled sheet of queries into the copy.",
        "Вместе с --fix: внести в копию обозначения из заполненного запроса.",
    ),
    # Filled sheets are users' stored data: a heading that changes here stays in `erp.answers`.
    "column-written": ("Code as written", "Обозначение в вашем документе"),
    "column-products": ("Products", "Товары"),
    "column-rows": ("Rows", "Строки"),
    "column-reason": ("What is wrong", "В чём ошибка"),
    "column-suggestions": ("Perhaps you meant", "Возможные варианты"),
    "column-answer": ("Right code", "Верное обозначение"),
    "sheet": ("Queries", "Запрос"),
    "product": ("{name} (SKU {sku})", "{name} (арт. {sku})"),
    "product-by-sku": ("SKU {sku}", "арт. {sku}"),
    "more-products": ("and others", "и другие"),
    "more-rows": ("{rows} and {count} more", "{rows} и ещё {count}"),
    "title": ("Query about antenna designations", "Запрос об обозначениях антенн"),
    "greeting": ("Dear colleagues,", "Уважаемые коллеги!"),
    "request": (
        "We could not accept the antenna designations listed below.",
        "Мы не смогли принять перечисленные ниже обозначения антенн.",
    ),
    "request/named": (
        "We could not accept the antenna designations listed below, from {files}.",
        "Мы не смогли принять перечисленные ниже обозначения антенн из документа «{files}».",
    ),
    "how": (
        "Please write the right code in the last column. Our suggestions are only guesses.",
        "Просим вписать верное обозначение в последний столбец. Наши варианты — лишь предположения.",
    ),
    "closing": ("Thank you in advance.", "Заранее благодарим."),
    "signature": (
        "Signed ____________________   Date ______________",
        "Подпись ____________________   Дата ______________",
    ),
    "none": ("There are no invalid designations.", "Неверных обозначений нет."),
    "written": (
        "Queries for the supplier: {file}; different invalid codes: {count}.",
        "Запрос поставщику: {file}; разных неверных обозначений: {count}.",
    ),
    "hidden": (
        "Invalid codes in hidden rows or sheets are asked about without their products "
        "and rows: {count}.",
        "Неверных обозначений из скрытых строк и листов: {count}. Они вошли в запрос без названий "
        "товаров и номеров строк.",
    ),
    "left-out": (
        "Only the first {listed} different codes are asked about; left out: {count}.",
        "В запрос вошли только первые {listed} разных обозначений; не вошло: {count}.",
    ),
    "answers-need-fix": (
        "{arg[answers]} needs {arg[fix]}, to name the copy that takes the answers.",
        "Для {arg[answers]} нужен {arg[fix]}: он задаёт копию, в которую вносятся ответы.",
    ),
    "not-answers": (
        '{file} is no sheet of queries: it lacks the columns "{written}" and "{answer}". '
        "Fill in the file that {arg[queries]} writes, and keep its headings.",
        "{file} — не запрос поставщику: в нём нет столбцов «{written}» и «{answer}». "
        "Заполните файл, который создаёт {arg[queries]}, не меняя заголовков.",
    ),
    "too-many-answers": (
        "{file} has more than {limit} answers. Split it.",
        "{file}: ответов больше {limit}. Разделите файл.",
    ),
    "no-answers": (
        '{file} has no answer: its column "{answer}" is empty.',
        "{file}: ответов нет, столбец «{answer}» пуст.",
    ),
    "in-row": ("The answer in row {row} of {file}", "Ответ в строке {row} файла {file}"),
    "for-code": ("The answer for {written}", "Ответ для {written}"),
    "invalid": (
        "{answer} is refused: {code} is itself invalid: {cause}.",
        "{answer} отклонён: обозначение {code} само неверно: {cause}.",
    ),
    "conflict": (
        "{answer} is refused: {written} has another answer too. Keep one of them.",
        "{answer} отклонён: для {written} есть и другой ответ. Оставьте один.",
    ),
    "no-question": (
        "{answer} is not applied: its row does not say which code it replaces.",
        "{answer} не внесён: в строке не указано, какое обозначение он заменяет.",
    ),
    "unmatched": (
        "{answer} is not applied: the checked file has no code {written}.",
        "{answer} не внесён: в проверенном файле нет обозначения {written}.",
    ),
    "replaced": (
        "Replaced by an answer: {written} → {code} (rows: {rows}).",
        "Заменено по ответу: {written} → {code} (строки: {rows}).",
    ),
    "not-replaced": (
        "Change by hand: {written} → {code} (rows: {rows}). There it is a formula's result, "
        "a record's key, or text that is not in one piece.",
        "Замените вручную: {written} → {code} (строки: {rows}). Там это результат формулы, "
        "ключ записи или текст, разорванный на части.",
    ),
    "still-invalid": (
        "Invalid codes left in the copy: {count}.",
        "Неверных обозначений осталось в копии: {count}.",
    ),
}
