import os
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from solvers import child
from solvers.child import Children, Failure

ROOT = Path(__file__).parents[2]
WORK = """
import os, socket, time

def add(parent, a, b):
    print("noise")
    os.write(1, b"native noise")
    parent.send(a + b)

def echo(parent):
    while not (messages := parent.receive()):
        time.sleep(0.01)
    parent.send(messages)

def fail(parent):
    raise ValueError("no luck")

def crash(parent):
    parent.send("progress")
    os._exit(9)

def linger(parent, port):
    with socket.create_connection(("127.0.0.1", port)):
        parent.send("here")
        time.sleep(60)

class Unreadable:
    def __reduce__(self):
        return int, ("no number",)

def garble(parent):
    parent.send(Unreadable())

def delegate(parent, *arguments):
    from solvers.child import Children
    Children().start("work:solve_for_ever", *arguments)
    time.sleep(60)

def solve_for_ever(parent, port, solver):
    # A market split problem, which takes either solver hours.
    import random
    rows = [random.Random(seed).choices(range(100), k=60) for seed in range(7)]
    if solver == "highs":
        from solvers.highs import new_programme
        model = new_programme()
        taken = [model.addBinary() for _ in rows[0]]
        add, solve = model.addConstr, model.run
    else:
        from solvers.cbc import new_model
        model = new_model()
        taken = [model.add_var(var_type="B") for _ in rows[0]]
        add, solve = model.add_constr, model.optimize
    for row in rows:
        add(sum(weight * each for weight, each in zip(row, taken)) == sum(row) // 2)
    with socket.create_connection(("127.0.0.1", port)):
        solve()
"""


@pytest.fixture(autouse=True)
def _work(tmp_path, monkeypatch):
    (tmp_path / "work.py").write_text(WORK, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)


@pytest.fixture
def server():
    """A lingering child holds a connection to this socket, which closes when the child is gone."""
    with socket.create_server(("127.0.0.1", 0)) as listening:
        listening.settimeout(20)
        yield listening


def is_gone(connection):
    with connection:
        connection.settimeout(20)
        try:
            return connection.recv(1) == b""
        except ConnectionResetError:
            return True


def run(function, *arguments):
    with Children() as children:
        children.start(function, *arguments)
        return [message for _, message in children.messages(lambda: False)]


def script(tmp_path, body):
    """A user's script, with no guard around its main code."""
    path = tmp_path / "script.py"
    head = f"import sys, time\nsys.path.append({str(ROOT)!r})\nfrom solvers.child import *\n"
    path.write_text(head + body, encoding="utf-8")
    return [sys.executable, str(path)]


def test_messages_arrive_and_printing_goes_nowhere(capfd):
    assert run("work:add", 2, 3) == [5]
    assert capfd.readouterr() == ("", "")


def test_a_child_is_not_misled_by_another_module_called_solvers(tmp_path):
    (tmp_path / "solvers.py").write_text("raise SystemExit", encoding="utf-8")
    assert run("work:add", 2, 3) == [5]


def test_starts_from_a_worker_thread_and_leaves_no_thread():
    before, results = threading.active_count(), []
    thread = threading.Thread(target=lambda: results.extend(run("work:add", "a" * 10**6, "b")))
    thread.start()
    thread.join()
    assert results == ["a" * 10**6 + "b"]
    assert threading.active_count() == before


def test_broadcast_skips_the_sender():
    with Children() as children:
        first, second = children.start("work:echo"), children.start("work:echo")
        children.broadcast("news", but=first)
        first.send("private")
        assert dict(children.messages(lambda: False)) == {first: ["private"], second: ["news"]}


def test_an_error_comes_back_as_a_failure():
    (failure,) = run("work:fail")
    assert "ValueError: no luck" in failure.reason


def test_a_crash_keeps_what_was_sent_before():
    assert run("work:crash") == ["progress", Failure("The solver's process ended unexpectedly.")]


def test_a_message_that_cannot_be_read_is_a_failure():
    (failure,) = run("work:garble")
    assert "no number" in failure.reason


def test_leaving_the_block_ends_a_busy_child(server):
    heard = []
    with Children() as children:
        children.start("work:linger", server.getsockname()[1])
        heard.extend(children.messages(lambda: bool(heard)))
    assert is_gone(server.accept()[0])


def test_a_script_without_a_main_guard_runs_once(tmp_path):
    body = "with Children() as c:\n c.start('work:add', 1, 1)\n print([m for _, m in c.messages(bool)])"
    assert subprocess.check_output(script(tmp_path, body), text=True) == "[2]\n"


def test_a_child_follows_a_killed_parent(tmp_path, server):
    body = f"Children().start('work:linger', {server.getsockname()[1]})\ntime.sleep(60)"
    with subprocess.Popen(script(tmp_path, body)) as parent:
        connection, _ = server.accept()
        parent.kill()
    assert is_gone(connection)


@pytest.mark.parametrize("solver", ["highs", "cbc"])
def test_a_grandchild_inside_a_native_solver_follows_a_killed_parent(tmp_path, server, solver):
    body = f"Children().start('work:delegate', {server.getsockname()[1]}, {solver!r})\ntime.sleep(60)"
    with subprocess.Popen(script(tmp_path, body)) as parent:
        connection, _ = server.accept()
        time.sleep(0.3)  # Let it get into the solver. If it has not, the test passes all the same.
        parent.kill()
    assert is_gone(connection)


@pytest.mark.skipif(os.name == "nt", reason="The stand-in for the program is a shell script.")
def test_a_frozen_program_is_started_again_with_the_flag(tmp_path, monkeypatch):
    python, main = script(tmp_path, "serve_if_child()\nraise SystemExit('The window opened.')")
    program = tmp_path / "program"
    program.write_text(f'#!/bin/sh\nexec "{python}" "{main}" "$@"\n', encoding="utf-8")
    program.chmod(0o755)
    monkeypatch.setattr(child.sys, "frozen", True, raising=False)
    monkeypatch.setattr(child.sys, "executable", str(program))
    assert run("work:add", 2, 2) == [4]
