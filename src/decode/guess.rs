//! Works out the size and the numbering of a model or a formula that has no manifest. Both choose
//! among the user's `--numbering` at each size, or else among the numberings that people use.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use itertools::{Itertools, chain, iproduct};

use super::board_options::{KnownBoard, STATE_THE_NUMBERING};
use super::grid::DecodedGrid;
use super::sample::{Sample, VALUE_AXIS};
use crate::common::error::{Error, Result};
use crate::encode::manifest::{BoardNumbering, Numbering, NumberingOption};
use crate::puzzle::{MAX_SIZE, verify};
use crate::sat::dimacs::{Formula, Model};

/// Beyond this, a numbering other than ours must be given with `--numbering`.
pub const MAX_GUESSED_SIZE: usize = 100;
/// Besides N and N + 1.
const ROUND_BASES: [i64; 5] = [10, 16, 32, 100, 1000];

/// Those whose variables go not far past `highest`, the commonest first. All have the row in the
/// highest place and the value in the lowest. The `lowest` variables in use may suggest an unusual
/// start, and by their first gap an unusual base.
fn usual_numberings(size: usize, highest: u32, lowest: &[i64]) -> Vec<BoardNumbering> {
    let after_gap = lowest.iter().tuple_windows().find(|&(a, b)| *b > a + 1);
    let own_base = after_gap.map(|(_, next)| next - lowest[0]);
    let least_base = size as i64;
    let bases = chain!([least_base, least_base + 1], ROUND_BASES, own_base).unique();
    let bases = Vec::from_iter(bases.filter(|base| (least_base..=u16::MAX.into()).contains(base)));
    let mut numberings = Vec::new();
    for (&column_step, base) in iproduct!(&bases, &bases) {
        let row_step = base * column_step;
        // The row and the column may each count from 0 or from 1.
        let mut firsts = vec![1, 1 + column_step + row_step, 1 + column_step, 1 + row_step];
        firsts.extend(lowest.first().filter(|own| !firsts.contains(own)));
        let starting_at = |first| BoardNumbering::new(size, first, [row_step, column_step, 1]);
        let all = firsts.into_iter().map(starting_at);
        numberings.extend(all.filter(|numbering| numbering.is_within_reach(highest)));
    }
    numberings
}

/// `dense` and `ijn` are the convention. Another numbering is taken only if it is stated or solves
/// the user's puzzle, since a model alone cannot tell its rows from its columns.
pub fn numbering_of_model(model: &Model, known: KnownBoard) -> Result<BoardNumbering> {
    // A faulty model may leave cells empty, but hardly most of them.
    let largest = (2 * model.true_variables().len()).isqrt().min(MAX_SIZE);
    let Some(option) = known.options.numbering else {
        return guess_from_model(model, largest, known);
    };
    let mut stated = known.stated_numberings(largest)?;
    if let (Some(&only), Some(_)) = (stated.first(), known.size()) {
        return Ok(only);
    }
    if matches!(option, NumberingOption::Named(_)) {
        stated.retain(|&each| has_size_of_model(each, model));
    }
    let is_settled = |each: &BoardNumbering| ends_the_model(*each, model);
    let message = "this model fills no board under --numbering; to see its faults, give --size";
    best_fitting(&stated, model)
        .or_else(|| stated.into_iter().find(is_settled))
        .ok_or_else(|| Error::input(message))
}

fn guess_from_model(model: &Model, largest: usize, known: KnownBoard) -> Result<BoardNumbering> {
    let named = iproduct!(known.sizes(largest), [Numbering::Dense, Numbering::Ijn]);
    let mut named = Vec::from_iter(named.filter_map(|(size, name)| name.linear(size)));
    named.retain(|&each| known.size().is_some() || has_size_of_model(each, model));
    let nearest = best_fitting(&named, model);
    if let Some(valid) = nearest.filter(|&each| gives_valid_grid(each, model, known)) {
        return Ok(valid);
    }

    // With no givens to confirm it, a valid transpose points to a forgotten --box.
    let transpose = nearest.filter(|_| known.puzzle.is_none());
    let transpose = transpose.map(|each| each.reorderings()[1]);
    let sizes = known.sizes(largest).rev();
    let other = sizes
        .filter(|&size| size <= MAX_GUESSED_SIZE)
        .flat_map(|size| usual_numberings(size, model.highest, &[]))
        .flat_map(BoardNumbering::reorderings)
        .filter(|&each| fills_each_cell(each, model) && Some(each) != transpose)
        .find(|&each| gives_valid_grid(each, model, known));
    match (other, nearest) {
        (Some(numbering), _) if known.puzzle.is_some() => Ok(numbering),
        (Some(numbering), _) => Err(Error::input(format!(
            "this model is no valid grid in dense or ijn, but may be one in another numbering; \
             give --numbering '{numbering}' if that is it, or --puzzle to settle it"
        ))),
        (None, Some(numbering)) => Ok(numbering),
        (None, None) => Err(Error::input(format!(
            "this model of {} variables is not that of a Sudoku in any usual numbering; name its \
             formula with --cnf, or {STATE_THE_NUMBERING}",
            model.highest
        ))),
    }
}

/// A solver may leave out unused variables, but every Sudoku formula uses its last one.
fn ends_the_model(numbering: BoardNumbering, model: &Model) -> bool {
    numbering.highest() == i64::from(model.highest)
}

/// For `dense` and `ijn`, whose variables go cell by cell.
fn has_size_of_model(numbering: BoardNumbering, model: &Model) -> bool {
    let variables = model.true_variables().iter();
    let cells = variables.filter_map(|&variable| Some(numbering.candidate(variable)?.0));
    ends_the_model(numbering, model) || cells.eq(0..numbering.size.pow(2))
}

fn best_fitting(numberings: &[BoardNumbering], model: &Model) -> Option<BoardNumbering> {
    let fits = numberings.iter().map(|&each| (each, fit_of(each, model)));
    let (best, fit) = fits.max_by_key(|&(_, fit)| fit)?;
    (fit >= 0).then_some(best)
}

/// How many more than three cells in four get just one value. A faulty model gets there, and a
/// misread one does not: in a shuffled numbering, under half of the cells do.
fn fit_of(numbering: BoardNumbering, model: &Model) -> isize {
    let values = DecodedGrid::with_numbering(numbering, model).grid.values;
    let filled = values.iter().filter(|&&value| value != 0).count();
    filled as isize - (3 * values.len()).div_ceil(4) as isize
}

/// With just one value. Most numberings fail at the first cells, so this is quicker than decoding.
fn fills_each_cell(numbering: BoardNumbering, model: &Model) -> bool {
    let values = || 1..=numbering.size as u16;
    (0..numbering.size.pow(2)).all(|cell| {
        let variables = values().flat_map(|value| numbering.variable(cell, value));
        variables.filter(|&each| model.is_true(each)).count() == 1
    })
}

pub fn gives_valid_grid(numbering: BoardNumbering, model: &Model, known: KnownBoard) -> bool {
    let grid = DecodedGrid::with_numbering(numbering, model).grid;
    let solves = |puzzle: &_| verify::faults(puzzle, &grid).is_empty();
    match known.puzzle {
        Some(puzzle) => solves(puzzle),
        None => known.options.empty_board(grid.size).iter().any(solves),
    }
}

/// Under the right numbering, most clauses lie on a *line*: in one cell, or on one value in one row
/// or column. That settles which variables there are. The boxes then tell which of the three
/// directions is the value's, and the givens or a stated box shape tell rows from columns.
pub fn numbering_of_formula(formula: &Formula, known: KnownBoard) -> Result<BoardNumbering> {
    let mut stated = known.stated_numberings(MAX_GUESSED_SIZE)?;
    if let [only] = stated[..] {
        return Ok(only);
    }
    let sample = Sample::of(formula, known);
    if let Some(&smallest) = stated.first() {
        stated.retain(|each| each.is_within_reach(formula.highest));
        return Ok(sample.best_of(stated).unwrap_or(smallest));
    }
    let lowest = lowest_variables(formula);
    let sizes = known.sizes(MAX_GUESSED_SIZE);
    let usual = sizes.flat_map(|size| usual_numberings(size, formula.highest, &lowest));
    let nearest = sample.best_of(usual.collect());
    let ordered = nearest.and_then(|best| best_order(best, &sample, formula, known));
    let best = ordered.map(|best| by_box_if_better(best, &sample, known));
    let convincing = best.filter(|&best| sample.fit(best).is_convincing(best.size));
    convincing.ok_or_else(|| {
        let of_board = |size| format!(" of a {size}x{size} board");
        let board = known.size().map(of_board).unwrap_or_default();
        Error::input(format!(
            "the numbering was not recognised: no usual one{board} fits the clauses; \
             {STATE_THE_NUMBERING}"
        ))
    })
}

/// A numbering that was guessed is an error unless every clause lies in a cell or a house. If one
/// does not, the cells may be in another order.
pub fn check_fit(formula: &Formula, numbering: BoardNumbering, known: KnownBoard) -> Result<()> {
    if known.options.numbering.is_some() || !Sample::has_strays(formula, numbering, known) {
        return Ok(());
    }
    Err(Error::input(format!(
        "the numbering is in doubt: under the nearest, {numbering}, some clauses lie in no cell or \
         house; {STATE_THE_NUMBERING}"
    )))
}

/// Enough of them to reach past the first cell.
fn lowest_variables(formula: &Formula) -> Vec<i64> {
    let mut lowest = BTreeSet::new();
    let mut bound = u32::MAX;
    for literal in formula.clauses().flatten() {
        let variable = literal.unsigned_abs();
        if variable < bound && lowest.insert(variable) && lowest.len() > 2 * MAX_GUESSED_SIZE {
            bound = lowest.pop_last().unwrap_or(bound);
        }
    }
    lowest.into_iter().map(i64::from).collect()
}

fn best_order(
    numbering: BoardNumbering,
    sample: &Sample,
    formula: &Formula,
    known: KnownBoard,
) -> Option<BoardNumbering> {
    let units = formula.clauses().filter_map(Formula::unit);
    let units = Vec::from_iter(units.filter_map(|unit| u32::try_from(unit).ok()));
    let support_for = |&order: &BoardNumbering| {
        let givens = known.puzzle.and_then(|puzzle| {
            let stated = units.iter().filter_map(|&unit| order.candidate(unit));
            let is_given = |&(cell, value): &(usize, u16)| puzzle.givens.get(cell) == Some(&value);
            let count = stated.filter(is_given).count();
            // A few givens match by chance, even if the encoder has shifted them all.
            (2 * count > puzzle.given_count().min(units.len())).then_some(count)
        });
        // If the boxes do not tell, full clauses in just one direction are likely the cells'.
        let fit = sample.fit(order);
        (givens, fit.in_boxes, fit.full_lines[VALUE_AXIS] > 0)
    };
    let orders = numbering.reorderings();
    let pairs = orders.chunks(2);
    let transposes = pairs.min_by_key(|pair| Reverse(pair.iter().map(support_for).max()))?;
    // The default shape has no say, or boxes of the wrong shape would pass as a transposed board.
    let has_stated_shape = known.options.shape.is_some() || known.puzzle.is_some();
    transposes.iter().copied().min_by_key(|order| {
        let (givens, in_boxes, _) = support_for(order);
        Reverse((givens, has_stated_shape.then_some(in_boxes)))
    })
}

/// If cells are counted box by box, boxes look like rows and rows like boxes. Only the columns
/// tell, since most of their clauses then lie in no house.
fn by_box_if_better(by_row: BoardNumbering, sample: &Sample, known: KnownBoard) -> BoardNumbering {
    /// A few stray clauses say nothing about the numbering.
    const MIN_PERCENT_GAINED: usize = 4;

    let Some(shape) = known.shape_at_size(by_row.size) else {
        return by_row;
    };
    let percent_in_houses = |numbering| sample.fit(numbering).percent_in_houses();
    let mut best = (by_row, percent_in_houses(by_row) + MIN_PERCENT_GAINED - 1);
    for mut by_box in by_row.reorderings() {
        by_box.boxes = Some(shape);
        let percent = percent_in_houses(by_box);
        if percent > best.1 {
            best = (by_box, percent);
        }
    }
    best.0
}
