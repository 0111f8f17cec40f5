"""Word the window of the desktop program, and its start page."""

TEXTS = {
    "title": (
        "antcode: keep this window open while you work",
        "antcode: не закрывайте это окно, пока работаете",
    ),
    "heading": (
        "antcode {version}: antenna codes, their norms and a product catalogue",
        "antcode {version}: обозначения антенн, нормы и каталог товаров",
    ),
    "running": (
        "antcode is opening in your browser, and works while this window is open.\n"
        "To stop it, close this window or press Ctrl+C.\n\n"
        "If you have closed the tab, start antcode again. If the browser does not\n"
        "open, open this file in it:\n{file}",
        "Программа откроется в браузере и будет работать, пока открыто это окно.\n"
        "Чтобы завершить работу, закройте это окно или нажмите Ctrl+C.\n\n"
        "Если вы закрыли вкладку, запустите программу ещё раз. Если браузер\n"
        "не запустился, откройте в нём этот файл:\n{file}",
    ),
    "already-running": (
        "antcode is already running in another window. Opening it in the browser.",
        "Программа уже работает в другом окне и сейчас откроется в браузере.",
    ),
    "no-browser": (
        "no browser could be started. Open this file in one: {file}",
        "не удалось запустить браузер. Откройте в нём этот файл: {file}",
    ),
    "stuck": (
        "antcode began to start in another window, and is not ready. Close that window, and try again.",
        "программа запускается в другом окне и не отвечает. Закройте то окно и запустите её снова.",
    ),
    "crashed": (
        "antcode has stopped because of an error. Unpack the whole archive again; if the error repeats, report the "
        "text above.",
        "Программа остановилась из-за ошибки. Распакуйте весь архив заново; если ошибка повторится, передайте "
        "разработчикам текст выше.",
    ),
    "press-enter": ("Press Enter to close this window.", "Нажмите Enter, чтобы закрыть окно."),
    "open": ("Open antcode", "Открыть antcode"),
    "open-by-number": (
        "Open it at 127.0.0.1, if the first link does not work",
        "Открыть по адресу 127.0.0.1, если первая ссылка не работает",
    ),
}
