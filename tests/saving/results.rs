//! A small result of each kind. The golden files were saved from these, so their data must not change.

use crate::planted::*;

/// Frequency, damping, amplitude and phase.
pub const WAVE: (f64, f64, f64, f64) = (0.11, 0.02, 2.0, 0.4);

fn integers(field: &Field, values: &[i64]) -> Vector {
    Vector::from_i64(field, values).unwrap()
}

fn sequence(values: &Vector) -> Oracle {
    Oracle::from_grid(&[values.len()], values).unwrap()
}

fn solved(oracle: &Oracle, options: Options) -> Algebra {
    border_basis(oracle, &options).unwrap()
}

fn exact() -> Vec<(&'static str, Algebra)> {
    let plain = Options::new;
    let (small, rational) = (Field::prime(11).unwrap(), Field::rational());
    let paper = |field: &Field, order: Order| {
        let values = integers(field, &[4, 5, 7, 5, 11, 13, -1, 17, 23, 25]);
        solved(&Oracle::from_degree(2, 3, &values).unwrap(), plain().order(order))
    };
    let of_points = |field: Result<Field>, digits: &[u64]| {
        let points = Vector::from_u64(&field.unwrap(), digits).unwrap();
        vanishing_ideal(2, &points, &plain().order(Order::Grevlex)).unwrap()
    };
    // (1 + a - 3b)·2^a·3^b + 5^a, which has a double point.
    let double: Vec<i64> = by_degree(2, 5)
        .iter()
        .map(|e| {
            (1 + i64::from(e[0]) - 3 * i64::from(e[1])) * 2i64.pow(e[0]) * 3i64.pow(e[1])
                + 5i64.pow(e[0])
        })
        .collect();
    let double = |field: &Field| {
        solved(&Oracle::from_degree(2, 5, &integers(field, &double)).unwrap(), plain())
    };
    let long =
        Vector::from_strs(&rational, &["-123456789012345678901234567890/7", "256", "1/65536"])
            .unwrap();
    let holed = Oracle::from_table(
        &Exponents::new(1, &[0, 1, 2, 5, 6]).unwrap(),
        &integers(&small, &[1, 2, 4, 3, 9]),
    );
    let boxed = Oracle::from_grid(&[3, 2], &integers(&small, &[1, 4, 2, 8, 5, 7])).unwrap();
    vec![
        ("fibonacci", solved(&sequence(&integers(&small, &[1, 1, 2, 3, 5, 8])), plain())),
        ("irrational", solved(&sequence(&integers(&rational, &[1, 1, 2, 3, 5, 8])), plain())),
        (
            "zero",
            solved(&Oracle::from_degree(2, 1, &integers(&small, &[0, 0, 0])).unwrap(), plain()),
        ),
        ("paper", paper(&rational, Order::Graded)),
        ("paper-lex", paper(&Field::prime(u64::MAX - 58).unwrap(), Order::Lex)),
        ("paper-grlex", paper(&Field::prime(32003).unwrap(), Order::Grlex)),
        ("double-point", double(&rational)),
        ("double-point-modular", double(&Field::prime(998244353).unwrap())),
        ("long-numbers", vanishing_ideal(1, &long, &plain()).unwrap()),
        ("gf-256", of_points(Field::extension(2, 8, 0x11b), &[1, 2, 3, 255, 0, 7, 9, 9])),
        ("gf-9", of_points(Field::extension(3, 2, 0), &[1, 2, 3, 8, 0, 7])),
        ("gf-2-64", of_points(Field::extension(2, 64, 0x1b), &[u64::MAX, 2, 3, 1 << 63])),
        (
            "fat-point",
            vanishing_ideal_to_order(2, &integers(&rational, &[0, 0, 1, 0]), &[2, 1], &plain())
                .unwrap(),
        ),
        ("incomplete-hole", solved(&holed.unwrap(), plain())),
        ("incomplete-box", solved(&boxed, plain())),
    ]
}

/// The wave at these times, with this amplitude, and noise.
fn wave(times: &[f64], (gain, noise): (f64, f64), random: &mut Random) -> Vector {
    let (frequency, damping, amplitude, phase) = WAVE;
    let at = |t: &f64| {
        let clean = amplitude
            * (-damping * t).exp()
            * (std::f64::consts::TAU * frequency * t + phase).cos();
        C::from(gain * clean + noise * random.normal().re)
    };
    vector(&times.iter().map(at).collect::<Vec<C>>(), true)
}

fn reals(values: impl Iterator<Item = f64>) -> Vector {
    Vector::from_f64(&Field::real(), &values.collect::<Vec<f64>>()).unwrap()
}

fn tables() -> Vec<(&'static str, Algebra)> {
    let (plain, random) = (Options::new, &mut Random(7));
    let of = |len: i32, term: &dyn Fn(i32) -> f64| sequence(&reals((0..len).map(term)));
    let times: Vec<f64> = (0..40).map(f64::from).collect();
    let mut image = Planted::torus(2, 3, random).moments(&grid(6, 5));
    random.disturb(&mut image, 1e-4, false);
    let offset = plain().known_points(&reals([1.0].into_iter())).unwrap();
    let circle = reals((0..6).flat_map(|k| [f64::from(k).cos(), f64::from(k).sin()]));
    let junk = reals((0..24).map(|_| random.normal().re));
    let paper = example_2().moments(&by_degree(2, 4));
    let mut spoilt =
        Planted::real(&[&[0.9, 1.0], &[-0.8, 0.5]], &[1.0, 2.0]).moments(&by_degree(2, 7));
    spoilt[30] += 1.0;
    let double: Vec<C> = by_degree(2, 5)
        .iter()
        .map(|e| (1.0 + f64::from(e[0])) * monomial(&complex(&[0.5, -0.8]), e))
        .collect();
    vec![
        ("fit-wave", solved(&sequence(&wave(&times, (1.0, 1e-3), random)), plain())),
        ("fit-image", solve(&grid(6, 5), &image, false, &plain())),
        ("fit-paper-lex", solve(&by_degree(2, 4), &paper, true, &plain().order(Order::Lex))),
        ("fit-steep", solved(&of(16, &|k| 7e9f64.powi(k) + 3.0 * (-2e9f64).powi(k)), plain())),
        (
            "fit-delay",
            solved(
                &of(14, &|k| if k < 2 { 9.0 } else { (1.0 + f64::from(k)) * 0.7f64.powi(k) }),
                plain(),
            ),
        ),
        ("fit-double-point", solve(&by_degree(2, 5), &double, true, &plain())),
        ("fit-offset", solved(&of(12, &|k| 5.0 + 0.6f64.powi(k)), offset)),
        ("fit-zero", solved(&of(5, &|_| 0.0), plain())),
        ("fit-circle", vanishing_ideal(2, &circle, &plain()).unwrap()),
        ("fit-incomplete", solved(&sequence(&junk), plain().tolerance(1e-3).unwrap().rank(2))),
        ("fit-incomplete-relations", solve(&by_degree(2, 7), &spoilt, true, &plain())),
    ]
}

fn measured() -> Vec<(&'static str, Algebra)> {
    let (plain, random) = (Options::new, &mut Random(8));
    let times: Vec<f64> = (0..24).map(f64::from).collect();
    let uneven: Vec<f64> = times.iter().map(|t| t + 0.3 * random.unit() - 4.0).collect();
    let bars = reals(times.iter().map(|t| 1e-3 * (1.0 + t / 20.0)));
    let samples = Oracle::from_samples(1, &uneven, &wave(&uneven, (1.0, 1e-3), random)).unwrap();
    let mut channel = |len: usize, gain: f64| sequence(&wave(&times[..len], (gain, 1e-3), random));
    let three = [(24, 1.0), (24, -0.5), (17, 3.0)]
        .map(|(len, gain)| channel(len, gain).with_errors(&bars.slice(0, len).unwrap()).unwrap());
    let three = solved(&Oracle::from_channels(&three).unwrap(), plain());
    let covariance = reals((0..400i32).map(|k| 1e-6 * 0.3f64.powi((k / 20 - k % 20).abs())));
    let joined = Oracle::from_channels(&[channel(10, 1.0), channel(10, 2.0)]).unwrap();
    let equal = channel(24, 1.0).with_errors(&reals([2e-3; 24].into_iter())).unwrap();
    let damped = channel(24, 1.0);
    let mut drift = 0.0;
    let clean =
        wave(&(0..80).map(f64::from).collect::<Vec<f64>>(), (1.0, 0.0), random).to_f64().unwrap();
    let coloured = reals(clean.iter().map(|x| {
        drift = 0.8 * drift + 1e-3 * random.normal().re;
        x + drift
    }));
    let counts = reals(
        (0..30)
            .map(|k| 900.0 * 0.7f64.powi(k))
            .map(|mean| (mean + (2.0 * mean).sqrt() * random.normal().re).round().max(0.0)),
    );
    let decay = plain().noise(Noise::Poisson).support(Support::Decay).positive(true);
    vec![
        ("fit-samples", solved(&samples.with_errors(&bars).unwrap(), plain())),
        ("fit-one-channel", three.channel(1).unwrap()),
        ("fit-channels", three),
        ("fit-covariance", solved(&joined.with_covariance(&covariance).unwrap(), plain())),
        ("fit-equal-errors", solved(&equal, plain())),
        ("fit-correlated", solved(&sequence(&coloured), plain().noise(Noise::Correlated))),
        ("fit-counts", solved(&sequence(&counts), decay)),
        ("fit-contradicted", solved(&damped, plain().support(Support::Decay))),
    ]
}

pub fn algebras() -> Vec<(&'static str, Algebra)> {
    [exact(), tables(), measured()].concat()
}

/// (x + y)³ + 2·(x − 2y)³ as a sum of cubes.
pub fn sums() -> Vec<(&'static str, Decomposition)> {
    let exponents = Exponents::new(2, &[3, 0, 2, 1, 1, 2, 0, 3]).unwrap();
    let sum = |field: Field| {
        waring(&exponents, &integers(&field, &[3, -9, 27, -15]), &Options::new()).unwrap()
    };
    vec![
        ("sum-rational", sum(Field::rational())),
        ("sum-modular", sum(Field::prime(101).unwrap())),
        ("sum-doubles", sum(Field::real())),
    ]
}
