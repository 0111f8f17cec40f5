"""Word a product's card, its removal, and the refusals of a save."""

TEXTS = {
    "new-title": ("A new product", "Новый товар"),
    "edit-title": ("Product {sku}", "Товар {sku}"),
    "add": ("Add a product", "Добавить товар"),
    "edit": ("Edit", "Изменить"),
    "copy": ("Make a copy", "Создать копию"),
    "remove": ("Remove", "Удалить"),
    "save": ("Save", "Сохранить"),
    "check": ("Check without saving", "Проверить, не сохраняя"),
    "cancel": ("Cancel", "Отмена"),
    "designation-hint": ("Such as АТКГ-5.1.21-60.1", "Например: АТКГ-5.1.21-60.1"),
    "figures": ("What the maker declares", "Что заявляет изготовитель"),
    "figures-lead": (
        "Type one number, or one for each band: I-III: 3; IV-V: 9. Leave blank what is not declared.",
        "Введите одно число или своё для каждого диапазона, например «I-III: 3; IV-V: 9». Если "
        "значение не заявлено, оставьте поле пустым.",
    ),
    "label-gain": ("Gain", "КУ — коэффициент усиления"),
    "label-front_to_back": ("Front-to-back ratio", "КЗД — коэффициент защитного действия"),
    "label-vswr": (
        "Voltage standing wave ratio (VSWR)",
        "КСВН — коэффициент стоячей волны по напряжению",
    ),
    "hint-gain": ("With its unit: 11 dBd or 13 dBi", "С единицей: 11 дБд или 13 дБи"),
    "hint-front_to_back": ("In decibels: 18", "В децибелах: 18"),
    "hint-vswr": ("With no unit: 1.6", "Без единицы: 1,6"),
    "limit": ("Limit", "Норма"),
    "no-limit": ("not set for this antenna", "для этой антенны не установлена"),
    "limit-later": ("shown once the code is valid", "появится, когда обозначение будет верным"),
    "extra": ("Other fields: {count}", "Прочие поля: {count}"),
    "was": ("When you opened it", "Было при открытии"),
    "now": ("Now in the catalogue", "Сейчас в каталоге"),
    "done-saved": ("The product is saved.", "Товар сохранён."),
    "done-unchanged": ("You changed nothing in the product.", "Вы ничего не изменили в товаре."),
    "done-removed": ("The product is removed.", "Товар удалён."),
    "removal-title": ("Remove product {sku}?", "Удалить товар {sku}?"),
    "removal-lead": (
        "It will be removed with all its fields. This cannot be undone.",
        "Товар будет удалён со всеми своими полями. Отменить удаление нельзя.",
    ),
    "confirm-removal": ("Yes, remove it", "Да, удалить"),
    "no-designation": (
        "the designation is empty. Type the code.",
        "обозначение не заполнено. Введите его.",
    ),
    "not-saved": (
        "the product is not saved. Correct the marked fields.",
        "товар не сохранён. Исправьте отмеченные поля.",
    ),
    "sku-taken": (
        "another product has the SKU '{sku}', so this one is not saved. Give it a different SKU.",
        "артикул «{sku}» занят другим товаром, поэтому этот не сохранён. Укажите другой артикул.",
    ),
    "changed": (
        "the product is not saved: it was changed while this card was open. The card now has those changes, "
        "and yours over them. Look it over, and save again.",
        "товар не сохранён: пока карточка была открыта, его изменили. Теперь в карточке и эти "
        "изменения, и ваши; где они расходятся, оставлены ваши. Проверьте её и сохраните ещё раз.",
    ),
    "removed-meanwhile": (
        "the product is not saved: it was removed or given another SKU while this card was open. "
        "To add it anew, save again.",
        "товар не сохранён: пока карточка была открыта, его удалили или сменили ему артикул. "
        "Чтобы добавить его заново, сохраните ещё раз.",
    ),
    "changed-before-removal": (
        "the product is not removed: it was changed while this page was open. Look at the changes, and confirm again.",
        "товар не удалён: пока страница была открыта, его изменили. Посмотрите изменения и подтвердите ещё раз.",
    ),
    "precondition": (
        "the catalogue is not as If-Match or If-None-Match requires, so nothing was changed. "
        "Read the product again, or repeat the dry run, for the present state and its ETag.",
        "каталог не в том состоянии, какого требует If-Match или If-None-Match, поэтому ничего не "
        "изменено. Прочитайте товар заново или повторите пробную загрузку, чтобы получить "
        "текущее состояние и его ETag.",
    ),
    "two-skus": (
        "the address has the SKU '{address}', and the body '{body}'. Make them the same, or leave it out of the body.",
        "в адресе артикул «{address}», а в теле запроса «{body}». Укажите один и тот же или уберите его из тела.",
    ),
}
