"""The package in a process of its own."""

import os
import subprocess
import sys
import textwrap

import pytest


def run(program, **environment):
    command = [sys.executable, "-W", "error", "-c", textwrap.dedent(program)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)


def test_numpy_is_all_that_it_needs():
    done = run("""
        import sys
        sys.modules.update(dict.fromkeys(["scipy", "sympy", "matplotlib", "pandas", "dask"]))
        import gorenstein
        result = gorenstein.fit([64, 32, 16, 8, 4, 2, 1])
        print(result.modes.damping.round(6), gorenstein.border_basis([1, 2, 4]).relations())
        try:
            result.plot()
        except ImportError as error:
            print(error)
    """)
    assert done.stdout == "[0.693147] [x1 - 2]\nplot() needs matplotlib: pip install matplotlib\n"
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.skipif(sys.platform != "linux", reason="it names a library and a file of Linux")
class TestOnLinux:
    @pytest.mark.parametrize(
        ("library", "words"), [("no/such/file", "cannot load"), ("libm.so.6", "lacks gor_")]
    )
    def test_a_wrong_library_is_named(self, library, words):
        last = run("import gorenstein", GORENSTEIN_LIBRARY=library).stderr.splitlines()[-1]
        assert last.startswith("ImportError") and library in last and words in last

    def test_results_are_freed_without_the_collector(self):
        done = run("""
            import gc, pathlib, gorenstein, numpy
            gc.disable()
            def peak(count):
                for _ in range(count):
                    gorenstein.Oracle(numpy.ones(200_000)).within_grid([100_000]).moments([5])
                return pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
            print(peak(3), peak(40))
        """)
        first, last = map(int, done.stdout.split())
        # In kilobytes. The 40 tables would hold 64,000.
        assert last - first < 16_000
