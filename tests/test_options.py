"""Every declared option arrives at its job, from each front end that offers it."""

import inspect
import io
from html.parser import HTMLParser

import attrs
import openpyxl
import pytest

from antcode import conformance, erp, verification
from antcode.catalogue import Catalogue
from antcode.catalogue.importing import run as import_run
from antcode.messages import message, text, web_field
from antcode.options.declaration import FrontEnd, JobOption
from antcode.options.jobs import CheckOptions, ImportOptions, VerifyOptions
from antcode.parameters import STATED
from antcode.problems import InputError
from tests.web.support import client_of, finished, missing, refusal, target

JOBS = {"check": CheckOptions, "catalogue/import": ImportOptions, "verify": VerifyOptions}
SUBJECT = {"equipment": "relay-antenna", "given.frequency_mhz": "7500"}
# What the job gets, where that is not the text itself.
READ_AS = {"2400-2483.5": (2400, 2483.5)}
ANSWERS = "Code as written;Right code\nАТП-9.1;АТП-7.1\n".encode()
# A request has these under the same name, but never as a path.
PATH_REFUSALS = {
    ("check", "catalogue"): "http.bad-value",
    ("check", "queries"): "http.bad-choice",
    ("check", "answers"): "http.answers-file",
}


def offered(front_end, *, is_offered=True):
    return [
        pytest.param(job, option, id=f"{job}-{option.name}")
        for job, options in JOBS.items()
        for option in options.declared()
        if (front_end not in option.not_offered) == is_offered
    ]


def sample(option):
    """A value that is not the option's default."""
    if option.is_flag:
        return True
    if option.is_path:
        return "out.png" if option.name == "plot" else "out.xlsx"
    listed = option.choices or option.suggestions
    return option.example or (listed[-1] if listed else "Chosen")


def as_text(option):
    return "true" if option.is_flag else sample(option)


def workbook():
    """It has a sheet and a column called "Chosen", so that a form lists them."""
    book = openpyxl.Workbook()
    book.active.title = "Chosen"
    book.active.append(["Артикул", "Наименование", "Chosen"])
    book.active.append(["1", "Антенна", "АТП-6.1"])
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.fixture
def arrived(monkeypatch, tmp_path):
    """What the jobs were given. Each is stopped at the point where it would act on that."""
    values = {}

    def stop_scan(source, options, *_, **__):
        values.update(attrs.asdict(options, recurse=False))
        raise InputError(message("erp.no-file"))

    def note_reading(*sources, **keywords):
        inspect.signature(conformance.read_measurements).bind(*sources, **keywords)
        values.update(keywords)

    def stop_comparison(*arguments, **keywords):
        inspect.signature(conformance.compare_measured).bind(*arguments, **keywords)
        values.update(keywords)
        raise InputError(message("erp.no-file"))

    for module in (erp.scan, erp.files, import_run):
        monkeypatch.setattr(module, "open_scan", stop_scan)
    for module in (erp.scan, erp.files):
        monkeypatch.setattr(module, "load_stored_products", lambda path: None)
    monkeypatch.setattr(erp.files, "_load_answers", lambda options: None)
    monkeypatch.setattr(verification, "read_measurements", note_reading)
    monkeypatch.setattr(verification, "compare_measured", stop_comparison)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.xlsx").write_bytes(workbook())
    return values


def assert_arrived(arrived, option):
    field, _, key = option.argument.partition(".")
    value = arrived[field][key] if key else arrived[field]
    expected = READ_AS.get(sample(option), sample(option))
    assert (list(value) == [expected]) if option.is_repeatable else (value == expected)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    try:
        import fastapi.testclient  # noqa: F401
    except (ImportError, RuntimeError):
        missing("fastapi with httpx")
    with client_of(database=str(tmp_path_factory.mktemp("options") / "shop.sqlite")) as client:
        yield client


@pytest.fixture
def client(server, monkeypatch):
    """Its tasks run in this process, where `arrived` can see them."""
    from antcode.web import workers

    context = workers.TaskContext(server.app.state.service.catalogue, None, lambda *_: None)

    def run_here(_worker, _job, order):
        kind, outcome = workers._attempt(order, context)
        if kind == "refused":
            raise outcome
        return outcome

    monkeypatch.setattr("tempfile.tempdir", None)  # a task changes it for its process
    monkeypatch.setattr(workers._Worker, "run", run_here)
    return server


class FormReader(HTMLParser):
    """Collects what each field of a page lets one send: a list of values, or None for any."""

    def __init__(self, page):
        super().__init__()
        self.fields = {}
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag == "select":
            self.listed = self.fields[attributes["name"]] = []
        elif tag == "option":
            self.listed.append(attributes["value"])
        elif tag == "input" and "name" in attributes:
            is_text = attributes["type"] == "text"
            self.fields[attributes["name"]] = None if is_text else [attributes.get("value")]


@pytest.mark.parametrize(("job", "option"), offered(FrontEnd.PYTHON))
def test_from_python(arrived, job, option):
    value = [sample(option)] if option.is_repeatable else sample(option)
    field, _, key = option.argument.partition(".")
    keywords = {field: {key: value} if key else value}
    if job == "verify":  # these two are the job itself
        functions = (conformance.read_measurements, conformance.compare_measured)
        assert any(field in inspect.signature(function).parameters for function in functions)
        return

    if job == "check":
        calls = [lambda: erp.check_files(["in.xlsx"], **keywords)]
        if not option.is_path or option.name == "catalogue":  # `check_rows` writes no files
            calls.append(lambda: list(erp.check_rows("in.xlsx", **keywords)))
    else:
        calls = [lambda: Catalogue("shop.sqlite").import_file("in.xlsx", **keywords)]
    for call in calls:
        arrived.clear()
        with pytest.raises(InputError):
            call()
        assert_arrived(arrived, option)


@pytest.mark.parametrize(("job", "option"), offered(FrontEnd.COMMAND_LINE))
def test_from_the_command_line(run, arrived, monkeypatch, job, option):
    if option.name == "plot":  # the command draws it, after the job

        def note_plot(norms, files, options):
            arrived["plot"] = options.plot
            raise InputError(message("erp.no-file"))

        monkeypatch.setattr("antcode.cli.verify.run_verify", note_plot)
    subject = ["АТКГ-4.1.6-12.1"] if job == "verify" else []
    for flag in (option.flag, *option.other_flags):
        arrived.clear()
        value = [] if option.is_flag else [sample(option)]
        run(*job.split("/"), *subject, "in.xlsx", flag, *value)
        assert_arrived(arrived, option)


@pytest.mark.parametrize(("job", "option"), offered(FrontEnd.API))
def test_from_the_api(client, arrived, job, option):
    query = {**(SUBJECT if job == "verify" else {}), option.name: as_text(option)}
    client.post(f"/api/v1/{job}", params=query, content=workbook())
    assert_arrived(arrived, option)

    described = client.get("/openapi.json").json()["paths"][f"/api/v1/{job}"]["post"]["parameters"]
    assert option.name in [parameter["name"] for parameter in described]


@pytest.mark.parametrize(("job", "option"), offered(FrontEnd.FORM))
def test_from_the_form(client, arrived, job, option):
    subject = SUBJECT if job == "verify" else {}
    sent = client.post(f"/{job}", data=subject, files={"file": ("in.xlsx", workbook())})
    page = finished(client, sent)
    allowed = FormReader(page.text).fields[option.name]
    assert allowed is None or as_text(option) in allowed

    arrived.clear()
    finished(client, client.get(page.url.path, params={**subject, option.name: as_text(option)}))
    assert_arrived(arrived, option)


@pytest.mark.parametrize(("job", "option"), offered(FrontEnd.API, is_offered=False))
def test_a_request_cannot_set_what_is_not_offered(client, arrived, job, option):
    query = {option.name: as_text(option)}
    answer = client.post(f"/api/v1/{job}", params=query, content=workbook())
    if option.name == "protocol":  # a request has a flag of this name, which takes no path
        assert answer.status_code == 422
    else:
        assert refusal(answer) == (422, PATH_REFUSALS.get((job, option.name), "http.unknown-parameter"))

    sent = client.post(f"/{job}", data=query, files={"file": ("in.xlsx", workbook())})
    assert sent.status_code == 422
    assert arrived == {}


@pytest.fixture
def checks(client, monkeypatch):
    """The options of each check that the server runs, with a catalogue that has a product."""
    from antcode.web.tasks import check

    client.app.state.service.catalogue.import_file([["Артикул", "Обозначение"], ["1", "АТП-6.1"]])
    seen = []

    def note(sources, options, **keywords):
        seen.append(options)
        return erp.files.run_check(sources, options, **keywords)

    monkeypatch.setattr(check, "run_check", note)
    return seen


def test_each_path_of_a_check_has_a_way_in_from_a_request():
    paths = {option.argument for option in CheckOptions.declared() if option.is_path}
    assert paths == {"outputs", "fix", *(name for _, name in PATH_REFUSALS)}  # two are `report`


def test_catalogue_queries_and_answers_from_the_api(client, checks):
    file = {"file": ("in.csv", "АТП-9.1".encode())}
    client.post("/api/v1/check?catalogue=true", files=file)
    assert checks[-1].catalogue == client.app.state.service.catalogue.path
    client.post("/api/v1/check?queries=html", files=file)
    assert checks[-1].queries.endswith(".html")
    client.post("/api/v1/check?report=fixed", files={**file, "answers": ("filled.csv", ANSWERS)})
    assert checks[-1].answers.name == "filled.csv"

    described = client.get("/openapi.json").json()["paths"]["/api/v1/check"]["post"]
    assert {"catalogue", "queries"} <= {parameter["name"] for parameter in described["parameters"]}
    assert "answers" in described["requestBody"]["content"]["multipart/form-data"]["schema"]["properties"]


def test_catalogue_queries_and_answers_from_the_form(client, checks):
    assert FormReader(client.get("/check").text).fields["catalogue"] == ["true"]
    file = {"file": ("in.csv", "АТП-9.1".encode())}
    page = finished(client, client.post("/check", data={"catalogue": "true"}, files=file))
    assert checks[-1].catalogue == client.app.state.service.catalogue.path
    assert {"catalogue", "answers", "code:АТП-9.1"} <= FormReader(page.text).fields.keys()

    client.get(target(page, "Queries for the supplier"))
    assert checks[-1].queries.endswith(".xlsx")
    finished(client, client.post(page.url, data={"code:АТП-9.1": "АТП-6.1"}))
    assert checks[-1].answers == {"АТП-9.1": "АТП-6.1"}
    finished(client, client.post(f"{page.url.path}/answers", files={"answers": ("filled.csv", ANSWERS)}))
    assert checks[-1].answers == {"АТП-9.1": "АТП-7.1"}


def test_a_path_must_be_kept_from_requests():
    with pytest.raises(ValueError, match="answers is a path"):
        JobOption(name="answers", argument="answers", help="erp.help-fix", is_path=True)


@pytest.mark.parametrize("job", JOBS.values())
def test_every_option_has_its_wordings(job):
    assert all(text(option.help, **option.help_values) for option in job.declared())
    labelled = {*web_field.TEXTS, *(f"{name}_column" for name in STATED)}
    assert {option.name for option in job.offered_by(FrontEnd.FORM)} - labelled == set()
