//! One thread's search, with its limits, and with a solver for where the search gets nowhere.

use dashu_int::UBig;

use super::search::Search;
use crate::sat::solver::engines::Engines;
use crate::sat::solver::limits::{Attempt, Halt, StopReason};
use crate::sat::solver::question::{Question, Reply};

/// After this many conflicts with no model, a solver that learns is likely to be faster.
const MAX_FRUITLESS_CONFLICTS: u64 = 1000;
/// Reading the clock at every step would slow the search. A step may visit every node once.
const NODES_BETWEEN_CHECKS: usize = 1 << 20;
const MAX_STEPS_BETWEEN_CHECKS: usize = 256;

/// The `engines` also hold the time limit, and the flag that another thread has finished.
pub fn run(search: &mut Search, mut engines: Engines, max_bytes: u64) -> Attempt<UBig> {
    let mut conflicts_at_last_help = 0;
    let affordable_steps = NODES_BETWEEN_CHECKS / search.problem.graph.node_count.max(1);
    loop {
        for _ in 0..affordable_steps.clamp(1, MAX_STEPS_BETWEEN_CHECKS) {
            if let Some(models) = search.step() {
                return Ok(models);
            }
            if search.bytes() as u64 > max_bytes {
                return Err(Halt::Stopped(StopReason::MemoryLimit));
            }
        }
        engines.limits.check()?;
        if search.conflicts - conflicts_at_last_help < MAX_FRUITLESS_CONFLICTS
            || search.fruitless_conflicts() < MAX_FRUITLESS_CONFLICTS
        {
            continue;
        }
        conflicts_at_last_help = search.conflicts;
        match get_help(search, &mut engines) {
            // The search can go on without help, until it reaches a limit itself. Without what it
            // has learnt so far, the solver may have room the next time.
            Err(Halt::Stopped(_)) => engines = Engines::new(engines.plan, 1, engines.limits),
            helped => helped?,
        }
    }
}

/// Finds by bisection the first decision that leaves no model, and gives up its branch. The search
/// then heads for the last model that the solver has found.
fn get_help(search: &mut Search, engines: &mut Engines) -> Attempt<()> {
    let problem = search.problem;
    // Below a subtracting variable, the search no longer counts models of the solver's formula.
    let literals = search.decisions().map_while(|each| problem.original(each));
    let units = Vec::from_iter(literals.map(|literal| vec![literal]));
    // So many decisions are known to leave a model, and so many to leave none.
    let (mut with_model, mut without_model) = (0, units.len() + 1);
    while with_model + 1 < without_model {
        let middle = with_model.midpoint(without_model);
        let question = Question {
            temporary_clauses: &units[..middle],
            ..Question::about(problem.formula)
        };
        match engines.ask(question)? {
            Reply::Model(model) => {
                search.phases = problem.values_in(&model);
                with_model = middle;
            }
            Reply::Refuted(_) => without_model = middle,
        }
    }
    if with_model < units.len() {
        search.refute_decision_after(with_model);
    }
    Ok(())
}
