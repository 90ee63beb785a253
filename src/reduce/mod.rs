//! Settles what can be settled without search. No step loses or adds a solution.

mod bits;
mod board;
mod locked;
mod matching;
mod seats;

use std::sync::Arc;

use board::Board;
use locked::Locked;
use matching::Matching;

use crate::puzzle::{Candidates, Puzzle, Rules};
use crate::text::named_enum;

named_enum! {
    /// How much is settled before encoding.
    pub enum Reduction {
        /// Nothing: the published formula, and a unit clause for each given.
        None = "none",
        /// Drops what the givens satisfy or exclude.
        Givens = "givens",
        /// Adds naked and hidden singles.
        Singles = "singles",
        /// Adds locked candidates and matching.
        Full = "full",
    }
}

/// Why there are no candidates to encode.
#[derive(Debug, PartialEq, Eq)]
pub enum Halt {
    /// The puzzle has no solution.
    Contradiction,
    /// The givens leave this many candidates, which is more than the caller allows.
    TooMany(u64),
}

/// Keeps its tables from one puzzle to the next, as long as the rules stay the same.
#[derive(Default)]
pub struct Reducer(Option<(Arc<Rules>, Box<dyn Reduce + Send>)>);

impl Reducer {
    pub fn reduce(&mut self, puzzle: &Puzzle, level: Reduction, most: u64) -> Result<Candidates, Halt> {
        let size = puzzle.size();
        if level == Reduction::None {
            let all = (size as u64).pow(3);
            if all > most {
                return Err(Halt::TooMany(all));
            }
            return Ok(Candidates::new(vec![0; size * size], |_, values| values.extend(1..=size as u16)));
        }
        self.0.take_if(|(rules, _)| !Arc::ptr_eq(rules, &puzzle.rules));
        let (_, steps) = self.0.get_or_insert_with(|| (Arc::clone(&puzzle.rules), steps_for(&puzzle.rules)));
        steps.reduce(puzzle, level, most)
    }
}

/// Hides the width of the bitsets, which is fixed at compile time so that a 9×9 pays for one word only.
trait Reduce {
    fn reduce(&mut self, puzzle: &Puzzle, level: Reduction, most: u64) -> Result<Candidates, Halt>;
}

fn steps_for(rules: &Arc<Rules>) -> Box<dyn Reduce + Send> {
    match rules.size.div_ceil(64) {
        1 => Steps::<1>::boxed(rules),
        2 => Steps::<2>::boxed(rules),
        3..=4 => Steps::<4>::boxed(rules),
        5..=8 => Steps::<8>::boxed(rules),
        _ => Steps::<16>::boxed(rules),
    }
}

struct Steps<const W: usize> {
    board: Board<W>,
    /// Built when singles first fall short.
    stronger: Option<(Locked<W>, Matching<W>)>,
}

impl<const W: usize> Steps<W> {
    fn boxed(rules: &Arc<Rules>) -> Box<dyn Reduce + Send> {
        Box::new(Self { board: Board::new(Arc::clone(rules)), stronger: None })
    }
}

impl<const W: usize> Reduce for Steps<W> {
    fn reduce(&mut self, puzzle: &Puzzle, level: Reduction, most: u64) -> Result<Candidates, Halt> {
        let board = &mut self.board;
        board.apply_givens(puzzle, most)?;
        if level != Reduction::Givens {
            board.index_places();
            board.settle_singles()?;
        }
        if level == Reduction::Full && !board.is_settled() {
            let (locked, matching) = self.stronger.get_or_insert_with(|| (Locked::new(board), Matching::new(board)));
            loop {
                locked.run(board, |house, values| matching.note_change(house, values))?;
                if board.is_settled() || !matching.prune_once(board)? {
                    break;
                }
            }
        }
        Ok(board.candidates())
    }
}
