//! An SVG document of paths and text, whose looks are set by their classes.

const STYLE: &str = "\
text{font:11px sans-serif;fill:#222}.title{font-weight:bold}.middle{text-anchor:middle}\
.end{text-anchor:end}path{fill:none;stroke-linejoin:round}.frame{stroke:#777}.grid{stroke:#e6e6e6}\
.data,.residual,.bars{stroke:#0072b2}.bars{opacity:.5}.fit{stroke:#d55e00;stroke-width:1.2}\
.dots{stroke-width:4;stroke-linecap:round}.dense{opacity:.7}";

pub struct Svg {
    text: String,
}

impl Svg {
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">\n<title>{}</title>\n<style>{STYLE}</style>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
            escape(title)
        );
        Self { text }
    }

    pub fn path(&mut self, class: &str, commands: &str) {
        if !commands.is_empty() {
            self.text += &format!("<path class=\"{class}\" d=\"{commands}\"/>\n");
        }
    }

    pub fn text(&mut self, class: &str, [x, y]: [f64; 2], text: &str) {
        self.text +=
            &format!("<text class=\"{class}\" x=\"{x:.0}\" y=\"{y:.0}\">{}</text>\n", escape(text));
    }

    pub fn finish(self) -> String {
        self.text + "</svg>\n"
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
