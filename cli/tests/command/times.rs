//! Rounded times are an even grid, and other times go in as they are.

use crate::planted::{RING, Random, Wave, clean, lines};
use crate::program::{assert_near, json, modes};

const TONE: Wave = Wave(5000.0, 100.0, 1.0, 0.3);

#[test]
fn rounded_times_give_the_true_rate() {
    let formats: [fn(f64) -> String; 6] = [
        |t| format!("{t:.6}"),
        |t| format!("{t:.5}"),
        |t| format!("{t:.3e}"),
        |t| format!("{:.18e}", f64::from(t as f32)),
        |t| format!("{}", t as f32),
        // These are so coarse that each is written four or five times.
        |t| format!("{t:.4}"),
    ];
    for format in formats {
        let result =
            json(lines(900, |k| format!("{},{}", format(k / 44100.0), TONE.at(k / 44100.0))), "");
        assert_eq!(result["step"], 1.0 / 44100.0, "{}", format(1.0 / 44100.0));
        assert_eq!((&result["even"], &result["missing"]), (&true.into(), &0.into()));
        TONE.assert_is(&modes(&result, 0)[0], 1e-9);
    }
}

#[test]
fn rounded_times_may_have_holes() {
    let row = |k: f64| match k as usize {
        50 | 120..130 => String::new(),
        _ => format!("{:.6},{}", k / 44100.0, TONE.at(k / 44100.0)),
    };
    let result = json(lines(300, row), "");
    assert_eq!((&result["step"], &result["missing"]), (&(1.0 / 44100.0).into(), &11.into()));
    TONE.assert_is(&modes(&result, 0)[0], 1e-9);
}

#[test]
fn a_step_that_is_not_round_keeps_its_digits() {
    let step = 0.001_234_567_891;
    let result = json(lines(100, |k| format!("{},{}", k * step, RING.at(k * step))), "");
    assert_near(&result["step"], step, 1e-17);
}

#[test]
fn holes_that_could_be_rounding_get_a_note() {
    let file = lines(200, |k| format!("{:.5},{}", k / 96000.0, TONE.at(k / 96000.0)));
    let outcome = crate::program::run(&file, "--rank 2");
    assert!(outcome.err.contains("rate near 9.600000e4"), "{}", outcome.err);
    TONE.assert_is(&modes(&json(&file, "--rate 96000 --values 2"), 0)[0], 1e-9);
}

#[test]
fn phases_hold_at_the_first_sample_or_at_the_origin() {
    let file = lines(60, |k| format!("{},{}", (k + 13.0) / 1e3, RING.at((k + 13.0) / 1e3)));
    let result = json(&file, "");
    assert_eq!(result["origin"], 0.013);
    let later = Wave(50.0, 8.0, 2.0 * (-0.104f64).exp(), 0.5 - 0.35 * std::f64::consts::TAU);
    later.assert_is(&modes(&result, 0)[0], 1e-9);
    let result = json(&file, "--origin 0");
    assert_eq!(result["origin"], 0.0);
    RING.assert_is(&modes(&result, 0)[0], 1e-9);
}

#[test]
fn named_times_may_come_in_any_order() {
    let file = clean();
    let mut rows: Vec<&str> = file.lines().collect();
    rows[1..].reverse();
    assert_eq!(json(rows.join("\n"), "--time time"), json(&file, ""));
    rows.swap(5, 40);
    assert_eq!(json(rows.join("\n"), "--time time"), json(&file, ""));
}

#[test]
fn jittered_times() {
    let mut random = Random(2);
    let fast = Wave(430.0, 8.0, 2.0, 0.5);
    let file = lines(150, |k| {
        let t = (k + 0.6 * random.uniform()) / 1e3;
        format!("{t},{}", fast.at(t) + 0.01 * random.normal())
    });
    let result = json(file, "--origin 0");
    assert_eq!((&result["even"], modes(&result, 0).len()), (&false.into(), 1));
    fast.assert_is_covered(&modes(&result, 0)[0]);
}

#[test]
fn times_spaced_by_their_logarithm() {
    let decays = [Wave(0.0, 0.5, 1.0, 0.0), Wave(0.0, 300.0, 2.0, 0.0)];
    let mut random = Random(3);
    let file = lines(60, |k| {
        let t = 1e-4 * 10f64.powf(k / 12.0);
        format!("{t},{}", decays[0].at(t) + decays[1].at(t) + 1e-3 * random.normal())
    });
    let result = json(file, "--origin 0");
    assert_eq!(modes(&result, 0).len(), 2);
    for (decay, mode) in decays.iter().zip(modes(&result, 0)) {
        decay.assert_is_covered(mode);
    }
}
