"""Word the preview of an import: its rows, its columns' roles, and a save that came too late."""

TEXTS = {
    "unchanged": (
        "There is nothing to save: the file adds and changes no product.",
        "Сохранять нечего: файл не добавляет и не меняет ни одного товара.",
    ),
    "changed": (
        "nothing is saved: the catalogue has changed since the preview was shown. "
        "Below are those changes and a new preview. Look it over, and save again.",
        "ничего не сохранено: после предпросмотра каталог изменился. Ниже — эти изменения и новый "
        "предпросмотр. Проверьте его и сохраните ещё раз.",
    ),
    "whole-product": ("the whole product", "весь товар"),
    "present": ("in the catalogue", "есть в каталоге"),
    "absent": ("not in the catalogue", "нет в каталоге"),
    "rows": ("Products", "Товары"),
    "first-rows": (
        "The first {count} products are shown. The counts above are of the whole file.",
        "Показаны первые товары: {count}. Итоги вверху подсчитаны по всему файлу.",
    ),
    "outcome-added": ("new", "новый"),
    "outcome-updated": ("update", "обновление"),
    "outcome-unchanged": ("no change", "без изменений"),
    "outcome-refused": ("refused", "отклонён"),
    "columns": ("Columns", "Столбцы"),
    "columns-lead": (
        "This is what each column was taken for. If one is wrong, choose what it holds.",
        "Так поняты столбцы файла. Если какой-то понят неверно, выберите, что в нём на самом деле.",
    ),
    "holds": ("What it holds", "Что в нём"),
    "role-of": ("What column {column} holds", "Что в столбце {column}"),
    "only-text": ("other (kept as text)", "прочее (сохранить как текст)"),
    "apply-roles": ("Read the file this way", "Перечитать файл"),
    "reset-roles": ("Undo my choices", "Отменить мой выбор"),
    "roles-pending": (
        "You have changed the columns. Have the file read again before you save.",
        "Вы изменили столбцы. Перечитайте файл, прежде чем сохранять.",
    ),
    "no-file-yet": ("No file yet?", "Ещё нет файла?"),
}
