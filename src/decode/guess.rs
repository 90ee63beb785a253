//! The numberings that people choose, and which of them a model is in if it has neither a manifest
//! nor a formula to go by.

use std::cmp::Reverse;

use super::board_options::{KnownBoard, STATE_THE_NUMBERING};
use super::grid::DecodedGrid;
use crate::common::error::{Error, Result};
use crate::encode::manifest::{BoardNumbering, LinearNumbering, Numbering, NumberingOption};
use crate::puzzle::{Grid, MAX_SIZE, MIN_SIZE, verify};
use crate::sat::dimacs::Model;

/// Beyond this, a numbering other than ours must be given with `--numbering`.
pub const MAX_GUESSED_SIZE: usize = 100;
/// Besides N and N + 1.
const ROUND_BASES: [i64; 5] = [10, 16, 32, 100, 1000];

/// What a formula shows of its numbering, where that may be an unusual one.
#[derive(Default)]
pub struct Hints {
    pub first: Option<i64>,
    pub base: Option<i64>,
}

/// Those whose variables go not far past `highest`, the commonest first. All have the row in the
/// highest place and the value in the lowest; [`BoardNumbering::reorderings`] gives the others.
pub fn usual_numberings(size: usize, highest: u32, hints: &Hints) -> Vec<BoardNumbering> {
    let least_base = size as i64;
    let all_bases = [least_base, least_base + 1].into_iter().chain(ROUND_BASES);
    let bases = distinct(
        all_bases
            .chain(hints.base)
            .filter(|&base| base >= least_base),
    );
    let mut numberings = Vec::new();
    for &column_step in &bases {
        for row_step in bases.iter().map(|base| base * column_step) {
            // The row and the column may each count from 0 or from 1.
            let firsts = [1, 1 + column_step + row_step, 1 + column_step, 1 + row_step];
            for first in distinct(firsts.into_iter().chain(hints.first)) {
                let numbering = BoardNumbering::new(size, first, [row_step, column_step, 1]);
                if is_within_reach(numbering, highest) {
                    numberings.push(numbering);
                }
            }
        }
    }
    numberings
}

/// A formula need not use the last variables, but it uses some in the last row.
pub fn is_within_reach(numbering: BoardNumbering, highest: u32) -> bool {
    numbering.highest() - numbering.longest_step() < i64::from(highest)
}

fn distinct(numbers: impl Iterator<Item = i64>) -> Vec<i64> {
    let mut kept = Vec::new();
    for number in numbers {
        if !kept.contains(&number) {
            kept.push(number);
        }
    }
    kept
}

pub fn numbering_of_model(model: &Model, known: KnownBoard) -> Result<BoardNumbering> {
    match (known.options.numbering, known.size()) {
        (None, _) => guess_numbering(model, known),
        (Some(NumberingOption::Named(named)), size) => {
            let numbering = find_named_numbering(model, size, &[named]);
            Ok(numbering.ok_or_else(|| not_a_sudoku(model))?.into())
        }
        (Some(option), Some(size)) => known.numbering_at_size(option, size),
        (Some(option), None) => {
            // A faulty model may leave cells empty, but hardly most of them.
            let largest = (2 * model.true_variables().len()).isqrt().min(MAX_SIZE);
            let on_board = |size| known.numbering_at_size(option, size);
            let boards = (MIN_SIZE..=largest).filter_map(|size| on_board(size).ok());
            let best = boards.min_by_key(|&board| Reverse(filled_less_empty(board, model)));
            best.map_or_else(|| on_board(MIN_SIZE), Ok)
        }
    }
}

pub fn gives_valid_grid(numbering: BoardNumbering, model: &Model, known: KnownBoard) -> bool {
    is_valid(
        &DecodedGrid::with_board_numbering(numbering, model).grid,
        known,
    )
}

fn is_valid(grid: &Grid, known: KnownBoard) -> bool {
    match known.puzzle {
        Some(puzzle) => verify::faults(puzzle, grid).is_empty(),
        None => {
            let board = known.options.empty_board(grid.size());
            board.is_ok_and(|board| verify::faults(&board, grid).is_empty())
        }
    }
}

/// `dense` and `ijn` are the convention. Another numbering is taken only if it solves the user's
/// puzzle, since a model alone cannot tell its rows from its columns.
fn guess_numbering(model: &Model, known: KnownBoard) -> Result<BoardNumbering> {
    let named = find_named_numbering(model, known.size(), &[Numbering::Dense, Numbering::Ijn]);
    let conventional = named.map(|numbering| {
        let grid = DecodedGrid::with_numbering(numbering, model).grid;
        (BoardNumbering::from(numbering), grid)
    });
    let other = match &conventional {
        Some((numbering, grid)) if is_valid(grid, known) => return Ok(*numbering),
        // A full grid settles the size.
        Some((_, grid)) if !grid.values().contains(&0) => {
            // With no givens to confirm it, a valid transpose points to a forgotten --box.
            let is_transpose =
                |other: &Grid| known.puzzle.is_none() && is_transpose_of(other, grid);
            find_usual_numbering(model, Some(grid.size()), |other| {
                is_valid(other, known) && !is_transpose(other)
            })
        }
        _ => find_usual_numbering(model, known.size(), |other| is_valid(other, known)),
    };
    match (other, conventional) {
        (Some(numbering), _) if known.puzzle.is_some() => Ok(numbering),
        (Some(numbering), _) => Err(Error::input(format!(
            "this model is no valid grid in dense or ijn, but may be one in another numbering; \
             give --numbering '{numbering}' if that is it, or --puzzle to settle it"
        ))),
        (None, Some((numbering, grid))) if is_nearly_full(&grid) => Ok(numbering),
        (None, _) => Err(not_a_sudoku(model)),
    }
}

/// Whether a grid is a faulty model's rather than a misread one. In a shuffled numbering, under
/// half of the cells get just one value.
fn is_nearly_full(grid: &Grid) -> bool {
    const MAX_PERCENT_EMPTY: usize = 25;

    let empty_count = grid.values().iter().filter(|&&value| value == 0).count();
    100 * empty_count <= MAX_PERCENT_EMPTY * grid.values().len()
}

fn is_transpose_of(a: &Grid, b: &Grid) -> bool {
    let size = a.size();
    let mirrored = (0..size * size).map(|cell| &b.values()[cell % size * size + cell / size]);
    a.values().iter().eq(mirrored)
}

fn not_a_sudoku(model: &Model) -> Error {
    Error::input(format!(
        "this model of {} variables is not that of a Sudoku in any usual numbering; name its \
         formula with --cnf, or {STATE_THE_NUMBERING}",
        model.highest
    ))
}

/// The cells that get just one value, less those that do not.
fn filled_less_empty(numbering: BoardNumbering, model: &Model) -> i64 {
    let grid = DecodedGrid::with_board_numbering(numbering, model).grid;
    let values = grid.values().iter();
    values.map(|&value| if value == 0 { -1 } else { 1 }).sum()
}

/// The largest board is tried first. Lists of bare models come this way.
fn find_named_numbering(
    model: &Model,
    size: Option<usize>,
    names: &[Numbering],
) -> Option<LinearNumbering> {
    let sizes = size.map_or(MIN_SIZE..=MAX_SIZE, |size| size..=size).rev();
    let boards = sizes.flat_map(|size| names.iter().filter_map(move |name| name.linear(size)));
    let fills_each_cell_once = |board: &LinearNumbering| {
        let (variables, cell_count) = (model.true_variables(), board.size().pow(2));
        let cells = variables
            .iter()
            .filter_map(|&variable| Some(board.candidate(variable)?.0));
        variables.len() >= cell_count && cells.eq(0..cell_count)
    };
    // A solver may leave out unused variables, but every Sudoku formula uses its last one.
    let ends_with_the_model = |board: &LinearNumbering| board.highest() == model.highest;
    let exact = boards.clone().find(fills_each_cell_once);
    let found = exact.or_else(|| boards.clone().find(ends_with_the_model));
    // Only on a board of known size is the best fit better than a guess.
    if found.is_some() || size.is_none() {
        return found;
    }
    let fit = |board: &LinearNumbering| filled_less_empty((*board).into(), model);
    let has_helpers = |board: &LinearNumbering| model.highest > board.highest();
    boards
        .filter(|board| has_helpers(board) || fit(board) > 0)
        .max_by_key(fit)
}

/// The first of the usual numberings under which the model is a grid that `is_valid`.
fn find_usual_numbering(
    model: &Model,
    size: Option<usize>,
    is_valid: impl Fn(&Grid) -> bool,
) -> Option<BoardNumbering> {
    let largest = model.true_variables().len().isqrt().min(MAX_GUESSED_SIZE);
    let sizes = size.map_or(MIN_SIZE..=largest, |size| size..=size.min(largest));
    sizes
        .rev()
        .flat_map(|size| usual_numberings(size, model.highest, &Hints::default()))
        .flat_map(BoardNumbering::reorderings)
        .filter(|&numbering| gives_each_cell_one_value(numbering, model))
        .find(|&numbering| is_valid(&DecodedGrid::with_board_numbering(numbering, model).grid))
}

/// Most numberings fail at the first cells, which makes this far quicker than decoding.
fn gives_each_cell_one_value(numbering: BoardNumbering, model: &Model) -> bool {
    let size = numbering.size();
    (0..size * size).all(|cell| {
        let variables = (1..=size as u16).filter_map(|value| numbering.variable(cell, value));
        variables
            .filter(|&variable| model.is_true(variable))
            .count()
            == 1
    })
}
