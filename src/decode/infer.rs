//! Works out the size and the numbering of a model that came without a manifest.

use crate::encode::manifest::{LinearNumbering, Numbering};
use crate::puzzle::{MAX_SIZE, MIN_SIZE};
use crate::sat::dimacs::Model;

/// A `size` or a `numbering` that is known narrows the search.
pub fn infer_numbering(
    model: &Model,
    size: Option<usize>,
    numbering: Option<Numbering>,
) -> Option<LinearNumbering> {
    let options = possible_numberings(size, numbering);
    if let Some(found) = options
        .clone()
        .find(|&option| gives_each_cell_one_value(option, model))
    {
        return Some(found);
    }
    // The model is faulty, so look for a board whose last variable is the model's highest. A solver
    // may leave out unused variables, but every Sudoku formula uses its last one.
    if let Some(found) = options
        .clone()
        .find(|option| option.highest() == model.highest)
    {
        return Some(found);
    }
    // Only on a board of known size is the best fit better than a guess.
    let is_size_known = size.is_some();
    options
        .filter(|&option| is_size_known && is_plausible(option, model))
        .max_by_key(|&option| cells_with_one_value(option, model))
}

/// The largest board comes first, and `dense` before `ijn`.
fn possible_numberings(
    size: Option<usize>,
    known: Option<Numbering>,
) -> impl Iterator<Item = LinearNumbering> + Clone {
    let sizes = size.map_or(MIN_SIZE..=MAX_SIZE, |size| size..=size);
    sizes.rev().flat_map(move |size| {
        [Numbering::Dense, Numbering::Ijn]
            .into_iter()
            .filter(move |&numbering| known.is_none_or(|known| known == numbering))
            .filter_map(move |numbering| numbering.linear(size))
    })
}

/// The cell of each true variable, in ascending order.
fn cells_of(numbering: LinearNumbering, model: &Model) -> impl Iterator<Item = usize> {
    let variables = model.true_variables().iter();
    variables
        .filter_map(move |&variable| numbering.candidate(variable))
        .map(|(cell, _)| cell)
}

fn gives_each_cell_one_value(numbering: LinearNumbering, model: &Model) -> bool {
    let cell_count = numbering.size().pow(2);
    model.true_variables().len() >= cell_count && cells_of(numbering, model).eq(0..cell_count)
}

fn cells_with_one_value(numbering: LinearNumbering, model: &Model) -> usize {
    let cells: Vec<usize> = cells_of(numbering, model).collect();
    cells
        .chunk_by(|a, b| a == b)
        .filter(|same| same.len() == 1)
        .count()
}

fn is_plausible(numbering: LinearNumbering, model: &Model) -> bool {
    let has_helpers = model.highest > numbering.highest();
    let fills_most_cells = 2 * cells_with_one_value(numbering, model) > numbering.size().pow(2);
    has_helpers || fills_most_cells
}
