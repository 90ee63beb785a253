//! A grid under inspection: the steps that the checks share, and the faults that they find.

use std::fmt;

use crate::common::error::{Error, ErrorKind};
use crate::common::text::join_at_most;
use crate::puzzle::{Cell, Puzzle};

const MAX_CELLS_IN_MESSAGE: usize = 9;
const MAX_FAULTS_IN_SUMMARY: usize = 5;

/// A line of a report, such as "each row holds every value once".
pub struct Check {
    pub claim: String,
    /// How many rows, cages or the like were checked.
    pub count: Option<usize>,
}

pub struct Verifier<'a> {
    pub puzzle: &'a Puzzle,
    pub size: usize,
    values: &'a [u16],
    pub faults: Vec<Fault>,
    /// Whether a fault is that cells which must differ do not.
    pub has_found_repeat: bool,
    /// `None` unless the checks are being listed.
    pub checks: Option<Vec<Check>>,
    /// For each value, the number of the last set of cells that held it. Sets are numbered, so that
    /// this table need not be cleared for each.
    last_set_with: Vec<u32>,
    set_number: u32,
}

impl<'a> Verifier<'a> {
    pub fn new(puzzle: &'a Puzzle, values: &'a [u16]) -> Self {
        Self {
            puzzle,
            size: puzzle.size(),
            values,
            faults: Vec::new(),
            has_found_repeat: false,
            checks: None,
            last_set_with: vec![0; puzzle.size() + 1],
            set_number: 0,
        }
    }

    pub fn value(&self, cell: Cell) -> u16 {
        self.values[cell.row * self.size + cell.column]
    }

    /// The values of the cells, if none is empty.
    pub fn filled(&self, cells: &[Cell]) -> Option<Vec<u64>> {
        let value = |&cell: &Cell| Some(u64::from(self.value(cell))).filter(|&value| value != 0);
        cells.iter().map(value).collect()
    }

    /// Adds a fault if the cells are all filled and their values fail the test.
    pub fn require(
        &mut self,
        cells: &[Cell],
        complaint: fmt::Arguments,
        test: impl Fn(&[u64]) -> bool,
    ) {
        if self.filled(cells).is_some_and(|values| !test(&values)) {
            self.add_fault_with_values(complaint, cells);
        }
    }

    /// The message is such as `the thermo at r1c1 does not rise: r1c1=5, r1c2=3`.
    #[cold]
    pub fn add_fault_with_values(&mut self, complaint: fmt::Arguments, cells: &[Cell]) {
        let with_value = |&cell: &Cell| format!("{cell}={}", self.spell(self.value(cell)));
        let values = join_at_most(cells.iter().map(with_value), MAX_CELLS_IN_MESSAGE, ", ");
        let separator = if cells.is_empty() { "" } else { ": " };
        self.add_fault(format!("{complaint}{separator}{values}"), cells.to_vec());
    }

    /// A value in the puzzle's own symbols.
    pub fn spell(&self, value: u16) -> String {
        self.puzzle.symbols.spell(value)
    }

    pub fn add_fault(&mut self, message: String, cells: Vec<Cell>) {
        self.faults.push(Fault::new(message, cells));
    }

    /// Lists a check that is made once for the whole board.
    pub fn record_single_check(&mut self, claim: fmt::Arguments) {
        if let Some(checks) = &mut self.checks {
            let claim = claim.to_string();
            checks.push(Check { claim, count: None });
        }
    }

    /// Lists a check that is made for each of several things, and counts them.
    #[inline]
    pub fn record_repeated_check(&mut self, claim: fmt::Arguments) {
        let Some(checks) = &mut self.checks else {
            return;
        };
        let claim = claim.to_string();
        let count = Some(1);
        match checks.last_mut().filter(|last| last.claim == claim) {
            Some(last) => last.count = last.count.map(|count| count + 1),
            None => checks.push(Check { claim, count }),
        }
    }

    pub fn check_filled_and_givens(&mut self) {
        let pairs = self.values.iter().zip(self.puzzle.givens());
        let is_wrong = |value: u16, given: u16| (value == 0) | ((given != 0) & (given != value));
        // A fault is rare, and a count with no early exit is made many cells at a time.
        let count_fault = |(&value, &given)| u32::from(is_wrong(value, given));
        if pairs.clone().map(count_fault).sum::<u32>() == 0 {
            return;
        }
        for (index, (&value, &given)) in pairs.enumerate() {
            if is_wrong(value, given) {
                let cell = Cell::new(index / self.size, index % self.size);
                let (found, given) = (self.spell(value), self.spell(given));
                let message = match value {
                    0 => format!("{cell} has no value"),
                    _ => format!("{cell} is {found}, but {given} is given"),
                };
                self.add_fault(message, vec![cell]);
            }
        }
    }

    /// `name` says what the cells are, such as `row 3`. Empty cells are ignored.
    pub fn check_distinct(
        &mut self,
        cells: impl Iterator<Item = Cell> + Clone,
        name: impl Fn() -> String,
    ) {
        self.set_number += 1;
        let mut has_repeat = false;
        // On the nested iterator of a box, `for_each` is faster than a `for` loop.
        cells.clone().for_each(|cell| {
            let value = usize::from(self.value(cell));
            has_repeat |= (value != 0) & (self.last_set_with[value] == self.set_number);
            self.last_set_with[value] = self.set_number;
        });
        if has_repeat {
            self.add_repeats(cells.collect(), &name());
        }
    }

    #[cold]
    fn add_repeats(&mut self, mut cells: Vec<Cell>, name: &str) {
        self.has_found_repeat = true;
        cells.retain(|&cell| self.value(cell) != 0);
        cells.sort_by_key(|&cell| self.value(cell));
        let (values, size) = (self.values, self.size);
        let value_of = |cell: &Cell| values[cell.row * size + cell.column];
        for same in cells.chunk_by(|a, b| value_of(a) == value_of(b)) {
            let times = match same.len() {
                1 => continue,
                2 => "twice".to_owned(),
                count => format!("in {count} cells"),
            };
            let value = self.spell(self.value(same[0]));
            let names = join_at_most(same.iter(), MAX_CELLS_IN_MESSAGE, ", ");
            let message = format!("{name} has {value} {times}: {names}");
            self.add_fault(message, same.to_vec());
        }
    }
}

/// One thing that is wrong with a grid. It displays as a sentence. See [`faults`](crate::faults).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    message: String,
    cells: Vec<Cell>,
}

impl Fault {
    pub(crate) fn new(message: String, cells: Vec<Cell>) -> Self {
        Self { message, cells }
    }

    /// The cells to look at. There are none if the whole grid has the wrong size.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Names the first few faults, if there are any.
    pub(super) fn summary(faults: &[Self]) -> Option<String> {
        (!faults.is_empty()).then(|| join_at_most(faults.iter(), MAX_FAULTS_IN_SUMMARY, "; "))
    }

    pub(crate) fn into_result(faults: &[Self]) -> Result<(), Error> {
        match Self::summary(faults) {
            Some(summary) => Err(Error::new(ErrorKind::Check, summary)),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}
