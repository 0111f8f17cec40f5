"""Word `antcode verify`: its help, and the notes on the method."""

TEXTS = {
    "help": (
        "Verify a measured antenna against its norms.\n\n"
        "The files are for one antenna: tables of gain, front-to-back and VSWR against frequency, Touchstone, "
        "and patterns as tables or MSI Planet. Exit 0 only on pass; 1 on fail or incomplete.",
        "Проверить измеренную антенну на соответствие нормам.\n\n"
        "Файлы относятся к одной антенне: таблицы КУ, КЗД и КСВН по частотам, Touchstone, диаграммы "
        "направленности в таблицах или MSI Planet. Код возврата 0 только при соответствии; 1, если антенна "
        "не соответствует или данных недостаточно.",
    ),
    "help-equipment": (
        "Verify equipment that has no code. Kinds: antcode norms --equipment list.",
        "Проверить оборудование без обозначения. Виды: antcode norms --equipment list.",
    ),
    "help-only": (
        "Judge only gain, front_to_back, vswr, beamwidth, uniformity, side_lobes, envelope, cross_polar, tilt, "
        "efficiency or response. Repeatable.",
        "Оценить только gain (КУ), front_to_back (КЗД), vswr (КСВН), beamwidth (ширину луча), uniformity "
        "(неравномерность ДН), side_lobes (боковые лепестки), envelope (огибающую), cross_polar (кроссполяризацию), "
        "tilt (наклон луча), efficiency (КПД) или response (АЧХ). Можно повторять.",
    ),
    "help-plot": (
        "Draw the curves against their limits into a .png, .svg or .pdf file.",
        "Построить графики с нормами в файле .png, .svg или .pdf.",
    ),
    "help-plan": (
        "Print a blank CSV protocol with the prescribed frequencies, to fill in and read back.",
        "Вывести бланк протокола (CSV) с частотами по стандарту: его можно заполнить и проверить.",
    ),
    "help-output": (
        "With --plan: write the protocol to a new .xlsx or .csv file.",
        "Вместе с --plan: записать бланк в новый файл .xlsx или .csv.",
    ),
    "help-working": (
        "With {arg[equipment]}: its working band in MHz. Default: every measured point counts.",
        "Вместе с {arg[equipment]}: рабочая полоса в МГц. По умолчанию учитываются все точки.",
    ),
    "help-frequency-unit": (
        "Unit of a frequency column whose heading has none.",
        "Единица частоты, если её нет в заголовке столбца.",
    ),
    "help-gain-unit": (
        "Reference of a gain that a file gives in bare dB.",
        "Единица КУ, если в файле указаны просто «дБ»: dBd (от вибратора) или dBi (от изотропного излучателя).",
    ),
    "help-level-unit": (
        "Unit of a pattern's levels if the heading has none; field is a linear amplitude.",
        "Единица уровней ДН, если её нет в заголовке; field — линейная амплитуда поля.",
    ),
    "help-pattern-mhz": (
        "Frequency of a pattern whose file has none.",
        "Частота ДН в МГц, если её нет в файле.",
    ),
    "help-reference-ohms": (
        "The impedance that the analyser measured against, for files that do not say: 50 on most.",
        "Опорное сопротивление анализатора, если его нет в файле; обычно 50.",
    ),
    "help-port": (
        "The analyser's port that the antenna was on: 1 for S11 (the default) or 2 for S22.",
        "Порт анализатора, к которому подключена антенна: 1 — S11 (по умолчанию), 2 — S22.",
    ),
    "help-peak-dbi": (
        "Gain at the peak of a pattern in relative levels, for an envelope in dBi.",
        "КУ в максимуме нормированной ДН; нужен, если огибающая задана в дБи.",
    ),
    "no-subject": (
        "name a code and its measurements: antcode verify CODE FILE..., or antcode verify --equipment KIND FILE... "
        "For a blank protocol: antcode verify CODE --plan",
        "укажите обозначение и файлы измерений: antcode verify ОБОЗНАЧЕНИЕ ФАЙЛ... или antcode "
        "verify --equipment ВИД ФАЙЛ... Бланк протокола: antcode verify ОБОЗНАЧЕНИЕ --plan",
    ),
    "plan-alone": (
        "--plan takes one code, and no files, --equipment, --plot or --protocol. To save the blank, add --output FILE.",
        "для --plan нужно одно обозначение, без файлов, --equipment, --plot и --protocol. "
        "Чтобы сохранить бланк: --output ФАЙЛ.",
    ),
    "output-alone": (
        "--output saves the blank protocol of --plan. For the result use --protocol FILE.html or --plot FILE.",
        "--output сохраняет бланк протокола для --plan. Для результата есть --protocol ФАЙЛ.html и --plot ФАЙЛ.",
    ),
    "unknown-topic": (
        "{arg[only]} cannot be '{value}'. Accepted: {accepted}.",
        "значение «{value}» для {arg[only]} недопустимо. Допустимы: {accepted}.",
    ),
    "range-for-code": (
        "{arg[working_mhz]} is for equipment: a code names its own channels. Leave it out.",
        "{arg[working_mhz]} нужен только для оборудования: каналы антенны заданы обозначением. Уберите его.",
    ),
    "bad-range": (
        "write {arg[working_mhz]} as two frequencies, the lower first: 2400-2483.5.",
        "для {arg[working_mhz]} нужны две частоты, сначала меньшая: 2400-2483,5.",
    ),
    "odd-reference": (
        "{file} is recorded against {recorded} Ω, which this antenna cannot have. "
        "Add {arg[given]} impedance_ohm=50 or 75.",
        "{file}: запись сделана относительно {recorded} Ом, а такого сопротивления у антенны быть не может. "
        "Добавьте {arg[given]} impedance_ohm=50 или 75.",
    ),
    "odd-reference/page": (
        "{file} is recorded against {recorded} Ω, which this antenna cannot have. Give its "
        "nominal impedance, 50 or 75 Ω, under {arg[given]}.",
        "{file}: запись сделана относительно {recorded} Ом, а такого сопротивления у антенны быть "
        "не может. Укажите номинальное сопротивление, 50 или 75 Ом, в блоке {arg[given]}.",
    ),
    "protocol-suffix": (
        "{file}: name an .xlsx or .csv file.",
        "{file}: укажите файл .xlsx или .csv.",
    ),
    "protocol-exists": (
        "{file} already exists and may hold measurements. Name a new file.",
        "{file}: файл уже есть, и в нём могут быть измерения. Укажите другое имя.",
    ),
    "protocol-saved": ("The blank protocol is in {file}.", "Бланк протокола записан в {file}."),
    "nothing-to-plan": (
        "the standard prescribes no frequencies for that. Leave out {arg[only]}.",
        "для этих параметров стандарт не задаёт частот. Уберите {arg[only]}.",
    ),
    "protocol": ("Protocol", "Протокол"),
    "frequency-mhz": ("Frequency, MHz", "Частота, МГц"),
    "channel": ("Channel", "Канал"),
    "and-more": ("{listed} (and {count} more)", "{listed} (и ещё {count})"),
    "from-dBi": (
        "{file}: gain is converted from dBi to dBd, 2.15 dB less.",
        "{file}: КУ пересчитан из дБи в дБд, на 2,15 дБ меньше.",
    ),
    "from-dBd": (
        "{file}: gain is converted from dBd to dBi, 2.15 dB more.",
        "{file}: КУ пересчитан из дБд в дБи, на 2,15 дБ больше.",
    ),
    "renormalised": (
        "{file}: S11 is renormalised from {recorded} Ω to {wanted} Ω.",
        "{file}: S11 пересчитан с {recorded} Ом на {wanted} Ом.",
    ),
    "from-impedance": (
        "{file}: VSWR is worked out from the impedance, against {wanted} Ω.",
        "{file}: КСВН рассчитан по импедансу относительно {wanted} Ом.",
    ),
    "own-reference": (
        "{file}: VSWR is taken against the file's own {recorded} Ω. For another, use {arg[given]} impedance_ohm.",
        "{file}: КСВН взят относительно {recorded} Ом, как в файле. Другое сопротивление: {arg[given]} impedance_ohm.",
    ),
    "own-reference/page": (
        "{file}: VSWR is taken against the file's own {recorded} Ω. For another, give the nominal "
        "impedance under {arg[given]}.",
        "{file}: КСВН взят относительно {recorded} Ом, как в файле. Другое номинальное "
        "сопротивление можно указать в блоке {arg[given]}.",
    ),
    "receiving-ohms": (
        "The given impedance_ohm is not used: a receiving antenna's VSWR is defined against 75 Ω.",
        "Условие impedance_ohm не учтено: КСВН приёмной антенны определяют относительно 75 Ом.",
    ),
    "receiving-ohms/page": (
        "The given impedance is not used: a receiving antenna's VSWR is defined against 75 Ω.",
        "Заданное сопротивление не учтено: КСВН приёмной антенны определяют относительно 75 Ом.",
    ),
    "calibration": (
        "The reflection is above 1 at {frequencies} MHz: a calibration fault. Calibrate and measure again.",
        "Коэффициент отражения больше 1 на {frequencies} МГц: ошибка калибровки. Откалибруйте "
        "прибор и повторите измерение.",
    ),
    "calibration-outside": (
        "{file}: the reflection is above 1 at {frequencies} MHz, outside the working band. Check the calibration.",
        "{file}: коэффициент отражения больше 1 на {frequencies} МГц, вне рабочей полосы. Проверьте калибровку.",
    ),
    "missing": ("No value at {frequencies} MHz.", "Нет значений на {frequencies} МГц."),
    "ripple-missing": (
        "No gain at the edges or middle of the channels around {frequencies} MHz.",
        "Нет КУ на краях или в середине каналов около {frequencies} МГц.",
    ),
    "interpolated": (
        "The value at {frequency} MHz is interpolated.",
        "Значение на {frequency} МГц получено интерполяцией.",
    ),
    "repeated": (
        "{parameter} has several values at {frequencies} MHz; the worst counts.",
        "{parameter}: на {frequencies} МГц несколько значений; учтено худшее.",
    ),
    "elsewhere": (
        "Nothing is measured in {low}-{high} MHz, where these limits hold.",
        "Нет измерений в полосе {low}-{high} МГц, для которой взяты нормы.",
    ),
    "no-limit-there": (
        "{parameter} has no limit at {frequency} MHz, and is not judged there.",
        "{parameter}: на частоте {frequency} МГц нормы нет, поэтому значение на ней не "
        "оценивается.",
    ),
    "several-rows": (
        "The limits change within the band; each point is judged by the row of its own frequency.",
        "Внутри полосы нормы меняются; каждая точка оценена по строке для своей частоты.",
    ),
    "outside-working": (
        "frequency_mhz={frequency} is outside {arg[working_mhz]} {low}-{high}. Correct it, or leave it out.",
        "frequency_mhz={frequency} лежит вне полосы {arg[working_mhz]} {low}-{high}. Исправьте или уберите её.",
    ),
    "outside-working/page": (
        "The working frequency, {frequency} MHz, is outside the working band, {low}-{high} MHz. "
        "Correct it, or leave it out.",
        "Рабочая частота {frequency} МГц лежит вне рабочей полосы {low}-{high} МГц. Исправьте или "
        "уберите её.",
    ),
    "as-given": ("The value is the given one, not measured.", "Значение задано, а не измерено."),
    "assumed-ohms": (
        "{file}: the VSWR is assumed to be measured against {wanted} Ω. If it was not, use {arg[reference_ohms]}.",
        "{file}: принято, что КСВН измерен относительно {wanted} Ом. Если это не так, укажите {arg[reference_ohms]}.",
    ),
    "assumed-own-ohms": (
        "{file}: the VSWR is assumed to be measured against the antenna's own impedance. "
        "If it was not, use {arg[reference_ohms]} and {arg[given]} impedance_ohm.",
        "{file}: принято, что КСВН измерен относительно сопротивления самой антенны. "
        "Если это не так, укажите {arg[reference_ohms]} и {arg[given]} impedance_ohm.",
    ),
    "assumed-own-ohms/page": (
        "{file}: the VSWR is assumed to be measured against the antenna's own impedance. If it "
        "was not, give {arg[reference_ohms]} and the antenna's nominal impedance.",
        "{file}: принято, что КСВН измерен относительно сопротивления самой антенны. Если это не "
        "так, заполните поле {arg[reference_ohms]} и укажите номинальное сопротивление антенны.",
    ),
    "no-phase": (
        "{file}: recorded against {recorded} Ω with no phase, so the VSWR against {wanted} Ω is known only within "
        "bounds. For its exact value, save Touchstone, or R and X.",
        "{file}: запись сделана относительно {recorded} Ом без фазы, поэтому для КСВН относительно {wanted} Ом "
        "известны только границы. Точное значение дадут файл Touchstone или столбцы R и X.",
    ),
    "vswr-bounds": (
        "The worst VSWR lies between {low} and {high}.",
        "Худший КСВН лежит в пределах от {low} до {high}.",
    ),
    "width-bounds": (
        "The points leave the beamwidth between {low}° and {high}°, and the verdict depends on it. "
        "Measure in finer steps.",
        "По этим точкам ширина луча лежит в пределах от {low}° до {high}°, и вывод от неё зависит. "
        "Измерьте с меньшим шагом.",
    ),
    "width-taken": (
        "The limit is that of the measured width, {width}°.",
        "Норма взята для измеренной ширины луча, {width}°.",
    ),
    "width-contradicted": (
        "The given width, {given}°, leads to another limit. Correct it, or leave it out.",
        "Заданной ширине {given}° отвечает другая норма. Исправьте ширину или не задавайте её.",
    ),
    "all-outside": (
        "{file}: no point is in the working band. Its frequencies read as {frequencies} MHz; check their unit.",
        "{file}: нет ни одной точки в рабочей полосе. Частоты прочитаны как {frequencies} МГц; проверьте единицу.",
    ),
    "every-point": (
        "Every measured point counts, and coverage is not checked. State the working band with {arg[working_mhz]}.",
        "Учтены все измеренные точки; охватывают ли они всю рабочую полосу, не проверялось. "
        "Полосу можно указать: {arg[working_mhz]}.",
    ),
    "no-frequency": (
        "{file}: the pattern has no frequency. State it with {arg[pattern_mhz]}.",
        "{file}: у ДН не указана частота. Укажите её: {arg[pattern_mhz]}.",
    ),
    "few-patterns": (
        "Judged by the patterns supplied; the standard describes a band by three, at its edges and middle.",
        "Оценка дана по имеющимся ДН; по стандарту их нужно три: на краях и в середине диапазона.",
    ),
    "rear-gaps": (
        "{file}: front-to-back needs the pattern at 0° and over {low}°-{high}°, in steps of at most {step}°.",
        "{file}: для КЗД нужна ДН на 0° и в секторе {low}°-{high}° с шагом не более {step}°.",
    ),
    "narrow-sector": (
        "Front-to-back is taken over {low}°-{high}°, the sector that its norm names.",
        "КЗД взят в секторе {low}°-{high}°, который задан нормой.",
    ),
    "turned": (
        "{file}: angles are counted from the main lobe, which lies at {angle}°.",
        "{file}: углы отсчитаны от главного лепестка, который направлен на {angle}°.",
    ),
    "from-horizon": (
        "The table's angle is the elevation: it is counted from the horizon, upwards.",
        "В таблице задан угол места: он отсчитан от горизонта вверх.",
    ),
    "inverted": (
        "{file}: the pattern is weakest at 0°, as if its levels were losses. Check the angles and the levels' sign.",
        "{file}: на 0° у ДН минимум, как будто вместо уровней записано ослабление. Проверьте углы и знак уровней.",
    ),
    "reverses": (
        "The main lobes of the patterns point more than 90° apart. Measure them all in one position of the antenna.",
        "Главные лепестки разных ДН расходятся более чем на 90°. Измерьте все ДН при одной установке антенны.",
    ),
    "in-elevation": (
        "The value is that of the vertical plane.",
        "Значение относится к вертикальной плоскости.",
    ),
    "one-plane": (
        "The limit holds in both planes; only the horizontal one is measured. Add the vertical cut.",
        "Норма действует в обеих плоскостях; измерена только горизонтальная. Добавьте вертикальное сечение.",
    ),
    "rounded-peak": (
        "The main lobe above −3 dB is not compared: the table has no point there, and no rounded lobe fits under "
        "a straight line from its peak.",
        "Главный лепесток выше −3 дБ с огибающей не сравнивался: точек там в таблице нет, а под прямую, "
        "проведённую из максимума, не укладывается ни один реальный лепесток.",
    ),
    "wide-beam": (
        "At this width the table's angles pass each other. A pass keeps to its fixed angles, the stricter reading; "
        "a failure is outside the laxer one too, by the angles that depend on the width.",
        "При такой ширине луча углы таблицы идут не по порядку. Соответствие оценено по постоянным углам (строгое "
        "прочтение), несоответствие — по углам, зависящим от ширины (мягкое прочтение).",
    ),
    "gain-from-pattern": (
        "{file}: the peak of the pattern is taken as the gain.",
        "{file}: за КУ принят максимум ДН.",
    ),
    "gain-nowhere": (
        "{file}: its gain has no frequency, and is not judged. State it with {arg[pattern_mhz]}.",
        "{file}: КУ не оценён, так как не указана частота. Укажите её: {arg[pattern_mhz]}.",
    ),
    "gain-on-horizon": (
        "{file}: the limit is on the gain towards the horizon, which is below the peak.",
        "{file}: нормируется КУ в горизонтальном направлении, а он ниже максимума.",
    ),
    "plus-minus": (
        "The limit is a deviation either way, ±, and the table does not say whether its figure is that or twice that. "
        "Give the pattern itself.",
        "Норма задана как отклонение в обе стороны (±), а из таблицы неясно, приведено в ней "
        "отклонение или полный размах. Приложите саму ДН.",
    ),
    "open-impedance": (
        "{file} holds an impedance, and the antenna's own may be {allowed} Ω. "
        "State it with {arg[given]} impedance_ohm.",
        "{file}: в файле импеданс, а сопротивление антенны может быть {allowed} Ом. "
        "Укажите его: {arg[given]} impedance_ohm.",
    ),
    "open-impedance/page": (
        "{file} holds an impedance, and the antenna's own may be {allowed} Ω. Give its nominal "
        "impedance under {arg[given]}.",
        "{file}: в файле записан импеданс, а номинальное сопротивление антенны может быть "
        "{allowed} Ом. Укажите его в блоке {arg[given]}.",
    ),
    "lone-peak": (
        "{file}: the strongest direction is behind, and has fewer than three points. It may be a stray reading. "
        "Measure there again, in finer steps.",
        "{file}: максимум ДН направлен назад, и в нём меньше трёх точек. Возможно, это выброс. "
        "Повторите измерение там с меньшим шагом.",
    ),
    "circle-gaps": (
        "{file}: the whole circle is needed, in steps of at most {step}°.",
        "{file}: нужен полный круг с шагом не более {step}°.",
    ),
    "lobe-gaps": (
        "{file}: the main lobe needs three points and both its −3 dB edges, in steps of at most {step}°.",
        "{file}: в главном лепестке нужны три точки и обе границы по −3 дБ с шагом не более {step}°.",
    ),
    "envelope-gaps": (
        "{file}: the envelope's angles are needed on both sides, in steps of at most {step}°.",
        "{file}: нужны все углы огибающей в обе стороны с шагом не более {step}°.",
    ),
    "corner": (
        "{file}: between two points the pattern may cross the envelope. Measure at {angle}°.",
        "{file}: между точками ДН может выходить за огибающую. Измерьте на {angle}°.",
    ),
    "lost-points": (
        "Some points of the envelope are illegible; only the rest is compared.",
        "Часть точек огибающей не читается; сравнение выполнено только по остальным.",
    ),
    "needs-peak": (
        "{file}: the envelope is in dBi and the levels are relative. State the peak gain with {arg[peak_dbi]}.",
        "{file}: огибающая задана в дБи, а уровни относительные. Укажите КУ в максимуме: {arg[peak_dbi]}.",
    ),
    "share-decides": (
        "Some side lobes may rise over the envelope, so their share decides.",
        "Часть боковых лепестков может выходить за огибающую, поэтому вывод сделан по их доле.",
    ),
    "unchecked": (
        "Normed, but not measured and not judged: {parameters}.",
        "Нормируется, но не измерено и не оценено: {parameters}.",
    ),
    "other-limits": (
        "Normed, but left to other tests and not judged: {parameters}.",
        "Нормируется, но проверяется другими испытаниями и не оценено: {parameters}.",
    ),
    "only": (
        "The verdict covers only: {topics}.",
        "Вывод относится только к параметрам: {topics}.",
    ),
    "topic-response": ("Frequency response", "Частотная характеристика"),
    "topic-tilt": ("Tilt of the beam", "Наклон луча"),
    "topic-cross_polar": ("Cross-polarization", "Кроссполяризация"),
    "topic-side_lobes": ("Side lobes", "Боковые лепестки"),
    "topic-uniformity": ("Uniformity of the pattern", "Неравномерность диаграммы"),
    "unknown-ohms": (
        "{file} has no phase and no stated reference, and may be an instrument's own trace. It is not assumed to be "
        "against "
        "{wanted} Ω: most instruments have 50 Ω. If it was against {wanted} Ω, add "
        "{arg[reference_ohms]} {wanted}. If not, save the sweep with its phase: as Touchstone, or as R and X.",
        "{file}: в файле нет ни фазы, ни опорного сопротивления, и он похож на выгрузку прибора. "
        "Считать, что измерение сделано относительно {wanted} Ом, нельзя: у большинства приборов "
        "50 Ом. Если всё же было {wanted} Ом, укажите это: {arg[reference_ohms]} {wanted}. Если "
        "нет, сохраните измерение с фазой: в формате Touchstone или как R и X.",
    ),
    "other-code": (
        "{file} names another antenna: {codes}. Verify it under that code or, if the file is mislabelled, "
        "correct its title or name.",
        "{file}: в файле указана другая антенна: {codes}. Повторите проверку с этим обозначением, "
        "а если файл подписан неверно, исправьте заголовок или имя.",
    ),
    "polarized": (
        "{file}: by its two components the polarization is {found}, and it must be {required}. Check the code, or "
        "turn the model as the antenna is mounted, with Z upwards, and export it again.",
        "{file}: судя по двум составляющим, поляризация {found}, а должна быть {required}. Проверьте обозначение "
        "или установите модель в рабочее положение, осью Z вверх, и выгрузите её заново.",
    ),
    "titled-active": (
        "{file} says that the antenna has an amplifier: '{words}'. The limit is on a passive antenna. Measure the "
        "gain without the amplifier, and take those words out of the file.",
        "{file}: в файле сказано, что антенна с усилителем: «{words}». Норма задана для пассивной антенны. Измерьте "
        "КУ без усилителя и уберите эти слова из файла.",
    ),
    "one-input": (
        "{file}: VSWR is judged at one port, taken as the input. If the other is an input too, verify it as well: "
        "--port chooses 1 or 2.",
        "{file}: КСВН оценён на одном порту, принятом за вход. Если второй — тоже вход, проверьте и его: "
        "--port выбирает 1 или 2.",
    ),
    "one-input/page": (
        "{file}: VSWR is judged at one port, taken as the input. If the other is an input too, "
        "verify it as well: choose it under {arg[port]}.",
        "{file}: КСВН оценён на одном порту, принятом за вход. Если второй — тоже вход, проверьте "
        "и его, указав номер в поле {arg[port]}.",
    ),
    "titled-polarization": (
        "{file} says that the polarization is {found}, and it must be {required}. Check the code, or correct the "
        "file's title.",
        "{file}: в файле сказано, что поляризация {found}, а должна быть {required}. Проверьте обозначение или "
        "исправьте заголовок файла.",
    ),
    "polarization-horizontal": ("horizontal", "горизонтальная"),
    "polarization-vertical": ("vertical", "вертикальная"),
    "polarization-mixed": ("slant or circular", "наклонная или круговая"),
    "polarization-elliptical": ("elliptical", "эллиптическая"),
    "bound-decides": (
        "A cell gives only a bound, and the verdict depends on the value beyond it. Measure the value itself.",
        "В ячейке указана только граница, а вывод зависит от значения за ней. Измерьте само значение.",
    ),
    "give-impedance": (
        "A nominal impedance is stated, not measured. State the antenna's with {arg[given]} impedance_ohm.",
        "Номинальное сопротивление не измеряют, а задают. Укажите его: {arg[given]} impedance_ohm.",
    ),
    "give-impedance/page": (
        "A nominal impedance is stated, not measured. Give the antenna's under {arg[given]}.",
        "Номинальное сопротивление не измеряют, а задают. Укажите его в блоке {arg[given]}.",
    ),
    "one-path": (
        "A two-port file holds one path, and the limit is on all paths together. Add a table of "
        "their sum, headed 'Frequency, MHz' and 'Efficiency, %'.",
        "В файле четырёхполюсника один тракт, а норма задана на все вместе. Добавьте таблицу их суммы со столбцами "
        "«Частота, МГц» и «КПД, %».",
    ),
    "transmission-ohms": (
        "{files}: the transmission is not measured between {wanted} Ω ports. Export it renormalised to {wanted} Ω.",
        "{files}: коэффициент передачи измерен при сопротивлении портов, отличном от {wanted} Ом. "
        "Выгрузите его с пересчётом на {wanted} Ом.",
    ),
    "passes-more": (
        "More power leaves than enters at {frequencies} MHz: a calibration fault. Calibrate and measure again.",
        "На {frequencies} МГц на выходе больше мощности, чем на входе: ошибка калибровки. "
        "Откалибруйте прибор и повторите измерение.",
    ),
    "few-points": (
        "The response needs at least three frequencies in the band.",
        "Для АЧХ нужны хотя бы три частоты в полосе.",
    ),
    "step-measure": (
        "For a verdict, add or complete: {data}.",
        "Чтобы получить вывод, добавьте или дополните {data}.",
    ),
    "data-gain": ("a table of gain", "таблицу КУ"),
    "data-front_to_back": (
        "a table of front-to-back or the patterns at its frequencies",
        "таблицу КЗД или ДН на тех же частотах",
    ),
    "data-vswr": ("a table or a Touchstone file of VSWR", "таблицу КСВН или файл Touchstone"),
    "data-two-port": (
        "a two-port Touchstone file (.s2p)",
        "файл Touchstone с двумя портами (.s2p)",
    ),
    "data-losses": (
        "a table headed 'Frequency, MHz', 'Receive loss, dB' and 'Transmit loss, dB'",
        "таблицу со столбцами «Частота, МГц», «Ослабление в тракте приёма, дБ» и «Ослабление в тракте передачи, дБ»",
    ),
    "data-horizontal-co": ("the pattern in the horizontal plane", "ДН в горизонтальной плоскости"),
    "data-vertical-co": ("the pattern in the vertical plane", "ДН в вертикальной плоскости"),
    "data-horizontal-cross": (
        "the cross-polar pattern in the horizontal plane",
        "кроссполяризационную ДН в горизонтальной плоскости",
    ),
    "data-vertical-cross": (
        "the cross-polar pattern in the vertical plane",
        "кроссполяризационную ДН в вертикальной плоскости",
    ),
    "step-other-test": (
        "No sweep or pattern shows what your specification asks of: {parameters}. Test that apart, and name the "
        "rest with {arg[only]}.",
        "Эти требования ваших ТУ нельзя проверить по частотным характеристикам и ДН: "
        "{parameters}. Проверьте их отдельно, а остальное перечислите в {arg[only]}.",
    ),
    "step-specify": (
        "For a verdict, give the maker's or the contract's limits as {arg[norms]}.",
        "Чтобы получить вывод, передайте нормы из ТУ или договора через {arg[norms]}.",
    ),
    "step-specify/page": (
        "For a verdict, upload the maker's or the contract's limits under “Own norms”.",
        "Чтобы получить вывод, загрузите нормы из ТУ или договора в разделе «Свои нормы».",
    ),
    "step-ambiguous": (
        "The document allows two readings here, and only a value that meets the stricter one passes. If a given "
        "figure is rounded onto the edge of two rows, give the exact one.",
        "Документ допускает здесь два прочтения, и соответствует только значение, отвечающее более строгому. Если "
        "заданная величина округлена до границы двух строк, задайте точную.",
    ),
    "step-only": (
        "For a verdict on what is complete, use {arg[only]} {topics}.",
        "Чтобы получить вывод по тому, что измерено полностью, укажите {arg[only]} {topics}.",
    ),
    "step-only/page": (
        "For a verdict on what is complete, tick these under {arg[only]}: {names}.",
        "Чтобы получить вывод по тому, что измерено полностью, отметьте в настройке {arg[only]}: "
        "{names}.",
    ),
    "folded": (
        "Limits left to other tests and not judged: {count}. {arg[protocol]} lists them, with the general notes.",
        "Норм, которые требуют других испытаний и не оценивались: {count}. Их список и общие "
        "примечания есть в протоколе: {arg[protocol]}.",
    ),
    "folded-notes": (
        "{arg[protocol]} adds the general notes.",
        "Общие примечания есть в протоколе: {arg[protocol]}.",
    ),
    "folded-title": ("Other tests and general notes", "Другие испытания и общие примечания"),
    "help-protocol": (
        "Write a test record to print and sign into an .html file.",
        "Записать протокол испытаний для печати и подписи в файл .html.",
    ),
    "record-suffix": ("{file}: name an .html file.", "{file}: укажите файл .html."),
    "record-saved": ("The test record is in {file}.", "Протокол испытаний записан в {file}."),
    "record-title": ("Test record", "Протокол испытаний"),
    "record-number": ("No.", "№"),
    "record-date": ("dated", "от"),
    "record-maker": ("Maker", "Изготовитель"),
    "record-serial": ("Serial number", "Заводской номер"),
    "record-laboratory": ("Laboratory", "Лаборатория"),
    "record-conditions": ("Conditions", "Условия испытаний"),
    "record-instruments": ("Instruments and their calibration", "Средства измерений и их поверка"),
    "record-results": ("Results", "Результаты"),
    "record-conclusion": ("Conclusion: {verdict}", "Заключение: {verdict}"),
    "record-scope": (
        "It covers only: {parameters}. Measurement uncertainty is not allowed for.",
        "Заключение относится только к параметрам: {parameters}. Погрешность измерений не учтена.",
    ),
    "record-band": ("The working band is {low}-{high} MHz.", "Рабочая полоса: {low}-{high} МГц."),
    "record-measured-by": ("Measured by", "Измерения провёл"),
    "record-checked-by": ("Checked by", "Проверил"),
    "record-position": ("position", "должность"),
    "record-signature": ("signature", "подпись"),
    "record-name": ("name", "расшифровка подписи"),
    "record-day": ("date", "дата"),
    "record-files": ("Files of measurements", "Файлы измерений"),
    "record-annex": (
        "Annex to the test record: {subject}",
        "Приложение к протоколу испытаний: {subject}",
    ),
    "record-values": ("Values by frequency", "Значения по частотам"),
    "record-interpolated": ("* Interpolated.", "* Получено интерполяцией."),
}
