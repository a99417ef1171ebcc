import gorenstein
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from planted import DT, TIMES, WAVES, assert_finds, noisy, ringing, table_of
from scipy.optimize import curve_fit


def model(t, *numbers):
    return ringing(t, np.reshape(numbers, (-1, 4)))


def assert_is_optimum(result, y, t=TIMES, sigma=None):
    """SciPy, started at the truth, finds the same numbers and the same errors."""
    best, covariance = curve_fit(model, t, y, WAVES.ravel(), sigma)
    errors = np.sqrt(covariance.diagonal())
    assert (np.abs(table_of(result.modes).ravel() - best) < 0.01 * errors).all()
    assert_allclose(table_of(result.modes, "_error").ravel(), errors, rtol=0.01)


def test_modes_errors_verdict_and_fitted_signal(random):
    y = noisy(random)
    result = gorenstein.fit(y, dt=DT)
    assert (result.verdict, result.rank, result.dt, result.origin) == ("flat", 4, DT, 0)
    assert_finds(result)
    assert_is_optimum(result, y)
    assert result.modes[1].frequency == result.modes.frequency[1]
    assert result.fitted.dtype == float
    assert_allclose(result.fitted, ringing(), atol=0.01)
    assert_allclose(result.residuals, y - ringing(), atol=0.01)
    assert_allclose(result(TIMES + 0.0004), ringing(TIMES + 0.0004), atol=0.01)
    assert result(0.25) == pytest.approx(ringing(0.25), abs=0.01)
    assert result.noise == pytest.approx(0.01 / np.sqrt(np.mean(y**2)), rel=0.2)
    assert list(pd.DataFrame(result.modes).frequency.round()) == [50, 123]


def test_repr_shows_each_number_to_its_error(random):
    result = gorenstein.fit(noisy(random), dt=DT)
    title, heads, *rows = repr(result).splitlines()
    assert title.startswith("Fit to 200 samples: flat, rank 4, relative noise 0.01")
    assert heads.split() == ["frequency", "damping", "amplitude", "phase"]
    shown = np.array([row.replace("±", "").split() for row in rows], float)
    errors = table_of(result.modes, "_error")
    assert (np.abs(shown[:, ::2] - table_of(result.modes)) <= 0.05 * errors).all()
    assert_allclose(shown[:, 1::2], errors, rtol=0.05)


def test_complex_data_have_signed_frequencies():
    y = 2 * np.exp((-5 - 200j * np.pi) * TIMES + 1j) + np.exp((-9 + 60j * np.pi) * TIMES)
    result = gorenstein.fit(y, dt=DT)
    assert_allclose(table_of(result.modes), [[-100, 5, 2, 1], [30, 9, 1, 0]], atol=1e-9)
    assert_allclose(result.fitted, y, atol=1e-12)


def test_real_points_are_not_doubled():
    k = np.arange(40)
    result = gorenstein.fit(-3 * 0.9**k + 2 * (-0.5) ** k)
    expected = [[0, -np.log(0.9), 3, np.pi], [0.5, np.log(2), 2, 0]]
    assert_allclose(table_of(result.modes), expected, atol=1e-9)


def test_a_multiple_point_has_a_term_for_each_power():
    t = np.arange(60) / 10
    modes = gorenstein.fit((3 - 2 * t + 0.5 * t**2) * np.exp(-t), dt=0.1).modes
    assert list(modes.power) == [0, 1, 2]
    assert_allclose(table_of(modes), [[0, 1, 3, 0], [0, 1, 2, np.pi], [0, 1, 0.5, 0]], atol=1e-7)
    assert np.isnan(modes.amplitude_error).all()


def test_a_dead_time_is_single_samples():
    modes = gorenstein.fit(np.r_[0, 0, 0.5 ** np.arange(30)], dt=2).modes
    assert list(modes.time) == [0, 0, 2]
    assert_allclose(modes.damping, [np.log(2) / 2, np.inf, np.inf])
    assert_allclose(modes.amplitude * np.cos(modes.phase), [4, -4, -2])


def test_error_bars_weigh_the_samples(random):
    sigma = np.linspace(0.002, 0.05, 200)
    y = noisy(random, sigma)
    result = gorenstein.fit(y, dt=DT, errors=sigma)
    assert_is_optimum(result, y, sigma=sigma)
    assert result.chi_square() == (pytest.approx(np.sum((result.residuals / sigma) ** 2)), 192)
    assert "for 192 degrees of freedom" in repr(result)


def test_a_covariance_with_missing_samples(random):
    covariance = 1e-4 * 0.7 ** np.abs(np.subtract.outer(range(200), range(200)))
    y = ringing() + np.linalg.cholesky(covariance) @ random.normal(size=200)
    y[[7, 90]] = np.nan
    kept = ~np.isnan(y)
    result = gorenstein.fit(y, dt=DT, covariance=covariance)
    assert_is_optimum(result, y[kept], TIMES[kept], covariance[np.ix_(kept, kept)])


def test_a_complex_covariance_is_not_transposed(random):
    lags = np.subtract.outer(range(60), range(60))
    covariance = 1e-4 * 0.8 ** np.abs(lags) * np.exp(1j * lags)
    noise = np.linalg.cholesky(covariance) @ (random.normal(size=(60, 2)) @ [1, 1j])
    result = gorenstein.fit(0.95 ** np.arange(60) + noise, covariance=covariance, rank=1)
    left = result.residuals
    expected = 2 * np.vdot(left, np.linalg.solve(covariance, left)).real
    assert result.chi_square().value == pytest.approx(expected)


def test_uneven_times_in_any_order(random):
    t = random.uniform(0, 0.2, 200)
    y = noisy(random, t=t)
    result = gorenstein.fit(y, t=t, origin=0)
    assert_is_optimum(result, y, t)
    assert_allclose(result.fitted, ringing(t), atol=0.01)


def test_logarithmic_times_with_constraints():
    t = 0.1 * 1.2 ** np.arange(40)
    y = 3 * np.exp(-t) + np.exp(-t / 30)
    result = gorenstein.fit(y, t=t, origin=0, support="decay", positive=True)
    assert_allclose(table_of(result.modes), [[0, 1 / 30, 1, 0], [0, 1, 3, 0]], atol=1e-8)


@pytest.mark.parametrize(
    "t", [TIMES + 5, TIMES + 1.7e9, TIMES.astype(np.float32), np.cumsum(np.full(200, DT))]
)
def test_rounded_times_are_on_their_grid(t):
    result = gorenstein.fit(ringing(), t=t)
    assert (result.dt, result.origin) == (DT, t[0])
    assert_allclose(table_of(result.modes), WAVES, atol=1e-9)


def test_repeated_times_and_another_origin(random):
    t = np.repeat(TIMES[20:], 2)
    assert_finds(gorenstein.fit(noisy(random, t=t), t=t, origin=0))


@pytest.mark.parametrize(
    "with_holes",
    [
        lambda y, holes: np.where(holes, np.nan, y),
        lambda y, holes: np.ma.array(np.where(holes, 1e9, y), mask=holes),
        lambda y, holes: [None if hole else value for value, hole in zip(y, holes)],
        lambda y, holes: pd.Series(y, dtype="Float64").mask(holes),
    ],
)
def test_missing_samples_keep_their_times(random, with_holes):
    y, holes = noisy(random), np.arange(200) % 23 == 0
    result = gorenstein.fit(with_holes(y, holes), dt=DT)
    assert_is_optimum(result, y[~holes], TIMES[~holes])
    assert_array_equal(np.isnan(result.residuals), holes)
    assert "(9 missing)" in repr(result)


def test_the_index_of_pandas_is_never_ignored(random):
    series = pd.Series(noisy(random), index=TIMES).drop(TIMES[50:60])
    assert_finds(gorenstein.fit(series))
    with pytest.raises(ValueError, match="does not rise evenly"):
        gorenstein.fit(series, dt=DT)
    with pytest.raises(ValueError, match="does not rise"):
        gorenstein.fit(series.sort_values())
    dated = pd.Series(noisy(random), index=pd.date_range("2020-01-01", periods=200, freq="ms"))
    assert_finds(gorenstein.fit(dated, dt=DT))
    with pytest.raises(ValueError, match="does not rise evenly"):
        gorenstein.fit(dated.drop(dated.index[9]), dt=DT)
    with pytest.raises(TypeError, match="total_seconds"):
        gorenstein.fit(dated)


@pytest.mark.parametrize("axis", [0, 1])
def test_channels_share_their_frequencies(random, axis):
    gains, sigma = np.array([1, -0.5, 0.25]), np.linspace(0.001, 0.004, 200)
    clean = np.outer(ringing(), gains)
    y = clean + sigma[:, None] * random.normal(size=clean.shape)
    y[3, 1] = np.nan
    turn = np.transpose if axis else np.asarray
    result = gorenstein.fit(turn(y), dt=DT, axis=axis, errors=sigma)
    modes = result.modes
    assert_allclose(modes.frequency, WAVES[:, 0], atol=0.02)
    weights = np.outer(WAVES[:, 2] * np.exp(1j * WAVES[:, 3]), gains)
    assert (np.abs(modes.amplitude - np.abs(weights)) < 4 * modes.amplitude_error).all()
    assert_allclose(modes.amplitude * np.exp(1j * modes.phase), weights, atol=0.005)
    assert_allclose(result.fitted, turn(clean), atol=0.005)
    assert_allclose(result(0.1), ringing(0.1) * gains, atol=0.005)
    chi_square = np.nansum((turn(result.residuals) / sigma[:, None]) ** 2)
    assert result.chi_square().value == pytest.approx(chi_square)


def test_a_covariance_for_each_channel_or_for_all(random):
    y = np.outer(0.9 ** np.arange(30), [1, 2]) + 0.01 * random.normal(size=(30, 2))
    each = 1e-4 * 0.3 ** np.abs(np.subtract.outer(range(30), range(30)))
    joint = np.kron([[1, 0.3], [0.3, 2]], each)
    for given, whole in (each, np.kron(np.eye(2), each)), (joint, joint):
        result = gorenstein.fit(pd.DataFrame(y), covariance=given, rank=1)
        left = result.residuals.T.ravel()
        assert result.chi_square().value == pytest.approx(left @ np.linalg.solve(whole, left))


def test_counts_with_a_background(random):
    counts = random.poisson(1000 * np.exp(-np.arange(300) / 25) + 20)
    result = gorenstein.fit(counts, noise="poisson", offset=True)
    assert result.modes.damping[0] == 0
    assert_allclose(result.modes.amplitude, [20, 1000], rtol=0.05)
    # At the maximum of the likelihood, the fit has as many counts as the data.
    assert result.fitted.sum() == pytest.approx(counts.sum(), rel=1e-5)


def test_an_incomplete_fit_says_why(random):
    result = gorenstein.fit(noisy(random), support="decay")
    assert (result.verdict, len(result.modes)) == ("incomplete", 0)
    assert "contradict the support" in repr(result)
    with pytest.raises(gorenstein.InsufficientMomentsError):
        result(0)


def test_a_fit_with_nothing_to_spare_says_so():
    result = gorenstein.fit([1, 0.3, 0.7, 0.2])
    assert np.isnan(result.modes.damping_error).all()
    assert "No sample is to spare" in repr(result)


def test_a_fit_keeps_its_own_copy(random):
    y, t = noisy(random), TIMES.copy()
    result = gorenstein.fit(y, t=t)
    y[:], t[:] = 0, 0
    assert np.abs(result.residuals).max() < 0.05
    assert_array_equal(result.t, TIMES)
    with pytest.raises(ValueError, match="read-only"):
        result.modes.frequency[0] = 0


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"dt": 0}, ValueError, "positive"),
        ({"dt": -1}, ValueError, "positive"),
        ({"dt": np.nan}, ValueError, "finite"),
        ({"dt": TIMES}, TypeError, "t=times"),
        ({"t": TIMES[1:]}, ValueError, "199 times"),
        ({"t": TIMES * np.nan}, ValueError, "finite"),
        ({"t": TIMES * 0}, ValueError, "two times"),
        ({"t": np.arange(200).astype("m8[ns]")}, TypeError, "seconds"),
        ({"errors": np.ones(3)}, ValueError, "shape"),
        ({"errors": -1}, ValueError, "positive"),
        ({"errors": np.nan}, ValueError, "NaN"),
        ({"errors": 1, "covariance": np.eye(200)}, ValueError, "exclude"),
        ({"covariance": np.eye(3)}, ValueError, "200 times"),
        ({"axis": 1}, ValueError, "axis"),
        ({"offset": 3.5}, TypeError, "True or False"),
        ({"noise": 0.01}, ValueError, "'poisson'"),
        ({"order": "lex"}, TypeError, "unexpected keyword"),
        ({"y": []}, ValueError, "no samples"),
        ({"y": [1, np.inf]}, ValueError, "finite"),
        ({"y": np.ones((2, 2, 2))}, ValueError, "shape"),
        ({"y": [[1, None], [2, None]]}, ValueError, "channel 1"),
    ],
)
def test_refusals(keywords, error, words):
    with pytest.raises(error, match=words):
        gorenstein.fit(**{"y": ringing(), **keywords})
