"""Word why a measurement file is refused, and what its reader assumed."""

TEXTS = {
    "unknown-unit": (
        "'{value}' is not a unit here. Accepted: {accepted}.",
        "единица «{value}» здесь недопустима. Допустимы: {accepted}.",
    ),
    "bad-number": (
        "{option} cannot be '{value}'. Give a plausible number, without its unit.",
        "значение «{value}» для {option} недопустимо. Укажите правдоподобное число без единицы измерения.",
    ),
    "too-big": (
        "{file} is larger than {limit} MB. Export only one antenna's measurements.",
        "{file}: файл больше {limit} МБ. Выгрузите измерения только одной антенны.",
    ),
    "many-points": (
        "{file} has more than {limit} rows. Export fewer points.",
        "{file}: строк больше {limit}. Выгрузите меньше точек.",
    ),
    "many-patterns": (
        "{file} has patterns at more than {limit} frequencies. Export fewer.",
        "{file}: ДН заданы более чем на {limit} частотах. Выгрузите меньше частот.",
    ),
    "cut-short": (
        "{file} is empty or cut short. Export or copy it again.",
        "{file}: файл пуст или обрезан. Выгрузите или скопируйте его заново.",
    ),
    "no-columns": (
        "{file}: no measurements found (headings: {found}). A table needs a column such as "
        "'Frequency, MHz' and one of 'Gain, dBd', 'Front-to-back, dB', 'VSWR', 'S11, dB', or R "
        "with X; a pattern needs 'Angle, deg' and 'Level, dB', or a column of levels for each "
        "frequency, headed as '174 MHz'.",
        "{file}: измерения не найдены (заголовки: {found}). В таблице нужен столбец «Частота, МГц» и один из "
        "«КУ, дБд», «КЗД, дБ», «КСВН», «КБВ», «S11, дБ» либо «R» и «X»; для ДН — «Угол, град» и «Уровень, дБ» "
        "либо по столбцу уровней на частоту, с заголовком вида «174 МГц».",
    ),
    "two-axes": (
        "{file} has several frequency or angle columns: {columns}. Put each table on its own sheet or in its own file.",
        "{file}: несколько столбцов частоты или угла: {columns}. Разнесите таблицы по отдельным листам или файлам.",
    ),
    "second-table": (
        "{file}, row {row} has words in place of numbers, and numbers follow. Put each table on its own sheet "
        "or in its own file, or remove the row.",
        "{file}, строка {row}: вместо чисел слова, а ниже снова числа. Разнесите таблицы по отдельным листам "
        "или файлам либо удалите строку.",
    ),
    "unclear-frequency": (
        "{file}: the unit of '{column}' is unclear. State it with {arg[frequency_unit]} Hz, kHz, MHz or GHz.",
        "{file}: у столбца «{column}» неясна единица. Укажите её: {arg[frequency_unit]} Hz, kHz, MHz или GHz.",
    ),
    "unclear-frequency/page": (
        "{file}: the unit of '{column}' is unclear. Choose it under {arg[frequency_unit]}.",
        "{file}: неясно, в каких единицах дан столбец «{column}». Заполните поле "
        "{arg[frequency_unit]}.",
    ),
    "unclear-gain": (
        "{file}: '{column}' may be in dBd or in dBi, 2.15 dB apart. State it with {arg[gain_unit]} dBd or dBi.",
        "{file}: «{column}» может быть в дБд или в дБи, разница 2,15 дБ. "
        "Укажите единицу: {arg[gain_unit]} dBd или dBi.",
    ),
    "unclear-gain/page": (
        "{file}: '{column}' may be in dBd or in dBi, 2.15 dB apart. Choose one under "
        "{arg[gain_unit]}.",
        "{file}: столбец «{column}» может быть дан в дБд или в дБи, а они различаются на 2,15 дБ. "
        "Заполните поле {arg[gain_unit]}.",
    ),
    "unclear-level": (
        "{file}: the unit of '{column}' is unclear. State it with {arg[level_unit]} dB, dBd, dBi or field.",
        "{file}: у столбца «{column}» неясна единица. Укажите её: {arg[level_unit]} dB, dBd, dBi или field.",
    ),
    "unclear-level/page": (
        "{file}: the unit of '{column}' is unclear. Choose it under {arg[level_unit]}.",
        "{file}: неясно, в каких единицах дан столбец «{column}». Заполните поле "
        "{arg[level_unit]}.",
    ),
    "other-unit": (
        "{file}: '{column}' lacks a unit that can be read. Give gain in dBd or dBi, other levels in dB, "
        "VSWR as a ratio and angles in degrees, and say so in the heading.",
        "{file}: у столбца «{column}» нет подходящей единицы. Приведите КУ в дБд или дБи, прочие "
        "уровни в дБ, КСВН в разах, углы в градусах и укажите единицу в заголовке.",
    ),
    "not-a-number": (
        "{file}, row {row}: '{value}' in '{column}' is not a number. Correct it, or leave a value not measured blank.",
        "{file}, строка {row}: «{value}» в столбце «{column}» — не число. Исправьте его, а если "
        "значение не измерено, оставьте ячейку пустой.",
    ),
    "no-axis": (
        "{file}, row {row} has a value but '{column}' is blank. Fill it in or remove the row.",
        "{file}, строка {row}: есть значение, но столбец «{column}» пуст. Заполните его или удалите строку.",
    ),
    "extra-cells": (
        "{file}, row {row} has more numbers than the header has columns. With decimal commas, separate by semicolons.",
        "{file}, строка {row}: чисел больше, чем столбцов в заголовке. Если в числах есть "
        "запятые, разделяйте столбцы точкой с запятой.",
    ),
    "out-of-range": (
        "{file}, row {row}: {value} is not possible in '{column}'. Check the value and its unit.",
        "{file}, строка {row}: значение {value} в столбце «{column}» невозможно. Проверьте его и единицу измерения.",
    ),
    "vswr-below-one": (
        "{file}, row {row}: {value} in '{column}' is below 1, which a VSWR cannot be. If it is a КБВ, head it КБВ.",
        "{file}, строка {row}: {value} в столбце «{column}» меньше 1, а КСВН таким не бывает. "
        "Если это КБВ, назовите столбец КБВ.",
    ),
    "ratio-above-one": (
        "{file}, row {row}: {value} in '{column}' is not a КБВ, which is at most 1. If it is a VSWR, head it VSWR.",
        "{file}, строка {row}: {value} в столбце «{column}» больше 1, а КБВ таким не бывает. Если "
        "это КСВН, назовите столбец КСВН.",
    ),
    "cross-alone": (
        "{file}: '{column}' needs the co-polar levels beside it, in the same unit. Add that column.",
        "{file}: рядом со столбцом «{column}» нужны уровни основной поляризации в той же единице. Добавьте их.",
    ),
    "bad-port": (
        "{arg[port]} cannot be '{value}'. Give 1 for S11 or 2 for S22.",
        "значение «{value}» для {arg[port]} недопустимо. Укажите 1 для S11 или 2 для S22.",
    ),
    "other-port": (
        "{file} has no reflection at port {port}, only at port {ports}. Give {arg[port]} the port that the antenna "
        "was on.",
        "{file}: нет отражения от порта {port}, есть только от порта {ports}. Укажите в {arg[port]} порт, к которому "
        "была подключена антенна.",
    ),
    "not-measured": (
        "{file}: S{port}{port} is zero throughout, as an analyser writes what it has not measured. Choose the other "
        "port with {arg[port]}, or save the antenna's reflection as .s1p.",
        "{file}: в S{port}{port} одни нули: так анализатор записывает то, что не измерял. "
        "Выберите другой порт в {arg[port]} или сохраните отражение антенны как .s1p.",
    ),
    "no-reference": (
        "{file} has the reflection with its phase, but not the impedance that it was measured against. State it with "
        "{arg[reference_ohms]}: 50 on most analysers.",
        "{file}: отражение дано с фазой, но не сказано, при каком опорном сопротивлении оно "
        "измерено. Укажите его в {arg[reference_ohms]}: у большинства анализаторов это 50 Ом.",
    ),
    "bad-reference": (
        "{file}: the reference impedance is not plausible. Export the file against 50 or 75 Ω.",
        "{file}: опорное сопротивление неправдоподобно. Выгрузите файл для 50 или 75 Ом.",
    ),
    "two-references": (
        "{file} states several reference impedances: {ohms} Ω. Keep the analyser's own.",
        "{file}: указано несколько опорных сопротивлений: {ohms} Ом. Оставьте то, при котором измеряли.",
    ),
    "unclear-format": (
        "{file}: '{column}' does not say whether it is in dB, a magnitude or a VSWR. Head it 'S11 (dB)', 'S11 (mag)' "
        "or 'VSWR', or save the trace as .s1p.",
        "{file}: неясно, что в столбце «{column}»: децибелы, модуль или КСВН. Назовите его «S11, дБ», «Модуль S11» "
        "или «КСВН» либо сохраните трассу как .s1p.",
    ),
    "formatted-data": (
        "{file}: 'Formatted Data' says neither what was measured nor in which format. Save the trace as .s1p, or "
        "replace the header with one such as 'Freq(Hz),S11(dB)'.",
        "{file}: по заголовку «Formatted Data» нельзя понять, что измерено и в каком формате. "
        "Сохраните трассу как .s1p или замените заголовок, например на «Freq(Hz),S11(dB)».",
    ),
    "trace-math": (
        "{file} was saved with Trace Math on, so it holds a difference of traces. Switch it off and save the sweep.",
        "{file}: включена функция Trace Math, в файле разность трасс. Выключите её и сохраните измерение заново.",
    ),
    "not-linear": (
        "{file}, row {row}: {value} in '{column}' is not a magnitude. If it is in decibels, add dB to the heading.",
        "{file}, строка {row}: {value} в столбце «{column}» не может быть модулем. Если это децибелы, допишите «дБ» в"
        " заголовок.",
    ),
    "unpaired": (
        "{file}: it is unclear which columns go with {columns}. Keep one trace, or save it as .s1p.",
        "{file}: неясно, какие столбцы составляют пару с {columns}. Оставьте одну трассу или сохраните её как .s1p.",
    ),
    "half-point": (
        "{file}, row {row}: '{column}' has no value, so the impedance is unknown. Fill it in or remove the row.",
        "{file}, строка {row}: в столбце «{column}» нет значения, поэтому импеданс неизвестен. Заполните его или "
        "удалите строку.",
    ),
    "stray-line": (
        "{file}, line {line} does not belong in the analyser's export. Export the file again.",
        "{file}: строка {line} не похожа на часть выгрузки анализатора. Выгрузите файл заново.",
    ),
    "radians": (
        "{file}: '{column}' spans about 2π, and may be in radians. Give angles in degrees, and say so in the heading.",
        "{file}: размах столбца «{column}» около 2π, похоже на радианы. Приведите углы в градусах "
        "и укажите это в заголовке.",
    ),
    "no-cut": (
        "{file}: '{column}' holds no cut of a pattern: it has too few directions, or no field in them. Export a cut "
        "through the main beam.",
        "{file}: в столбце «{column}» нет сечения ДН: слишком мало направлений или в них нет поля. Выгрузите сечение "
        "через главный лепесток.",
    ),
    "steep-beam": (
        "{file}: the main beam is at {elevation}° of elevation, so the file's horizon is not the "
        "antenna's. Turn the model upright, or export each cut alone, under 'Angle, deg' or "
        "'Elevation, deg'.",
        "{file}: главный лепесток под углом места {elevation}°, то есть горизонт файла не совпадает с горизонтом "
        "антенны. Поверните модель или выгрузите каждое сечение отдельно, со столбцом «Угол» или «Угол места».",
    ),
    "many-ports": (
        "{file} is not a file of one or two ports. Save the antenna's port as .s1p.",
        "{file}: читаются только файлы с одним или двумя портами. Сохраните порт антенны как .s1p.",
    ),
    "bad-options": (
        "{file}, line {line}: expected one option line, such as '# MHz S RI R 50'. Export the file again.",
        "{file}, строка {line}: нужна одна строка формата вида «# MHz S RI R 50». Выгрузите файл заново.",
    ),
    "bad-keyword": (
        "{file}, line {line}: '{value}' is repeated, or is not a Touchstone keyword that can be read. Save the "
        "antenna's port as .s1p.",
        "{file}, строка {line}: ключевое слово Touchstone «{value}» повторяется или не поддерживается. Сохраните порт"
        " антенны как .s1p.",
    ),
    "bad-line": (
        "{file}, line {line}: '{value}' does not fit. A point is a frequency and two numbers in an .s1p, or eight in "
        "an .s2p. Check the extension, or export the file again.",
        "{file}, строка {line}: «{value}» не подходит. Точка — это частота и два числа в .s1p или восемь в .s2p. "
        "Проверьте расширение или выгрузите файл заново.",
    ),
    "more-points": (
        "{file} has {count} points, but [Number of Frequencies] says {promised}. Export the file again.",
        "{file}: точек {count}, а в [Number of Frequencies] указано {promised}. Выгрузите файл заново.",
    ),
    "port-impedances": (
        "{file}: the 'Port Impedance' comments do not give each port at each point. Export the file renormalised to "
        "50 or 75 Ω.",
        "{file}: комментарии «Port Impedance» есть не для каждого порта и не в каждой точке. Выгрузите файл с "
        "нормировкой на 50 или 75 Ом.",
    ),
    "no-options": (
        "{file}, line {line}: '{value}' comes before a Touchstone option line such as '# MHz S RI R 50'. "
        "Export the file again as .s1p.",
        "{file}, строка {line}: перед «{value}» нет строки формата Touchstone вида «# MHz S RI R 50». "
        "Выгрузите файл заново как .s1p.",
    ),
    "bad-point": (
        "{file}: point {point} has an impossible frequency or value. Check the option line.",
        "{file}: у точки {point} невозможная частота или значение. Проверьте строку формата.",
    ),
    "msi-count": (
        "{file}, line {line}: the points do not match the HORIZONTAL and VERTICAL lines. Export the file again.",
        "{file}, строка {line}: число точек не совпадает с указанным в строках HORIZONTAL и "
        "VERTICAL. Выгрузите файл заново.",
    ),
    "msi-twice": (
        "{file}, line {line}: a second, different {value}. Keep one.",
        "{file}, строка {line}: для {value} указано второе, другое значение. Оставьте одно.",
    ),
    "msi-line": (
        "{file}, line {line}: '{value}' is not an angle and a loss. Correct it.",
        "{file}, строка {line}: вместо «{value}» должны стоять угол и ослабление. Исправьте "
        "строку.",
    ),
    "msi-negative": (
        "{file}, line {line}: the loss is negative. MSI values are losses below GAIN: write them positive.",
        "{file}, строка {line}: ослабление отрицательно. В MSI его отсчитывают от GAIN: запишите его без минуса.",
    ),
    "msi-frequency": (
        "{file}: FREQUENCY '{value}' is not one frequency, and is not used.",
        "{file}: значение FREQUENCY «{value}» не учтено: в нём должна быть одна частота.",
    ),
    "msi-gain": (
        "{file}: GAIN '{value}' cannot be read as one gain, and is not used. Write it as GAIN 8.5 dBd.",
        "{file}: GAIN «{value}» не читается как одно значение КУ и не учтён. Запишите так: GAIN 8.5 dBd.",
    ),
    "msi-gain-unit": (
        "{file}: GAIN '{value}' may be in dBd or in dBi, 2.15 dB apart, and is not used. State the unit with "
        "{arg[gain_unit]} dBd or dBi.",
        "{file}: GAIN «{value}» не учтён: он может быть в дБд или в дБи, разница 2,15 дБ. Укажите единицу: "
        "{arg[gain_unit]} dBd или dBi.",
    ),
    "msi-gain-unit/page": (
        "{file}: GAIN '{value}' may be in dBd or in dBi, 2.15 dB apart, and is not used. Choose "
        "one under {arg[gain_unit]}.",
        "{file}: значение GAIN «{value}» не учтено: оно может быть дано в дБд или в дБи, а они "
        "различаются на 2,15 дБ. Заполните поле {arg[gain_unit]}.",
    ),
    "own-ohms": (
        "{file} has its own reference impedance, which is used in place of {arg[reference_ohms]} {stated}.",
        "{file}: в файле указано своё опорное сопротивление; оно взято вместо "
        "{arg[reference_ohms]} {stated}.",
    ),
    "lone-theta": (
        "{file}: '{column}' is read as the azimuth. For a vertical cut, head it 'Elevation, deg' "
        "or 'Zenith angle, deg'.",
        "{file}: «{column}» прочитан как азимут. Для вертикальной плоскости назовите столбец «Угол места» "
        "или «Зенитный угол».",
    ),
    "superseded": (
        "{file}: VSWR is worked out from {used}; not judged: {columns}.",
        "{file}: КСВН вычислен по столбцам {used}; не оценивались: {columns}.",
    ),
    "disagrees": (
        "{file}: '{column}' does not agree with {used}. Check that they are the series resistance and reactance of "
        "the same sweep.",
        "{file}: столбец «{column}» не согласуется с {used}. Проверьте, что это активное и "
        "реактивное сопротивления последовательной схемы из того же измерения.",
    ),
    "total-alone": (
        "{file}: the pattern is '{total}'; its components are not read.",
        "{file}: ДН взята из столбца «{total}», её составляющие не учтены.",
    ),
    "total-and-cross": (
        "{file}: the pattern is '{total}', and its weaker component '{cross}' is taken as cross-polar.",
        "{file}: ДН взята из столбца «{total}», а её слабая составляющая «{cross}» принята за кроссполяризацию.",
    ),
    "horizontal-cut": (
        "{file}: the horizontal cut is taken at {angle}° of elevation.",
        "{file}: горизонтальное сечение взято при угле места {angle}°.",
    ),
    "vertical-cut": (
        "{file}: the vertical cut is taken at {angle}° of azimuth.",
        "{file}: вертикальное сечение взято при азимуте {angle}°.",
    ),
    "unread-sheets": (
        "{file}: sheets that are hidden, stored traces or without measurements are not read: {sheets}.",
        "{file}: не учтены скрытые листы, трассы из памяти и листы без измерений: {sheets}.",
    ),
    "unread-columns": (
        "{file}: columns not read: {columns}.",
        "{file}: не учтены столбцы {columns}.",
    ),
    "blank-cells": (
        "{file}: '{column}' is blank in rows {rows}.",
        "{file}: столбец «{column}» пуст в строках {rows}.",
    ),
    "remarks": (
        "{file}: rows not read as measurements: {rows}.",
        "{file}: строки {rows} не похожи на измерения и не учтены.",
    ),
    "negative-ratio": (
        "{file}: '{column}' is negative throughout, as ГОСТ 11289-80 writes it, and is read as positive.",
        "{file}: значения «{column}» отрицательны, как принято в ГОСТ 11289-80, и взяты по модулю.",
    ),
    "mixed-signs": (
        "{file}: '{column}' has both signs, so a negative value is taken to mean that the back is stronger.",
        "{file}: в столбце «{column}» есть числа обоих знаков, поэтому минус означает, что приём "
        "сзади сильнее, чем спереди.",
    ),
    "bounds": (
        "{file}: '{column}' has bounds in rows {rows}. A verdict stands only if it holds for any value beyond them.",
        "{file}: в столбце «{column}» в строках {rows} указаны границы. Вывод сделан, только если он верен при любом "
        "значении за ними.",
    ),
    "unread-cells": (
        "{file}: '{column}' has no usable number in rows {rows}, which the verdict does not use.",
        "{file}: в столбце «{column}» в строках {rows} нет пригодных чисел; для вывода эти ячейки не нужны.",
    ),
    "titled": (
        "A pattern's frequency is read from its title.",
        "Частота ДН взята из её заголовка.",
    ),
    "format-cst": (
        "{file} is an export of CST Studio, which is not read. Export S-parameters as Touchstone. "
        "Save a far field's cut as a CSV table headed 'Frequency, MHz', 'Angle, deg' (its Phi at "
        "Theta 90°) and 'Level, dBi' (its Abs(Gain)).",
        "{file}: это выгрузка CST Studio, такой формат не читается. S-параметры выгрузите в Touchstone. Сечение ДН "
        "сохраните в CSV со столбцами «Частота, МГц», «Угол, град» (Phi при Theta 90°) и «Уровень, дБи» (Abs(Gain)).",
    ),
    "format-nec": (
        "{file} is a model or an output of NEC, which is not read. Save the impedance as a CSV "
        "table headed 'Frequency, MHz', R and X, and a cut as one headed 'Frequency, MHz', "
        "'Angle, deg' (its PHI at THETA 90°) and 'Level, dBi' (its TOTAL).",
        "{file}: это модель или отчёт NEC, такой формат не читается. Импеданс сохраните в CSV со столбцами «Частота, "
        "МГц», «R» и «X», а сечение ДН — со столбцами «Частота, МГц», «Угол, град» (PHI при THETA 90°) и «Уровень, "
        "дБи» (TOTAL).",
    ),
    "format-nsma": (
        "{file} is an NSMA pattern file, which is not read. Ask the maker for an MSI Planet file, "
        "or save a cut as a CSV table headed 'Frequency, MHz', 'Angle, deg' and 'Level, dB'.",
        "{file}: это файл ДН в формате NSMA, он не читается. Запросите у изготовителя файл MSI Planet или сохраните "
        "сечение в CSV со столбцами «Частота, МГц», «Угол, град» и «Уровень, дБ».",
    ),
    "titled-vertical": (
        "{file}: the title says that the cut is vertical, and the angle is headed as an azimuth. "
        "Head it 'Elevation, deg', or correct the title.",
        "{file}: по заголовку сечение вертикальное, а угол подписан как азимут. Назовите столбец «Угол места» или "
        "исправьте заголовок.",
    ),
    "titled-cross": (
        "{file}: the title says that the levels are cross-polar. Head them 'Cross-polar, dB' and "
        "put the co-polar ones beside them, or correct the title.",
        "{file}: по заголовку это уровни кроссполяризации. Назовите столбец «Кроссполяризация, дБ» и поставьте рядом "
        "уровни основной поляризации или исправьте заголовок.",
    ),
    "lone-extreme": (
        "{file}, row {row}: the extreme {value} in '{column}' lies beyond every measured row. Add it as a row with "
        "its frequency, or correct it.",
        "{file}, строка {row}: крайнее значение {value} в столбце «{column}» выходит за все измеренные. Добавьте его "
        "строкой с частотой или исправьте.",
    ),
}
