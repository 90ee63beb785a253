//! What each constraint line and each rule about neighbours means for a full grid, as docs/rules.md
//! words it. It shares no code with the crate.

use std::collections::BTreeSet;

/// A constraint line of the plain form, with cells as indices in reading order.
#[derive(Clone, Debug)]
pub struct Clue {
    pub kind: &'static str,
    pub numbers: Vec<usize>,
    pub cells: Vec<usize>,
    /// The cells after a `/`.
    pub more_cells: Vec<usize>,
}

impl Clue {
    pub fn text(&self, size: usize) -> String {
        let name = |cell: &usize| format!(" r{}c{}", cell / size + 1, cell % size + 1);
        let mut text = self.kind.to_owned();
        text.extend(self.numbers.iter().map(|number| format!(" {number}")));
        text += ":";
        text.extend(self.cells.iter().map(name));
        if !self.more_cells.is_empty() {
            text += " /";
            text.extend(self.more_cells.iter().map(name));
        }
        text + "\n"
    }
}

pub struct FullGrid<'a> {
    pub size: usize,
    pub values: &'a [u16],
    /// The box or region of each cell.
    pub areas: &'a [usize],
    pub clues: &'a [Clue],
}

fn all_differ(values: impl Iterator<Item = usize> + Clone) -> bool {
    values.clone().count() == BTreeSet::from_iter(values).len()
}

fn sum(values: &[usize]) -> usize {
    values.iter().sum()
}

pub fn share_a_side(a: usize, b: usize, size: usize) -> bool {
    (a / size).abs_diff(b / size) + (a % size).abs_diff(b % size) == 1
}

impl FullGrid<'_> {
    fn at(&self, cell: usize) -> usize {
        self.values[cell].into()
    }

    fn values_of(&self, cells: &[usize]) -> Vec<usize> {
        cells.iter().map(|&cell| self.at(cell)).collect()
    }

    /// A rule that is not about neighbours passes.
    pub fn keeps_rule(&self, rule: &str) -> bool {
        let is_shown = |kind, number| {
            let mut clues = self.clues.iter();
            clues.any(|clue| clue.kind == kind && clue.numbers == [number])
        };
        let dots = &["difference", "ratio"];
        match rule {
            "nonconsecutive" => self.no_plain_neighbours(dots, |a, b| a == b + 1),
            "negative-ratio" => self.no_plain_neighbours(dots, |a, b| a == 2 * b),
            "negative-xv" => self.no_plain_neighbours(&["xv"], |a, b| [5, 10].contains(&(a + b))),
            "negative-difference" => self.no_plain_neighbours(&["difference"], |a, b| {
                is_shown("difference", a.abs_diff(b))
            }),
            "negative-sum" => self.no_plain_neighbours(&["sum"], |a, b| is_shown("sum", a + b)),
            _ => true,
        }
    }

    fn no_plain_neighbours(&self, kinds: &[&str], test: impl Fn(usize, usize) -> bool) -> bool {
        let has_clue = |a, b| {
            let is_between = |clue: &Clue| clue.cells == [a, b] || clue.cells == [b, a];
            let mut clues = self.clues.iter();
            clues.any(|clue| kinds.contains(&clue.kind) && is_between(clue))
        };
        let cells = 0..self.values.len();
        !cells.clone().any(|a| {
            let mut neighbours = cells.clone().filter(|&b| share_a_side(a, b, self.size));
            neighbours.any(|b| test(self.at(a), self.at(b)) && !has_clue(a, b))
        })
    }

    pub fn keeps_clue(&self, clue: &Clue) -> bool {
        let size = self.size;
        let (values, more) = (
            self.values_of(&clue.cells),
            self.values_of(&clue.more_cells),
        );
        let number = clue.numbers.first().copied();
        let (first, last) = (values[0], values[values.len() - 1]);
        let (low, high) = (first.min(last), first.max(last));
        let inner = values.get(1..values.len() - 1).unwrap_or_default();
        let of_each_cell = Vec::from_iter(BTreeSet::from_iter(clue.cells.iter().copied()));
        let mut sorted = self.values_of(&of_each_cell);
        sorted.sort_unstable();
        let in_threes = |class: &dyn Fn(usize) -> usize| {
            (0..values.len()).all(|at| all_differ(values[at..].iter().take(3).map(|&v| class(v))))
        };
        let position_of = |wanted| values.iter().position(|&value| value == wanted).unwrap();

        match clue.kind {
            "cage" | "extra-region" => {
                all_differ(values.iter().copied()) && number.is_none_or(|n| n == sum(&values))
            }
            "clone" => values == more,
            "quadruple" => clue.numbers.iter().all(|wanted| {
                let count_in = |list: &[usize]| list.iter().filter(|&each| each == wanted).count();
                count_in(&values) >= count_in(&clue.numbers)
            }),
            "thermo" | "less" => values.is_sorted_by(|a, b| a < b),
            "slow-thermo" => values.is_sorted(),
            "palindrome" => values.iter().eq(values.iter().rev()),
            "renban" => sorted
                .iter()
                .copied()
                .eq(sorted[0]..sorted[0] + sorted.len()),
            "nabner" => sorted.is_sorted_by(|a, b| a + 1 < *b),
            "between" => inner.iter().all(|value| (low + 1..high).contains(value)),
            "lockout" => high - low >= size / 2 && !inner.iter().any(|v| (low..=high).contains(v)),
            "entropic" => {
                let classes = match size {
                    4 => "0112",
                    5 => "00122",
                    _ => "001122",
                };
                in_threes(&|value| classes.as_bytes()[value - 1].into())
            }
            "modular" => in_threes(&|value| value % 3),
            "region-sum" => {
                let pieces = clue.cells.chunk_by(|&a, &b| self.areas[a] == self.areas[b]);
                BTreeSet::from_iter(pieces.map(|piece| sum(&self.values_of(piece)))).len() == 1
            }
            "zipper" => (0..values.len()).all(|at| {
                let mirror = values.len() - 1 - at;
                values[at] + if mirror == at { 0 } else { values[mirror] } == first + last
            }),
            "double-arrow" => sum(inner) == first + last,
            "whispers" => values.is_sorted_by(|a, b| Some(a.abs_diff(*b)) >= number),
            "arrow" => {
                String::from_iter(values.iter().map(usize::to_string)).parse() == Ok(sum(&more))
            }
            "difference" => Some(high - low) == number,
            "ratio" => high % low == 0 && Some(high / low) == number,
            "xv" | "sum" | "little-killer" => Some(sum(&values)) == number,
            "not-difference" => Some(high - low) != number,
            "not-ratio" => high % low != 0 || Some(high / low) != number,
            "not-sum" => Some(sum(&values)) != number,
            "odd" => values.iter().all(|value| value % 2 == 1),
            "even" => values.iter().all(|value| value % 2 == 0),
            "minimum" => self.are_extremes(&clue.cells, |own, other| own < other),
            "maximum" => self.are_extremes(&clue.cells, |own, other| own > other),
            "row-indexer" => self.are_indexers(&clue.cells, |cell| cell % size),
            "column-indexer" => self.are_indexers(&clue.cells, |cell| cell / size),
            "box-indexer" => self.are_indexers(&clue.cells, |cell| self.areas[cell]),
            "sandwich" => {
                let (a, b) = (position_of(1), position_of(size));
                Some(sum(&values[a.min(b) + 1..a.max(b)])) == number
            }
            "x-sum" => Some(sum(&values[..first])) == number,
            "skyscraper" => {
                let is_seen = |&at: &usize| values[..at].iter().all(|&other| other < values[at]);
                Some((0..size).filter(is_seen).count()) == number
            }
            other => panic!("{other} is no kind of constraint"),
        }
    }

    fn are_extremes(&self, cells: &[usize], test: fn(usize, usize) -> bool) -> bool {
        cells.iter().all(|&cell| {
            (0..self.values.len())
                .filter(|other| share_a_side(cell, *other, self.size) && !cells.contains(other))
                .all(|other| test(self.at(cell), self.at(other)))
        })
    }

    fn are_indexers(&self, cells: &[usize], house_of: impl Fn(usize) -> usize) -> bool {
        cells.iter().all(|&cell| {
            let board = 0..self.values.len();
            let house = Vec::from_iter(board.filter(|&other| house_of(other) == house_of(cell)));
            let own_position = house.iter().position(|&other| other == cell).unwrap();
            self.at(house[self.at(cell) - 1]) == own_position + 1
        })
    }
}
