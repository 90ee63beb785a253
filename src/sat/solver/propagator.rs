//! Unit propagation with two watched literals, and a trail to undo it. Nothing is ever learnt.

use std::mem;
use std::ops::Not;

/// Variables count from 0 here. The lowest bit is set in a negative literal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal(u32);

impl Literal {
    pub fn new(variable: usize, is_positive: bool) -> Self {
        Self(2 * variable as u32 + u32::from(!is_positive))
    }

    pub fn variable(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_positive(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// With the same sign, as DIMACS writes it.
    pub fn with_variable(self, number: u32) -> i32 {
        number as i32 * if self.is_positive() { 1 } else { -1 }
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A clause has become false.
pub struct Conflict;

#[derive(Default)]
pub struct Propagator {
    /// Whether the clauses lead to a conflict with nothing assumed.
    pub is_refuted: bool,
    /// For each literal. An open variable has neither of its literals true.
    is_true: Vec<bool>,
    /// The true literals, in the order in which they were set.
    trail: Vec<Literal>,
    /// For each literal, those that it implies through clauses of two.
    implied_by: Vec<Vec<Literal>>,
    /// The longer clauses. The first two literals of each are *watched*: unless one of them is
    /// false, the clause implies nothing.
    clauses: Vec<Box<[Literal]>>,
    /// For each literal, the clauses that watch it.
    watchers: Vec<Vec<u32>>,
}

impl Propagator {
    /// Unit clauses should come first, since what they satisfy is then never stored.
    pub fn new(
        variable_count: usize,
        clauses: impl Iterator<Item = impl Iterator<Item = Literal>>,
    ) -> Self {
        let mut propagator = Self {
            is_true: vec![false; 2 * variable_count],
            implied_by: vec![Vec::new(); 2 * variable_count],
            watchers: vec![Vec::new(); 2 * variable_count],
            ..Self::default()
        };
        let mut literals = Vec::new();
        for clause in clauses {
            literals.clear();
            literals.extend(clause);
            if propagator.add_clause(&mut literals).is_err() {
                propagator.is_refuted = true;
                break;
            }
        }
        propagator
    }

    pub fn is_true(&self, literal: Literal) -> bool {
        self.is_true[literal.index()]
    }

    pub fn is_open(&self, variable: usize) -> bool {
        let literal = Literal::new(variable, true);
        !self.is_true(literal) && !self.is_true(!literal)
    }

    pub fn trail_length(&self) -> usize {
        self.trail.len()
    }

    fn add_clause(&mut self, clause: &mut Vec<Literal>) -> Result<(), Conflict> {
        if clause.iter().any(|&literal| self.is_true(literal)) {
            return Ok(());
        }
        clause.retain(|&literal| !self.is_true(!literal));
        clause.sort_unstable();
        clause.dedup();
        match clause[..] {
            [] => return Err(Conflict),
            [only] => return self.assign(only),
            [first, second] => {
                self.implied_by[(!first).index()].push(second);
                self.implied_by[(!second).index()].push(first);
            }
            [first, second, ..] => {
                for watched in [first, second] {
                    self.watchers[watched.index()].push(self.clauses.len() as u32);
                }
                self.clauses.push(clause.as_slice().into());
            }
        }
        Ok(())
    }

    /// Makes the literal true, and all that follows from it. After a conflict, undo it.
    pub fn assign(&mut self, literal: Literal) -> Result<(), Conflict> {
        let mut next = self.trail.len();
        self.set(literal)?;
        while let Some(&cause) = self.trail.get(next) {
            next += 1;
            for index in 0..self.implied_by[cause.index()].len() {
                self.set(self.implied_by[cause.index()][index])?;
            }
            self.visit_watchers_of(!cause)?;
        }
        Ok(())
    }

    pub fn undo_to(&mut self, trail_length: usize) {
        for literal in self.trail.drain(trail_length..) {
            self.is_true[literal.index()] = false;
        }
    }

    #[inline]
    fn set(&mut self, literal: Literal) -> Result<(), Conflict> {
        if self.is_true(literal) {
            return Ok(());
        }
        if self.is_true(!literal) {
            return Err(Conflict);
        }
        self.is_true[literal.index()] = true;
        self.trail.push(literal);
        Ok(())
    }

    /// Each of these clauses gets another literal to watch, or else implies its last one.
    fn visit_watchers_of(&mut self, falsified: Literal) -> Result<(), Conflict> {
        let mut watchers = mem::take(&mut self.watchers[falsified.index()]);
        let mut outcome = Ok(());
        watchers.retain(|&number| {
            let clause = &mut self.clauses[number as usize];
            if clause[0] == falsified {
                clause.swap(0, 1);
            }
            let other = clause[0];
            if outcome.is_err() || self.is_true[other.index()] {
                return true;
            }
            let is_not_false = |&index: &usize| !self.is_true[(!clause[index]).index()];
            let Some(index) = (2..clause.len()).find(is_not_false) else {
                outcome = self.set(other);
                return true;
            };
            clause.swap(1, index);
            self.watchers[clause[1].index()].push(number);
            false
        });
        self.watchers[falsified.index()] = watchers;
        outcome
    }
}
