//! Each flag of the model reaches the library, and the printed terms add up to the signal.

use crate::planted::{RING, Random, Wave, lines};
use crate::program::{assert_near, json, modes, run, scratch};
use serde_json::Value;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// The sum of a real channel's terms, as the manual defines them.
fn sum_at(terms: &[Value], t: f64) -> f64 {
    let term = |term: &Value| {
        let get = |name: &str| term[name].as_f64().unwrap();
        let since = t - get("time");
        match term["damping"].as_f64() {
            Some(damping) => {
                since.powf(get("power"))
                    * Wave(get("frequency"), damping, get("amplitude"), get("phase")).at(since)
            }
            None if since.abs() < 1e-9 => get("amplitude") * get("phase").cos(),
            None => 0.0,
        }
    };
    terms.iter().map(term).sum()
}

#[test]
fn real_points_keep_their_amplitude() {
    let waves = [Wave(0.0, 0.1, 3.0, PI), Wave(0.2, 0.05, 2.0, -1.0), Wave(0.5, 0.2, 1.0, 0.0)];
    let result =
        json(lines(40, |k| waves.iter().map(|wave| wave.at(k)).sum::<f64>().to_string()), "");
    assert_eq!((&result["rank"], modes(&result, 0).len()), (&4.into(), 3));
    for (wave, mode) in waves.iter().zip(modes(&result, 0)) {
        wave.assert_is(mode, 1e-9);
    }
}

#[test]
fn multiple_points_and_dead_times_add_up_to_the_signal() {
    type Signal = fn(f64) -> f64;
    let signals: [(Signal, usize); 3] = [
        (|t| (1.0 + 3.0 * t - 2.0 * t * t) * (-0.7 * t).exp(), 3),
        (|t| (1.0 + 2.0 * t) * (-0.5 * t).exp() * (TAU * t + 0.4).cos(), 2),
        (|t| if t < 0.15 { 0.0 } else { (-t).exp() }, 3),
    ];
    for (signal, count) in signals {
        let result = json(lines(50, |k| format!("{},{}", 2.0 + k / 10.0, signal(k / 10.0))), "");
        assert_eq!(modes(&result, 0).len(), count, "{result}");
        for t in (0..50).map(|k| f64::from(k) / 10.0) {
            assert_near(&sum_at(modes(&result, 0), 2.0 + t).into(), signal(t), 1e-8);
        }
    }
}

#[test]
fn complex_data_have_signed_frequencies() {
    let wave = Wave(-0.2, 0.05, 2.0, 0.7);
    let imaginary = Wave(-0.2, 0.05, 2.0, 0.7 - FRAC_PI_2);
    let result =
        json(lines(30, |k| format!("{k},{},{}", wave.at(k), imaginary.at(k))), "--complex");
    assert_eq!(modes(&result, 0).len(), 1);
    wave.assert_is(&modes(&result, 0)[0], 1e-9);
    for (open, close) in [("(", "j)"), ("", "i")] {
        let cells = json(
            lines(30, |k| format!("{k},{open}{:e}{:+e}{close}", wave.at(k), imaginary.at(k))),
            "",
        );
        assert_eq!(cells, result);
    }
}

#[test]
fn channels_share_their_modes() {
    let waves = [RING, Wave(50.0, 8.0, 0.7, -2.0), Wave(50.0, 8.0, 1.2, 1.0)];
    let mut random = Random(4);
    let file = lines(100, |k| {
        let cells = waves.map(|wave| (wave.at(k / 1e3) + 0.01 * random.normal()).to_string());
        format!("{},{},{},{}", k / 1e3, cells[0], if k == 30.0 { "" } else { &cells[1] }, cells[2])
    });
    let result = json(format!("t,a,b,c\n{file}"), "");
    for (k, wave) in waves.iter().enumerate() {
        assert_eq!(result["channels"][k]["name"], ["a", "b", "c"][k]);
        assert_eq!(result["channels"][k]["samples"], [100, 99, 100][k]);
        assert_eq!(modes(&result, k)[0]["frequency"], modes(&result, 0)[0]["frequency"]);
        wave.assert_is_covered(&modes(&result, k)[0]);
    }
}

#[test]
fn error_bars_give_the_chi_square() {
    let mut random = Random(5);
    let deviation = |k: f64| if k % 2.0 == 0.0 { 0.001 } else { 0.1 };
    let values: Vec<f64> =
        (0..80).map(f64::from).map(|k| RING.at(k / 1e3) + deviation(k) * random.normal()).collect();
    let file = lines(80, |k| format!("{},{},{}", k / 1e3, values[k as usize], deviation(k)));
    let result = json(&file, "--errors 3 --rank 2");
    RING.assert_is_covered(&modes(&result, 0)[0]);
    let square =
        |k: f64| ((values[k as usize] - sum_at(modes(&result, 0), k / 1e3)) / deviation(k)).powi(2);
    assert_near(&result["chi_square"], (0..80).map(f64::from).map(square).sum(), 1e-6);
    assert_eq!(result["degrees_of_freedom"], 76);
}

#[test]
fn a_covariance_follows_the_rows_of_the_file() {
    // The noise is autoregressive, one sample is missing, and the times run backwards.
    let decay = Wave(0.0, 0.1, 1.0, 0.0);
    let size = |k: f64| 1e-3 * (-0.05 * k).exp();
    let (mut random, mut noise) = (Random(6), 0.0);
    let rows = lines(30, |row| {
        noise = 0.8 * noise + 0.6 * random.normal();
        let k = 29.0 - row;
        format!("{k},{}", if k == 7.0 { f64::NAN } else { decay.at(k) + size(k) * noise })
    });
    let entry = |i: f64, j: f64| size(29.0 - i) * size(29.0 - j) * 0.8f64.powf((i - j).abs());
    let row =
        |i: f64| (0..30).map(|j| format!("{:e}", entry(i, j.into()))).collect::<Vec<_>>().join(",");
    let labels = (0..30).map(|j| j.to_string()).collect::<Vec<_>>().join(",");
    let mut results = Vec::new();
    for matrix in [
        lines(30, row),
        format!("{labels}\n{}", lines(30, row)),
        format!(",{labels}\n{}", lines(30, |i| format!("{i},{}", row(i)))),
    ] {
        std::fs::write(scratch("covariance.csv"), matrix).unwrap();
        results.push(json(&rows, "--time 1 --covariance covariance.csv"));
    }
    assert!(results.iter().all(|result| *result == results[0]));
    decay.assert_is_covered(&modes(&results[0], 0)[0]);
    assert_eq!(results[0]["degrees_of_freedom"], 27);
    assert_near(&results[0]["chi_square"], 27.0, 20.0);
}

#[test]
fn a_covariance_of_all_channels_matches_their_error_bars() {
    let mut random = Random(7);
    let file = lines(20, |k| {
        let [a, b] = [0.01, 0.03].map(|size| (-0.2 * k).exp() + size * random.normal());
        format!("{k},{a},{b},0.01,0.03")
    });
    let variance = |i: f64, j: u32| {
        if i != f64::from(j) {
            "0"
        } else if j < 20 {
            "1e-4"
        } else {
            "9e-4"
        }
    };
    let matrix = lines(40, |i| (0..40).map(|j| variance(i, j)).collect::<Vec<_>>().join(" "));
    std::fs::write(scratch("joint.txt"), matrix).unwrap();
    let joint = json(&file, "--values 2,3 --covariance joint.txt");
    let bars = json(&file, "--errors 4-5");
    assert_near(&joint["chi_square"], bars["chi_square"].as_f64().unwrap(), 1e-6);
    assert_eq!(joint["degrees_of_freedom"], 37);
}

#[test]
fn constraints_are_obeyed() {
    let mut random = Random(8);
    let tone = Wave(0.11, 0.0, 1.0, 0.0);
    let file = lines(100, |k| (0.5 + tone.at(k) + 0.02 * random.normal()).to_string());
    let free = json(&file, "");
    assert!(modes(&free, 0).iter().all(|mode| mode["damping"].as_f64().unwrap().abs() > 1e-9));
    assert_eq!(modes(&json(&file, "--offset"), 0)[0]["damping"], 0.0);
    assert_near(&modes(&json(&file, "--support circle"), 0)[1]["damping"], 0.0, 1e-15);
    assert_eq!(modes(&json(&file, "--positive"), 0)[1]["phase"], 0.0);
    assert_eq!(json(&file, "--rank 5")["rank"], 5);
    // The offset alone leaves 0.82 of the norm, and the tone alone 0.58.
    assert_eq!(json(&file, "--tolerance 0.6")["rank"], 2);
    tone.assert_is_covered(&modes(&json(&file, "--seed 9"), 0)[1]);
}

#[test]
fn relative_noise_sharpens_a_decay() {
    let mut random = Random(9);
    let decay = Wave(0.0, 0.2, 1.0, 0.0);
    let file = lines(60, |k| (decay.at(k) * (1.0 + 0.02 * random.normal())).to_string());
    let result = json(&file, "--noise relative --rank 1");
    decay.assert_is_covered(&modes(&result, 0)[0]);
    // This is the error of the slope of a line through the logarithms.
    assert_near(&modes(&result, 0)[0]["damping_error"], 0.02 * (12.0 / 60f64.powi(3)).sqrt(), 5e-5);
}

#[test]
fn truncation_drops_an_arbitrary_end() {
    let moment = |k: f64| if k > 8.0 { 7.0 } else { 0.5f64.powf(k) + 2.0 * 0.9f64.powf(k) };
    let result = json(lines(11, |k| moment(k).to_string()), "--truncate");
    assert_eq!((&result["rank"], &result["truncated_after"]), (&2.into(), &8.0.into()));
    Wave(0.0, 2f64.ln(), 1.0, 0.0).assert_is(&modes(&result, 0)[1], 1e-9);
}

#[test]
fn noise_alone_is_incomplete() {
    let mut random = Random(10);
    let outcome = run(lines(201, |_| random.normal().to_string()), "--format json");
    let result: Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!((outcome.status, &result["verdict"]), (Some(3), &"incomplete".into()));
    assert!(modes(&result, 0).is_empty());
    assert!(outcome.err.contains(result["reason"].as_str().unwrap()));
}
