//! Thermometers, arrows and the other lines, in the colours that setters use.

use super::elements::{
    DIAMOND, INK, PAPER, Point, arrow_head, centres, circle, filled, outlined, polygon, polyline,
};
use super::layers::Layers;
use crate::puzzle::{Cell, Look, Parts};

const ARROW_GREY: &str = "#8c8c8c";
/// The colours are made for a screen. At full strength they would make the values hard to read.
const STRIPE_OPACITY: f64 = 0.6;

const THERMO_WIDTH: f64 = 13.0;
const STRIPE_WIDTH: f64 = 9.0;
const THIN_WIDTH: f64 = 2.0;
const THERMO_BULB_RADIUS: f64 = 17.0;
const CIRCLE_RADIUS: f64 = 19.0;
const DIAMOND_RADIUS: f64 = 22.0;
const SIGN_LENGTH: f64 = 6.0;
const HEAD_LENGTH: f64 = 7.0;
/// An arrow goes this far past the centre of its last cell, so that the value does not hide its
/// head.
const TIP_OVERSHOOT: f64 = 17.0;

pub fn draw_line(clue: Parts, size: usize, layers: &mut Layers) {
    let (name, look) = (clue.form.name(), clue.form.kind().look);
    let (colour_name, colour) = clue.colour(size);
    let (cells, points) = (clue.cells, &centres(clue.cells));
    match look {
        Look::Bulb | Look::HollowBulb => {
            layers.background += &polyline(name, points, colour, THERMO_WIDTH);
            layers.background += &circle(name, points[0], THERMO_BULB_RADIUS, &filled(colour));
            if look == Look::HollowBulb {
                layers.line_ends += &polyline(name, points, PAPER, THERMO_WIDTH / 3.0);
                layers.add_caption(format!("hollow: {name}"));
            }
        }
        Look::Circles | Look::CirclesWithArrows | Look::Diamonds => {
            layers.lines += &polyline(name, points, colour, THIN_WIDTH);
            let (last, style) = (points.len() - 1, outlined(PAPER, colour));
            for (end, next) in [(points[0], points[1]), (points[last], points[last - 1])] {
                layers.line_ends += &match look {
                    Look::Diamonds => polygon(name, DIAMOND, end, DIAMOND_RADIUS, &style),
                    _ => circle(name, end, CIRCLE_RADIUS, &style),
                };
                if look == Look::CirclesWithArrows {
                    let head = arrow_head(next, end.towards(next, CIRCLE_RADIUS), HEAD_LENGTH);
                    layers.lines += &polyline(name, &head, colour, THIN_WIDTH);
                }
            }
        }
        Look::Sign if cells[0].neighbours(size).any(|other| other == cells[1]) => {
            let middle = Point::amid(cells);
            let tip = middle.towards(points[0], SIGN_LENGTH / 2.0);
            let sign = arrow_head(points[1], tip, SIGN_LENGTH);
            layers.above_walls += &circle(name, middle, SIGN_LENGTH, &filled(PAPER));
            layers.above_walls += &polyline(name, &sign, INK, THIN_WIDTH);
        }
        Look::Sign => layers.add_caption(format!("{} < {}", cells[0], cells[1])),
        _ => {
            let mut stripe = polyline(name, points, colour, STRIPE_WIDTH);
            if look == Look::DotInMiddle {
                let middle = Point::amid(&cells[(cells.len() - 1) / 2..=cells.len() / 2]);
                stripe += &circle(name, middle, STRIPE_WIDTH, &filled(colour));
            }
            layers.lines += &format!("<g opacity=\"{STRIPE_OPACITY}\">{stripe}</g>\n");
            layers.add_caption(format!("{colour_name}: {name} {}", clue.label()).trim_end());
        }
    }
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
