//! The colours, the size of a cell, and the points and shapes that the pictures are made of.

use crate::common::text::{join, single_line};
use crate::puzzle::{Cell, Step};

pub const CELL: usize = 48;
pub const HALF_CELL: f64 = CELL as f64 / 2.0;
/// A digit looks centred when its baseline is this many percent of the font size below the centre.
pub const BASELINE_PERCENT: usize = 36;

pub const PAPER: &str = "#fff";
pub const INK: &str = "#000";
pub const SOLVED_INK: &str = "#1b5bb5";
pub const STRIKING_INK: &str = "#d01010";
pub const GUIDE_INK: &str = "#a8a8a8";
pub const CAGE_INK: &str = "#444";
pub const WINDOW_TINT: &str = "#e4e4e4";
pub const FAULT_TINT: &str = "#ffb9b3";
pub const FLUSH_LEFT: &str = " text-anchor=\"start\"";

/// The x and the y of a cell's top left corner.
pub fn top_left(cell: Cell) -> (usize, usize) {
    (cell.column * CELL, cell.row * CELL)
}

/// Makes a user's text safe between tags.
pub fn escape(text: &str) -> String {
    single_line(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// `style` holds any further attributes.
pub fn lines(class: &str, path: &str, colour: &str, width: f64, style: &str) -> String {
    let stroke = format!("stroke=\"{colour}\" stroke-width=\"{width}\"");
    format!("<path class=\"{class}\" d=\"{path}\" fill=\"none\" {stroke} {style}/>\n")
}

pub fn tinted_cells(class: &str, cells: &[Cell], colour: &str) -> String {
    let square = |(x, y)| format!("M{x} {y}h{CELL}v{CELL}h-{CELL}z");
    let path: String = cells.iter().copied().map(top_left).map(square).collect();
    if path.is_empty() {
        return String::new();
    }
    format!("<path class=\"{class}\" d=\"{path}\" fill=\"{colour}\"/>\n")
}

pub fn translated(x: usize, y: usize, content: &str) -> String {
    format!("<g transform=\"translate({x} {y})\">\n{content}</g>\n")
}

/// A whole picture, on white paper.
pub fn document(width: usize, height: usize, content: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
         text-anchor=\"middle\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"{PAPER}\"/>\n{content}</svg>\n"
    )
}

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn centre_of(cell: Cell) -> Self {
        Self {
            x: (cell.column * CELL) as f64 + HALF_CELL,
            y: (cell.row * CELL) as f64 + HALF_CELL,
        }
    }

    /// The mean of the centres, such as the middle of the side that two cells share.
    pub fn amid(cells: &[Cell]) -> Self {
        let centres = cells.iter().copied().map(Self::centre_of);
        let count = cells.len() as f64;
        Self {
            x: centres.clone().map(|centre| centre.x).sum::<f64>() / count,
            y: centres.map(|centre| centre.y).sum::<f64>() / count,
        }
    }

    pub fn moved(self, (down, right): Step, length: f64) -> Self {
        Self {
            x: self.x + right as f64 * length,
            y: self.y + down as f64 * length,
        }
    }

    /// The point at this distance on the way to another. A negative distance goes away from it.
    pub fn towards(self, other: Self, distance: f64) -> Self {
        let (right, down) = (other.x - self.x, other.y - self.y);
        let share = distance / right.hypot(down).max(1.0);
        Self {
            x: self.x + right * share,
            y: self.y + down * share,
        }
    }
}

pub fn centres(cells: &[Cell]) -> Vec<Point> {
    cells.iter().copied().map(Point::centre_of).collect()
}

/// The attributes of a shape with a thin outline.
pub fn outlined(fill: &str, outline: &str) -> String {
    format!("fill=\"{fill}\" stroke=\"{outline}\" stroke-width=\"1.5\"")
}

pub fn filled(fill: &str) -> String {
    format!("fill=\"{fill}\"")
}

fn path_through(points: &[Point]) -> String {
    let corners = points.iter().map(|Point { x, y }| format!("{x:.1} {y:.1}"));
    format!("M{}", join(corners, "L"))
}

pub fn polyline(class: &str, points: &[Point], colour: &str, width: f64) -> String {
    let style = "stroke-linecap=\"round\" stroke-linejoin=\"round\"";
    lines(class, &path_through(points), colour, width, style)
}

pub fn circle(class: &str, Point { x, y }: Point, radius: f64, style: &str) -> String {
    format!("<circle class=\"{class}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" {style}/>\n")
}

/// The steps from the centre of a shape to its corners.
pub const SQUARE: [Step; 4] = [(-1, -1), (-1, 1), (1, 1), (1, -1)];
pub const DIAMOND: [Step; 4] = [(-1, 0), (0, 1), (1, 0), (0, -1)];

pub fn polygon(class: &str, shape: [Step; 4], centre: Point, radius: f64, style: &str) -> String {
    let path = path_through(&shape.map(|step| centre.moved(step, radius)));
    format!("<path class=\"{class}\" d=\"{path}z\" {style}/>\n")
}

/// The three points of an arrow's head at `tip`, for an arrow that comes from `tail`.
pub fn arrow_head(tail: Point, tip: Point, length: f64) -> [Point; 3] {
    let base = tip.towards(tail, length);
    let (right, down) = (tip.x - base.x, tip.y - base.y);
    let barb = |side: f64| Point {
        x: base.x + side * down,
        y: base.y - side * right,
    };
    [barb(1.0), tip, barb(-1.0)]
}

pub fn label(text: &str, Point { x, y }: Point, font_size: usize, colour: &str) -> String {
    let baseline = y + (font_size * BASELINE_PERCENT) as f64 / 100.0;
    let style = format!("font-size=\"{font_size}\" fill=\"{colour}\"");
    let text = escape(text);
    format!("<text x=\"{x:.1}\" y=\"{baseline:.1}\" {style}>{text}</text>\n")
}

/// The text is centred on `x`, unless the `style` is [`FLUSH_LEFT`].
pub fn text_line(text: &str, (x, y): (usize, usize), font_size: usize, style: &str) -> String {
    let text = escape(text);
    format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{font_size}\"{style}>{text}</text>\n")
}
