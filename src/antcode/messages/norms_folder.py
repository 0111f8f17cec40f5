"""Word the page of own norms, and what can go wrong with their folder."""

TEXTS = {
    "lead": (
        "Some limits are illegible in our copies of the standards, and others are set by a maker or a contract. "
        "Load them here, and every page and check will apply them.",
        "Одни нормы не удалось прочитать в наших копиях стандартов, другие задаёт изготовитель "
        "или договор. Загрузите их здесь, и они будут применяться на всех страницах и во всех "
        "проверках.",
    ),
    "gaps-title": ("A limit is illegible", "Если норма не читается"),
    "gaps-lead": (
        "The form lists every illegible or doubtful value. Copy those that you need from an official edition "
        "into its last column, and leave the rest blank.",
        "В форме перечислены все нечитаемые и сомнительные значения. Впишите нужные вам из официального издания "
        "в последний столбец, остальные оставьте пустыми.",
    ),
    "gaps-form": ("Download the gaps form", "Скачать форму пропусков"),
    "gaps-form-name": ("Gaps form", "Форма пропусков"),
    "specification-title": ("You have a specification or a contract", "Если есть ТУ или договор"),
    "specification-lead": (
        "Write each limit in a row: the antenna's code, the parameter and the limit, such as “Gain” and "
        "“at least 9 dBi”. The document, clause and band may be left blank.",
        "Запишите каждое требование отдельной строкой: обозначение антенны, параметр и норму, например «КУ» и "
        "«не менее 9 дБи». Документ, пункт и диапазон указывать необязательно.",
    ),
    "specification": ("Download a template", "Скачать шаблон ТУ"),
    "specification-name": ("Specification", "ТУ"),
    "drop": (
        "Drop the filled form or a specification here",
        "Перетащите сюда заполненную форму или ТУ",
    ),
    "drop-hint": (
        "A table from Excel, up to {megabytes} MB. It is checked first: a file with an error changes nothing.",
        "Таблица Excel или CSV, до {megabytes} МБ. Сначала она проверяется: файл с ошибкой ничего не изменит.",
    ),
    "upload": ("Load", "Загрузить"),
    "read-only": (
        "This server is read-only, so norms cannot be loaded or removed here.",
        "Сервер запущен только для чтения, поэтому загружать и удалять нормы здесь нельзя.",
    ),
    "not-loaded": ("Nothing was loaded.", "Ничего не загружено."),
    "loaded": ("What is loaded", "Что загружено"),
    "none": (
        "No own norms are loaded: only the standards apply.",
        "Своих норм пока нет: действуют только стандарты.",
    ),
    "where": (
        "The files are kept in the folder “{folder}”, beside the catalogue's file. Back it up with the catalogue.",
        "Файлы лежат в папке «{folder}» рядом с файлом каталога. Делайте её резервную копию вместе с каталогом.",
    ),
    "given": (
        "Given when the server was started, so they cannot be removed here.",
        "Заданы при запуске сервера, поэтому удалить их здесь нельзя.",
    ),
    "demands": ("Limits of specifications: {count}.", "Требований из ТУ и договоров: {count}."),
    "figures": (
        "Values from official editions: {count}.",
        "Значений из официальных изданий: {count}.",
    ),
    "rows": ("How it was read", "Как прочитаны строки"),
    "download": ("Download", "Скачать"),
    "column-row": ("Row", "Строка"),
    "column-subject": ("Antenna or equipment", "Антенна или оборудование"),
    "column-band": ("Band", "Диапазон"),
    "column-parameter": ("Parameter", "Параметр"),
    "column-limit": ("Limit", "Норма"),
    "column-document": ("Document", "Документ"),
    "column-cell": ("Which value", "Какое значение"),
    "column-official": ("Official value", "Официальное значение"),
    "done-added": (
        "The norms are loaded, and apply from now on.",
        "Нормы загружены и уже действуют.",
    ),
    "done-removed": (
        "The file is removed, and its norms no longer apply.",
        "Файл удалён, его нормы больше не действуют.",
    ),
    "removal-title": ("Remove {file}?", "Удалить файл «{file}»?"),
    "removal-lead": (
        "Its norms will no longer apply, so verdicts may change. This cannot be undone: download the file first, "
        "if you have no other copy.",
        "Его нормы перестанут действовать, и оценки товаров могут измениться. Отменить удаление нельзя: "
        "если другой копии нет, сначала скачайте файл.",
    ),
    "suspended": (
        "No limits or verdicts are given until the files below are corrected or removed.",
        "Нормы и оценки не показываются, пока вы не исправите или не удалите файл с ошибкой.",
    ),
    "unusable": (
        "your own norms cannot be applied. Correct or remove the file on the page “Own norms”.\n{cause}",
        "не удаётся применить свои нормы. Исправьте или удалите файл в разделе «Свои нормы».\n{cause}",
    ),
    "conflict": (
        "the file contradicts other norms of yours. If it replaces a loaded file, remove that one first.\n{cause}",
        "файл противоречит другим вашим нормам. Если он заменяет загруженный файл, сначала удалите прежний.\n{cause}",
    ),
    "nothing": (
        "{file} has no filled row. Fill it in, save it, and load it again.",
        "{file}: нет ни одной заполненной строки. Заполните файл, сохраните и загрузите снова.",
    ),
    "kept-already": (
        "this file is loaded already, as {file}.",
        "этот файл уже загружен под именем «{file}».",
    ),
    "too-large": (
        "{file} is over {megabytes} MB. Copy the table of limits alone to a new file.",
        "{file}: файл больше {megabytes} МБ. Перенесите в новый файл только таблицу с нормами.",
    ),
    "no-file": (
        "{file} is not among the loaded files. It may have been removed already.",
        "файла «{file}» среди загруженных нет. Возможно, его уже удалили.",
    ),
    "unread": (
        "{file} cannot be opened ({cause}). Close it in other programs, and try again.",
        "{file}: файл не открывается ({cause}). Закройте его в других программах и повторите.",
    ),
    "cannot-change": (
        "{file} cannot be changed ({cause}). Close it in other programs, or ask for the right to write there.",
        "не удаётся изменить «{file}» ({cause}). Закройте файл в других программах или получите право на запись.",
    ),
    "unlisted": (
        "the folder {folder} cannot be read ({cause}). Check your rights to it.",
        "не удаётся открыть папку {folder} ({cause}). Проверьте права доступа к ней.",
    ),
    "empty": (
        "the folder {folder} has no files of norms. Put one there, or leave the folder out.",
        "в папке {folder} нет файлов с нормами. Положите их туда или не указывайте эту папку.",
    ),
}
