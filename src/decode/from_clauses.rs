//! Works out the size and the numbering of a formula from its clauses.
//!
//! Under the right numbering, most clauses lie on a *line*: in one cell, or on one value in one row
//! or column. That settles which variables there are. The boxes then tell which of the three
//! directions is the value's, and the givens or a stated box shape tell rows from columns.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::board_options::{KnownBoard, STATE_THE_NUMBERING};
use super::guess::{Hints, MAX_GUESSED_SIZE, is_within_reach, usual_numberings};
use super::sample::{Sample, VALUE_AXIS};
use crate::common::error::{Error, Result};
use crate::encode::manifest::BoardNumbering;
use crate::puzzle::{MIN_SIZE, Puzzle};
use crate::sat::dimacs::Formula;

pub fn numbering_of_formula(formula: &Formula, known: KnownBoard) -> Result<BoardNumbering> {
    let size = known.size();
    if let (Some(option), Some(size)) = (known.options.numbering, size) {
        return known.numbering_at_size(option, size);
    }
    let sizes = size.map_or(MIN_SIZE..=MAX_GUESSED_SIZE, |size| size..=size);
    let sample = Sample::of(formula);
    let best_of = |numberings: Vec<BoardNumbering>| {
        let best = sample.best_of(numberings)?;
        Some(size.map_or_else(|| sample.grown_to_fit(best), |_| best))
    };
    if let Some(option) = known.options.numbering {
        let boards = sizes.filter_map(|size| known.numbering_at_size(option, size).ok());
        let in_reach = boards.take_while(|&board| is_within_reach(board, formula.highest));
        return best_of(in_reach.collect())
            .map_or_else(|| known.numbering_at_size(option, MIN_SIZE), Ok);
    }
    let hints = hints_in(formula);
    let usual = sizes.flat_map(|size| usual_numberings(size, formula.highest, &hints));
    best_of(usual.collect())
        .and_then(|best| best_order(best, &sample, formula, known))
        .map(|best| by_box_if_better(best, &sample, known))
        .filter(|&best| {
            sample
                .fit(best, known.shape_at_size(best.size()))
                .is_convincing(best.size())
        })
        .ok_or_else(|| no_numbering(size))
}

/// A numbering that was guessed is an error unless every clause lies in a cell or a house. If one
/// does not, the cells may be in another order.
pub fn check_fit(formula: &Formula, numbering: BoardNumbering, known: KnownBoard) -> Result<()> {
    let shape = known.shape_at_size(numbering.size());
    if known.options.numbering.is_some()
        || !Sample::whole(formula).fit(numbering, shape).has_strays()
    {
        return Ok(());
    }
    Err(Error::input(format!(
        "the numbering is in doubt: under the nearest, {numbering}, some clauses lie in no cell or \
         house; {STATE_THE_NUMBERING}"
    )))
}

fn no_numbering(size: Option<usize>) -> Error {
    let board = size.map_or(String::new(), |size| format!(" of a {size}x{size} board"));
    Error::input(format!(
        "the numbering was not recognised: no usual one{board} fits the clauses; \
         {STATE_THE_NUMBERING}"
    ))
}

/// The lowest variable, and the distance from it to the first one after a gap.
fn hints_in(formula: &Formula) -> Hints {
    /// Only so many of the lowest variables are kept.
    const WINDOW: usize = 2 * MAX_GUESSED_SIZE;

    let mut lowest = BTreeSet::new();
    let mut bound = u32::MAX;
    for literal in formula.clauses().flatten() {
        let variable = literal.unsigned_abs();
        if variable < bound && lowest.insert(variable) && lowest.len() > WINDOW {
            bound = lowest.pop_last().unwrap_or(bound);
        }
    }
    let lowest = Vec::from_iter(lowest.into_iter().map(i64::from));
    let gap = lowest.windows(2).find(|pair| pair[1] > pair[0] + 1);
    Hints {
        first: lowest.first().copied(),
        base: gap
            .map(|pair| pair[1] - lowest[0])
            .filter(|&base| base <= u16::MAX.into()),
    }
}

fn best_order(
    numbering: BoardNumbering,
    sample: &Sample,
    formula: &Formula,
    known: KnownBoard,
) -> Option<BoardNumbering> {
    let units = Vec::from_iter(formula.clauses().filter_map(Formula::unit));
    let givens_in = |order: BoardNumbering| {
        known
            .puzzle
            .map_or(0, |puzzle| givens_among(&units, order, puzzle))
    };
    // A few givens match by chance, even if the encoder has shifted them all.
    let positive_units = units.iter().filter(|&&unit| unit > 0).count();
    let given_count = known
        .puzzle
        .map_or(0, Puzzle::given_count)
        .min(positive_units);
    let support_for = |&order: &BoardNumbering| {
        let fit = sample.fit(order, known.shape_at_size(order.size()));
        // If the boxes do not tell, full clauses in just one direction are likely the cells'.
        (
            Some(givens_in(order)).filter(|givens| 2 * givens > given_count),
            fit.in_boxes,
            fit.full_lines[VALUE_AXIS] > 0,
        )
    };
    let orders = numbering.reorderings();
    let transposes = orders
        .chunks(2)
        .min_by_key(|pair| Reverse(pair.iter().map(support_for).max()))?;
    transposes.iter().copied().min_by_key(|order| {
        let (most_givens, in_boxes, _) = support_for(order);
        // The default shape has no say, or boxes of the wrong shape would pass as a transposed board.
        let in_stated_boxes = known.has_stated_shape().then_some(in_boxes);
        Reverse((most_givens, in_stated_boxes))
    })
}

/// If cells are counted box by box, boxes look like rows and rows like boxes. Only the columns
/// tell, since most of their clauses then lie in no house.
fn by_box_if_better(by_row: BoardNumbering, sample: &Sample, known: KnownBoard) -> BoardNumbering {
    /// A few stray clauses say nothing about the numbering.
    const MIN_PERCENT_GAINED: usize = 4;

    let Some(shape) = known.shape_at_size(by_row.size()) else {
        return by_row;
    };
    let percent_in_houses = |numbering| sample.fit(numbering, Some(shape)).percent_in_houses();
    let by_box = by_row.reorderings().map(|order| order.by_box(shape));
    let best = by_box
        .into_iter()
        .min_by_key(|&order| Reverse(percent_in_houses(order)));
    best.filter(|&best| percent_in_houses(best) >= percent_in_houses(by_row) + MIN_PERCENT_GAINED)
        .unwrap_or(by_row)
}

fn givens_among(units: &[i32], numbering: BoardNumbering, puzzle: &Puzzle) -> usize {
    let positive = units.iter().filter_map(|&unit| u32::try_from(unit).ok());
    let candidates = positive.filter_map(|variable| numbering.candidate(variable));
    candidates
        .filter(|&(cell, value)| puzzle.givens().get(cell) == Some(&value))
        .count()
}
