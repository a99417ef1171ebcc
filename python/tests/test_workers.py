"""Many fits, and many probes, on other processes."""

import multiprocessing
import os
from concurrent.futures import Future, ProcessPoolExecutor

import gorenstein
import numpy as np
import pytest
from dask.distributed import Client
from dask.sizeof import sizeof
from gorenstein import GF, Oracle, border_basis, fit
from planted import DT, FIBONACCI, assert_finds, failing, noisy, paper, sparse, with_poles


@pytest.fixture(scope="module", params=["concurrent.futures", "dask"])
def executor(request):
    if request.param == "dask":
        pool = Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    else:
        pool = ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))
    with pool:
        assert pool.submit(os.getpid).result() != os.getpid()
        yield pool


def test_many_fits(executor, random):
    signals = [noisy(random) for _ in range(6)]
    for y, future in zip(signals, [executor.submit(fit, y, dt=DT) for y in signals]):
        result = future.result()
        assert_finds(result)
        assert np.abs(result.fitted - y).max() < 0.05


def test_results_go_to_workers_too(executor):
    assert executor.submit(border_basis(FIBONACCI).moments, [9]).result()[0] == 55
    code = gorenstein.Code.evaluation(GF(11), range(7), 3)
    decoded = executor.submit(code.decode, [0, 1, 4, 0, 5, 3, 0]).result()
    assert list(decoded) == [x**2 % 11 for x in range(7)]


def test_many_probes(executor):
    found = border_basis(Oracle.from_function(paper, 2, executor=executor)).decompose()
    assert list(found.weights) == [2, 3, -1]
    polynomial = gorenstein.interpolate(sparse, [50, 50], executor=executor)
    assert polynomial.terms == {(40, 1): 3, (0, 0): -7}


def test_a_pole_on_a_worker_drops_its_point(executor):
    top, bottom = gorenstein.reconstruct(with_poles, 2, executor=executor, order="lex")
    assert (top.terms, bottom.terms) == ({(1, 0): 1, (0, 1): 1}, {(1, 0): 1, (0, 1): -2})


def test_exceptions_come_back(executor):
    with pytest.raises(gorenstein.LimitError, match="rank"):
        executor.submit(border_basis, FIBONACCI, max_rank=1).result()
    with pytest.raises(ZeroDivisionError, match="a pole"):
        gorenstein.interpolate(failing, [5], executor=executor)


def test_a_failed_probe_cancels_the_others():
    class FirstFails(list):
        def submit(self, function, *point):
            self.append(Future())
            if len(self) == 1:
                self[0].set_exception(OSError())
            return self[-1]

    futures = FirstFails()
    with pytest.raises(OSError):
        Oracle.from_function(paper, 2, executor=futures).moments([(0, 0), (1, 0), (0, 1)])
    assert [future.cancelled() for future in futures] == [False, True, True]


def test_dask_sees_the_size_of_a_result(random):
    algebra = gorenstein.vanishing_ideal(random.integers(2**61, size=(300, 2)), field=GF(2**61 - 1))
    # Its relations have at least these many random numbers of 8 bytes.
    assert sizeof(algebra) > 8 * 300 * 24
    result = fit(0.999 ** np.arange(5000))
    assert sizeof(result) > sizeof(result.algebra) + result.y.nbytes
    assert sizeof(result.algebra.decompose()) > 100
