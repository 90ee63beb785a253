//! Clues between two cells, and the negative rules about neighbours that have no such clue.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::primitives::{Primitives, Relation};
use crate::puzzle::{Cell, Constraint, PairRule, Puzzle};

const DOTS: &[PairRule] = &[PairRule::Difference, PairRule::Ratio];

pub fn pair(rule: PairRule, number: u32, cells: &[Cell; 2], out: &mut Primitives) {
    let description = match rule {
        PairRule::Difference => "a white dot's cells have its difference",
        PairRule::Ratio => "a black dot's cells have its ratio",
        PairRule::Xv => "an X's cells add up to 10, and a V's to 5",
        PairRule::Sum => "a pair adds up to its sum",
        PairRule::NotDifference | PairRule::NotRatio | PairRule::NotSum => {
            "a pair avoids what is banned"
        }
    };
    out.add_pairs(cells, description, move |a, b| fits(rule, number, a, b));
}

fn fits(rule: PairRule, number: u32, a: usize, b: usize) -> bool {
    let (number, smaller, larger) = (u64::from(number), a.min(b) as u64, a.max(b) as u64);
    match rule {
        PairRule::Difference => larger - smaller == number,
        PairRule::Ratio => larger == smaller * number,
        PairRule::Xv | PairRule::Sum => smaller + larger == number,
        PairRule::NotDifference => larger - smaller != number,
        PairRule::NotRatio => larger != smaller * number,
        PairRule::NotSum => smaller + larger != number,
    }
}

pub fn nonconsecutive(puzzle: &Puzzle, out: &mut Primitives) {
    let description = "neighbours with no dot are not consecutive";
    relate_neighbours_without(DOTS, puzzle, description, |a, b| a.abs_diff(b) != 1, out);
}

pub fn negative_ratio(puzzle: &Puzzle, out: &mut Primitives) {
    let description = "neighbours with no dot have no ratio of 2";
    let relation = |a, b| !fits(PairRule::Ratio, 2, a, b);
    relate_neighbours_without(DOTS, puzzle, description, relation, out);
}

pub fn negative_xv(puzzle: &Puzzle, out: &mut Primitives) {
    let description = "neighbours with no X or V do not add up to 10 or 5";
    let relation = |a, b| !matches!(a + b, 5 | 10);
    relate_neighbours_without(&[PairRule::Xv], puzzle, description, relation, out);
}

/// Neighbours with no clue of this rule fit none of the numbers that such clues show.
pub fn none_like_those_shown(rule: PairRule, puzzle: &Puzzle, out: &mut Primitives) {
    let rules = [rule];
    let shown: BTreeSet<u32> = clues(&rules, puzzle).map(|(number, _)| number).collect();
    let shown = Arc::new(shown);
    let relation = move |a: usize, b: usize| {
        let number = match rule {
            PairRule::Difference => a.abs_diff(b),
            _ => a + b,
        };
        !shown.contains(&(number as u32))
    };
    let description = "neighbours with no clue fit none of those shown";
    relate_neighbours_without(&rules, puzzle, description, relation, out);
}

/// The number and the cells of each clue with one of these rules.
fn clues(rules: &[PairRule], puzzle: &Puzzle) -> impl Iterator<Item = (u32, [Cell; 2])> {
    let constraints = puzzle.constraints().iter();
    constraints.filter_map(|constraint| match *constraint {
        Constraint::Pair {
            rule,
            number,
            cells,
        } if rules.contains(&rule) => Some((number, cells)),
        _ => None,
    })
}

/// Each row and each column is cut at the clues, and the relation holds along the pieces.
fn relate_neighbours_without(
    rules: &[PairRule],
    puzzle: &Puzzle,
    description: &'static str,
    relation: impl Relation + Clone,
    out: &mut Primitives,
) {
    let size = out.size();
    let in_reading_order = |(_, [a, b]): (u32, [Cell; 2])| (a.min(b), a.max(b));
    let with_clue: BTreeSet<_> = clues(rules, puzzle).map(in_reading_order).collect();
    for index in 0..size {
        let row: Vec<Cell> = (0..size).map(|column| Cell::new(index, column)).collect();
        let column: Vec<Cell> = (0..size).map(|row| Cell::new(row, index)).collect();
        for cells in [row, column] {
            for piece in cells.chunk_by(|&a, &b| !with_clue.contains(&(a, b))) {
                out.add_pairs(piece, description, relation.clone());
            }
        }
    }
}
