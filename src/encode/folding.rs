//! Writes the clauses of clues. A literal may be a constant here, so that a settled cell needs no
//! case of its own.

use super::at_most_one::ClauseBuilder;
use super::literals::Literals;
use crate::puzzle::Puzzle;
use crate::puzzle::lower::{PrimitiveCounts, Primitives};
use crate::puzzle::syntax::line_of_clue;
use crate::sat::dimacs::Sink;

/// No formula that is written has a variable this high. The two negate each other, like literals.
pub const TRUE: i32 = i32::MAX;
pub const FALSE: i32 = -TRUE;

/// A value that a cell or a cage may take, and the literal that says that it does.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub value: usize,
    pub literal: i32,
}

pub struct FoldingWriter<'a, 'sink, S> {
    pub builder: &'a mut ClauseBuilder<'sink, S>,
    pub literals: Literals<'a>,
    names: &'a ClueNames,
    /// In an unreduced formula, `satrun --core` takes every unit clause for a given.
    allows_units: bool,
    /// A helper that two clauses force to be false. It is added to what would be a unit clause.
    padding: Option<i32>,
    clause: Vec<i32>,
}

impl<'a, 'sink, S: Sink> FoldingWriter<'a, 'sink, S> {
    pub fn new(
        builder: &'a mut ClauseBuilder<'sink, S>,
        literals: Literals<'a>,
        names: &'a ClueNames,
        allows_units: bool,
    ) -> Self {
        Self {
            builder,
            literals,
            names,
            allows_units,
            padding: None,
            clause: Vec::new(),
        }
    }

    /// In ascending order. A settled cell has one, whose literal is [`TRUE`].
    pub fn candidates(&self, cell: usize) -> Vec<Candidate> {
        let candidate = |(value, literal): (u16, i32)| Candidate {
            value: value.into(),
            literal,
        };
        match self.literals.settled(cell) {
            0 => self.literals.of(cell).map(candidate).collect(),
            value => vec![candidate((value, TRUE))],
        }
    }

    /// As [`ClueNames::announce`].
    pub fn announce(&mut self, index: usize, count_of: fn(&PrimitiveCounts) -> usize) {
        self.names.announce(index, count_of, self.builder.sink);
    }

    pub fn has_stopped(&self) -> bool {
        self.builder.sink.has_stopped()
    }

    pub fn clause(&mut self, literals: impl IntoIterator<Item = i32>) {
        self.clause.clear();
        for literal in literals {
            match literal {
                TRUE => return,
                FALSE => {}
                _ => self.clause.push(literal),
            }
        }
        // A literal that only repeats itself is a unit clause too.
        self.clause.dedup();
        if self.clause.len() == 1 && !self.allows_units {
            let padding = self.padding();
            self.clause.push(padding);
        }
        self.builder.sink.clause(&self.clause);
    }

    /// If `premise` is true, so is one of the others.
    pub fn implies_one_of(&mut self, premise: i32, others: impl IntoIterator<Item = i32>) {
        self.clause([-premise].into_iter().chain(others));
    }

    fn padding(&mut self) -> i32 {
        *self.padding.get_or_insert_with(|| {
            let (padding, either) = (self.builder.new_helper(), self.builder.new_helper());
            self.builder.sink.clause(&[-padding, either]);
            self.builder.sink.clause(&[-padding, -either]);
            padding
        })
    }
}

/// Which clue each primitive comes from, for the comments of `--annotate`. The default names none.
#[derive(Default)]
pub struct ClueNames {
    /// For each constraint, where its primitives end, and its line if it is a clue.
    constraints: Vec<(PrimitiveCounts, Option<String>)>,
}

impl ClueNames {
    pub fn of(puzzle: &Puzzle, primitives: &Primitives) -> Self {
        let lines = puzzle.constraints().iter().map(line_of_clue);
        Self {
            constraints: primitives.ends.iter().copied().zip(lines).collect(),
        }
    }

    /// Tells the sink whose clauses follow. `index` counts the primitives of one kind, and
    /// `count_of` picks that kind.
    pub fn announce(
        &self,
        index: usize,
        count_of: fn(&PrimitiveCounts) -> usize,
        sink: &mut impl Sink,
    ) {
        let owner = self
            .constraints
            .partition_point(|(end, _)| count_of(end) <= index);
        let line = self
            .constraints
            .get(owner)
            .and_then(|(_, line)| line.as_deref());
        sink.begin_source(line);
    }
}
