//! The search for formulas such as that of a 9×9 Sudoku, on which it is several times as fast as
//! clause learning. It holds the clauses as planes of `bits`, which `cover` makes for the `search`.

mod bits;
mod cover;
mod search;

use fastrand::Rng;
use fearless_simd::{Level, dispatch};

use crate::common::mix::mix;
use crate::sat::dimacs::Formula;
use crate::sat::solver::question::{Counters, Decision, Question};
use cover::Outline;
use search::{Record, Search};

/// The narrow planes fit in the processor's registers, and hold a 9×9 with 17 filled cells or more.
const NARROW_WORDS: usize = 4;
const WIDE_WORDS: usize = 8;

/// The most that the widest tables, the branches and the proof can take.
pub const MAX_BYTES_OF_PLANES: u64 = 6 << 20;

enum Width {
    Narrow(Box<Search<NARROW_WORDS>>),
    Wide(Box<Search<WIDE_WORDS>>),
}

#[derive(Default)]
pub struct PlaneSearch {
    /// `None` if the formula does not suit it, or has been too hard.
    search: Option<Width>,
    record: Record,
}

impl PlaneSearch {
    pub fn new(formula: &Formula, seed: Option<u32>) -> Self {
        let Some(mut outline) = Outline::of(formula) else {
            return Self::default();
        };
        let record = Record {
            failures: vec![0; outline.positive.len()],
            ..Record::default()
        };
        if let Some(seed) = seed {
            outline.shuffle(&mut Rng::with_seed(mix(seed.into())));
        }
        let search = match outline.positive.len().div_ceil(64) {
            words if words <= NARROW_WORDS => {
                Some(Width::Narrow(Search::new(formula, outline).into()))
            }
            words if words <= WIDE_WORDS => Some(Width::Wide(Search::new(formula, outline).into())),
            _ => None,
        };
        Self { search, record }
    }

    /// [`Decision::Unknown`] leaves the question to another solver.
    pub fn decide(&mut self, question: Question) -> Decision {
        let record = &mut self.record;
        // This compiles the search once for each width of vectors, and runs the widest that it can.
        let decision = match &mut self.search {
            // It cannot tell which assumptions a refutation needs.
            _ if question.assumptions.is_some() => None,
            Some(Width::Narrow(it)) => dispatch!(Level::new(), _ => it.decide(question, record)),
            Some(Width::Wide(it)) => dispatch!(Level::new(), _ => it.decide(question, record)),
            None => None,
        };
        if let Some(Decision::Unknown) = decision {
            self.search = None;
        }
        decision.unwrap_or(Decision::Unknown)
    }

    /// Of the last refutation.
    pub fn proof(&self) -> &Formula {
        &self.record.lemmas
    }

    pub fn counters(&self) -> Counters {
        let record = &self.record;
        Counters::new(record.decisions, record.dead_ends, record.propagations)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sat::dimacs::Sink;

    #[test]
    fn assumed_units_get_the_verdict_of_brute_force() {
        const VARIABLES: i32 = 8;
        let mut random = Rng::with_seed(3);
        let mut verdicts = [0; 2];
        for _ in 0..300 {
            let mut formula = Formula::default();
            for (sign, length) in [[(1, 3); 5], [(-1, 2); 5]].concat() {
                let literal = |_| sign * random.i32(1..=VARIABLES);
                formula.clause(&Vec::from_iter((0..length).map(literal)));
            }
            let mut search = PlaneSearch::new(&formula, None);
            for unit_count in [0, 3, 1, 0, 2] {
                let unit = |_| vec![random.i32(1..=VARIABLES) * [1, -1][random.usize(..2)]];
                let question = Question {
                    temporary_clauses: &Vec::from_iter((0..unit_count).map(unit)),
                    ..Question::about(&formula)
                };
                let is_model = |bits: u32| {
                    let holds =
                        |&literal: &i32| ((bits >> literal.abs()) & 1 == 1) == (literal > 0);
                    question.clauses().all(|clause| clause.iter().any(holds))
                };
                match search.decide(question) {
                    Decision::Model(model) => {
                        assert!(is_model(
                            model.true_variables().iter().map(|v| 1 << v).sum()
                        ));
                        verdicts[0] += 1;
                    }
                    Decision::Unsatisfiable => {
                        assert!(!(0..2 << VARIABLES).any(is_model));
                        verdicts[1] += 1;
                    }
                    Decision::Unknown => {}
                }
            }
        }
        assert!(verdicts[0] > 700 && verdicts[1] > 200, "{verdicts:?}");
    }
}
