//! One batsat solver. It is loaded with only what the unit clauses leave open, which for a reduced
//! puzzle in a fixed numbering is a small part of the variables.

use std::sync::{Arc, Mutex};

use batsat::{Lit, Solver, SolverInterface, SolverOpts, Var, lbool};

use super::monitor::{Monitor, SELECTOR, SharedProof};
use crate::common::error::Result;
use crate::common::sync::lock;
use crate::sat::dimacs::{Formula, Model, VariableMap, Writer};
use crate::sat::solver::limits::{Attempt, Limits};
use crate::sat::solver::question::{
    Counters, ProofFile, Question, Refutation, Reply, cannot_keep_proof,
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

/// It answers questions about one formula.
pub struct Cdcl {
    solver: Solver<Monitor>,
    /// If the formula is loaded, whether that was for assumptions, and so without its unit clauses.
    loaded_for_assumptions: Option<bool>,
    loaded_extra_clauses: usize,
    variables: VariableMap<VariableState>,
    /// batsat's own counts start again whenever it is loaded.
    earlier_counters: Counters,
    fixed_true: Vec<u32>,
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
            loaded_for_assumptions: None,
            loaded_extra_clauses: 0,
            variables: VariableMap::default(),
            earlier_counters: Counters::ZERO,
            fixed_true: Vec::new(),
            proof_to_join: None,
            clause: Vec::new(),
        }
    }

    pub fn counters(&self) -> Counters {
        let (decisions, conflicts) = (self.solver.num_decisions(), self.solver.num_conflicts());
        self.earlier_counters + Counters::new(decisions, conflicts, self.solver.num_propagations())
    }

    /// Whether its last search found one.
    pub fn has_model(&self) -> bool {
        !self.solver.get_model().is_empty()
    }

    /// How many variables it has proved to have just one value.
    pub fn fixed_count(&self) -> usize {
        self.solver.proved_at_lvl_0().len()
    }

    pub fn monitor(&mut self) -> &mut Monitor {
        self.solver.cb_mut()
    }

    /// `None` when the budget of conflicts is spent. Asked again, it goes on.
    pub fn ask(
        &mut self,
        question: Question,
        limits: &Limits,
        budget: u64,
    ) -> Attempt<Option<Reply>> {
        self.monitor().limits.clone_from(limits);
        self.monitor().conflicts_left = budget;
        if self.loaded_for_assumptions != Some(question.assumptions.is_some()) {
            self.load(question)?;
        }
        for clause in &question.extra_clauses[self.loaded_extra_clauses..] {
            self.add_clause(clause);
        }
        self.loaded_extra_clauses = question.extra_clauses.len();
        if !question.wants_proof {
            self.monitor().proof = None;
        }
        self.monitor().check_limits()?;

        let (assumptions, selector) = self.assume(question);
        let verdict = self.solver.solve_limited(&assumptions);
        if let Some(selector) = selector {
            self.solver.add_clause_reuse(&mut vec![!selector]);
        }
        if verdict == lbool::TRUE {
            Ok(Some(Reply::Model(self.model())))
        } else if verdict == lbool::FALSE {
            let refutation = self.refutation(question, selector.is_some())?;
            Ok(Some(Reply::Refuted(refutation)))
        } else {
            self.monitor().check_limits().map(|()| None)
        }
    }

    /// A clause of one open literal becomes an assumption. Any other holds only if a new literal
    /// does, the *selector*, which is assumed. It is returned, to be made false afterwards.
    fn assume(&mut self, question: Question) -> (Vec<Lit>, Option<Lit>) {
        let mut assumptions = Vec::new();
        let mut selector = None;
        for clause in question.assumed_clauses() {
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
        (assumptions, selector)
    }

    fn load(&mut self, question: Question) -> Attempt<()> {
        self.earlier_counters = self.counters();
        self.solver.reset();
        self.loaded_for_assumptions = None;
        self.loaded_extra_clauses = 0;
        self.variables = VariableMap::for_formula(question.formula);
        self.fixed_true.clear();
        self.monitor().begin_formula(question.formula);
        if question.wants_proof {
            let proof = self.proof_to_join.take().map_or_else(new_proof, Ok)?;
            self.monitor().proof = Some(proof);
        }
        for (_, clause) in question.formula_clauses() {
            if let Some(unit) = Formula::unit(clause) {
                self.fix(unit);
            }
        }
        for (number, clause) in question.formula_clauses() {
            self.add_clause(clause);
            if number % CLAUSES_BETWEEN_CHECKS == 0 {
                self.monitor().check_limits()?;
            }
        }
        self.loaded_for_assumptions = Some(question.assumptions.is_some());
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

    fn add_variable(&mut self, original: u32) -> Var {
        let variable = self.solver.new_var_default();
        self.variables.set(original, VariableState::Open(variable));
        self.monitor().add_variable(original);
        variable
    }

    #[inline]
    pub fn add_clause(&mut self, clause: &[i32]) {
        if self.translate_clause(clause) {
            self.add_translated_clause();
        }
    }

    /// Leaves the open literals in `self.clause`. Returns false if a unit clause satisfies it.
    #[inline(always)]
    fn translate_clause(&mut self, clause: &[i32]) -> bool {
        self.clause.clear();
        for &literal in clause {
            let is_positive = literal > 0;
            let variable = match self.variables.get(literal.unsigned_abs()) {
                VariableState::Fixed(value) if value == is_positive => return false,
                VariableState::Fixed(_) => continue,
                VariableState::Open(variable) => variable,
                VariableState::Unseen => self.add_variable(literal.unsigned_abs()),
            };
            let sign = is_positive != self.monitor().flips_signs;
            self.clause.push(Lit::new(variable, sign));
        }
        true
    }

    #[inline(always)]
    fn add_translated_clause(&mut self) {
        self.solver.cb_mut().add_clause(&self.clause);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    fn model(&self) -> Model {
        let monitor = self.solver.cb();
        let mut true_variables = self.fixed_true.clone();
        let values = self.solver.get_model();
        for (&variable, &value) in monitor.original_variables.iter().zip(values) {
            if variable != SELECTOR && (value == lbool::TRUE) != monitor.flips_signs {
                true_variables.push(variable);
            }
        }
        Model::of_true_variables(true_variables)
    }

    fn refutation(&self, question: Question, has_selector: bool) -> Result<Refutation> {
        let mut refutation = Refutation::default();
        if question.assumptions.is_some() {
            // batsat gives the core as a clause, so its literals are the negated assumptions.
            let core = self.solver.unsat_core().iter();
            let used = core.map(|&literal| -self.solver.cb().original_literal(literal));
            refutation.used_assumptions = Some(used.collect());
        }
        // The proof holds all that was learnt since the formula was loaded, but for the lemmas
        // that have a selector.
        if let Some(proof) = &self.solver.cb().proof
            && !has_selector
        {
            self.flush_proof()?;
            let file = lock(proof).inner().try_clone().map_err(cannot_keep_proof)?;
            refutation.proof = Some(ProofFile(file));
        }
        Ok(refutation)
    }

    pub fn flush_proof(&self) -> Result<()> {
        match &self.solver.cb().proof {
            Some(proof) => lock(proof).flush_buffer().map_err(cannot_keep_proof),
            None => Ok(()),
        }
    }

    /// Has this solver write to the other's proof. If it did not so far, it starts afresh, since
    /// that proof lacks what it has learnt.
    pub fn join_proof_of(&mut self, other: &Self) {
        let proof = &other.solver.cb().proof;
        if self.monitor().proof.as_ref().map(Arc::as_ptr) != proof.as_ref().map(Arc::as_ptr) {
            self.loaded_for_assumptions = None;
            self.proof_to_join.clone_from(proof);
        }
    }
}

fn new_proof() -> Result<SharedProof> {
    let file = tempfile::tempfile().map_err(cannot_keep_proof)?;
    Ok(Arc::new(Mutex::new(Writer::new(file))))
}
