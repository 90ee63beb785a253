//! One batsat solver. It is loaded with only what the unit clauses leave open, which for a reduced
//! puzzle in a fixed numbering is a small part of the variables.

use std::mem;
use std::sync::{Arc, Mutex};

use batsat::{Lit, Solver, SolverInterface, SolverOpts, Var, lbool};

use super::monitor::{Monitor, SELECTOR, SharedProof};
use crate::common::error::Result;
use crate::common::sync::lock;
use crate::sat::dimacs::{Formula, Model, VariableMap, Writer};
use crate::sat::solver::limits::Limits;
use crate::sat::solver::question::{
    Counters, ProofFile, Question, Refutation, Reply, StopReason, cannot_keep_proof,
};

const CLAUSES_BETWEEN_CHECKS: usize = 4096;

/// What has become of a variable of the formula.
#[derive(Clone, Copy, Default)]
enum VariableState {
    #[default]
    Unseen,
    /// Set by a unit clause, and unknown to batsat.
    Fixed(bool),
    Open(Var),
}

/// A literal of the formula, for batsat.
enum Translated {
    Open(Lit),
    Fixed(bool),
}

#[derive(Clone, Copy, PartialEq)]
enum Contents {
    Nothing,
    /// An earlier formula, or part of one.
    Stale,
    Loaded {
        uses_assumptions: bool,
        extra_clauses: usize,
    },
}

pub struct Cdcl {
    solver: Solver<Monitor>,
    contents: Contents,
    variables: VariableMap<VariableState>,
    fixed_true: Vec<u32>,
    /// For the current formula.
    pub counters: Counters,
    /// Takes the place of a new proof when the formula is next loaded.
    proof_to_join: Option<SharedProof>,
    /// Scratch space for `add_clause`.
    clause: Vec<Lit>,
}

impl Cdcl {
    /// batsat tries each variable false first. With `tries_true_first` it is given every literal
    /// negated, which turns that round.
    pub fn new(options: SolverOpts, tries_true_first: bool) -> Self {
        let mut monitor = Monitor::default();
        monitor.flips_signs = tries_true_first;
        Self {
            solver: Solver::new(options, monitor),
            contents: Contents::Nothing,
            variables: VariableMap::default(),
            fixed_true: Vec::new(),
            counters: Counters::ZERO,
            proof_to_join: None,
            clause: Vec::new(),
        }
    }

    /// Call this before a question about another formula.
    pub fn unload(&mut self) {
        self.counters = Counters::ZERO;
        self.discard_contents();
    }

    fn discard_contents(&mut self) {
        if self.contents != Contents::Nothing {
            self.contents = Contents::Stale;
        }
    }

    /// batsat's own counts start again whenever it is loaded.
    fn solve_and_count(&mut self, assumptions: &[Lit]) -> lbool {
        let decisions_before = self.solver.num_decisions();
        let conflicts_before = self.solver.num_conflicts();
        let propagations_before = self.solver.num_propagations();
        let verdict = self.solver.solve_limited(assumptions);
        self.counters = self.counters
            + Counters {
                decisions: Some(self.solver.num_decisions() - decisions_before),
                conflicts: Some(self.solver.num_conflicts() - conflicts_before),
                propagations: Some(self.solver.num_propagations() - propagations_before),
            };
        verdict
    }

    /// Whether its last search of the current formula found one.
    pub fn has_model(&self) -> bool {
        matches!(self.contents, Contents::Loaded { .. }) && !self.solver.get_model().is_empty()
    }

    /// How many variables it has proved to have just one value.
    pub fn fixed_count(&self) -> usize {
        self.solver.proved_at_lvl_0().len()
    }

    fn monitor(&self) -> &Monitor {
        self.solver.cb()
    }

    fn monitor_mut(&mut self) -> &mut Monitor {
        self.solver.cb_mut()
    }

    /// Stops with [`StopReason::GaveUp`] when the budget is spent. Asked again, it goes on.
    pub fn ask(
        &mut self,
        question: Question,
        limits: &Limits,
        conflict_budget: u64,
    ) -> Result<Reply> {
        self.monitor_mut().begin_search(limits, conflict_budget);
        self.load(question)?;
        if let Some(reason) = self.monitor().check_limits() {
            return Ok(Reply::Stopped(reason));
        }
        let mut assumptions = Vec::new();
        for &literal in question.assumptions.unwrap_or_default() {
            if let Translated::Open(literal) = self.translate(literal) {
                assumptions.push(literal);
            }
        }

        let selector = self.add_temporary_clauses(question.temporary_clauses, &mut assumptions);

        let verdict = self.solve_and_count(&assumptions);
        if let Some(selector) = selector {
            self.solver.add_clause_reuse(&mut vec![!selector]);
        }
        if verdict == lbool::TRUE {
            Ok(Reply::Model(self.model()))
        } else if verdict == lbool::FALSE {
            let refutation = self.refutation(question, selector.is_some())?;
            Ok(Reply::Refuted(refutation))
        } else {
            let reason = self.monitor().stop_reason();
            Ok(Reply::Stopped(reason.unwrap_or(StopReason::GaveUp)))
        }
    }

    /// A clause of one open literal becomes an assumption. Any other holds only if a new literal
    /// does, the *selector*, which is assumed. It is returned, to be made false afterwards.
    fn add_temporary_clauses(
        &mut self,
        clauses: &[Vec<i32>],
        assumptions: &mut Vec<Lit>,
    ) -> Option<Lit> {
        let mut selector = None;
        for clause in clauses {
            if !self.translate_clause(clause) {
                continue;
            }
            if let [only] = self.clause[..] {
                assumptions.push(only);
                continue;
            }
            let literal = *selector.get_or_insert_with(|| {
                self.solver.cb_mut().add_variable(SELECTOR);
                Lit::new(self.solver.new_var_default(), true)
            });
            self.clause.push(!literal);
            self.add_translated_clause();
        }
        assumptions.extend(selector);
        selector
    }

    /// Adds what batsat does not have yet.
    fn load(&mut self, question: Question) -> Result<()> {
        let wants_assumptions = question.assumptions.is_some();
        let already_loaded = match self.contents {
            Contents::Loaded {
                uses_assumptions,
                extra_clauses,
            } if uses_assumptions == wants_assumptions => extra_clauses,
            _ => {
                self.load_formula(question)?;
                0
            }
        };
        for clause in &question.extra_clauses[already_loaded..] {
            self.add_clause(clause);
        }
        let was_cut_short = self.monitor().stop_reason().is_some();
        self.contents = if was_cut_short {
            Contents::Stale
        } else {
            Contents::Loaded {
                uses_assumptions: wants_assumptions,
                extra_clauses: question.extra_clauses.len(),
            }
        };
        if !question.wants_proof {
            self.monitor_mut().proof = None;
        }
        Ok(())
    }

    fn load_formula(&mut self, question: Question) -> Result<()> {
        if self.contents != Contents::Nothing {
            self.solver.reset();
        }
        self.variables.reset_for(question.formula);
        self.fixed_true.clear();
        self.monitor_mut().begin_formula(question.formula);
        if question.wants_proof {
            let proof = self.proof_to_join.take().map_or_else(new_proof, Ok)?;
            self.monitor_mut().proof = Some(proof);
        }
        for (_, clause) in question.formula_clauses() {
            if let Some(unit) = Formula::unit(clause) {
                self.fix(unit);
            }
        }
        for (number, clause) in question.formula_clauses() {
            self.add_clause(clause);
            if number % CLAUSES_BETWEEN_CHECKS == 0 && self.monitor().check_limits().is_some() {
                break;
            }
        }
        Ok(())
    }

    /// The first unit clause on a variable wins. A contrary one is later added as the empty clause.
    fn fix(&mut self, unit: i32) {
        let variable = unit.unsigned_abs();
        if let VariableState::Unseen = self.variables.get(variable) {
            self.variables.set(variable, VariableState::Fixed(unit > 0));
            if unit > 0 {
                self.fixed_true.push(variable);
            }
        }
    }

    #[inline(always)]
    fn translate(&mut self, literal: i32) -> Translated {
        let is_positive = literal > 0;
        let variable = match self.variables.get(literal.unsigned_abs()) {
            VariableState::Fixed(value) => return Translated::Fixed(value == is_positive),
            VariableState::Open(variable) => variable,
            VariableState::Unseen => self.add_variable(literal.unsigned_abs()),
        };
        Translated::Open(Lit::new(
            variable,
            is_positive != self.monitor().flips_signs,
        ))
    }

    fn add_variable(&mut self, original: u32) -> Var {
        let variable = self.solver.new_var_default();
        self.variables.set(original, VariableState::Open(variable));
        self.monitor_mut().add_variable(original);
        variable
    }

    #[inline]
    fn add_clause(&mut self, clause: &[i32]) {
        if self.translate_clause(clause) {
            self.add_translated_clause();
        }
    }

    /// Leaves the open literals in `self.clause`. Returns false if a unit clause satisfies it.
    #[inline(always)]
    fn translate_clause(&mut self, clause: &[i32]) -> bool {
        self.clause.clear();
        for &literal in clause {
            match self.translate(literal) {
                Translated::Open(literal) => self.clause.push(literal),
                Translated::Fixed(true) => return false,
                Translated::Fixed(false) => {}
            }
        }
        true
    }

    #[inline(always)]
    fn add_translated_clause(&mut self) {
        self.solver.cb_mut().add_clause(&self.clause);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    fn model(&self) -> Model {
        let monitor = self.monitor();
        let mut true_variables = self.fixed_true.clone();
        for (&variable, &value) in monitor
            .original_variables
            .iter()
            .zip(self.solver.get_model())
        {
            if variable != SELECTOR && (value == lbool::TRUE) != monitor.flips_signs {
                true_variables.push(variable);
            }
        }
        Model::of_true_variables(true_variables)
    }

    fn refutation(&mut self, question: Question, has_selector: bool) -> Result<Refutation> {
        let mut refutation = Refutation::default();
        if question.assumptions.is_some() {
            // batsat gives the core as a clause, so its literals are the negated assumptions.
            let core = self.solver.unsat_core().iter();
            let used = core.map(|&literal| -self.monitor().original_literal(literal));
            refutation.used_assumptions = Some(used.collect());
        }
        // The proof holds all that was learnt since the formula was loaded, but for the lemmas
        // that have a selector.
        if let Some(proof) = &self.monitor().proof
            && !has_selector
        {
            self.flush_proof()?;
            let file = lock(proof).inner().try_clone().map_err(cannot_keep_proof)?;
            refutation.proof = Some(ProofFile(file));
        }
        Ok(refutation)
    }

    pub fn flush_proof(&self) -> Result<()> {
        match &self.monitor().proof {
            Some(proof) => lock(proof).flush_buffer().map_err(cannot_keep_proof),
            None => Ok(()),
        }
    }

    /// Has this solver write to the other's proof. If it did not so far, it starts afresh, since
    /// that proof lacks what it has learnt.
    pub fn join_proof_of(&mut self, other: &Self) {
        let address = |solver: &Self| solver.monitor().proof.as_ref().map(Arc::as_ptr);
        if address(self) != address(other) {
            self.discard_contents();
            self.proof_to_join.clone_from(&other.monitor().proof);
        }
    }

    /// Like `ask`, and keeps the learnt clauses of up to `max_length` literals for `take_exports`.
    pub fn ask_and_export(
        &mut self,
        question: Question,
        limits: &Limits,
        conflict_budget: u64,
        max_length: usize,
    ) -> Result<Reply> {
        self.monitor_mut().max_export_length = max_length;
        let reply = self.ask(question, limits, conflict_budget);
        self.monitor_mut().max_export_length = 0;
        reply
    }

    /// The clauses come from a solver that was last asked the same question.
    pub fn import(&mut self, clauses: &[Vec<i32>]) {
        for clause in clauses {
            self.add_clause(clause);
        }
    }

    pub fn take_exports(&mut self) -> Vec<Vec<i32>> {
        mem::take(&mut self.monitor_mut().exports)
    }
}

fn new_proof() -> Result<SharedProof> {
    let file = tempfile::tempfile().map_err(cannot_keep_proof)?;
    Ok(Arc::new(Mutex::new(Writer::new(file))))
}
