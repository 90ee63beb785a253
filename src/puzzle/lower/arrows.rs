//! Arrows, with a bulb of one cell or a pill of several.

use super::primitives::Primitives;
use crate::puzzle::Cell;

const DESCRIPTION: &str = "an arrow adds up to its bulb";

pub fn arrow(bulb: &[Cell], shaft: &[Cell], out: &mut Primitives) {
    if bulb.len() == 1 {
        out.add_equation(shaft, bulb, DESCRIPTION);
    } else {
        arrow_with_pill(bulb, shaft, out);
    }
}

/// A pill is no weighted sum, since a value above 9 takes more than one decimal place. So an
/// automaton reads the pill's number, and then counts the shaft's values off it.
fn arrow_with_pill(pill: &[Cell], shaft: &[Cell], out: &mut Primitives) {
    let size = out.size();
    let (pill_length, shaft_length) = (pill.len(), shaft.len());
    let cells = pill.iter().chain(shaft);
    out.add_automaton(cells, DESCRIPTION, move |position, (number, _), value| {
        let number = if position < pill_length {
            number.checked_mul(10usize.pow(value.ilog10() + 1))? + value
        } else {
            number.checked_sub(value)?
        };
        let shaft_cells_left = shaft_length.min(pill_length + shaft_length - position - 1);
        (number <= shaft_cells_left * size).then_some((number, 0))
    });
}
