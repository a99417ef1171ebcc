//! A rectangle with two scales, and the dots, bars and curves in it.

use super::scale::Scale;
use super::svg::Svg;

pub struct Frame {
    pub x: Scale,
    pub y: Scale,
}

impl Frame {
    /// The border, the grid and the labels of the ticks.
    pub fn axes(&self, svg: &mut Svg, label_x: bool) {
        let ([left, right], [bottom, top]) = (self.x.ends, self.y.ends);
        let mut grid = String::new();
        for (x, label) in self.x.ticks(70.0) {
            grid += &format!("M{x:.1} {top}V{bottom}");
            if label_x {
                svg.text("middle", [x, bottom + 14.0], &label);
            }
        }
        for (y, label) in self.y.ticks(22.0) {
            grid += &format!("M{left} {y:.1}H{right}");
            svg.text("end", [left - 4.0, y + 4.0], &label);
        }
        svg.path("grid", &grid);
        svg.path("frame", &format!("M{left} {top}H{right}V{bottom}H{left}Z"));
    }

    fn pixels(&self, points: &[[f64; 2]]) -> Vec<[f64; 2]> {
        points.iter().filter_map(|&[x, y]| Some([self.x.pixel(x)?, self.y.pixel(y)?])).collect()
    }

    pub fn dots(&self, svg: &mut Svg, class: &str, points: &[[f64; 2]]) {
        let dots: String =
            self.pixels(points).iter().map(|[x, y]| format!("M{x:.1} {y:.1}h0")).collect();
        svg.path(&format!("{class} dots"), &dots);
    }

    /// A bar of each deviation above and below its point.
    pub fn bars(&self, svg: &mut Svg, points: &[[f64; 2]], deviations: &[f64]) {
        let bar = |(&[x, y], deviation): (&[f64; 2], &f64)| {
            let low = self.y.pixel(y - deviation).unwrap_or(self.y.ends[0]);
            Some(format!("M{:.1} {low:.1}V{:.1}", self.x.pixel(x)?, self.y.pixel(y + deviation)?))
        };
        svg.path("bars", &points.iter().zip(deviations).filter_map(bar).collect::<String>());
    }

    /// A line through points in ascending order of x. Of those in one column of pixels only the
    /// highest and the lowest are kept, so a long record looks the same in a file of bounded size.
    pub fn curve(&self, svg: &mut Svg, class: &str, points: &[[f64; 2]]) {
        let pixels = self.pixels(points);
        let is_dense = pixels.len() as f64 > 4.0 * (self.x.ends[1] - self.x.ends[0]);
        let mut path = String::new();
        let mut last = [0; 2];
        // Short steps from one point to the next take fewer digits, and whole pixels fewer still.
        let unit = if is_dense { 1.0 } else { 10.0 };
        for column in pixels.chunk_by(|a, b| a[0].round() == b[0].round()) {
            let by_height = |a: &usize, b: &usize| column[*a][1].total_cmp(&column[*b][1]);
            let top = (0..column.len()).min_by(by_height).unwrap_or(0);
            let bottom = (0..column.len()).max_by(by_height).unwrap_or(0);
            for k in [top.min(bottom), top.max(bottom)] {
                let next = column[k].map(|place| (place * unit).round() as i32);
                let [x, y] = [0, 1].map(|axis| f64::from(next[axis] - last[axis]) / unit);
                if next != last {
                    path += &format!("{}{x} {y}", if path.is_empty() { 'm' } else { ' ' });
                }
                last = next;
            }
        }
        svg.path(&if is_dense { format!("{class} dense") } else { class.into() }, &path);
    }
}
