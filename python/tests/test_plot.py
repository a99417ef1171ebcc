import io

import gorenstein
import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from numpy.testing import assert_allclose, assert_array_equal
from planted import DT, TIMES, noisy, ringing


@pytest.fixture(autouse=True)
def no_window():
    matplotlib.use("agg")
    yield
    pyplot.close("all")


def test_it_draws_the_samples_the_curve_and_the_residuals(random):
    y = noisy(random)
    figure = gorenstein.fit(y, dt=DT).plot()
    (samples, curve), (_, residuals) = (panel.lines for panel in figure.axes)
    assert_array_equal(samples.get_xydata(), np.c_[TIMES, y])
    assert_allclose(curve.get_ydata(), ringing(curve.get_xdata()), atol=0.01)
    assert_allclose(residuals.get_ydata(), y - ringing(), atol=0.01)
    picture = io.BytesIO()
    figure.savefig(picture, format="png")
    assert picture.getvalue().startswith(b"\x89PNG")


def test_chosen_channels_of_complex_data_with_errors(random):
    y = np.outer(0.9j ** np.arange(30), range(1, 14)) + 0.01 * random.normal(size=(30, 13))
    result = gorenstein.fit(y, errors=0.01, rank=1)
    with pytest.raises(ValueError, match="choose some"):
        result.plot()
    first, _, last = result.plot(channels=[12, 0]).axes
    assert_array_equal(first.lines[2].get_ydata(), y[:, 12].imag)
    assert_allclose(last.lines[1].get_ydata(), result.residuals[:, 12].real / 0.01)


def test_a_dead_time_is_drawn_at_its_samples():
    y = np.r_[0, 0, 0.5 ** np.arange(30)]
    assert_allclose(gorenstein.fit(y).plot().axes[0].lines[1].get_ydata(), y, atol=1e-12)


def test_an_incomplete_fit_shows_the_samples_alone(random):
    (panel,) = gorenstein.fit(noisy(random), support="decay").plot().axes
    assert len(panel.lines) == 1
