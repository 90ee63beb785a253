//! A hint as a panel for each step: where to look, what goes or is placed, and the links of a chain.

use itertools::Itertools;

use super::constraints::draw_constraints;
use super::elements::{
    CAGE_INK, CELL, HALF_CELL, Point, STRIKING_INK, arrow_head, circle, label, outlined, polyline,
    tinted_cells,
};
use super::layers::Layers;
use super::pencil_marks::place_of_mark;
use super::picture::{MARGIN, Picture};
use crate::deduce::{Step, Stroke};
use crate::puzzle::Cell;
use crate::render::steps::{closing_lines, text_of, told_steps};
use crate::render::view::View;
use crate::tools::explain::Analysis;

const KEY: &str = "Yellow: where to look. Red: marks that go. Green: a value that is placed.";
const KEY_OF_CHAIN: &str =
    "Start at the crossed ring. A red arrow rules a mark out, and a green one makes it true.";
const NUMBER_FONT_SIZE: usize = 9;
const NUMBER_OFFSET: f64 = 7.0;
const PREMISE_TINT: &str = "#fff3b8";
const REMOVAL_TINT: &str = "#ffd9d4";
const PLACEMENT_TINT: &str = "#b8e6b8";
const PLACING_INK: &str = "#138a36";
const RING_RADIUS: f64 = 6.5;
const HEAD_LENGTH: f64 = 3.5;

/// Each has the pencil marks as the steps before it have left them. There is one even with no step.
pub fn hint_panels<'a>(view: View<'a>, hint: &'a Analysis) -> impl Iterator<Item = Picture> {
    let mut marks = hint.pencil_marks.clone();
    let mut steps = Vec::from_iter(told_steps(hint).map(Some));
    steps.resize(steps.len().max(1), None);
    let panel_count = steps.len();
    let (mut key, mut key_of_chain) = (Some(KEY), Some(KEY_OF_CHAIN));
    steps.into_iter().enumerate().map(move |(index, told)| {
        let is_last = index + 1 == panel_count;
        let mut layers = draw_constraints(view.puzzle, &[]);
        let mut values = view.values.to_vec();
        let mut paragraphs = Vec::new();
        if !marks.is_empty() {
            layers.pencil_marks.clone_from(&marks);
        }
        if let Some((number, step)) = told {
            draw_step(step, view, &mut layers);
            for (cell, values) in &mut marks {
                values.retain(|&value| !layers.struck_marks.contains(&(*cell, value)));
            }
            paragraphs.extend(text_of(number, step).lines().map(str::to_owned));
            let key_of_chain = key_of_chain.take_if(|_| !step.strokes.is_empty());
            paragraphs.extend(
                key.take()
                    .into_iter()
                    .chain(key_of_chain)
                    .map(str::to_owned),
            );
        }
        if is_last {
            for step in &hint.steps {
                for &(cell, value) in &step.place {
                    layers.tints += &tinted_cells("target", &[cell], PLACEMENT_TINT);
                    // Where the step strikes marks, those show more than the value would.
                    if !step.is_already_told {
                        values[cell.index(view.size())] = value;
                    }
                }
            }
            paragraphs.extend(closing_lines(hint));
        }
        number_rows_and_columns(view.size(), &mut layers);
        let values = &values;
        let title = view.puzzle.title();
        let mut panel = Picture::of_layers(View { values, ..view }, title, &layers, &[]);
        paragraphs.iter().for_each(|text| panel.add_paragraph(text));
        panel.height += MARGIN;
        panel
    })
}

fn draw_step(step: &Step, view: View, layers: &mut Layers) {
    let premises = Vec::from_iter(step.cells.iter().copied().sorted().dedup());
    let mut losers = Vec::from_iter(step.remove.iter().map(|&(cell, _)| cell).unique());
    losers.retain(|cell| premises.binary_search(cell).is_err());
    layers.tints += &tinted_cells("focus", &premises, PREMISE_TINT);
    layers.tints += &tinted_cells("removal", &losers, REMOVAL_TINT);
    layers.struck_marks.extend(&step.remove);

    let ring = |centre, ink| circle("link", centre, RING_RADIUS, &outlined("none", ink));
    for &Stroke { from, to, places } in &step.strokes {
        let [from, to] = [from, to].map(|mark| place_of_mark(mark, view, layers));
        let (tail, tip) = (from.towards(to, RING_RADIUS), to.towards(from, RING_RADIUS));
        let ink = if places { PLACING_INK } else { STRIKING_INK };
        layers.above_walls += &polyline("link", &[tail, tip], ink, 1.0);
        layers.above_walls += &polyline("link", &arrow_head(from, tip, HEAD_LENGTH), ink, 1.0);
        if places {
            layers.above_walls += &ring(to, ink);
        }
    }
    if let Some(&supposed) = step.remove.first().filter(|_| !step.strokes.is_empty()) {
        layers.above_walls += &ring(place_of_mark(supposed, view, layers), STRIKING_INK);
    }
}

/// The numbers stand in the margin, beyond any outside clues.
fn number_rows_and_columns(size: usize, layers: &mut Layers) {
    let distance = (layers.border_cells() * CELL) as f64 + HALF_CELL + NUMBER_OFFSET;
    for line in 0..size {
        for (cell, outwards) in [(Cell::new(line, 0), (0, -1)), (Cell::new(0, line), (-1, 0))] {
            let place = Point::centre_of(cell).moved(outwards, distance);
            layers.above_walls +=
                &label(&(line + 1).to_string(), place, NUMBER_FONT_SIZE, CAGE_INK);
        }
    }
}
