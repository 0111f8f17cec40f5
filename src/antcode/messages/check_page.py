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
        "Поле вмещает {count} знаков, поэтому конец текста мог быть обрезан. "
        "Более длинный текст вставьте в разделе «Проверка файла».",
    ),
    "copy-with-standard": ("Copy with its standard", "Копировать с ГОСТ"),
}
