//! Solvers that search side by side in rounds, and give each other their short learnt clauses
//! between rounds. In a plain race, each would have to find the whole of a refutation by itself.
//!
//! Rounds are counted in conflicts, and every solver finishes its own. So the same number of
//! solvers gives the same answer on every run.

use std::mem;

use super::cdcl::Cdcl;
use crate::sat::solver::limits::{Attempt, Limits, on_threads};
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
pub fn learn_together(solvers: &mut [Cdcl], question: Question, limits: &Limits) -> Attempt<Reply> {
    if let [first, others @ ..] = solvers {
        for other in others {
            other.join_proof_of(first);
        }
    }
    let mut conflicts = FIRST_ROUND;
    let mut max_length = MAX_LENGTH;
    loop {
        let replies = on_threads(solvers, |solver| {
            solver.monitor().max_export_length = max_length;
            let reply = solver.ask(question, limits, conflicts);
            solver.monitor().max_export_length = 0;
            reply
        });
        if let Some(reply) = replies.into_iter().find_map(Result::transpose) {
            return reply;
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
    let take_exports = |solver: &mut Cdcl| mem::take(&mut solver.monitor().exports);
    let exports = Vec::from_iter(solvers.iter_mut().map(take_exports));
    for (importer, solver) in solvers.iter_mut().enumerate() {
        let of_others = exports[..importer].iter().chain(&exports[importer + 1..]);
        for clause in of_others.flatten() {
            solver.add_clause(clause);
        }
    }
    exports.iter().map(Vec::len).sum()
}
