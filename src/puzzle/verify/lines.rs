//! Thermometers, arrows and the other lines.

use std::collections::BTreeSet;

use super::areas::region_of;
use super::verifier::Verifier;
use crate::common::named::Named;
use crate::common::text::join;
use crate::puzzle::{Cell, LineRule};

/// One line under inspection.
struct LineCheck<'a, 'puzzle> {
    verifier: &'a mut Verifier<'puzzle>,
    kind: &'static str,
    /// At least two.
    cells: &'a [Cell],
}

pub fn check_line(verifier: &mut Verifier, rule: LineRule, cells: &[Cell]) {
    let mut line = LineCheck::start(verifier, rule.name(), cells);
    match rule {
        LineRule::Thermo | LineRule::Less => {
            line.require_of_each_step("does not rise", |a, b| a < b)
        }
        LineRule::SlowThermo => line.require_of_each_step("falls", |a, b| a <= b),
        LineRule::Palindrome => line.check_palindrome(),
        LineRule::Renban => line.require_of_sorted("is no run of values", |a, b| b == a + 1),
        LineRule::Nabner => {
            line.require_of_sorted("has equal or consecutive values", |a, b| b >= a + 2);
        }
        LineRule::Between => line
            .require_of_inner_cells("is not between its ends", |low, value, high| {
                low < value && value < high
            }),
        LineRule::Lockout => line.check_lockout(),
        LineRule::Entropic => line.check_entropic(),
        LineRule::Modular => {
            line.require_three_classes("repeats a remainder too soon", |value| value % 3);
        }
        LineRule::RegionSum => line.check_region_sum(),
        LineRule::Zipper => line.check_zipper(),
        LineRule::DoubleArrow => line.check_double_arrow(),
    }
}

pub fn check_whispers(verifier: &mut Verifier, difference: u32, cells: &[Cell]) {
    let complaint = format!("has a step of less than {difference}");
    LineCheck::start(verifier, "whispers", cells)
        .require_of_each_step(&complaint, |a, b| a.abs_diff(b) >= difference.into());
}

pub fn check_arrow(verifier: &mut Verifier, bulb: &[Cell], shaft: &[Cell]) {
    verifier.record_repeated_check(format_args!("each arrow adds up to its bulb"));
    let (Some(digits), Some(values)) = (verifier.filled(bulb), verifier.filled(shaft)) else {
        return;
    };
    let (wanted, sum) = (join(digits, ""), values.iter().sum::<u64>());
    if sum.to_string() != wanted {
        let message = format!("the arrow at {} adds up to {sum}, not {wanted}", bulb[0]);
        verifier.add_fault(message, [bulb, shaft].concat());
    }
}

impl<'a, 'puzzle> LineCheck<'a, 'puzzle> {
    fn start(verifier: &'a mut Verifier<'puzzle>, kind: &'static str, cells: &'a [Cell]) -> Self {
        verifier.record_repeated_check(format_args!("each {kind} line keeps its rule"));
        Self {
            verifier,
            kind,
            cells,
        }
    }

    /// `complaint` ends a sentence that starts with the line's name.
    fn require(&mut self, cells: &[Cell], complaint: &str, test: impl Fn(&[u64]) -> bool) {
        let (kind, start) = (self.kind, self.cells[0]);
        self.verifier.require(
            cells,
            format_args!("the {kind} line at {start} {complaint}"),
            test,
        );
    }

    fn require_of_each_step(&mut self, complaint: &str, test: impl Fn(u64, u64) -> bool) {
        for step in self.cells.windows(2) {
            self.require(step, complaint, |values| test(values[0], values[1]));
        }
    }

    /// Tests each value with the next larger one. A cell that the line comes back to counts once.
    fn require_of_sorted(&mut self, complaint: &str, test: impl Fn(u64, u64) -> bool) {
        let mut seen = BTreeSet::new();
        let mut cells = self.cells.to_vec();
        cells.retain(|&cell| seen.insert(cell));
        self.require(&cells, complaint, |values| {
            let mut sorted = values.to_vec();
            sorted.sort_unstable();
            sorted.windows(2).all(|pair| test(pair[0], pair[1]))
        });
    }

    /// Any three cells in a row, or the two of a short line, are of different classes.
    fn require_three_classes(&mut self, complaint: &str, class_of: impl Fn(u64) -> u64) {
        for window in self.cells.windows(self.cells.len().min(3)) {
            self.require(window, complaint, |values| {
                let classes: BTreeSet<u64> = values.iter().map(|&value| class_of(value)).collect();
                classes.len() == values.len()
            });
        }
    }

    /// The test gets the smaller end, an inner value and the larger end.
    fn require_of_inner_cells(&mut self, complaint: &str, test: impl Fn(u64, u64, u64) -> bool) {
        let &[first, ref inner @ .., last] = self.cells else {
            return;
        };
        for &cell in inner {
            self.require(&[first, cell, last], complaint, |values| {
                let (low, high) = (values[0].min(values[2]), values[0].max(values[2]));
                test(low, values[1], high)
            });
        }
    }

    /// Names the first part whose sum differs from that of the one before.
    fn require_equal_sums(&mut self, parts: &[Vec<Cell>]) {
        let sum_of = |part: &[Cell]| Some(self.verifier.filled(part)?.iter().sum::<u64>());
        let mismatch = parts.windows(2).find_map(|pair| {
            let (earlier, later) = (sum_of(&pair[0])?, sum_of(&pair[1])?);
            (earlier != later).then(|| (earlier, later, pair.concat()))
        });
        if let Some((earlier, later, cells)) = mismatch {
            let complaint = format!("has the sums {earlier} and {later}");
            self.require(&cells, &complaint, |_| false);
        }
    }

    fn check_palindrome(&mut self) {
        let cells = self.cells;
        for index in 0..cells.len() / 2 {
            let pair = [cells[index], cells[cells.len() - 1 - index]];
            self.require(&pair, "reads otherwise backwards", |values| {
                values[0] == values[1]
            });
        }
    }

    fn check_lockout(&mut self) {
        let gap = self.verifier.size as u64 / 2;
        let ends = [self.cells[0], self.cells[self.cells.len() - 1]];
        let complaint = format!("has ends that differ by less than {gap}");
        self.require(&ends, &complaint, |values| {
            values[0].abs_diff(values[1]) >= gap
        });
        self.require_of_inner_cells("is not outside its ends", |low, value, high| {
            value < low || high < value
        });
    }

    fn check_entropic(&mut self) {
        let size = self.verifier.size as u64;
        let low_values = (size as f64 / 3.0).round() as u64;
        let class_of = |value| match value {
            _ if value <= low_values => 0,
            _ if size - value < low_values => 2,
            _ => 1,
        };
        self.require_three_classes("repeats low, middle or high too soon", class_of);
    }

    fn check_region_sum(&mut self) {
        let area = |&cell: &Cell| region_of(self.verifier, cell);
        let pieces = self.cells.chunk_by(|a, b| area(a) == area(b));
        let mut pieces: Vec<Vec<Cell>> = pieces.map(<[Cell]>::to_vec).collect();
        // A loop ends on the cell where it starts, so its last piece runs on into its first.
        let is_loop = self.cells.first() == self.cells.last();
        if is_loop && pieces.len() > 1 {
            let mut joined = pieces.pop().unwrap_or_default();
            joined.extend_from_slice(&pieces[0][1..]);
            pieces[0] = joined;
        }
        self.require_equal_sums(&pieces);
    }

    fn check_zipper(&mut self) {
        let mut parts = Vec::new();
        let mut rest = self.cells;
        while let &[first, ref inner @ .., last] = rest {
            parts.push(vec![first, last]);
            rest = inner;
        }
        if !rest.is_empty() {
            parts.push(rest.to_vec());
        }
        self.require_equal_sums(&parts);
    }

    fn check_double_arrow(&mut self) {
        if let &[first, ref inner @ .., last] = self.cells {
            self.require_equal_sums(&[vec![first, last], inner.to_vec()]);
        }
    }
}
