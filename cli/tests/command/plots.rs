//! The SVG is well formed, shows the fit on the data, and stays small.

use crate::planted::{RING, Random, Wave, clean, lines};
use crate::program::{output, run, scratch};
use roxmltree::Document;

fn plot(file: &str, name: &str, flags: &str) -> String {
    output(file, &format!("--plot {name} {flags}"));
    std::fs::read_to_string(scratch(name)).unwrap()
}

/// The points of each path of this class.
fn paths(svg: &str, class: &str) -> Vec<Vec<[f64; 2]>> {
    let points = |commands: &str| {
        let numbers = commands.replace("h0", "");
        let numbers: Vec<f64> =
            numbers.split(['m', 'M', ' ']).skip(1).map(|x| x.parse().unwrap()).collect();
        let mut last = [0.0; 2];
        let point = |pair: &[f64]| {
            let from = if commands.starts_with('m') { last } else { [0.0; 2] };
            last = [from[0] + pair[0], from[1] + pair[1]];
            last
        };
        numbers.chunks(2).map(point).collect()
    };
    let document = Document::parse(svg).unwrap();
    let is_wanted = |node: &roxmltree::Node| {
        node.attribute("class").is_some_and(|all| all.split(' ').next() == Some(class))
    };
    let all = document.descendants().filter(is_wanted).filter_map(|node| node.attribute("d"));
    // The legend has a short line of each class.
    all.filter(|commands| !commands.ends_with("h20")).map(points).collect()
}

fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text().map(String::from))
        .collect()
}

#[test]
fn the_fit_passes_through_the_data() {
    let name = "<b>R&D</b> ]]>";
    let svg = plot(&clean().replace("volts", name), "ring.svg", "");
    assert!(texts(&svg).iter().any(|text| text == name));
    let (data, fit) = (&paths(&svg, "data")[0], &paths(&svg, "fit")[0]);
    assert_eq!((data.len(), paths(&svg, "residual")[0].len()), (60, 60));
    for dot in data {
        assert!(fit.iter().any(|point| (point[0] - dot[0]).hypot(point[1] - dot[1]) < 2.0));
    }
}

#[test]
fn a_decay_is_straight_on_a_logarithmic_axis() {
    let svg = plot(&lines(31, |k| (-k).exp().to_string()), "decay.svg", "--log y");
    let data = &paths(&svg, "data")[0];
    assert!(data[30][1] - data[0][1] > 200.0);
    assert!((data[15][1] - data[0][1].midpoint(data[30][1])).abs() < 0.2);
    let svg = plot(&lines(31, |k| (-k).exp().to_string()), "decay.svg", "--log x");
    let data = &paths(&svg, "data")[0];
    assert!((data[3][0] - data[0][0].midpoint(data[15][0])).abs() < 0.2);
    assert!(texts(&svg).iter().any(|text| text.contains("left out")));
}

#[test]
fn a_long_record_stays_small_and_keeps_its_extremes() {
    let mut random = Random(11);
    let tone = Wave(0.01, 0.0, 1.0, 0.0);
    let value = |k: f64| {
        (tone.at(k) + 0.01 * random.normal() + if k == 7001.0 { 3.0 } else { 0.0 }).to_string()
    };
    let svg = plot(&lines(20_000, value), "long.svg", "--rank 2");
    assert!(svg.len() < 50_000, "{} bytes", svg.len());
    let top =
        |class| paths(&svg, class)[0].iter().map(|point| point[1]).fold(f64::INFINITY, f64::min);
    assert!(top("data") + 150.0 < top("fit"));
}

#[test]
fn each_channel_has_a_panel() {
    let row = |k: f64| {
        (1..=12)
            .map(|j| (f64::from(j) * RING.at(k / 1e3)).to_string())
            .collect::<Vec<_>>()
            .join(",")
    };
    let svg = plot(&lines(40, row), "many.svg", "--rate 1000");
    let mut starts: Vec<[f64; 2]> = paths(&svg, "fit").iter().map(|path| path[0]).collect();
    starts.dedup();
    assert_eq!(starts.len(), 12);
    assert!(texts(&svg).iter().any(|text| text == "column 12"));
}

#[test]
fn data_without_a_fit_are_drawn_alone() {
    let mut random = Random(10);
    assert_eq!(
        run(lines(201, |_| random.normal().to_string()), "--plot noise.svg").status,
        Some(3)
    );
    let svg = std::fs::read_to_string(scratch("noise.svg")).unwrap();
    assert_eq!((paths(&svg, "data")[0].len(), paths(&svg, "fit").len()), (201, 0));
}
