"""Word `antcode serve`: its help, its notices and its refusals."""

TEXTS = {
    "help": (
        "Open antcode in a browser, and answer other programs over HTTP.\n\n"
        "Only this computer can reach it, unless --host says otherwise. With ANTCODE_PASSWORD set, every request "
        "needs that password, under any user name.",
        "Открыть antcode в браузере и отвечать другим программам по HTTP.\n\n"
        "Без --host сервер доступен только с этого компьютера. Если задана переменная ANTCODE_PASSWORD, каждому "
        "запросу нужен этот пароль; имя пользователя любое.",
    ),
    "host": (
        "The address to listen on. Default: 127.0.0.1. One that other computers can reach needs ANTCODE_PASSWORD.",
        "Адрес сервера. По умолчанию 127.0.0.1. Для адреса, доступного с других компьютеров, "
        "нужен пароль в ANTCODE_PASSWORD.",
    ),
    "port": (
        "The port. Default: 8000; 0 takes any free one.",
        "Порт. По умолчанию 8000; 0 — любой свободный.",
    ),
    "read-only": ("Refuse every change to the catalogue.", "Запретить любые изменения каталога."),
    "no-browser": ("Do not open the browser.", "Не открывать браузер."),
    "needs-extra": (
        'the web app is not installed. In the project\'s folder, run: pip install ".[web]"',
        'веб-приложение не установлено. В папке проекта выполните: pip install ".[web]"',
    ),
    "needs-password": (
        "other computers could reach --host {host}. Set a password in ANTCODE_PASSWORD, or leave --host out.",
        "адрес --host {host} доступен с других компьютеров. Задайте пароль в ANTCODE_PASSWORD или уберите --host.",
    ),
    "port-busy": (
        "port {port} is in use, perhaps by antcode in another window. Close that, or add --port {other}.",
        "порт {port} занят: возможно, antcode уже запущен в другом окне. Закройте его или "
        "добавьте --port {other}.",
    ),
    "cannot-listen": (
        "cannot listen on {host}, port {port} ({cause}). Give --host an address of this computer, or another --port.",
        "не удалось занять порт {port} на {host} ({cause}). Укажите в --host адрес этого компьютера или другой --port.",
    ),
    "running": (
        "antcode is at {address} (Ctrl+C stops it).",
        "antcode работает по адресу {address} (остановить: Ctrl+C).",
    ),
    "catalogue": ("Catalogue: {file}", "Каталог: {file}"),
    "no-catalogue": (
        "There is no catalogue at {file} yet: the first import creates it.",
        "Каталога {file} пока нет: его создаст первая загрузка.",
    ),
    "no-tls": (
        "The password and the data cross the network unencrypted. docs/web.md says how to put TLS in front.",
        "Пароль и данные идут по сети без шифрования. Как включить TLS, описано в docs/web.md.",
    ),
}
