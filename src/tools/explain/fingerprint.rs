//! A hash that is the same for puzzles that differ only by a rotation, a reflection, or the naming of
//! values that no clue does arithmetic with. Whatever has no order is hashed as a sum.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::iter::zip;

use crate::common::mix::mix;
use crate::deduce::pencil_marks_in;
use crate::puzzle::lower::lower;
use crate::puzzle::{
    Cell, CellRule, Constraint, Form, LineRule, Node, Parts, Puzzle, Rule, decides_areas,
};

/// Each of its three bits mirrors the board in one way.
const ORIENTATIONS: u8 = 8;

pub fn fingerprint(puzzle: &Puzzle) -> u64 {
    let (size, houses) = (puzzle.size(), lower(puzzle).houses);
    let hash_when_turned = |orientation| {
        let hash_at = |index| hash_of_cell(Cell::from_index(index, size), size, orientation);
        let cells = Vec::from_iter((0..size * size).map(hash_at));
        let of_house = |house: &[u32]| unordered(house.iter().map(|&cell| cells[cell as usize]));
        let of_constraint = |constraint: &Constraint| match constraint.parts() {
            Some(clue) => hash_of_clue(clue, |cell| cells[cell.index(size)]),
            None if is_of_houses(constraint) => 0,
            // The values of pencil marks are hashed with the givens.
            None => {
                let own = constraint.cells().map(|cell| cells[cell.index(size)]);
                hash_of((constraint.noun(), unordered(own)))
            }
        };
        hash_of([
            unordered(houses.iter().map(of_house)),
            unordered(puzzle.constraints().iter().map(of_constraint)),
            areas(puzzle, &cells),
            values(puzzle, &cells),
        ])
    };
    // An indexer counts rows, columns or places in a box, so turning the board changes its meaning.
    let may_turn = !puzzle.constraints().iter().any(is_indexer);
    let orientations = 0..if may_turn { ORIENTATIONS } else { 1 };
    orientations.map(hash_when_turned).min().unwrap_or_default()
}

fn is_indexer(constraint: &Constraint) -> bool {
    use CellRule::{BoxIndexer, ColumnIndexer, RowIndexer};
    let form = constraint.parts().map(|clue| clue.form);
    matches!(
        form,
        Some(Form::MarkedCells(RowIndexer | ColumnIndexer | BoxIndexer))
    )
}

/// Whether it only adds houses, or takes them away.
fn is_of_houses(constraint: &Constraint) -> bool {
    use Rule::{Diagonal, Disjoint, NegativeDiagonal, PositiveDiagonal, Windoku};
    match constraint {
        Constraint::Rule(Diagonal | PositiveDiagonal | NegativeDiagonal) => true,
        Constraint::Rule(Windoku | Disjoint) => true,
        other => decides_areas(other),
    }
}

/// Whether it asks only which cells are equal.
fn allows_renaming(constraint: &Constraint) -> bool {
    match constraint {
        Constraint::Rule(Rule::AntiKnight | Rule::AntiKing) => true,
        Constraint::Cage { sum: None, .. } | Constraint::ExtraRegion { .. } => true,
        Constraint::PencilMarks { .. } | Constraint::Clone { .. } => true,
        Constraint::Line { rule, .. } => *rule == LineRule::Palindrome,
        other => is_of_houses(other),
    }
}

fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn unordered(hashes: impl IntoIterator<Item = u64>) -> u64 {
    mix(hashes.into_iter().fold(1, u64::wrapping_add))
}

/// The boxes or regions, if a clue speaks of them. Otherwise they are houses like any other.
fn areas(puzzle: &Puzzle, cells: &[u64]) -> u64 {
    let speaks_of_areas =
        |each: &Constraint| !is_of_houses(each) && each.rule_about_regions().is_some();
    if !puzzle.constraints().iter().any(speaks_of_areas) {
        return 0;
    }
    let mut by_area = vec![0u64; puzzle.size()];
    for (index, &hash) in cells.iter().enumerate() {
        let area = puzzle.area_of(Cell::from_index(index, puzzle.size()));
        by_area[area] = by_area[area].wrapping_add(hash);
    }
    unordered(by_area.into_iter().map(mix))
}

fn hash_of_cell(Cell { row, column }: Cell, size: usize, orientation: u8) -> u64 {
    let has_bit = |bit: u8| orientation >> bit & 1 == 1;
    let mirrored = |line, bit| if has_bit(bit) { size - 1 - line } else { line };
    let mut place = [mirrored(row, 0), mirrored(column, 1)];
    if has_bit(2) {
        place.reverse();
    }
    mix((place[0] * size + place[1]) as u64 + 1)
}

/// Each value is known by the cells where it is given or marked.
fn values(puzzle: &Puzzle, cells: &[u64]) -> u64 {
    let mut by_value = vec![0u64; puzzle.size() + 1];
    let mut add = |value: u16, hash: u64| {
        let sum = &mut by_value[usize::from(value)];
        *sum = sum.wrapping_add(hash);
    };
    for (&value, &cell) in puzzle.givens().iter().zip(cells) {
        add(value, cell);
    }
    for (cell, values) in pencil_marks_in(puzzle) {
        for &value in values {
            add(value, mix(cells[cell.index(puzzle.size())]));
        }
    }
    if puzzle.constraints().iter().all(allows_renaming) {
        unordered(by_value[1..].iter().copied().map(mix))
    } else {
        hash_of(by_value)
    }
}

fn hash_of_clue(clue: Parts, of_cell: impl Fn(&Cell) -> u64) -> u64 {
    if let Some(condition) = clue.condition {
        let of_node = |node: &Node| match node {
            Node::Cell(cell) => of_cell(cell),
            _ => hash_of(node),
        };
        let nodes = condition.expression.nodes.iter();
        return hash_of(Vec::from_iter(nodes.map(of_node)));
    }
    let cells = Vec::from_iter(clue.cells.iter().map(&of_cell));
    let second_cells = clue.second_cells.iter().map(&of_cell);
    let shape = match clue.form {
        Form::Clone => unordered(zip(cells, second_cells).map(|(a, b)| unordered([a, b]))),
        form if !form.kind().reverses => hash_of((cells, unordered(second_cells))),
        Form::Line(_) | Form::Whispers => {
            hash_of(&cells).min(hash_of(Vec::from_iter(cells.into_iter().rev())))
        }
        _ => unordered(cells),
    };
    let values = unordered(clue.values.iter().map(hash_of));
    hash_of((clue.form.name(), clue.number, values, shape))
}
