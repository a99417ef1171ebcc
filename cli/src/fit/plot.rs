//! The picture of a fit: a panel for each channel, with the data and the fit above the residual.

use super::flags::Log;
use super::model::{ChannelFit, Fit};
use super::signal::{Channel, Signal};
use crate::draw::{Frame, Scale, Svg};
use crate::failure::Result;
use gorenstein::Options;
use num_complex::Complex64;

/// More panels than this could not be taken in, and would make a large file.
const MOST_PANELS: usize = 120;
/// Room for the legend, and around each panel for its labels.
const LEGEND: f64 = 28.0;
const LEFT: f64 = 66.0;
const RIGHT: f64 = 22.0;
const ABOVE: f64 = 22.0;
const BETWEEN: f64 = 20.0;
const BELOW: f64 = 34.0;

/// The real or the imaginary part.
type Part = (&'static str, fn(&Complex64) -> f64);

/// The grid of panels, and the size in pixels of each one's upper frame.
struct Layout {
    columns: usize,
    width: f64,
    height: f64,
}

impl Layout {
    fn new(panels: usize) -> Self {
        match panels {
            0..=2 => Self { columns: 1, width: 780.0, height: 300.0 },
            3..=8 => Self { columns: 2, width: 460.0, height: 180.0 },
            _ => Self { columns: 4, width: 240.0, height: 120.0 },
        }
    }

    fn residual_height(&self) -> f64 {
        (self.height / 3.0).max(50.0)
    }

    /// The top left corner of the cell in that column and row.
    fn corner(&self, column: usize, row: usize) -> [f64; 2] {
        let height = ABOVE + self.height + BETWEEN + self.residual_height() + BELOW;
        [column as f64 * (LEFT + self.width + RIGHT), LEGEND + row as f64 * height]
    }
}

pub fn draw(signal: &Signal, fit: &Fit, log: Log, options: &Options) -> Result<String> {
    let parts: &[Part] = match signal.is_complex {
        true => &[(", real part", |z| z.re), (", imaginary part", |z| z.im)],
        false => &[("", |z| z.re)],
    };
    let shown = signal.channels.len().min(MOST_PANELS / parts.len());
    let layout = Layout::new(shown * parts.len());
    let [width, height] =
        layout.corner(layout.columns, (shown * parts.len()).div_ceil(layout.columns));
    let mut svg = Svg::new(width, height, "Data, fit and residual");
    legend(&mut svg, signal, fit, shown, log);
    for (k, channel) in signal.channels[..shown].iter().enumerate() {
        let curves = fit
            .channels
            .get(k)
            .map(|fitted| Curves::new(signal, channel, fitted, log, &layout, options));
        let curves = curves.transpose()?;
        for (j, &part) in parts.iter().enumerate() {
            let place = k * parts.len() + j;
            let corner = layout.corner(place % layout.columns, place / layout.columns);
            Panel { signal, channel, part, log, layout: &layout, corner }
                .draw(&mut svg, curves.as_ref());
        }
    }
    Ok(svg.finish())
}

fn legend(svg: &mut Svg, signal: &Signal, fit: &Fit, shown: usize, log: Log) {
    svg.path("data", &format!("M{LEFT} 16h20"));
    svg.text("legend", [LEFT + 25.0, 20.0], "data");
    let mut remarks = Vec::new();
    if fit.channels.is_empty() {
        remarks.push("There is no fit.".to_owned());
    } else {
        svg.path("fit", &format!("M{} 16h20", LEFT + 65.0));
        svg.text("legend", [LEFT + 90.0, 20.0], "fit");
    }
    if log.y {
        remarks.push("Absolute values are drawn.".to_owned());
    }
    if log.x && signal.channels.iter().any(|channel| signal.time_at(channel.positions[0]) <= 0.0) {
        remarks.push("Times of 0 or less are left out.".to_owned());
    }
    if shown < signal.channels.len() {
        remarks.push(format!("These are the first {shown} of {} channels.", signal.channels.len()));
    }
    svg.text("legend", [LEFT + 130.0, 20.0], &remarks.join(" "));
}

/// A channel's fit at its samples, and at positions close enough for a smooth line.
struct Curves {
    at_samples: Vec<Complex64>,
    positions: Vec<f64>,
    values: Vec<Complex64>,
}

impl Curves {
    fn new(
        signal: &Signal,
        channel: &Channel,
        fitted: &ChannelFit,
        log: Log,
        layout: &Layout,
        options: &Options,
    ) -> Result<Self> {
        let at_samples = fitted.values_at(&channel.positions, options)?;
        let mut times = channel.positions.iter().map(|&position| signal.time_at(position));
        let last = times.next_back().unwrap_or_default();
        let first = times.find(|&time| !log.x || time > 0.0).unwrap_or(last);
        let fastest =
            fitted.terms.iter().map(|term| term.frequency.value.abs()).fold(0.0, f64::max);
        let count =
            (12.0 * fastest * (last - first)).clamp(layout.width, 30.0 * layout.width) as usize;
        let mut positions = channel.positions.clone();
        // A single sample has no values between the samples.
        if first < last && !fitted.terms.iter().any(|term| term.is_impulse()) {
            let time = |share: f64| {
                if log.x {
                    first * (last / first).powf(share)
                } else {
                    first + share * (last - first)
                }
            };
            positions.extend(
                (1..count).map(|k| (time(k as f64 / count as f64) - signal.origin) / signal.step),
            );
            positions.sort_by(f64::total_cmp);
        }
        Ok(Self { at_samples, values: fitted.values_at(&positions, options)?, positions })
    }
}

struct Panel<'a> {
    signal: &'a Signal,
    channel: &'a Channel,
    part: Part,
    log: Log,
    layout: &'a Layout,
    corner: [f64; 2],
}

impl Panel<'_> {
    fn draw(&self, svg: &mut Svg, curves: Option<&Curves>) {
        let Self { channel, layout, .. } = self;
        let (left, top) = (self.corner[0] + LEFT, self.corner[1] + ABOVE);
        let data = self.points(&channel.positions, &channel.values);
        let fit =
            curves.map(|curves| self.points(&curves.positions, &curves.values)).unwrap_or_default();
        let x = Scale::around(
            data.iter().map(|point| point[0]),
            self.log.x,
            [left, left + layout.width],
        );
        // Where the fit crosses 0 its logarithm has no bound, so such a scale follows only the
        // data.
        let held = data.iter().chain(fit.iter().filter(|_| !self.log.y));
        let y = Scale::around(held.map(|point| point[1]), self.log.y, [top + layout.height, top]);
        let upper = Frame { x, y };
        let title = shortened(&channel.name, (layout.width / 7.0) as usize - self.part.0.len())
            + self.part.0;
        svg.text("title", [left, top - 6.0], &title);
        upper.axes(svg, curves.is_none());
        if let Some(deviations) = channel.deviations.as_ref().filter(|_| self.has_dots()) {
            upper.bars(svg, &data, deviations);
        }
        self.samples(svg, &upper, "data", &data);
        upper.curve(svg, "fit", &fit);

        let mut bottom = top + layout.height;
        if let Some(curves) = curves {
            bottom = self.residual(svg, x, bottom + BETWEEN, &curves.at_samples);
        }
        let time =
            shortened(self.signal.time.as_deref().unwrap_or("time"), (layout.width / 7.0) as usize);
        svg.text("middle", [left + layout.width / 2.0, bottom + 28.0], &time);
    }

    /// Draws the lower frame from `top` down, and returns where it ends.
    fn residual(&self, svg: &mut Svg, x: Scale, top: f64, fitted: &[Complex64]) -> f64 {
        let channel = self.channel;
        let point = |k: usize| {
            let deviation = channel.deviations.as_ref().map_or(1.0, |all| all[k]);
            [
                self.signal.time_at(channel.positions[k]),
                self.part.1(&(channel.values[k] - fitted[k])) / deviation,
            ]
        };
        let points: Vec<[f64; 2]> = (0..fitted.len()).map(point).collect();
        let bottom = top + self.layout.residual_height();
        let y = Scale::around(
            points.iter().flat_map(|point| [point[1], -point[1]]),
            false,
            [bottom, top],
        );
        let lower = Frame { x, y };
        let title = if channel.deviations.is_some() { "residual / error" } else { "residual" };
        svg.text("legend", [x.ends[0], top - 4.0], title);
        lower.axes(svg, true);
        self.samples(svg, &lower, "residual", &points);
        bottom
    }

    fn points(&self, positions: &[f64], values: &[Complex64]) -> Vec<[f64; 2]> {
        let height = |value| if self.log.y { self.part.1(value).abs() } else { self.part.1(value) };
        positions
            .iter()
            .zip(values)
            .map(|(&position, value)| [self.signal.time_at(position), height(value)])
            .collect()
    }

    fn has_dots(&self) -> bool {
        self.channel.values.len() as f64 <= self.layout.width / 2.0
    }

    fn samples(&self, svg: &mut Svg, frame: &Frame, class: &str, points: &[[f64; 2]]) {
        if self.has_dots() {
            frame.dots(svg, class, points)
        } else {
            frame.curve(svg, class, points)
        }
    }
}

fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.into()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}
