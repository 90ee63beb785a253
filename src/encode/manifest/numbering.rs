//! The mappings between (row, column, value) and variable.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt;
use std::ops::RangeInclusive;

use crate::common::named::named_enum;
use crate::puzzle::{BoxShape, Cell};

named_enum! {
    /// How a row, a column and a value become a variable.
    pub enum Numbering {
        /// (row·N + column)·N + value, with rows and columns from 0.
        Dense = "dense",
        /// The digits row, column and value, all from 1: base 10 up to N = 9, base N + 1 above.
        Ijn = "ijn",
        /// Only the open candidates, in reading order. A model needs the manifest.
        Compact = "compact",
    }
}

impl Numbering {
    /// `None` for `compact`, where a variable is the candidate's number in `Candidates` plus one.
    #[inline]
    pub(crate) fn linear(self, size: usize) -> Option<BoardNumbering> {
        let base = (size as i64 + 1).max(10);
        let steps = [base * base, base, 1];
        match self {
            Self::Dense => Some(BoardNumbering::dense(size)),
            Self::Ijn => Some(BoardNumbering::new(size, steps.iter().sum(), steps)),
            Self::Compact => None,
        }
    }
}

/// A row, a column and a value, each from 0.
pub type Position = [usize; 3];

/// A numbering that a file lists. A value that has no line has no variable, as after pruning.
#[derive(Default, PartialEq)]
pub struct NumberingTable {
    pub file_name: String,
    pub size: usize,
    pub variables: HashMap<Position, u32>,
    pub positions: HashMap<u32, Position>,
}

/// It is linear in the row, the column and the value, or in the box, the place in the box and the
/// value; or else a table lists it.
#[derive(Clone, Copy, PartialEq)]
pub struct BoardNumbering {
    pub size: usize,
    /// The variable of the first value in the first cell.
    first: i64,
    /// What the next row, the next column and the next value add.
    steps: [i64; 3],
    /// The indices of `steps`, with the longest step first.
    axes: [usize; 3],
    /// If there are any, the first two steps are for the next box and the next place in a box.
    pub boxes: Option<BoxShape>,
    /// If there is one, it takes the place of the steps.
    pub table: Option<&'static NumberingTable>,
}

impl BoardNumbering {
    pub const LETTERS: [char; 3] = ['r', 'c', 'v'];
    pub const LETTERS_BY_BOX: [char; 3] = ['b', 'p', 'v'];
    /// The name of `dense` with boxes in the place of rows.
    pub const DENSE_BY_BOX: &str = "boxes";

    /// The caller makes sure that the variables are positive and differ.
    pub fn new(size: usize, first: i64, steps: [i64; 3]) -> Self {
        let mut axes = [0, 1, 2];
        axes.sort_by_key(|&axis| Reverse(steps[axis].abs()));
        Self {
            size,
            first,
            steps,
            axes,
            boxes: None,
            table: None,
        }
    }

    pub fn dense(size: usize) -> Self {
        let base = size as i64;
        Self::new(size, 1, [base * base, base, 1])
    }

    pub fn checked(size: usize, first: i64, steps: [i64; 3]) -> Option<Self> {
        let numbering = Self::new(size, first, steps);
        let is_in_range = numbering.lowest() >= 1 && numbering.highest() <= i32::MAX.into();
        (is_in_range && !numbering.has_shared_variables()).then_some(numbering)
    }

    /// Whether some move in rows and columns is undone by one in values.
    fn has_shared_variables(self) -> bool {
        let [row_step, column_step, value_step] = self.steps;
        let last = self.last_index();
        let moves = (0..=last).flat_map(|rows| (-last..=last).map(move |columns| (rows, columns)));
        moves.filter(|&each| each != (0, 0)).any(|(rows, columns)| {
            let distance = rows * row_step + columns * column_step;
            distance % value_step == 0 && (distance / value_step).abs() <= last
        })
    }

    /// A table may have fewer than one for each value of each cell.
    pub fn variable_count(self) -> usize {
        self.table
            .map_or(self.size.pow(3), |table| table.variables.len())
    }

    /// The same steps with one more row, column and value, if there is room for those.
    pub fn on_larger_board(self) -> Option<Self> {
        Self::checked(self.size + 1, self.first, self.steps).filter(|_| self.boxes.is_none())
    }

    /// Whether it is `dense` or `ijn`.
    pub fn is_named(self) -> bool {
        self == Self::dense(self.size) || Some(self) == Numbering::Ijn.linear(self.size)
    }

    /// Whether both give the same variables, however they are written.
    pub fn agrees_with(self, other: Self) -> bool {
        let mut cells = 0..self.size * self.size;
        let agrees_on = |cell| {
            (1..=self.size as u16)
                .all(|value| self.variable(cell, value) == other.variable(cell, value))
        };
        self == other || (self.size == other.size && cells.all(agrees_on))
    }

    fn last_index(self) -> i64 {
        self.size as i64 - 1
    }

    fn lowest(self) -> i64 {
        let descent: i64 = self.steps.iter().map(|&step| step.min(0)).sum();
        self.first + descent * self.last_index()
    }

    /// The last candidate's variable. Our own helpers come after it.
    pub fn highest(self) -> i64 {
        let ascent: i64 = self.steps.iter().map(|&step| step.max(0)).sum();
        self.first + ascent * self.last_index()
    }

    /// A formula need not use the last variables, but it uses some in the last row.
    pub fn is_within_reach(self, highest_used: u32) -> bool {
        self.highest() - self.steps[self.axes[0]].abs() < highest_used.into()
    }

    /// The same variables, with rows, columns and values in all six orders. This one comes first,
    /// and each comes before its transpose.
    pub fn reorderings(self) -> [Self; 6] {
        let [a, b, c] = self.steps;
        let orders = [
            [a, b, c],
            [b, a, c],
            [b, c, a],
            [c, b, a],
            [a, c, b],
            [c, a, b],
        ];
        orders.map(|steps| Self::new(self.size, self.first, steps))
    }

    /// Only a table may have none.
    pub fn variable(self, cell: usize, value: u16) -> Option<u32> {
        if let Some(table) = self.table {
            let position = [cell / self.size, cell % self.size, usize::from(value) - 1];
            return table.variables.get(&position).copied();
        }
        let [row_step, column_step, value_step] = self.steps;
        let [row, column] = self
            .counted(cell / self.size, cell % self.size)
            .map(|index| index as i64);
        let value = i64::from(value) - 1;
        Some((self.first + row * row_step + column * column_step + value * value_step) as u32)
    }

    /// A row and a column as this numbering counts them. Applied twice, it gives them back.
    fn counted(self, row: usize, column: usize) -> [usize; 2] {
        let Some(shape) = self.boxes else {
            return [row, column];
        };
        let place = row % shape.rows * shape.columns + column % shape.columns;
        [shape.box_of(Cell::new(row, column)), place]
    }

    /// The cell and the value, unless the variable is unused or a helper.
    pub fn candidate(self, variable: u32) -> Option<(usize, u16)> {
        let [row, column, value] = self.position(variable)?;
        Some((row * self.size + column, value as u16 + 1))
    }

    /// In the usual numberings the steps are the places of a number, and each loop runs once.
    pub fn position(self, variable: u32) -> Option<Position> {
        if let Some(table) = self.table {
            return table.positions.get(&variable).copied();
        }
        let [long, middle, short] = self.axes.map(|axis| self.steps[axis].abs());
        let distance = i64::from(variable) - self.lowest();
        if distance < 0 {
            return None;
        }
        for long_count in self.counts_of(long, distance, middle + short) {
            let rest = distance - long_count * long;
            for middle_count in self.counts_of(middle, rest, short) {
                let rest = rest - middle_count * middle;
                if rest % short == 0 {
                    return Some(self.position_of([long_count, middle_count, rest / short]));
                }
            }
        }
        None
    }

    /// How many of this step can go into the distance, if the shorter steps must make up the rest.
    fn counts_of(self, step: i64, distance: i64, shorter_steps: i64) -> RangeInclusive<i64> {
        let beyond_shorter = (distance - shorter_steps * self.last_index()).max(0);
        let fewest = (beyond_shorter + step - 1) / step;
        fewest..=self.last_index().min(distance / step)
    }

    /// `counts` are in the order of `axes`, and count from the lowest variable.
    fn position_of(self, counts: [i64; 3]) -> Position {
        let mut position = [0; 3];
        for (axis, count) in self.axes.into_iter().zip(counts) {
            position[axis] = match self.steps[axis] {
                ..0 => self.last_index() - count,
                _ => count,
            } as usize;
        }
        let [row, column] = self.counted(position[0], position[1]);
        [row, column, position[2]]
    }
}

/// What `--numbering` takes. An expression is in the form that needs no constant if there is one.
impl fmt::Display for BoardNumbering {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(table) = self.table {
            return out.write_str(&table.file_name);
        }
        let dense = Self::dense(self.size);
        let letters = match self.boxes {
            None => Self::LETTERS,
            Some(_) if (self.first, self.steps) != (1, dense.steps) => Self::LETTERS_BY_BOX,
            Some(_) => return out.write_str(Self::DENSE_BY_BOX),
        };
        let counts_from_one = self.first == self.steps.iter().sum::<i64>();
        let (mut text, mut constant) = (String::new(), self.first);
        for axis in self.axes {
            let (step, letter) = (self.steps[axis], letters[axis]);
            if counts_from_one || axis == self.axes[2] {
                constant -= step;
                text += &format!("{step:+}*{letter}");
            } else {
                text += &format!("{step:+}*({letter}-1)");
            }
        }
        if constant != 0 {
            text += &format!("{constant:+}");
        }
        let text = text.replace("+1*", "+").replace("-1*", "-");
        out.write_str(text.trim_start_matches('+'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;
    use std::collections::BTreeMap;

    #[test]
    fn any_steps_are_accepted_and_inverted_as_a_table_of_their_variables_says() {
        let mut random = Rng::with_seed(16);
        let mut accepted = 0;
        for _ in 0..2000 {
            let steps =
                [(); 3].map(|()| (1 + random.usize(..30) as i64) * [1, -1][random.usize(..2)]);
            let unchecked = BoardNumbering::new(4, 300, steps);
            let candidates = (0..16).flat_map(|cell| (1..=4).map(move |value| (cell, value)));
            let table =
                BTreeMap::from_iter(candidates.map(|(cell, value)| {
                    (unchecked.variable(cell, value).unwrap(), (cell, value))
                }));
            let checked = BoardNumbering::checked(4, 300, steps);
            assert_eq!(checked.is_some(), table.len() == 64, "{steps:?}");
            if let Some(numbering) = checked {
                accepted += 1;
                for variable in 0..600 {
                    assert_eq!(numbering.candidate(variable), table.get(&variable).copied());
                }
            }
        }
        assert!(accepted > 100);
    }
}
