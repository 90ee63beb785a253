//! What is drawn in single cells, or between them: shading, dots and small numbers.

use super::elements::{
    CAGE_INK, HALF_CELL, INK, PAPER, Point, SQUARE, WINDOW_TINT, arrow_head, circle, filled, label,
    outlined, polygon, polyline, tinted_cells,
};
use super::layers::Layers;
use crate::common::named::Named;
use crate::common::text::join;
use crate::puzzle::{Cell, CellRule, Form, Look, Parts, Puzzle, SIDES};

const MARK_GREY: &str = "#d4d4d4";
const TAGGED_TINT: &str = "#ece4d0";
const MARK_RADIUS: f64 = 18.0;
const DOT_RADIUS: f64 = 5.0;
const NUMBERED_DOT_RADIUS: f64 = 7.5;
const QUADRUPLE_RADIUS: f64 = 13.0;
const SMALL_FONT_SIZE: usize = 10;
const LETTER_FONT_SIZE: usize = 14;
const TAG_WIDTH: f64 = 12.0;
const CHEVRON_LENGTH: f64 = 4.0;
/// From the centre of a cell to the middle of a chevron, or to a tag on both axes.
const NEAR_THE_EDGE: f64 = HALF_CELL - 6.0;

/// A small number shows which two parts belong together.
pub fn draw_clone(cells: &[Cell], copies: &[Cell], layers: &mut Layers) {
    layers.clone_count += 1;
    let number = layers.clone_count.to_string();
    for part in [cells, copies] {
        draw_tagged("clone", &number, part, layers);
    }
    layers.add_caption("beige: clones");
}

/// Tints the cells, and puts a small *tag* in the corner of each. Further tags go to its left.
pub fn draw_tagged(name: &str, tag: &str, cells: &[Cell], layers: &mut Layers) {
    layers.tints += &tinted_cells(name, cells, TAGGED_TINT);
    for &cell in cells {
        let corner = Point::centre_of(cell).moved((1, 1), NEAR_THE_EDGE);
        let earlier = layers.tags_in_cell.entry(cell).or_default();
        let place = corner.moved((0, -1), TAG_WIDTH * *earlier as f64);
        *earlier += 1;
        layers.above_walls += &label(tag, place, SMALL_FONT_SIZE, CAGE_INK);
    }
}

pub fn draw_quadruple(values: &[u16], cells: &[Cell], puzzle: &Puzzle, layers: &mut Layers) {
    let centre = Point::amid(cells);
    layers.above_walls += &circle("quadruple", centre, QUADRUPLE_RADIUS, &outlined(PAPER, INK));
    let rows = values.chunks(2);
    let row_height = SMALL_FONT_SIZE as f64;
    let top = centre.moved((-1, 0), row_height * (rows.len() - 1) as f64 / 2.0);
    for (index, row) in rows.enumerate() {
        let text = join(row.iter().map(|&value| puzzle.symbols.spell(value)), " ");
        let place = top.moved((1, 0), row_height * index as f64);
        layers.above_walls += &label(&text, place, SMALL_FONT_SIZE, INK);
    }
}

pub fn draw_pair(clue: Parts, size: usize, layers: &mut Layers) {
    let (name, text, centre) = (clue.form.name(), clue.label(), Point::amid(clue.cells));
    let (style, ink) = match clue.form.kind().look {
        Look::WhiteDot => (outlined(PAPER, INK), INK),
        Look::BlackDot => (outlined(INK, INK), PAPER),
        // A pair may have several of these, so their numbers are in the caption.
        Look::Cross => {
            layers.above_walls += &circle(name, centre, DOT_RADIUS, &filled(PAPER));
            layers.above_walls += &label("×", centre, SMALL_FONT_SIZE, INK);
            layers.add_caption(format!("×: {name} {text}"));
            return;
        }
        _ => (filled(PAPER), INK),
    };
    if clue.has_usual_number(size) {
        layers.above_walls += &circle(name, centre, DOT_RADIUS, &style);
        return;
    }
    let is_letter = text.starts_with(char::is_alphabetic);
    let font_size = if is_letter {
        LETTER_FONT_SIZE
    } else {
        SMALL_FONT_SIZE
    };
    layers.above_walls += &circle(name, centre, NUMBERED_DOT_RADIUS, &style);
    layers.above_walls += &label(&text, centre, font_size, ink);
}

/// `cells` are sorted.
pub fn draw_marks(rule: CellRule, cells: &[Cell], size: usize, layers: &mut Layers) {
    let (name, grey) = (rule.name(), &filled(MARK_GREY));
    let centres = cells.iter().copied().map(Point::centre_of);
    match rule {
        CellRule::Odd => {
            let circles = centres.map(|centre| circle(name, centre, MARK_RADIUS, grey));
            layers.background.extend(circles);
        }
        CellRule::Even => {
            let squares = centres.map(|centre| polygon(name, SQUARE, centre, MARK_RADIUS, grey));
            layers.background.extend(squares);
        }
        CellRule::Minimum => draw_extremes(name, -1.0, cells, size, layers),
        CellRule::Maximum => draw_extremes(name, 1.0, cells, size, layers),
        // The tint is translucent, since a cell may be an indexer of several kinds.
        CellRule::RowIndexer | CellRule::ColumnIndexer | CellRule::BoxIndexer => {
            let (colour_name, colour) = Form::MarkedCells(rule).kind().colour;
            let tint = tinted_cells(name, cells, colour);
            layers.tints += &format!("<g opacity=\"0.4\">{tint}</g>\n");
            layers.add_caption(format!("{colour_name} cells: {name}"));
        }
    }
}

/// A chevron on each side points at the smaller value: `outwards` is 1 or −1.
fn draw_extremes(name: &str, outwards: f64, cells: &[Cell], size: usize, layers: &mut Layers) {
    layers.tints += &tinted_cells(name, cells, WINDOW_TINT);
    for &cell in cells {
        for side in SIDES {
            let is_unmarked = |neighbour| cells.binary_search(&neighbour).is_err();
            if cell.step(side, size).is_some_and(is_unmarked) {
                let middle = Point::centre_of(cell).moved(side, NEAR_THE_EDGE);
                let tip = middle.moved(side, outwards * CHEVRON_LENGTH / 2.0);
                let head = arrow_head(middle, tip, CHEVRON_LENGTH);
                layers.lines += &polyline(name, &head, CAGE_INK, 1.5);
            }
        }
    }
}
