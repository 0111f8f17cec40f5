"""Word the server's refusals. Each key is the stable id of a problem document."""

TEXTS = {
    "foreign-host": (
        "this server answers only to localhost and 127.0.0.1. Open it under one of those names.",
        "этот сервер отвечает только по адресам localhost и 127.0.0.1. Откройте его по одному из них.",
    ),
    "foreign-origin": (
        "this request came from a page of another site, and nothing was done. Send it from antcode's own page.",
        "запрос пришёл со страницы другого сайта и не выполнен. Отправьте его со страницы самого antcode.",
    ),
    "password": (
        "this server needs its password. Any user name will do.",
        "для этого сервера нужен пароль. Имя пользователя может быть любым.",
    ),
    "not-admitted": (
        "this address is out of date, or is another user's. Start antcode by a double click: it opens a new tab.",
        "этот адрес устарел или принадлежит другому пользователю. Запустите antcode двойным щелчком: откроется "
        "новая вкладка.",
    ),
    "read-only": (
        "this server was started read-only, and nothing was changed. Ask whoever runs it.",
        "сервер запущен только для чтения, поэтому ничего не изменено. Обратитесь к тому, кто его "
        "запустил.",
    ),
    "no-route": (
        "there is nothing at {path}. Check the address.",
        "по адресу {path} ничего нет. Проверьте адрес.",
    ),
    "no-method": ("{path} takes only {methods}.", "{path} принимает только {methods}."),
    "no-sku": (
        "there is no SKU '{sku}' in the catalogue. Search for a part of it.",
        "артикула «{sku}» в каталоге нет. Попробуйте найти товар по части артикула.",
    ),
    "no-catalogue": (
        "there is no catalogue yet. Import a file first.",
        "каталога пока нет. Сначала загрузите файл.",
    ),
    "expired": (
        "this upload is no longer here: a file is kept for up to {minutes} minutes after its last use. Send it again.",
        "этого файла на сервере уже нет: он хранится до {minutes} минут после последнего обращения. "
        "Отправьте его снова.",
    ),
    "too-large": (
        "the request is larger than {megabytes} MB. Split it, or use the command line.",
        "запрос больше {megabytes} МБ. Разделите его или воспользуйтесь командной строкой.",
    ),
    "too-many-codes": (
        "one request takes at most {most} codes. Send them in several.",
        "в одном запросе может быть не больше {most} обозначений. Отправьте их частями.",
    ),
    "too-many-files": (
        "one request takes at most {most} files. Send fewer.",
        "в одном запросе может быть не больше {most} файлов. Отправьте меньше.",
    ),
    "too-slow": (
        "the work was stopped after {minutes} minutes. Split the file, or use the command line.",
        "обработка заняла больше {minutes} минут и остановлена. Разделите файл или воспользуйтесь "
        "командной строкой.",
    ),
    "stalled": (
        "the request stopped arriving. Send it again.",
        "передача запроса прервалась. Отправьте его снова.",
    ),
    "busy": (
        "the server is busy with other work. Try again in a few seconds.",
        "сервер занят другими заданиями. Повторите через несколько секунд.",
    ),
    "abandoned": (
        "the work was stopped, because nobody was waiting for it. Open the page again.",
        "работа остановлена, потому что её результата никто не ждал. Откройте страницу снова.",
    ),
    "stopping": (
        "the server was stopped before it could answer. Send the request again once it runs.",
        "сервер был остановлен и не успел ответить. Повторите запрос, когда он снова заработает.",
    ),
    "failed": (
        "the server failed on this request. Try again; if it repeats, the server's window has the details to report.",
        "сбой сервера при выполнении запроса. Повторите запрос. Если сбой повторится, посмотрите "
        "подробности в окне сервера.",
    ),
    "bad-body": (
        "the request's body cannot be read, and nothing was done. Send a JSON object in UTF-8, a file, or a "
        "whole form with its closing boundary, as /openapi.json describes.",
        "тело запроса не удалось прочитать, запрос не выполнен. Отправьте объект JSON в UTF-8, файл или форму "
        "целиком, с завершающим разделителем (boundary), как описано в /openapi.json.",
    ),
    "no-file": ("no file was sent. Choose one.", "файл не отправлен. Выберите его."),
    "not-a-file": (
        "a form's text field came in place of a file. Send the file as the raw body, or as a multipart part with a "
        "filename.",
        "вместо файла пришло текстовое поле формы. Отправьте файл телом запроса или частью multipart с filename.",
    ),
    "one-file": (
        "the JSON answer is about one file or one CommerceML exchange. Send these files one at a time.",
        "ответ в JSON можно получить только для одного файла или одного обмена CommerceML. "
        "Отправьте эти файлы по одному.",
    ),
    "report-or-queries": (
        "an answer is one file: ask for `report` or for `queries`.",
        "в ответе может быть только один файл: укажите либо `report`, либо `queries`.",
    ),
    "answers-file": (
        "send one filled sheet as the file `answers` of a multipart form, beside `file`. "
        "With curl: -F file=@prices.xlsx -F answers=@queries.xlsx",
        "передайте один заполненный запрос как файл `answers` в форме multipart, рядом с `file`. "
        "В curl: -F file=@prices.xlsx -F answers=@queries.xlsx",
    ),
    "answers-need-copy": (
        "`answers` go into the fixed copy: ask for `report=fixed`, or for no file to read in JSON "
        "what becomes of each.",
        "`answers` вносятся в исправленную копию: укажите `report=fixed` или не запрашивайте файл, "
        "чтобы узнать из JSON, что станет с каждым ответом.",
    ),
    "explain-or-report": (
        "the plan is a part of the JSON answer. Leave out {arg[explain]} or {arg[report]}.",
        "разметка выводится в ответе JSON. Уберите {arg[explain]} или {arg[report]}.",
    ),
    "code-or-equipment": (
        "give one of the two: {arg[code]} or {arg[equipment]}.",
        "укажите одно из двух: {arg[code]} или {arg[equipment]}.",
    ),
    "list-takes-no-facts": (
        "the list of kinds takes no {arg[given]}. Put a kind in place of 'list'.",
        "для списка видов {arg[given]} не задаётся. Укажите вид вместо «list».",
    ),
    "unknown-parameter": (
        "there is no parameter {name}. Accepted: {accepted}.",
        "параметра {name} нет. Допустимы: {accepted}.",
    ),
    "belongs-in-body": (
        "'{name}' is in the address, but this route reads its parameters from the JSON body. Move it there.",
        "«{name}» стоит в адресе, а этот запрос берёт параметры из тела JSON. Перенесите его туда.",
    ),
    "missing-parameter": ("{name} is missing. Add it.", "не задан параметр {name}. Добавьте его."),
    "bad-choice": (
        "{name} takes one of: {accepted}.",
        "{name} принимает одно из значений: {accepted}.",
    ),
    "bad-value": (
        "{name} cannot be '{value}'. Check its type and range.",
        "значение «{value}» для {name} недопустимо. Проверьте тип и пределы значения.",
    ),
    "twice": (
        "{name} is given twice, differently. Keep one.",
        "для {name} указаны два разных значения. Оставьте одно.",
    ),
    "too-low": (
        "{name} cannot be less than {bound}.",
        "значение {name} не может быть меньше {bound}.",
    ),
    "too-high": (
        "{name} cannot be more than {bound}.",
        "значение {name} не может быть больше {bound}.",
    ),
}
