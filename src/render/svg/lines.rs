//! Thermometers, arrows and the other lines, in the colours that setters use.

use super::elements::PAPER;
use super::layers::Layers;
use super::shapes::{Point, arrow_head, centres, circle, diamond, filled, outlined, polyline};
use crate::common::named::Named;
use crate::puzzle::{Cell, Constraint, LineRule};

const THERMO_GREY: &str = "#cfcfcf";
const ARROW_GREY: &str = "#8c8c8c";
const LOCKOUT_BLUE: &str = "#7f9ce8";
const LOCKOUT_TINT: &str = "#e7eeff";

const THERMO_WIDTH: f64 = 13.0;
const COLOURED_WIDTH: f64 = 9.0;
const THIN_WIDTH: f64 = 2.0;
const THERMO_BULB_RADIUS: f64 = 17.0;
const CIRCLE_RADIUS: f64 = 19.0;
const DIAMOND_RADIUS: f64 = 22.0;
const HEAD_LENGTH: f64 = 7.0;
/// An arrow goes this far past the centre of its last cell, so that the value does not hide its
/// head.
const TIP_OVERSHOOT: f64 = 17.0;

/// A name for the caption, and its code.
type Colour = (&'static str, &'static str);

const GREY: Colour = ("grey", THERMO_GREY);
const PINK: Colour = ("pink", "#f5b0f5");
const YELLOW: Colour = ("yellow", "#f0dc6e");
const PEACH: Colour = ("peach", "#ffccaa");
const TEAL: Colour = ("teal", "#7fd6d6");
const BLUE: Colour = ("blue", "#9fd0ff");
const VIOLET: Colour = ("violet", "#cbb8f5");
const GREEN: Colour = ("green", "#93e893");
const ORANGE: Colour = ("orange", "#ffb866");

pub fn draw_line(rule: LineRule, cells: &[Cell], layers: &mut Layers) {
    let (name, points) = (rule.name(), &centres(cells));
    match rule {
        LineRule::Thermo => draw_thermo(name, points, layers),
        LineRule::SlowThermo => {
            draw_thermo(name, points, layers);
            layers.line_ends += &polyline(name, points, PAPER, THERMO_WIDTH / 3.0);
            layers.add_caption("hollow: slow-thermo");
        }
        LineRule::Palindrome => draw_coloured(name, points, GREY, layers),
        LineRule::Renban => draw_coloured(name, points, PINK, layers),
        LineRule::Nabner => draw_coloured(name, points, YELLOW, layers),
        LineRule::Between => draw_with_circles(name, points, layers),
        LineRule::Lockout => draw_lockout(name, points, layers),
        LineRule::Entropic => draw_coloured(name, points, PEACH, layers),
        LineRule::Modular => draw_coloured(name, points, TEAL, layers),
        LineRule::RegionSum => draw_coloured(name, points, BLUE, layers),
        LineRule::Zipper => {
            draw_coloured(name, points, VIOLET, layers);
            let middle = Point::amid(&cells[(cells.len() - 1) / 2..=cells.len() / 2]);
            layers.lines += &circle(name, middle, COLOURED_WIDTH, &filled(VIOLET.1));
        }
        LineRule::DoubleArrow => draw_double_arrow(name, points, layers),
    }
}

pub fn draw_whispers(difference: u32, cells: &[Cell], size: usize, layers: &mut Layers) {
    let is_usual = difference == Constraint::usual_whispers(size);
    let (colour_name, colour) = if is_usual { GREEN } else { ORANGE };
    layers.lines += &polyline("whispers", &centres(cells), colour, COLOURED_WIDTH);
    layers.add_caption(format!("{colour_name}: whispers {difference}"));
}

pub fn draw_arrow(bulb: &[Cell], shaft: &[Cell], layers: &mut Layers) {
    let start = Cell::nearest_among(bulb, shaft[0]).unwrap_or(bulb[0]);
    let mut points = centres(&[&[start], shaft].concat());
    let last = points.len() - 1;
    let before_tip = points[last - 1];
    points[last] = points[last].towards(before_tip, -TIP_OVERSHOOT);
    let head = arrow_head(before_tip, points[last], HEAD_LENGTH);
    layers.lines += &polyline("arrow", &points, ARROW_GREY, THIN_WIDTH);
    layers.lines += &polyline("arrow", &head, ARROW_GREY, THIN_WIDTH);

    // A wide stroke with a narrower one on it is a circle or a pill with an outline. A path needs
    // two points to be drawn.
    let outline = centres(&[&bulb[..1], bulb].concat());
    let width = 2.0 * CIRCLE_RADIUS;
    layers.line_ends += &polyline("bulb", &outline, ARROW_GREY, width + THIN_WIDTH);
    layers.line_ends += &polyline("bulb", &outline, PAPER, width - THIN_WIDTH);
}

/// Each end, with the point next to it.
fn ends(points: &[Point]) -> [(Point, Point); 2] {
    let last = points.len() - 1;
    [(points[0], points[1]), (points[last], points[last - 1])]
}

fn draw_coloured(name: &str, points: &[Point], (colour_name, colour): Colour, layers: &mut Layers) {
    layers.lines += &polyline(name, points, colour, COLOURED_WIDTH);
    layers.add_caption(format!("{colour_name}: {name}"));
}

fn draw_thermo(name: &str, points: &[Point], layers: &mut Layers) {
    layers.background += &polyline(name, points, THERMO_GREY, THERMO_WIDTH);
    layers.background += &circle(name, points[0], THERMO_BULB_RADIUS, &filled(THERMO_GREY));
}

fn draw_with_circles(name: &str, points: &[Point], layers: &mut Layers) {
    layers.lines += &polyline(name, points, ARROW_GREY, THIN_WIDTH);
    for (end, _) in ends(points) {
        layers.line_ends += &circle(name, end, CIRCLE_RADIUS, &outlined(PAPER, ARROW_GREY));
    }
}

fn draw_double_arrow(name: &str, points: &[Point], layers: &mut Layers) {
    draw_with_circles(name, points, layers);
    for (end, next) in ends(points) {
        let head = arrow_head(next, end.towards(next, CIRCLE_RADIUS), HEAD_LENGTH);
        layers.lines += &polyline(name, &head, ARROW_GREY, THIN_WIDTH);
    }
}

fn draw_lockout(name: &str, points: &[Point], layers: &mut Layers) {
    layers.lines += &polyline(name, points, LOCKOUT_BLUE, THIN_WIDTH);
    let style = outlined(LOCKOUT_TINT, LOCKOUT_BLUE);
    for (end, _) in ends(points) {
        layers.line_ends += &diamond(name, end, DIAMOND_RADIUS, &style);
    }
}
