//! Hands each constraint to the file of its family.

use super::houses::Houses;
use super::primitives::Primitives;
use super::{areas, arrows, groups, lines, marks, outside, pairs};
use crate::puzzle::{BoxShape, Constraint, PairRule, Puzzle, Rule};

pub fn lower(puzzle: &Puzzle) -> Primitives {
    lower_by(lower_constraint, puzzle)
}

/// No clue becomes a house, so that each has clauses of its own.
pub fn lower_with_clues_apart(puzzle: &Puzzle) -> Primitives {
    let lower_one: LowerOne = |constraint, puzzle, out| match constraint {
        Constraint::ExtraRegion { cells } => groups::distinct_cells(cells, out),
        _ => lower_constraint(constraint, puzzle, out),
    };
    lower_by(lower_one, puzzle)
}

type LowerOne = fn(&Constraint, &Puzzle, &mut Primitives);

fn lower_by(lower_one: LowerOne, puzzle: &Puzzle) -> Primitives {
    let mut primitives = Primitives {
        houses: Houses::rows_and_columns(puzzle.size()),
        box_shape: puzzle.box_shape(),
        distinct: Vec::new(),
        distinct_sums: Vec::new(),
        allowed: Vec::new(),
        pairs: Vec::new(),
        sums: Vec::new(),
        automata: Vec::new(),
        ends: Vec::with_capacity(puzzle.constraints().len()),
    };
    for constraint in puzzle.constraints() {
        lower_one(constraint, puzzle, &mut primitives);
        primitives.ends.push(primitives.counts());
    }
    primitives
}

fn lower_constraint(constraint: &Constraint, puzzle: &Puzzle, out: &mut Primitives) {
    match constraint {
        &Constraint::Boxes { rows, columns } => areas::boxes(BoxShape { rows, columns }, out),
        Constraint::Regions(regions) => areas::regions(regions, out),
        Constraint::Rule(rule) => lower_rule(*rule, puzzle, out),
        Constraint::Cage { sum, cells } => groups::cage(*sum, cells, out),
        Constraint::ExtraRegion { cells } => groups::extra_region(cells, out),
        Constraint::Clone { cells, copies } => groups::clone(cells, copies, out),
        Constraint::Quadruple { values, cells } => groups::quadruple(values, cells, out),
        Constraint::Line { rule, cells } => lines::line(*rule, cells, puzzle, out),
        Constraint::Whispers { difference, cells } => lines::whispers(*difference, cells, out),
        Constraint::Arrow { bulb, shaft } => arrows::arrow(bulb, shaft, out),
        Constraint::Pair {
            rule,
            number,
            cells,
        } => pairs::pair(*rule, *number, cells, out),
        Constraint::PencilMarks { cell, values } => marks::pencil_marks(*cell, values, out),
        Constraint::MarkedCells { rule, cells } => marks::marked_cells(*rule, cells, puzzle, out),
        Constraint::OutsideClue {
            rule,
            number,
            cells,
        } => outside::clue(*rule, *number, cells, out),
    }
}

fn lower_rule(rule: Rule, puzzle: &Puzzle, out: &mut Primitives) {
    match rule {
        Rule::Latin => {}
        Rule::Diagonal => {
            areas::negative_diagonal(out);
            areas::positive_diagonal(out);
        }
        Rule::PositiveDiagonal => areas::positive_diagonal(out),
        Rule::NegativeDiagonal => areas::negative_diagonal(out),
        Rule::Windoku => areas::windows(out),
        Rule::Disjoint => areas::disjoint_groups(out),
        Rule::AntiKnight => areas::anti_knight(out),
        Rule::AntiKing => areas::anti_king(out),
        Rule::Nonconsecutive => pairs::nonconsecutive(puzzle, out),
        Rule::NegativeRatio => pairs::negative_ratio(puzzle, out),
        Rule::NegativeXv => pairs::negative_xv(puzzle, out),
        Rule::NegativeDifference => pairs::none_like_those_shown(PairRule::Difference, puzzle, out),
        Rule::NegativeSum => pairs::none_like_those_shown(PairRule::Sum, puzzle, out),
    }
}
