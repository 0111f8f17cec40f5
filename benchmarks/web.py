"""`antcode serve` over HTTP on loopback: one code, a batch, and single codes beside a long upload.

    python benchmarks/web.py

The baseline is an empty FastAPI route under the same uvicorn. The clients share the machine with the server.
"""

import itertools
import json
import re
import socket
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import quote

from check_files import distinct_codes, products

import antcode

CLIENTS, ROWS, BATCH = 20, 200_000, 1_000
EMPTY_APP = """
import socket, sys, fastapi, uvicorn
app = fastapi.FastAPI()
@app.get("/")
async def empty():
    return {}
listener = socket.socket(proto=socket.IPPROTO_TCP)
listener.bind(("127.0.0.1", 0))
listener.listen()
print(f"http://127.0.0.1:{listener.getsockname()[1]}/", file=sys.stderr, flush=True)
uvicorn.Server(uvicorn.Config(app, log_level="warning")).run([listener])
"""
PATHS = [f"/api/v1/parse?code={quote(code)}" for code in distinct_codes()]


@contextmanager
def server(*arguments: str):
    with subprocess.Popen(
        [sys.executable, *arguments], stderr=subprocess.PIPE, encoding="utf-8"
    ) as process:
        try:
            yield int(re.search(r"127\.0\.0\.1:(\d+)", process.stderr.readline())[1])
        finally:
            process.terminate()


def connect(port: int) -> HTTPConnection:
    connection = HTTPConnection("127.0.0.1", port, timeout=120)
    connection.connect()
    connection.sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return connection


def timed(connection: HTTPConnection, path: str, body: bytes | None = None) -> float:
    start = time.perf_counter()
    connection.request("GET" if body is None else "POST", path, body)
    response = connection.getresponse()
    response.read()
    assert response.status == 200, response.status
    return time.perf_counter() - start


def one_code(port: int, empty_port: int) -> float:
    ours, empty = connect(port), connect(empty_port)
    pairs = [(timed(ours, path), timed(empty, "/")) for path in PATHS]
    code, nothing = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(
        f"one code: {code * 1e3:.2f} ms; an empty route: {nothing * 1e3:.2f} ms; {code / nothing:.2f} x (target 2)"
    )
    return code


def batch(port: int) -> None:
    codes, connection = distinct_codes()[:BATCH], connect(port)

    def library() -> float:
        start = time.perf_counter()
        json.dumps([antcode.check(code).as_dict() for code in codes], ensure_ascii=False).encode()
        return time.perf_counter() - start

    body = json.dumps({"codes": codes}).encode()
    pairs = [(timed(connection, "/api/v1/parse", body), library()) for _ in range(15)]
    request, direct = (min(times) for times in zip(*pairs, strict=True))
    print(
        f"{BATCH} codes: {request * 1e3:.1f} ms; library: {direct * 1e3:.1f} ms; {request / direct:.2f} x (target 2)"
    )


def beside_an_upload(port: int, idle: float) -> None:
    rows = ["Код;Артикул;Наименование;Цена", *(";".join(row) for row in products(ROWS, 1.0))]
    done = threading.Event()

    def client(number: int) -> list[float]:
        connection, paths = connect(port), itertools.cycle(PATHS[number::CLIENTS])
        return [
            timed(connection, path)
            for path in itertools.takewhile(lambda _: not done.is_set(), paths)
        ]

    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = [pool.submit(client, number) for number in range(CLIENTS)]
        try:
            upload = timed(connect(port), "/api/v1/check", "\n".join(rows).encode())
        finally:
            done.set()
        times = [seconds for one in clients for seconds in one.result()]
    slow, target = statistics.quantiles(times, n=20)[-1], max(10 * idle, 0.25)
    print(
        f"{CLIENTS} clients beside {ROWS} rows ({upload:.1f} s): {len(times)} codes, no error; "
        f"95 % within {slow * 1e3:.0f} ms (target {target * 1e3:.0f}), the slowest {max(times) * 1e3:.0f} ms"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        serve = [
            "-m",
            "antcode",
            "serve",
            "--port",
            "0",
            "--no-browser",
            "--db",
            f"{folder}/unused.sqlite",
        ]
        with server(*serve) as port, server("-c", EMPTY_APP) as empty_port:
            idle = one_code(port, empty_port)
            batch(port)
            beside_an_upload(port, idle)
