import os

from solvers.child import Failure
from solvers.standby import replies, standby

HERE = "tests.solvers.test_standby"


def answer(parent, question):
    parent.send(os.getpid())
    if question == "fail":
        raise ArithmeticError("no answer")
    if question == "linger":
        parent.wait()


def ask(question, should_stop=lambda: False):
    return replies(f"{HERE}:answer", question, should_stop=should_stop)


def test_one_child_answers_every_request_of_a_block():
    with standby():
        first = list(ask(1))
        assert list(ask(2, should_stop=lambda: True)) == []
        assert list(ask(3)) == first
    assert list(ask(4)) != first


def test_a_child_that_fails_or_is_stopped_at_work_is_replaced():
    with standby():
        failed, failure = ask("fail")
        assert isinstance(failure, Failure)
        assert "no answer" in failure.reason
        heard = []
        heard.extend(ask("linger", should_stop=lambda: bool(heard)))
        assert len({failed, *heard, *ask(1)}) == 3
