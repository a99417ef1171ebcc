"""Inputs whose answers are known, and functions that other processes can import."""

import numpy as np

DT = 0.001
TIMES = DT * np.arange(200)
# Each is a frequency, a damping, an amplitude and a phase.
WAVES = np.array([[50, 8, 2, 0.5], [123, 20, 1, -1]])
QUANTITIES = ("frequency", "damping", "amplitude", "phase")
FIBONACCI = [1, 1, 2, 3, 5, 8]


def ringing(t=TIMES, waves=WAVES):
    return sum(a * np.exp(-d * t) * np.cos(2 * np.pi * f * t + phase) for f, d, a, phase in waves)


def noisy(random, size=0.01, t=TIMES):
    return ringing(t) + size * random.normal(size=len(t))


def table_of(modes, end=""):
    return np.column_stack([modes[name + end] for name in QUANTITIES])


def assert_finds(result, waves=WAVES):
    """The planted waves are within four standard errors, which are small."""
    assert len(result.modes) == len(waves)
    errors = table_of(result.modes, "_error")
    assert (np.abs(table_of(result.modes) - waves) <= 4 * errors).all()
    assert (errors < 0.05 * np.abs(waves)).all()


def paper(a, b):
    """Its points are (1, 1), (2, 2) and (3, 1), with the weights 2, 3 and -1."""
    return 2 + 3 * 2 ** (a + b) - 3**a


def sparse(x, y):
    return 3 * x**40 * y - 7


def quotient(x, y):
    return (x + y) / (x - 2 * y)


def with_poles(x, y):
    """The quotient, except at one point in five."""
    return quotient(x, y) if int(x) % 5 else x / 0


def failing(*point):
    raise ZeroDivisionError("a pole")
