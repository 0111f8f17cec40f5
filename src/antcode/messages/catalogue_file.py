"""Word the errors about a catalogue file that cannot be used, or lacks an entry."""

TEXTS = {
    "busy": (
        "{file} is in use by another program, and nothing was changed. Try again when it has finished.",
        "{file} занят другой программой; ничего не изменено. Повторите, когда она закончит работу.",
    ),
    "read-only": (
        "{file} or its folder is read-only, and nothing was changed. Allow writing, or copy it and give {arg[path]}.",
        "{file} или его папка доступны только для чтения; ничего не изменено. Разрешите запись "
        "или укажите копию в {arg[path]}.",
    ),
    "cannot-open": (
        "cannot open or create {file}. Check the path and its permissions, or give another with {arg[path]}.",
        "не удаётся открыть или создать {file}. Проверьте путь и права доступа или укажите другой в {arg[path]}.",
    ),
    "unreachable": (
        "cannot reach {file} ({reason}). Check the drive or the network, and the permissions of its folders, "
        "or give another path with {arg[path]}.",
        "нет доступа к {file} ({reason}). Проверьте диск или сеть и права на папки "
        "или укажите другой путь в {arg[path]}.",
    ),
    "old-sqlite": (
        "{file} needs SQLite {needed} or later, and this Python has {found}; the file was left untouched. "
        "Install a newer Python, or update the system's SQLite.",
        "для {file} нужна SQLite {needed} или новее, а в этом Python — {found}; файл не изменён. "
        "Установите более новый Python или обновите SQLite в системе.",
    ),
    "failed": (
        "SQLite could not do this with {file} ({reason}), and nothing was changed. "
        "Try again; if it fails again, report this message as a bug.",
        "SQLite не удалось выполнить действие с {file} ({reason}); ничего не изменено. Повторите; "
        "если ошибка останется, сообщите о ней разработчикам.",
    ),
    "not-a-file": (
        "{file} is not a file. Give {arg[path]} the name of a file, such as catalogue.sqlite.",
        "{file} — не файл. Укажите в {arg[path]} имя файла, например catalogue.sqlite.",
    ),
    "foreign": (
        "{file} is not an antcode catalogue, or its start is damaged; it was left untouched. "
        "Give another path with {arg[path]}. A table of products goes in with: antcode catalogue import FILE",
        "{file} — не каталог antcode, или его начало повреждено; файл не изменён. "
        "Укажите другой путь в {arg[path]}. Таблица товаров загружается так: antcode catalogue import ФАЙЛ",
    ),
    "newer": (
        "{file} has format {found}, and this antcode knows formats up to {known}; it was left untouched. "
        "Upgrade antcode.",
        "{file} записан в формате {found}, а эта версия antcode знает форматы до {known}; файл не изменён. "
        "Обновите antcode.",
    ),
    "damaged": (
        "{file} is damaged; it was left untouched. Restore it from a copy, or import an export into a new file.",
        "{file} повреждён; файл не изменён. Восстановите его из копии или загрузите выгрузку в новый каталог.",
    ),
    "disk": (
        "a disk is full, or a disk or the network failed, while {file} was in use; nothing was changed. "
        "Check the connection and the free space there and in the temporary folder, and try again.",
        "при работе с {file} кончилось место или отказал диск либо сеть; ничего не изменено. "
        "Проверьте подключение и свободное место, в том числе во временной папке, и повторите.",
    ),
    "missing": (
        "there is no catalogue at {file}. Check {arg[path]} and ANTCODE_CATALOGUE.",
        "каталога {file} нет. Проверьте {arg[path]} и ANTCODE_CATALOGUE.",
    ),
    "none-yet": (
        "There is no catalogue at {file} yet. Start one with: antcode catalogue import FILE",
        "Каталога {file} ещё нет. Его создаст команда antcode catalogue import ФАЙЛ",
    ),
    "no-such-sku": (
        "there is no SKU '{sku}' in {file}. Look for it with: antcode catalogue list TEXT",
        "артикула «{sku}» в каталоге {file} нет. Поиск: antcode catalogue list ТЕКСТ",
    ),
    "big-workbook": (
        "the catalogue is too large to import back from a workbook. Nothing was written; export to a .jsonl file.",
        "каталог слишком велик, чтобы загрузиться обратно из книги Excel. Файл не записан; выгрузите в .jsonl.",
    ),
    "negative": (
        "{argument} must be 0 or more, not {value}.",
        "{argument}: нужно число не меньше 0, а указано {value}.",
    ),
    "sku-taken": (
        "SKU '{sku}' is already in {file}, and nothing was changed. Give {arg[replace]} to overwrite the whole entry.",
        "артикул «{sku}» уже есть в каталоге {file}; ничего не изменено. Чтобы заменить запись "
        "целиком, укажите {arg[replace]}.",
    ),
}
