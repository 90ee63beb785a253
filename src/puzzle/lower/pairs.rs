//! Relations between two cells: those in the table of kinds, and the negative rules about neighbours
//! that have no clue.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::primitives::{Pairs, Primitives};
use crate::puzzle::{
    Cell, Constraint, Lowering, Numbers, PairRule, Parts, Puzzle, Reach, Relation,
};

const DOTS: &[PairRule] = &[PairRule::Difference, PairRule::Ratio];

pub fn relate(clue: Parts, lowering: Lowering, out: &mut Primitives) {
    let mut cells = out.indices(clue.cells);
    let reach = match lowering.reach {
        Reach::Next => 1,
        Reach::NextTwo => 2,
        Reach::All => {
            // A closed loop lists its first cell again.
            cells.sort_unstable();
            cells.dedup();
            cells.len()
        }
    };
    let relation = (lowering.relation)(Numbers {
        number: clue.number.unwrap_or(0) as usize,
        length: cells.len(),
        size: out.size(),
    });
    out.pairs.push(Pairs {
        cells,
        reach,
        relation,
        description: lowering.description,
    });
}

pub fn nonconsecutive(puzzle: &Puzzle, out: &mut Primitives) {
    let description = "neighbours with no dot are not consecutive";
    relate_neighbours_without(DOTS, puzzle, description, |a, b| a.abs_diff(b) != 1, out);
}

pub fn negative_ratio(puzzle: &Puzzle, out: &mut Primitives) {
    let description = "neighbours with no dot have no ratio of 2";
    let relation = |a, b| a != 2 * b && b != 2 * a;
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
