//! A hash that is the same for puzzles that differ only by a rotation, a reflection, or the naming of
//! values that no clue does arithmetic with. Whatever has no order is hashed as a sum.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::common::mix::mix;
use crate::puzzle::lower::{Houses, lower};
use crate::puzzle::{Cell, CellRule, Constraint, LineRule, Node, Puzzle, Rule};

/// Each of its three bits mirrors the board in one way.
const ORIENTATIONS: u8 = 8;

pub fn fingerprint(puzzle: &Puzzle) -> u64 {
    let houses = lower(puzzle).houses;
    // An indexer counts rows, columns or places in a box, so turning the board changes its meaning.
    let orientations = if puzzle.constraints().iter().any(is_indexer) {
        1
    } else {
        ORIENTATIONS
    };
    let size = puzzle.size();
    let hashes =
        (0..orientations).map(|orientation| Oriented { size, orientation }.hash(puzzle, &houses));
    hashes.min().unwrap_or_default()
}

fn is_indexer(constraint: &Constraint) -> bool {
    use CellRule::{BoxIndexer, ColumnIndexer, RowIndexer};
    matches!(
        constraint,
        Constraint::MarkedCells {
            rule: RowIndexer | ColumnIndexer | BoxIndexer,
            ..
        }
    )
}

/// Whether it only adds houses, or takes them away.
fn is_of_houses(constraint: &Constraint) -> bool {
    use Rule::{Diagonal, Disjoint, Latin, NegativeDiagonal, PositiveDiagonal, Windoku};
    matches!(
        constraint,
        Constraint::Boxes { .. }
            | Constraint::Regions(_)
            | Constraint::Rule(
                Diagonal | PositiveDiagonal | NegativeDiagonal | Windoku | Disjoint | Latin
            )
    )
}

/// Whether it asks only which cells are equal.
fn allows_renaming(constraint: &Constraint) -> bool {
    is_of_houses(constraint)
        || matches!(
            constraint,
            Constraint::Rule(Rule::AntiKnight | Rule::AntiKing)
                | Constraint::Cage { sum: None, .. }
                | Constraint::PencilMarks { .. }
                | Constraint::ExtraRegion { .. }
                | Constraint::Clone { .. }
                | Constraint::Line {
                    rule: LineRule::Palindrome,
                    ..
                }
        )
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

struct Oriented {
    size: usize,
    orientation: u8,
}

impl Oriented {
    fn hash(&self, puzzle: &Puzzle, houses: &Houses) -> u64 {
        let cells =
            (0..self.size * self.size).map(|index| self.cell(Cell::from_index(index, self.size)));
        let cells: Vec<u64> = cells.collect();
        let of_house = |house: &[u32]| unordered(house.iter().map(|&cell| cells[cell as usize]));
        let clues = puzzle
            .constraints()
            .iter()
            .filter_map(|constraint| self.clue(constraint));
        hash_of([
            unordered(houses.iter().map(of_house)),
            unordered(clues),
            areas(puzzle, &cells),
            self.values(puzzle, &cells),
        ])
    }

    fn cell(&self, Cell { row, column }: Cell) -> u64 {
        let has_bit = |bit: u8| self.orientation >> bit & 1 == 1;
        let mirrored = |line, bit| {
            if has_bit(bit) {
                self.size - 1 - line
            } else {
                line
            }
        };
        let (row, column) = (mirrored(row, 0), mirrored(column, 1));
        let cell = if has_bit(2) {
            Cell::new(column, row)
        } else {
            Cell::new(row, column)
        };
        mix(cell.index(self.size) as u64 + 1)
    }

    /// Each value is known by the cells where it is given or marked.
    fn values(&self, puzzle: &Puzzle, cells: &[u64]) -> u64 {
        let mut by_value = vec![0u64; self.size + 1];
        let mut add = |value: u16, hash: u64| {
            let sum = &mut by_value[usize::from(value)];
            *sum = sum.wrapping_add(hash);
        };
        for (&value, &cell) in puzzle.givens().iter().zip(cells) {
            add(value, cell);
        }
        for constraint in puzzle.constraints() {
            if let Constraint::PencilMarks { cell, values } = constraint {
                for &value in values {
                    add(value, mix(self.cell(*cell)));
                }
            }
        }
        if puzzle.constraints().iter().all(allows_renaming) {
            unordered(by_value[1..].iter().copied().map(mix))
        } else {
            hash_of(by_value)
        }
    }

    /// `None` for what the houses cover.
    fn clue(&self, constraint: &Constraint) -> Option<u64> {
        let set = |cells: &[Cell]| unordered(cells.iter().map(|&cell| self.cell(cell)));
        let path = |cells: &[Cell]| Vec::from_iter(cells.iter().map(|&cell| self.cell(cell)));
        let either_way = |cells: &[Cell]| {
            let mut path = path(cells);
            let forwards = hash_of(&path);
            path.reverse();
            forwards.min(hash_of(path))
        };
        let shape = match constraint {
            // Their values are hashed with the givens.
            Constraint::PencilMarks { cell, .. } => self.cell(*cell),
            _ if is_of_houses(constraint) => return None,
            Constraint::Clone { cells, copies } => unordered(
                cells
                    .iter()
                    .zip(copies)
                    .map(|(&cell, &copy)| set(&[cell, copy])),
            ),
            // Its name has the values in the order in which they were written.
            Constraint::Quadruple { values, cells } => {
                let values = unordered(values.iter().map(hash_of));
                return Some(hash_of((values, set(cells))));
            }
            Constraint::Where(condition) => {
                let of_node = |node: &Node| match *node {
                    Node::Cell(cell) => self.cell(cell),
                    _ => hash_of(node),
                };
                return Some(hash_of(Vec::from_iter(
                    condition.expression.nodes.iter().map(of_node),
                )));
            }
            Constraint::Arrow { bulb, shaft } => hash_of((path(bulb), set(shaft))),
            _ if !constraint.reverses() => hash_of(path(&Vec::from_iter(constraint.cells()))),
            Constraint::Line { cells, .. } | Constraint::Whispers { cells, .. } => {
                either_way(cells)
            }
            Constraint::Cage { .. }
            | Constraint::ExtraRegion { .. }
            | Constraint::Pair { .. }
            | Constraint::MarkedCells { .. }
            | Constraint::OutsideClue { .. }
            | Constraint::Rule(_)
            | Constraint::Boxes { .. }
            | Constraint::Regions(_) => set(&Vec::from_iter(constraint.cells())),
        };
        Some(hash_of((constraint.noun(), shape)))
    }
}
