//! Chooses the numbering of a model that has neither a manifest nor a formula to go by.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use super::board_options::{KnownBoard, STATE_THE_NUMBERING};
use super::grid::DecodedGrid;
use super::infer::infer_numbering;
use super::usual::{Hints, MAX_GUESSED_SIZE, usual_numberings};
use crate::common::error::{Error, Result};
use crate::encode::manifest::{BoardNumbering, NumberingOption};
use crate::puzzle::verify;
use crate::puzzle::{Grid, MAX_SIZE, MIN_SIZE};
use crate::sat::dimacs::Model;

pub fn choose_numbering(model: &Model, known: KnownBoard) -> Result<BoardNumbering> {
    match known.options.numbering {
        Some(NumberingOption::Named(named)) => {
            let numbering = infer_numbering(model, known.size(), Some(named));
            Ok(numbering.ok_or_else(|| not_a_sudoku(model))?.into())
        }
        Some(option) => fit_to_model(option, model, known),
        None => guess_numbering(model, known),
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
    let conventional = infer_numbering(model, known.size(), None).map(|numbering| {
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

pub fn not_a_sudoku(model: &Model) -> Error {
    Error::input(format!(
        "this model of {} variables is not that of a Sudoku in any usual numbering; name its \
         formula with --cnf, or {STATE_THE_NUMBERING}",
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
        let variables = (1..=size as u16).filter_map(|value| numbering.variable(cell, value));
        variables
            .filter(|&variable| model.is_true(variable))
            .count()
            == 1
    })
}
