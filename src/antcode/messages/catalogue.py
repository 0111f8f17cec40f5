"""Word the catalogue's tables, its requirement sheet and its refusals of a value."""

TEXTS = {
    "label-sku": ("SKU", "Артикул"),
    "label-name": ("Name", "Наименование"),
    "label-manufacturer": ("Maker", "Изготовитель"),
    "label-designation": ("Designation", "Обозначение"),
    "label-spelling": ("Written as", "Как записано"),
    "label-note": ("Note", "Примечание"),
    "label-row": ("Row", "Строка"),
    "label-field": ("Field", "Поле"),
    "label-old": ("Before", "Было"),
    "label-new": ("After", "Стало"),
    "label-reason": ("Reason", "Причина"),
    "found": ("Found: {count}.", "Найдено: {count}."),
    "groups": (
        "Shared designations: {count}; products in them: {entries}.",
        "Повторяющихся обозначений: {count}; товаров с ними: {entries}.",
    ),
    "capped": (
        "Only the first {shown} are shown; --limit 0 shows all.",
        "Показаны только первые {shown}; чтобы увидеть все, укажите --limit 0.",
    ),
    "gain-filter": (
        "Declared gain of at least {gain} {unit}; active products and those that declare none are left out, "
        "as are implausible gains.",
        "Заявленный КУ не менее {gain} {unit}; не показаны активные антенны и товары, у которых "
        "КУ не заявлен или неправдоподобен.",
    ),
    "vswr-filter": (
        "Declared VSWR of at most {vswr}; products that declare none are left out.",
        "Заявленный КСВН не более {vswr}; товары без заявленного КСВН не показаны.",
    ),
    "saved": ("Saved {sku}: {code} ({verdict}).", "Сохранено: {sku}, {code} ({verdict})."),
    "removed": ("Removed {sku}: {code}.", "Удалено: {sku}, {code}."),
    "exported": ("Entries written to {file}: {count}.", "Выгружено записей в {file}: {count}."),
    "no-products": (
        "No product in the catalogue has this designation.",
        "Товаров с таким обозначением в каталоге нет.",
    ),
    "sheet-written": ("Requirement sheet: {file}", "Лист требований: {file}"),
    "sheet-of-code": (
        "Requirement sheet: {file}. Several products have this designation, so it names none; give a SKU to name one.",
        "Лист требований: {file}. Товаров с этим обозначением несколько, поэтому ни один не назван; "
        "для листа на товар укажите артикул.",
    ),
    "sheet-title": ("Requirements for antenna {code}", "Требования к антенне {code}"),
    "sheet-origin": (
        "Made by antcode {version} on {date}. The limits are model-read from scanned copies, not an official "
        "edition: check them against the cited clauses before signing.",
        "Составлено программой antcode {version}, {date}. Нормы прочитаны языковой моделью по "
        "сканированным копиям документов. Перед подписанием сверьте их с указанными пунктами "
        "официальных изданий.",
    ),
    "compared": ("Declared against required: {verdict}", "Заявленные значения и нормы: {verdict}"),
    "more-products": (
        "More products with this designation: {count}. --format json has them all.",
        "Других товаров с этим обозначением: {count}. Все они есть в выводе --format json.",
    ),
    "misses": ("misses: {parameters}", "хуже нормы: {parameters}"),
    "implausible-mark": ("implausible: {parameters}", "неправдоподобно: {parameters}"),
    "active-mark": ("active", "активная"),
    "invalid-now": ("code now invalid", "обозначение стало неверным"),
    "flagged": (
        "This version of antcode rejects the stored code, so no limits are given. "
        "Correct it by importing the product again.",
        "Эта версия antcode считает сохранённое обозначение неверным, поэтому нормы не приводятся. "
        "Исправьте его повторной загрузкой товара.",
    ),
    "other-standard": (
        "The product's data name {named}, but its code is read under {used}, whose limits may differ. "
        "If {named} is meant, write it right after the code.",
        "В данных товара назван {named}, а обозначение прочитано по {used}, где нормы могут быть другими. "
        "Если имеется в виду {named}, укажите его сразу после обозначения.",
    ),
    "active": (
        'The product is active or amplified, going by "{cell}". The standard does not cover such antennas, '
        "so its gain is not judged.",
        "Судя по записи «{cell}», антенна активная или с усилителем. На такие антенны стандарт не "
        "распространяется, поэтому КУ не оценивается.",
    ),
    "active-denied": (
        'The product is judged as passive, going by "{denial}", though it also has "{cell}". Check which is right.',
        "Антенна оценивается как пассивная, судя по записи «{denial}», хотя есть и запись «{cell}». "
        "Проверьте, какая верна.",
    ),
    "bad-choice": (
        "'{value}' is not one of: {accepted}.",
        "«{value}» не подходит. Допустимы: {accepted}.",
    ),
    "not-a-number": (
        "'{value}' is not a number. Write it like 12 or 1,5.",
        "«{value}» — не число. Пример записи: 12 или 1,5.",
    ),
    "no-such-channel": (
        "there is no channel {channel}. Channels are 1-12 and 21-69; write 30, or a range as 21-34.",
        "канала {channel} нет. Есть каналы 1-12 и 21-69; пример записи: 30 или 21-34.",
    ),
    "no-such-frequency": (
        "{frequency} MHz is in no TV channel or FM band. They lie in 48.5-56.5, 58-73.94, 76-107.9, 174-230 "
        "and 470-862 MHz.",
        "частота {frequency} МГц не входит ни в ТВ-канал, ни в ЧМ-диапазон. Вещание ведётся на "
        "частотах 48,5-56,5; 58-73,94; 76-107,9; 174-230 и 470-862 МГц.",
    ),
    "unreadable": (
        "cannot read '{value}' as a declared value. Write one number, or one for each band: I-III: 3; IV-V: 9.",
        "«{value}» не удалось прочитать как заявленное значение. Нужно одно число или своё для "
        "каждого диапазона, например «I-III: 3; IV-V: 9».",
    ),
    "wrong-unit": (
        "the unit of '{value}' does not fit. Gain is in dBd, dBi or dB (as its heading says), front-to-back in dB; "
        "VSWR and КБВ have none.",
        "у «{value}» неподходящая единица. КУ задаётся в дБд, дБи или дБ (как в заголовке), КЗД — в дБ, "
        "КСВН и КБВ — без единицы.",
    ),
    "vswr-below-one": (
        "a VSWR cannot be {value}: it is at least 1. Is this a КБВ?",
        "КСВН не может быть равен {value}: он не меньше 1. Возможно, это КБВ.",
    ),
    "kbv-out-of-range": (
        "a КБВ cannot be {value}: it is from 0.01 to 1. Is this a VSWR?",
        "КБВ не может быть равен {value}: он лежит в пределах от 0,01 до 1. Возможно, это КСВН.",
    ),
    "too-large": (
        "{value} is too large for this parameter ({parameter}). Is it a date or a price?",
        "{value} — слишком много для этого параметра ({parameter}). Возможно, это дата или цена.",
    ),
    "empty-sku": (
        "the SKU is empty. Give the product one.",
        "артикул пуст. Укажите артикул товара.",
    ),
    "long-text": (
        "a text is longer than {limit} characters. Shorten it.",
        "текст длиннее {limit} знаков. Сократите его.",
    ),
    "broken-text": (
        "a text holds bytes that are not characters. Check the console's encoding.",
        "в тексте есть байты, не образующие символов. Проверьте кодировку консоли.",
    ),
    "extra-form": (
        "--extra {pair}: write it as NAME=VALUE, and give each name once.",
        "--extra {pair}: нужна запись ИМЯ=ЗНАЧЕНИЕ, каждое имя один раз.",
    ),
    "bad-extension": (
        "{file}: the name must end in one of {extensions}.",
        "{file}: имя должно оканчиваться на одно из расширений {extensions}.",
    ),
    "big-json": (
        "the JSON would be over {limit} MB, too large to import back. Export to a .jsonl file.",
        "файл JSON получился бы больше {limit} МБ, и его нельзя было бы загрузить обратно. "
        "Выгрузите в файл .jsonl.",
    ),
    "not-carried": (
        "the catalogue holds text that would not import back from this format, such as control characters. "
        "Nothing was written; export to a .json file.",
        "в каталоге есть текст, который из этого формата не загрузится обратно, например управляющие символы. "
        "Файл не записан; выгрузите в .json.",
    ),
    "not-carried/at": (
        "text at or after SKU '{sku}' would not import back from this format. "
        "Nothing was written; export to a .json file.",
        "текст записи «{sku}» или следующих за ней из этого формата не загрузится обратно. "
        "Файл не записан; выгрузите в .json.",
    ),
    "sheet-flagged": (
        "the code of {sku} is no longer valid, so there are no requirements to write. "
        "Run show without --output to see why.",
        "обозначение товара {sku} стало неверным, поэтому лист требований составить нельзя. "
        "Причину покажет show без --output.",
    ),
}
