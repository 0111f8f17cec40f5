"""Word for the server those errors that advise a command. Each key is an error's id."""

TEXTS = {
    "erp.no-catalogue": (
        "the server's catalogue has no products. Import some, or check without {arg[catalogue]}.",
        "в каталоге сервера нет товаров. Загрузите их или выполните проверку без {arg[catalogue]}.",
    ),
    "limit_words.unknown-kind": (
        "there is no equipment kind '{kind}'. The Equipment page lists them, as does /api/v1/norms?equipment=list.",
        "вида оборудования «{kind}» нет. Список есть в разделе «Оборудование» и в /api/v1/norms?equipment=list.",
    ),
    "limit_words.unknown-kind/page": (
        "there is no equipment kind '{kind}'. Choose one on the Equipment page.",
        "вида оборудования «{kind}» нет. Выберите вид из списка в разделе «Оборудование».",
    ),
    "limit_words.unknown-kind-near": (
        "there is no equipment kind '{kind}'. Did you mean {near}?",
        "вида оборудования «{kind}» нет. Возможно, имелось в виду: {near}.",
    ),
    "limit_words.unknown-kind-near/page": (
        "there is no equipment kind '{kind}'. Choose one on the Equipment page.",
        "вида оборудования «{kind}» нет. Выберите вид из списка в разделе «Оборудование».",
    ),
    "catalogue.sheet-flagged": (
        "the code of {sku} is no longer valid, so there are no requirements to write. The product's page says why.",
        "обозначение товара {sku} стало неверным, поэтому лист требований составить нельзя. "
        "Причина указана на странице товара.",
    ),
    "catalogue_file.foreign": (
        "{file} is not an antcode catalogue, or its start is damaged. Tell whoever runs the server.",
        "{file} — не каталог antcode, или его начало повреждено. Сообщите тому, кто запустил сервер.",
    ),
}
