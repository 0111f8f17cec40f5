"""Word what all commands share: common options, help headings and usage errors."""

TEXTS = {
    "main": (
        "Parse, generate and check the designations of Russian broadcast antennas, and look up their norms.\n\n"
        "Exit 0: all is well. 1: something checked is invalid or fails. 2: the call or the file could not be used.",
        "Разбор, составление и проверка условных обозначений вещательных антенн и поиск норм для них.\n\n"
        "Код возврата 0: всё в порядке. 1: есть неверные обозначения или несоответствия. 2: ошибка в вызове или файле.",
    ),
    "usage": ("Usage", "Вызов"),
    "options-main": ("Options", "Параметры"),
    "options-details": ("Further options", "Дополнительные параметры"),
    "options-columns": ("Columns", "Столбцы"),
    "options-output": ("Output", "Вывод"),
    "options-reading": ("Reading the file", "Чтение файла"),
    "options-general": ("General", "Общие"),
    "commands": ("Commands", "Команды"),
    "example": ("Example", "Пример"),
    "help": ("Show this help.", "Показать эту справку."),
    "version": ("Show the version.", "Показать версию."),
    "lang": (
        "Language of messages. Default: ANTCODE_LANG, else the system's.",
        "Язык сообщений. По умолчанию ANTCODE_LANG, иначе язык системы.",
    ),
    "format": ("How to print the result. Default: table.", "Формат вывода. По умолчанию table."),
    "style": (
        "How to write the code. Default: gost.",
        "Стиль записи обозначения. По умолчанию gost.",
    ),
    "given": (
        "A fact that a limit depends on, such as feeder_length_m=60. Repeatable.",
        "Условие, от которого зависит норма, например feeder_length_m=60. Можно повторять.",
    ),
    "no-match": (
        "no file matches {pattern}. Check the folder and the extension.",
        "под шаблон {pattern} не подходит ни один файл. Проверьте папку и расширение.",
    ),
    "matched": (
        "Files that match {pattern} ({count}): {files}",
        "Файлы по шаблону {pattern} ({count}): {files}",
    ),
    "output-matches": (
        "{file} matches {pattern}, so it is an input and is never overwritten. "
        "If it is an earlier result, move or delete it; write results to another folder.",
        "{file} подходит под шаблон {pattern}, а исходные файлы не перезаписываются. "
        "Если это прежний результат, перенесите или удалите его; записывайте результаты в другую папку.",
    ),
    "output-will-match": (
        "Warning: {file} will match {pattern} and be taken for an input next time. Move it to another folder.",
        "Внимание: {file} подходит под шаблон {pattern} и в следующий раз будет принят за исходный файл. "
        "Перенесите его в другую папку.",
    ),
    "lock-file": (
        "{file} is Excel's lock file, and is left out.",
        "{file} — файл блокировки Excel, он пропущен.",
    ),
    "lost-text": (
        'standard input has "?" in place of Russian letters, as Windows PowerShell sends them. Name the file '
        "instead of piping it, or first run: $OutputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new()",
        "в стандартном вводе вместо русских букв стоят «?»: так их передаёт Windows PowerShell. Укажите имя файла "
        "или сначала выполните: $OutputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new()",
    ),
    "error": ("Error: {cause}", "Ошибка: {cause}"),
    "system-error": (
        "Error: {cause}. Check the path, its permissions and the free space.",
        "Ошибка: {cause}. Проверьте путь, права доступа и свободное место.",
    ),
    "aborted": ("Interrupted.", "Прервано."),
    "see-help": ("See '{command} --help'.", "Справка: {command} --help"),
    "no-such-option": ("there is no option {name}.", "параметра {name} нет."),
    "bad-option-use": (
        "{name} lacks its value or takes none.",
        "у параметра {name} не хватает значения или оно лишнее.",
    ),
    "missing": ("{name} is missing.", "не указано: {name}."),
    "bad-choice": (
        "{name} takes one of: {choices}.",
        "{name} принимает одно из значений: {choices}.",
    ),
    "bad-value": ("bad value of {name}: {cause}", "недопустимое значение {name}: {cause}"),
    "bad-call": ("bad command or argument: {cause}", "неверная команда или аргумент: {cause}"),
    "norms": (
        "Your own norms: a specification, or the filled form of 'antcode norms --gaps', or a folder of such files. "
        "Repeatable. Default: the paths in ANTCODE_NORMS.",
        "Ваши нормы: ТУ или заполненная форма из «antcode norms --gaps», либо папка с такими файлами. "
        "Можно повторять. По умолчанию пути из ANTCODE_NORMS.",
    ),
    "norms-from-stdin": (
        "--norms does not read standard input. Name a file.",
        "--norms не читает стандартный ввод. Укажите файл.",
    ),
}
