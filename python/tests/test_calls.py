"""What crosses a call: statuses, exceptions, signals, progress and other threads."""

import contextlib
import gc
import itertools
import os
import signal
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import gorenstein
import numpy as np
import pytest
from gorenstein import GF, Oracle, _raw, border_basis, fit
from planted import FIBONACCI, paper

FIELD = GF(2**61 - 1)


@pytest.fixture(scope="module")
def long_job():
    """An oracle whose algebra takes many seconds. No test lets it get that far."""
    return Oracle(np.random.default_rng(1).integers(2**61, size=(90, 90)), field=FIELD)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: GF(6), gorenstein.InvalidArgumentError, "not a prime"),
        (lambda: border_basis([1]).singular_values(), gorenstein.TypeMismatchError, "."),
        (lambda: border_basis([1, 0, 2, 0, 4]).decompose(), gorenstein.DomainError, "no root"),
        (lambda: Oracle([1]).moments([5]), gorenstein.InsufficientMomentsError, "."),
        (lambda: border_basis([1.0, 2, 4]).decompose().values_at([1e5]), ArithmeticError, "large"),
        (lambda: border_basis(FIBONACCI, max_rank=1), gorenstein.LimitError, "rank"),
        (lambda: border_basis(np.ones((99, 99)), memory_limit=1), gorenstein.LimitError, "bytes"),
    ],
)
def test_statuses_are_exceptions(call, error, words):
    with pytest.raises(error, match=words) as caught:
        call()
    assert isinstance(caught.value, gorenstein.GorensteinError)


@pytest.mark.parametrize(
    "thrown", [KeyError("mine"), StopIteration(), SystemExit(3), KeyboardInterrupt()], ids=repr
)
def test_an_exception_in_a_callback_comes_out_as_itself(thrown, long_job):
    def fail(*arguments):
        raise thrown

    def nested(*arguments):
        return gorenstein.interpolate(fail, [3])

    for call in [
        lambda: border_basis(Oracle.from_function(fail, 2)),
        lambda: border_basis(Oracle.from_function(nested, 1, batch=True)),
        lambda: gorenstein.interpolate(fail, [3]),
        lambda: gorenstein.reconstruct(fail, 2),
        lambda: gorenstein.reconstruct(fail, 2, batch=True),
        lambda: border_basis(long_job, progress=fail),
    ]:
        with pytest.raises(type(thrown)) as caught:
            call()
        assert caught.value is thrown and thrown.__context__ is None
        assert traceback.extract_tb(thrown.__traceback__)[-1].name == "fail"
        assert border_basis(FIBONACCI).rank == 2


def test_a_callback_can_catch_the_failure_of_its_own_call():
    def moment(a, b):
        with pytest.raises(gorenstein.LimitError):
            border_basis(FIBONACCI, max_rank=1)
        return paper(a, b)

    assert border_basis(Oracle.from_function(moment, 2)).rank == 3


@pytest.mark.parametrize(
    ("function", "error"),
    [
        (lambda rows: [0.5] * len(rows), TypeError),
        (lambda rows: [None] * len(rows), ValueError),
        (lambda rows: [1] * (len(rows) + 1), ValueError),
        (lambda rows: rows, ValueError),
    ],
)
def test_a_wrong_answer_of_a_callback(function, error):
    with pytest.raises(error):
        border_basis(Oracle.from_function(function, 1, batch=True))


def test_an_oracle_keeps_its_function_alive():
    bounded = Oracle.from_function(lambda k: Fraction(1, 2**k), 1).within_grid([6])
    gc.collect()
    assert border_basis(bounded).moments([10])[0] == Fraction(1, 1024)


def test_progress_is_reported_and_drawn(long_job, capsys):
    seen = []

    def note(done, total):
        seen.append((done, total))
        if len(seen) == 3:
            raise TimeoutError
        return False

    with pytest.raises(TimeoutError):
        border_basis(long_job, progress=note)
    assert len(seen) == 3 and all(done <= total or total == 0 for done, total in seen)
    assert capsys.readouterr().err == ""

    with pytest.raises(gorenstein.LimitError):
        border_basis(
            Oracle.from_function(slowly_random(), 1, field=FIELD), max_rank=40, progress=True
        )
    drawn = capsys.readouterr().err
    assert drawn.startswith("\rgorenstein: ") and drawn.endswith(" \r")


def slowly_random():
    """A function slow enough that the library has progress to report."""
    random = np.random.default_rng(1)
    return lambda k: threading.Event().wait(0.002) or random.integers(2**61)


@contextlib.contextmanager
def once_in_the_library(action, function=_raw.gor_border_basis):
    """Another thread acts once it sees one in that function, which takes the GIL."""

    def is_inside(frame):
        names = frame.f_locals if frame.f_code.co_name == "__call__" else {}
        return names.get("self") is function

    def watch():
        while not stop.wait(0.001):
            if any(map(is_inside, sys._current_frames().values())):
                return action()

    stop, watcher, interval = (
        threading.Event(),
        threading.Thread(target=watch),
        sys.getswitchinterval(),
    )
    # Now only a thread that gives up the GIL lets another run.
    sys.setswitchinterval(1000)
    watcher.start()
    try:
        yield
    finally:
        stop.set()
        watcher.join()
        sys.setswitchinterval(interval)


def test_the_gil_is_released(long_job):
    seen = threading.Event()
    with once_in_the_library(seen.set), ThreadPoolExecutor() as pool:
        pool.submit(border_basis, long_job, degree=50).result()
    assert seen.is_set()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("job", ["exact", "fit"])
def test_a_signal_stops_a_call(long_job, random, job, number):
    before, hook = signal.signal(number, signal.default_int_handler), sys.unraisablehook
    try:
        with once_in_the_library(lambda: os.kill(os.getpid(), number)):
            with pytest.raises(KeyboardInterrupt) as caught:
                border_basis(long_job) if job == "exact" else fit(
                    random.normal(size=20_000), rank=200
                )
    finally:
        signal.signal(number, before)
    # It came from a callback, and so did not wait for the end of the call.
    assert "_shield" in [frame.name for frame in traceback.extract_tb(caught.tb)]
    assert sys.unraisablehook is hook
    assert border_basis(FIBONACCI).rank == 2


def test_a_signal_stops_a_reconstruction():
    def not_rational(p, x):
        return x % 1000

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with once_in_the_library(lambda: os.kill(os.getpid(), signal.SIGINT), _raw.gor_reconstruct):
            with pytest.raises(KeyboardInterrupt) as caught:
                gorenstein.reconstruct(not_rational, 1, modular=True, degree=10**6)
    finally:
        signal.signal(signal.SIGINT, before)
    assert "_shield" in [frame.name for frame in traceback.extract_tb(caught.tb)]
    assert str(gorenstein.reconstruct(lambda x: 1 / x, 1).denominator) == "x1"


def test_an_interrupt_is_never_lost_or_changed():
    """A signal's handler can run as any function starts. This has it do so at each in turn."""

    def interrupted_at(place):
        calls = itertools.count()

        def trace(frame, event, argument):
            # Python's own way into a callback is tested above, and differs from this one.
            if frame.f_code.co_name != "_shield" and next(calls) == place:
                raise KeyboardInterrupt

        before = sys.gettrace()
        sys.settrace(trace)
        try:
            border_basis(Oracle.from_function(lambda k: 2**k, 1), degree=2).relations()
        except KeyboardInterrupt:
            return True
        finally:
            sys.settrace(before)
        assert next(calls) <= place
        return False

    assert next(place for place in itertools.count() if not interrupted_at(place)) > 100


def test_other_unraisable_exceptions_reach_their_hook(monkeypatch):
    class Faulty:
        def __del__(self):
            raise OSError("in a destructor")

    seen = []
    monkeypatch.setattr(sys, "unraisablehook", lambda unraisable: seen.append(unraisable.exc_type))
    assert Oracle.from_function(lambda k: Faulty() and k, 1).moments([3])[0] == 3
    assert seen == [OSError]


def test_threads_keep_their_own_errors():
    def message(n):
        with pytest.raises(ValueError) as caught:
            GF(2 * n)
        return str(caught.value)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(message, range(2, 300))) == list(map(message, range(2, 300)))
