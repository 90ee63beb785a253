//! Relations between two cells: those in the table of kinds, and the negative rules about neighbours
//! that have no clue.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::primitives::{Pairs, Primitives};
use crate::puzzle::{Cell, Lowering, Numbers, PairRule, Parts, Puzzle, Reach, Rule};

const DOTS: &[PairRule] = &[PairRule::Difference, PairRule::Ratio];
const NO_XV: &str = "neighbours with no X or V do not add up to 10 or 5";
const NONE_SHOWN: &str = "neighbours with no clue fit none of those shown";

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

/// Each row and each column is cut at the clues, and the rule holds along the pieces.
pub fn negative_rule(rule: Rule, puzzle: &Puzzle, out: &mut Primitives) {
    let (exempting, description): (&[PairRule], _) = match rule {
        Rule::Nonconsecutive => (DOTS, "neighbours with no dot are not consecutive"),
        Rule::NegativeRatio => (DOTS, "neighbours with no dot have no ratio of 2"),
        Rule::NegativeXv => (&[PairRule::Xv], NO_XV),
        Rule::NegativeDifference => (&[PairRule::Difference], NONE_SHOWN),
        _ => (&[PairRule::Sum], NONE_SHOWN),
    };
    let constraints = puzzle.constraints().iter();
    let clues = constraints.filter_map(|each| each.pair_with_rule(exempting));
    let in_reading_order =
        |(number, [a, b]): (u32, [Cell; 2])| (number as usize, (a.min(b), a.max(b)));
    let (shown, with_clue): (BTreeSet<_>, BTreeSet<_>) = clues.map(in_reading_order).unzip();
    let shown = Arc::new(shown);
    let relation = move |a: usize, b: usize| match rule {
        Rule::Nonconsecutive => a.abs_diff(b) != 1,
        Rule::NegativeRatio => a != 2 * b && b != 2 * a,
        Rule::NegativeXv => !matches!(a + b, 5 | 10),
        Rule::NegativeDifference => !shown.contains(&a.abs_diff(b)),
        _ => !shown.contains(&(a + b)),
    };
    let size = out.size();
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
