//! Solvers that search side by side in rounds, and give each other their short learnt clauses
//! between rounds. In a plain race, each would have to find the whole of a refutation by itself.
//!
//! Rounds are counted in conflicts, and every solver finishes its own. So the same number of
//! solvers gives the same answer on every run.

use super::cdcl::Cdcl;
use crate::common::error::Result;
use crate::sat::solver::limits::{Limits, ask_on_threads};
use crate::sat::solver::question::{Question, Reply};

/// In conflicts.
const FIRST_ROUND: u64 = 500;
/// batsat keeps an imported clause for good. So rounds grow longer, and imports thus rarer.
const ROUND_GROWTH: u64 = 10;
/// A longer clause costs the others more in propagation than it saves them in search.
const MAX_LENGTH: usize = 12;
const MIN_LENGTH: usize = 2;
/// After a round in which all the solvers together export more, only shorter clauses qualify.
const MAX_CLAUSES_PER_ROUND: usize = 1000;

/// The first solver must have been asked the question already.
pub fn search_together(solvers: &mut [Cdcl], question: Question, limits: &Limits) -> Result<Reply> {
    if let [first, others @ ..] = solvers {
        for other in others {
            other.join_proof_of(first);
        }
    }
    let mut conflicts = FIRST_ROUND;
    let mut max_length = MAX_LENGTH;
    loop {
        let replies = ask_on_threads(solvers, |solver| {
            solver.ask_and_export(question, limits, conflicts, max_length)
        });
        let replies = replies.into_iter().collect::<Result<Vec<Reply>>>()?;
        if let Some(reply) = replies.into_iter().find(|reply| !reply.has_given_up()) {
            return Ok(reply);
        }
        let exchanged = exchange(solvers);
        max_length = if exchanged > MAX_CLAUSES_PER_ROUND {
            MIN_LENGTH.max(max_length - 1)
        } else {
            MAX_LENGTH.min(max_length + 1)
        };
        conflicts += ROUND_GROWTH;
    }
}

/// Returns how many clauses were exported.
fn exchange(solvers: &mut [Cdcl]) -> usize {
    let exports = Vec::from_iter(solvers.iter_mut().map(Cdcl::take_exports));
    for (exporter, clauses) in exports.iter().enumerate() {
        for (importer, solver) in solvers.iter_mut().enumerate() {
            if importer != exporter {
                solver.import(clauses);
            }
        }
    }
    exports.iter().map(Vec::len).sum()
}
