"""Word the catalogue's page: its empty state, its order, and a comparison of products."""

TEXTS = {
    "empty-title": ("The catalogue is empty", "Каталог пока пуст"),
    "empty-read-only": (
        "This server is read-only, so products cannot be added here.",
        "Сервер запущен только для чтения, поэтому добавить товары здесь нельзя.",
    ),
    "empty-import": ("Import a price list", "Загрузить прайс-лист"),
    "empty-import-lead": (
        "A file from Excel or 1С, with SKUs and codes.",
        "Файл из Excel или 1С с артикулами и обозначениями.",
    ),
    "empty-add-lead": (
        "Fill in one product's card by hand.",
        "Заполнить карточку одного товара вручную.",
    ),
    "template": ("Download a template", "Скачать шаблон"),
    "template-lead": (
        "An Excel table with the right columns. Fill it in, and import it.",
        "Таблица Excel с нужными столбцами. Заполните её и загрузите.",
    ),
    "template-name": ("Products", "Товары"),
    "examples": ("Try the examples", "Попробовать на примерах"),
    "examples-lead": (
        "Four invented products, marked as such. You see them before they are saved.",
        "Четыре вымышленных товара с пометкой «пример». Вы увидите их до сохранения.",
    ),
    "examples-name": ("invented examples", "вымышленные примеры"),
    "sort": ("Sort by", "Порядок"),
    "ascending": ("{field}, ascending", "{field}: по возрастанию"),
    "descending": ("{field}, descending", "{field}: по убыванию"),
    "sorted-by-figure": (
        "Sorted by the worst value over the bands, gains in dBd. "
        "Missing and implausible values are last, as are active antennas' gains.",
        "Товары упорядочены по худшему из значений в диапазонах; усиление приведено к дБд. В "
        "конце — товары без значения или с неправдоподобным, а по усилению и активные антенны.",
    ),
    "choose": ("Compare {sku}", "Сравнить {sku}"),
    "compare": ("Compare", "Сравнить"),
    "compare-hint": (
        "Tick {fewest} to {most} products.",
        "Отметьте от {fewest} до {most} товаров.",
    ),
    "chosen": ("Ticked:", "Отмечены:"),
    "clear": ("Clear", "Снять отметки"),
    "comparison": ("Products side by side", "Сравнение товаров"),
    "comparison-lead": (
        "The rows in which the products differ are marked with ≠.",
        "Строки, в которых товары различаются, отмечены знаком ≠.",
    ),
    "too-few": (
        "A comparison needs at least two products. Tick them in the catalogue, or add one by its SKU.",
        "Для сравнения нужны хотя бы два товара. Отметьте их в каталоге или добавьте по артикулу.",
    ),
    "too-many": (
        "at most {most} products can be compared, so only the first {most} are shown.",
        "сравнить можно не больше {most} товаров, поэтому показаны только первые {most}.",
    ),
    "add-sku": ("Add a product by its SKU", "Добавить товар по артикулу"),
    "add": ("Add", "Добавить"),
    "leave-out": ("Leave out", "Убрать"),
    "meaning": ("Meaning", "Расшифровка"),
    "declared": ("{parameter}, declared", "{parameter}: заявлено"),
    "in-dbd": ("{parameter} in dBd", "{parameter} в пересчёте на дБд"),
    "required": ("{parameter}, limit", "{parameter}: норма"),
}
