//! Clues outside the board. Several at one place stand behind each other.

use super::elements::{
    CAGE_INK, CELL, INK, Point, SQUARE, arrow_head, circle, label, outlined, polygon, polyline,
};
use super::layers::Layers;
use crate::common::named::Named;
use crate::puzzle::{Cell, OutsideRule};

const FONT_SIZE: usize = 18;
const FRAME_RADIUS: f64 = 15.0;
/// A little killer's arrow runs between these distances from its number, along each axis.
const ARROW_SPAN: [f64; 2] = [12.0, 20.0];
const HEAD_LENGTH: f64 = 4.0;

pub fn draw_outside_clue(
    rule: OutsideRule,
    number: &str,
    cells: &[Cell],
    size: usize,
    layers: &mut Layers,
) {
    let Some(step @ (down, right)) = Cell::direction_across_board(cells, size) else {
        return;
    };
    let first = cells[0];
    let place = (first.row as isize - down, first.column as isize - right);
    let count = layers.outside_counts.entry(place).or_default();
    *count += 1;
    let centre = Point::centre_of(first).moved(step, -((*count * CELL) as f64));

    let (name, frame) = (rule.name(), &outlined("none", CAGE_INK));
    match rule {
        OutsideRule::LittleKiller => {
            let [tail, tip] = ARROW_SPAN.map(|length| centre.moved(step, length));
            for points in [&[tail, tip][..], &arrow_head(tail, tip, HEAD_LENGTH)] {
                layers.above_walls += &polyline(name, points, CAGE_INK, 1.5);
            }
        }
        OutsideRule::Sandwich => layers.add_caption("outside: sandwich"),
        OutsideRule::XSum => {
            layers.above_walls += &circle(name, centre, FRAME_RADIUS, frame);
            layers.add_caption("outside in a circle: x-sum");
        }
        OutsideRule::Skyscraper => {
            layers.above_walls += &polygon(name, SQUARE, centre, FRAME_RADIUS, frame);
            layers.add_caption("outside in a square: skyscraper");
        }
    }
    layers.above_walls += &label(number, centre, FONT_SIZE, INK);
}
