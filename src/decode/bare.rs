//! Chooses the numbering of a model that has neither a manifest nor a formula to go by.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use super::board_options::KnownBoard;
use super::grid::DecodedGrid;
use super::infer::infer_numbering;
use super::usual::{Hints, MAX_GUESSED_SIZE, usual_numberings};
use crate::common::error::{Error, Result};
use crate::dimacs::Model;
use crate::manifest::{BoardNumbering, NumberingOption};
use crate::puzzle::{Grid, MAX_SIZE, MIN_SIZE};
use crate::verify;

/// A numbering that was chosen for a bare model.
pub struct ChosenNumbering {
    pub numbering: BoardNumbering,
    /// Whether it was picked for giving a valid grid, after `dense` and `ijn` did not.
    pub is_second_guess: bool,
}

impl ChosenNumbering {
    pub(super) fn at_first_try(numbering: BoardNumbering) -> Self {
        Self {
            numbering,
            is_second_guess: false,
        }
    }
}

pub fn choose_numbering(model: &Model, known: KnownBoard) -> Result<ChosenNumbering> {
    let numbering = match known.options.numbering {
        Some(NumberingOption::Named(named)) => {
            let numbering = infer_numbering(model, known.size(), Some(named));
            numbering.ok_or_else(|| not_a_sudoku(model))?.into()
        }
        Some(option) => fit_to_model(option, model, known)?,
        None => return guess_numbering(model, known),
    };
    Ok(ChosenNumbering::at_first_try(numbering))
}

/// `dense` or `ijn` stands if it gives a valid grid, or if no other usual numbering does.
fn guess_numbering(model: &Model, known: KnownBoard) -> Result<ChosenNumbering> {
    let (size, puzzle) = (known.size(), known.puzzle);
    let is_valid = |grid: &Grid| match puzzle {
        Some(puzzle) => verify::faults(puzzle, grid).is_empty(),
        None => {
            let board = known.options.empty_board(grid.size());
            board.is_ok_and(|board| verify::faults(&board, grid).is_empty())
        }
    };
    let first_guess = infer_numbering(model, size, None);
    let grid = first_guess.map(|numbering| DecodedGrid::with_numbering(numbering, model).grid);
    let second_guess = match grid {
        Some(grid) if is_valid(&grid) => None,
        // A full grid settles the size.
        Some(grid) if !grid.values().contains(&0) => {
            // With no givens to confirm it, a valid transpose points to a forgotten --box.
            let is_transpose = |other: &Grid| puzzle.is_none() && is_transpose_of(other, &grid);
            find_usual_numbering(model, Some(grid.size()), |other| {
                is_valid(other) && !is_transpose(other)
            })
        }
        _ => find_usual_numbering(model, size, is_valid),
    };
    let numbering = second_guess.or(first_guess.map(BoardNumbering::from));
    Ok(ChosenNumbering {
        numbering: numbering.ok_or_else(|| not_a_sudoku(model))?,
        is_second_guess: second_guess.is_some(),
    })
}

fn is_transpose_of(a: &Grid, b: &Grid) -> bool {
    let size = a.size();
    let mirrored = (0..size * size).map(|cell| &b.values()[cell % size * size + cell / size]);
    a.values().iter().eq(mirrored)
}

pub fn not_a_sudoku(model: &Model) -> Error {
    Error::input(format!(
        "this model of {} variables is not that of a Sudoku in any usual numbering; name its \
         formula with --cnf, or give --size and --numbering",
        model.highest
    ))
}

/// The user's numbering, on the board that the model fills best if no size is known.
fn fit_to_model(
    option: NumberingOption,
    model: &Model,
    known: KnownBoard,
) -> Result<BoardNumbering> {
    if let Some(size) = known.size() {
        return known.numbering_at_size(option, size);
    }
    // A faulty model may leave cells empty, but hardly most of them.
    let largest = (2 * model.true_variables().len()).isqrt().min(MAX_SIZE);
    let boards = (MIN_SIZE..=largest).filter_map(|size| known.numbering_at_size(option, size).ok());
    let filled_less_empty = |&numbering: &BoardNumbering| {
        let decoded = DecodedGrid::with_board_numbering(numbering, model);
        let values = decoded.grid.values().iter();
        Reverse(
            values
                .map(|&value| if value == 0 { -1 } else { 1 })
                .sum::<i64>(),
        )
    };
    match boards.min_by_key(filled_less_empty) {
        Some(numbering) => Ok(numbering),
        None => known.numbering_at_size(option, MIN_SIZE),
    }
}

/// The first of the usual numberings under which the model is a grid that `is_valid`.
fn find_usual_numbering(
    model: &Model,
    size: Option<usize>,
    is_valid: impl Fn(&Grid) -> bool,
) -> Option<BoardNumbering> {
    sizes_to_try(model, size)
        .rev()
        .flat_map(|size| usual_numberings(size, model.highest, &Hints::default()))
        .flat_map(BoardNumbering::reorderings)
        .filter(|&numbering| gives_each_cell_one_value(numbering, model))
        .find(|&numbering| is_valid(&DecodedGrid::with_board_numbering(numbering, model).grid))
}

fn sizes_to_try(model: &Model, size: Option<usize>) -> RangeInclusive<usize> {
    let largest = model.true_variables().len().isqrt().min(MAX_GUESSED_SIZE);
    size.map_or(MIN_SIZE..=largest, |size| size..=size.min(largest))
}

/// Most numberings fail at the first cells, which makes this far quicker than decoding.
fn gives_each_cell_one_value(numbering: BoardNumbering, model: &Model) -> bool {
    let size = numbering.size();
    (0..size * size).all(|cell| {
        let variables = (1..=size as u16).map(|value| numbering.variable(cell, value));
        variables
            .filter(|&variable| model.is_true(variable))
            .count()
            == 1
    })
}
