"""Word the problems found in a code. Each key is a problem's id, or ``id/variant``."""

TEXTS = {
    # Repairs
    "latin-letter": ("Latin letters read as Cyrillic", "латинские буквы прочитаны как русские"),
    "lower-case": ("lower case read as capitals", "строчные буквы прочитаны как заглавные"),
    "space": (
        "a special space or invisible character removed",
        "убран особый пробел или невидимый знак",
    ),
    "dash": ("the standard prints a dash (—) here", "по стандарту здесь тире (—)"),
    "dash/hyphen": ("the standard prints a hyphen (-) here", "по стандарту здесь дефис (-)"),
    "subscript": ("the subscript is written _СКАТ", "индекс записывается как _СКАТ"),
    "separator/hyphen": ("a hyphen added after the letters", "после букв добавлен дефис"),
    "separator/stop": ("a full stop goes before the type", "перед типом ставится точка"),
    "separator/semicolon": (
        "bands are separated by semicolons",
        "диапазоны разделяются точкой с запятой",
    ),
    "decimal-point": ("a decimal point read as a comma", "десятичная точка прочитана как запятая"),
    "numeral": (
        "a band's numeral is written with Latin I and V",
        "номер диапазона пишется латинскими I и V",
    ),
    "unit": (
        "the unit removed: the standard implies it",
        "убрана единица измерения: по стандарту её не пишут",
    ),
    "html-entity": ("an HTML entity read as its character", "HTML-код знака прочитан как сам знак"),
    "extra-zero": ("an extra zero removed", "убран лишний ноль"),
    "channel-notation": (
        "channels rewritten: ascending, three or more in a row as a range",
        "каналы переписаны: по возрастанию, три и более подряд через тире",
    ),
    "channel-edges": ("these are the edges of channel {channel}", "это границы канала {channel}"),
    "band-edges": (
        "rounded edges read as the standard's band",
        "округлённые границы прочитаны как диапазон стандарта",
    ),
    "band-span": (
        "one span read as the bands that it joins",
        "общая полоса разделена на диапазоны",
    ),
    "band-order": (
        "bands put in order: TV, then FM",
        "диапазоны упорядочены: сначала ТВ, затем ЧМ",
    ),
    "standard-name": (
        "the standard's name written in full",
        "обозначение стандарта приведено к полному виду",
    ),
    "standard-name/joined": (
        "the standard's name follows the code directly",
        "стандарт указывают сразу за обозначением",
    ),
    "standard-apart": (
        "the text also names {named}, but the code is read under {used}; to apply it, put it right after the code",
        "в тексте упомянут {named}, а применён {used}; чтобы применить упомянутый, укажите его сразу за обозначением",
    ),
    "standard-by-category": (
        "category 3 for collective or individual use has limits only in ГОСТ 11289-80, so the code is read under it",
        "нормы для коллективных и индивидуальных антенн категории 3 есть только в ГОСТ 11289-80, "
        "поэтому применён он",
    ),
    # Syntax
    "empty": (
        "there is no text; a code looks like {example}",
        "обозначение не указано; пример обозначения: {example}",
    ),
    "not-text": ("a code is text, not {kind}", "обозначение должно быть текстом, а не {kind}"),
    "too-long": (
        "a code has at most {most} characters",
        "в обозначении не может быть больше {most} знаков",
    ),
    "number-too-long": (
        "a number has at most {most} digits",
        "в числе не может быть больше {most} цифр",
    ),
    "not-a-designation": (
        "a code starts with АТ, АР or АП, as in {example}",
        "обозначение начинается с АТ, АР или АП, например {example}",
    ),
    "unexpected": (
        "found '{found}', expected {expected}; example: {example}",
        "здесь стоит «{found}», а ожидается: {expected}; пример: {example}",
    ),
    "unexpected/number": (
        "found a number, expected {expected}; example: {example}",
        "здесь стоит число, а ожидается: {expected}; пример: {example}",
    ),
    "unexpected/end": (
        "the code breaks off, expected {expected}; example: {example}",
        "обозначение оборвано, ожидается: {expected}; пример: {example}",
    ),
    "incomplete": (
        "the code lacks its {parts}; example: {example}",
        "в обозначении не указаны: {parts}; пример: {example}",
    ),
    "missing-modification": (
        "the modification number is missing at the end; take it from the maker, it does not affect the limits",
        "в конце нет номера модификации; уточните его у изготовителя, на нормы он не влияет",
    ),
    "split-number": (
        "a gap between digits: one number or two? Remove it or put a separator",
        "разрыв между цифрами: одно это число или два? Уберите его или поставьте разделитель",
    ),
    "letter-for-digit": (
        "'{found}' is not a digit, though it looks like {digit}",
        "«{found}» — не цифра, хотя и похоже на {digit}",
    ),
    "no-bands/brackets": (
        "the channel or the bands go in these brackets, as in {example}",
        "в этих скобках указывают канал или диапазоны, например {example}",
    ),
    # Damaged text
    "lost-characters": (
        "a character was lost here, as happens when text is saved in an encoding that lacks it; check the original",
        "здесь потерян знак: так бывает, когда текст сохраняют в кодировке, где его нет; сверьтесь с исходным текстом",
    ),
    "lost-characters/letters": (
        "this looks like a code whose letters were lost to an encoding without Cyrillic; export the data again in "
        "UTF-8, and give the file by its name: a Windows PowerShell pipe does this too",
        "похоже на обозначение, буквы которого потеряны в кодировке без кириллицы; выгрузите данные заново в UTF-8 "
        "и укажите файл по имени: конвейер Windows PowerShell тоже портит буквы",
    ),
    "wrong-encoding": (
        "garbled by the wrong encoding ({cause}) from {restored}; export the data again, or name the file's encoding",
        "текст {restored} искажён неверной кодировкой ({cause}); выгрузите данные заново или укажите кодировку файла",
    ),
    "keyboard-layout": (
        "typed in the English keyboard layout; in the Russian one these keys give {restored}",
        "набрано в английской раскладке клавиатуры; в русской эти клавиши дают {restored}",
    ),
    # Channels and bands
    "unknown-channel": (
        "there is no channel {channels}: channels are 1-12 and 21-69",
        "канала {channels} не существует; есть каналы 1-12 и 21-69",
    ),
    "backward-range": (
        "the range runs backwards: the lower channel goes first",
        "в интервале сначала указывают меньший номер канала",
    ),
    "repeated/channel": ("a channel is given twice", "канал указан дважды"),
    "repeated/band": ("a band is given twice", "диапазон указан дважды"),
    "no-channels": ("at least one channel is needed", "нужен хотя бы один канал"),
    "no-bands": ("at least one band is needed", "нужен хотя бы один диапазон"),
    "unknown-band": (
        "not a band: give I to V or their edges in MHz, or the FM bands 65,9—73,94; 87,5—100; 100—107,9",
        "такого диапазона нет: укажите I-V или их границы в МГц либо ЧМ-диапазоны 65,9—73,94; 87,5—100; 100—107,9",
    ),
    "unknown-band/radio": (
        "not an FM band: they are 65,9—73,94; 87,5—100; 100—107,9",
        "такого ЧМ-диапазона нет: есть 65,9—73,94; 87,5—100; 100—107,9",
    ),
    "not-fm-band": (
        "a radio antenna takes FM bands only: FM1 65,9—73,94; FM2 87,5—100; FM3 100—107,9",
        "у радиовещательной антенны только ЧМ-диапазоны: FM1 65,9—73,94; FM2 87,5—100; FM3 100—107,9",
    ),
    "not-tv-band": (
        "this antenna takes TV bands I to V only; for FM, use {arg[kind]} radio",
        "у этой антенны только ТВ-диапазоны I-V; для ЧМ укажите {arg[kind]} radio",
    ),
    "not-tv-band/page": (
        "this antenna has only the TV bands I-V; for FM, order an outdoor FM antenna",
        "у этой антенны бывают только ТВ-диапазоны I-V; для ЧМ нужна радиовещательная антенна",
    ),
    "part-of-band": (
        "a transmitting antenna has one channel or whole bands; {arg[bands]} {bands} covers these channels",
        "у передающей антенны один канал или целые диапазоны; эти каналы охватывает {arg[bands]} {bands}",
    ),
    "channel-with-bands": (
        "a channel stands alone, in type 1; a TV band is written I to V or in MHz",
        "указать можно только один канал и только у типа 1; ТВ-диапазон пишут как I-V или в МГц",
    ),
    "channel-beyond-band": (
        "channels {channels} lie beyond the GOST's band V, which ends at 790 MHz (channel 60); only Order 153 goes on",
        "каналы {channels} лежат за границей диапазона V по ГОСТ (790 МГц, канал 60); они есть лишь в Приказе № 153",
    ),
    "band-not-intended": (
        "a cable antenna of type 2 is not meant for bands I-III: the tables have a dash there",
        "кабельная антенна типа 2 не предназначена для диапазонов I-III: в таблицах стоит прочерк",
    ),
    "split-polarization": (
        "a slash divides channels by polarization, so it needs Г/В (combined)",
        "косая черта делит каналы по поляризации, поэтому нужна поляризация Г/В",
    ),
    # Type
    "unknown-type": (
        "there is no type {type} here: the types are {types}",
        "типа {type} у таких антенн нет; допустимы типы {types}",
    ),
    "prefix-type/tv": (
        "type {type} is an FM antenna (АР); АТ is types 1-7",
        "тип {type} относится к радиовещательным антеннам (АР); у АТ типы 1-7",
    ),
    "prefix-type/radio": (
        "type {type} is a TV antenna (АТ); АР is types 8-10",
        "тип {type} относится к телевизионным антеннам (АТ); у АР типы 8-10",
    ),
    "type-channel-count/1": (
        "type 1 has exactly one channel",
        "у антенны типа 1 может быть только один канал",
    ),
    "type-channel-count/2": (
        "type 2 has two channels or more",
        "у антенны типа 2 должно быть не меньше двух каналов",
    ),
    "type-bands": (
        "type {type} works only in {bands} (channels {allowed}), not on {channels}",
        "антенна типа {type} рассчитана только на каналы {allowed} (диап. {bands}), но не на "
        "{channels}",
    ),
    "type-bands/indoor": (
        "an indoor antenna of type {type} does not cover this; type {due} does",
        "комнатная антенна типа {type} не охватывает эти каналы или диапазоны; подойдёт тип {due}",
    ),
    "type-band-count": (
        "an antenna for {count} of the FM bands is type {due}, not {type}",
        "при таком числе ЧМ-диапазонов ({count}) антенна относится к типу {due}, а не {type}",
    ),
    "type-coverage": ("{has} is type {due}, not {type}", "{has} — это тип {due}, а не {type}"),
    "type-coverage/number": (
        "a band or a channel? A band is written I to V; one channel is type 1, not {type}",
        "диапазон или канал? Диапазон пишут как I-V; один канал — это тип 1, а не {type}",
    ),
    "no-such-type": (
        "no type has these bands: type 3 is two TV bands, or one with one or two FM bands",
        "типа с такими диапазонами нет: тип 3 — это два ТВ-диапазона или один вместе с одним-двумя ЧМ",
    ),
    "no-such-type/fm": (
        "the standard has no type for several FM bands alone: type 3 needs a TV band, and 76—100 is TV band II",
        "в стандарте нет типа для нескольких ЧМ-диапазонов без ТВ: типу 3 нужен ТВ-диапазон, а 76—100 — это II",
    ),
    "indoor-type": (
        "indoor antennas are types 5-7 only",
        "комнатные антенны бывают только типов 5-7",
    ),
    "narrower-type": (
        "the channels all fit the narrower type {due} ({words}), whose limits may differ; those of type {type} apply",
        "для этих каналов достаточно типа {due} ({words}), у которого могут быть другие нормы; "
        "применяются нормы типа {type}",
    ),
    "unusual-type/indoor": (
        "indoor antennas are as a rule types 5-7",
        "комнатные антенны, как правило, относятся к типам 5-7",
    ),
    "unusual-type/cable": (
        "cable antennas are as a rule types 1, 2, 8 and 9; the tables have no row for others",
        "кабельные антенны, как правило, относятся к типам 1, 2, 8 и 9; для других типов в "
        "таблицах нет строк",
    ),
    # Other fields
    "unknown-category": (
        "there is no category {category}: this standard has 1-{last}",
        "категории {category} нет: в этом стандарте категории 1-{last}",
    ),
    "unusual-category": (
        "category {category} is as a rule for cable systems; collective and individual antennas are 1 or 2",
        "категория {category}, как правило, применяется в кабельных системах; у коллективных и "
        "индивидуальных антенн — категория 1 или 2",
    ),
    "unusual-category/cable": (
        "cable antennas are as a rule of category 3 or 4",
        "кабельные антенны, как правило, относятся к категории 3 или 4",
    ),
    "polarization/receiving": (
        "a receiving antenna is horizontal, vertical, alternative or combined",
        "поляризация приёмной антенны: horizontal, vertical, alternative или combined",
    ),
    "polarization/transmitting": (
        "a transmitting antenna is horizontal, vertical or elliptical",
        "поляризация передающей антенны: horizontal, vertical или elliptical",
    ),
    "bad-modification": (
        "modifications are numbered from 1, with at most {most} digits",
        "модификации нумеруются с 1, в номере не больше {most} цифр",
    ),
    "bad-power": (
        "the power is a number of kilowatts above zero, with at most {most} digits on each side of the comma",
        "мощность указывают в киловаттах положительным числом, не больше {most} цифр до и после "
        "запятой",
    ),
    "power-class/high": (
        "{power} kW is above 1 kW: the class is БМ",
        "{power} кВт больше 1 кВт: это класс БМ",
    ),
    "power-class/medium": (
        "{power} kW is not above 1 kW: the class is СМ",
        "{power} кВт не больше 1 кВт: это класс СМ",
    ),
    "unknown-standard": (
        "codes are defined by ГОСТ Р 51269—99, ГОСТ 11289—80 and ГОСТ Р 51138—98 only",
        "обозначения установлены только в ГОСТ Р 51269—99, ГОСТ 11289—80 и ГОСТ Р 51138—98",
    ),
    "standard-mismatch/cable": (
        "ГОСТ 11289-80 has no cable antennas: they are in ГОСТ Р 51269-99",
        "в ГОСТ 11289-80 нет кабельных антенн: их обозначают по ГОСТ Р 51269-99",
    ),
    "standard-mismatch/radio": (
        "ГОСТ 11289-80 has no radio antennas: they are in ГОСТ Р 51269-99",
        "в ГОСТ 11289-80 нет радиовещательных антенн: их обозначают по ГОСТ Р 51269-99",
    ),
    "standard-mismatch/receiving": (
        "a receiving antenna's standard is ГОСТ Р 51269-99 or ГОСТ 11289-80",
        "приёмные антенны обозначают по ГОСТ Р 51269-99 или ГОСТ 11289-80",
    ),
    "standard-mismatch/transmitting": (
        "a transmitting antenna's standard is ГОСТ Р 51138-98",
        "передающие антенны обозначают по ГОСТ Р 51138-98",
    ),
}
