//! A depth-first search of a [`Cover`]. It learns nothing, and a branch copies the planes.

use super::bits::{Clauses, Planes};
use super::cover::{Cover, Outline, is_negative};
use crate::sat::dimacs::{Formula, Model, Sink};
use crate::sat::solver::question::{Decision, Question};

/// A search whose proof outgrows this is left to a solver that learns. That is after some ten
/// thousand dead ends, or a few milliseconds.
const MAX_WORDS_OF_PROOF: usize = 250_000;

/// What the searches of one formula leave behind.
#[derive(Default)]
pub struct Record {
    /// How often each positive clause has been empty.
    pub failures: Vec<u32>,
    /// The negated decisions at each dead end of the last search. Each follows from those before
    /// it by unit propagation, so together they are a DRAT proof.
    pub lemmas: Formula,
    pub decisions: u64,
    pub dead_ends: u64,
    /// Each round sets a few variables at once.
    pub propagations: u64,
}

/// A variable that is being tried as true.
struct Branch<const WORDS: usize> {
    variable: usize,
    planes_before: Planes<WORDS>,
    true_count_before: usize,
}

pub struct Search<const WORDS: usize> {
    cover: Cover<WORDS>,
    /// A variable may come more than once.
    true_variables: Vec<usize>,
    branches: Vec<Branch<WORDS>>,
    /// The negation of each branch's variable, in the formula's numbers.
    lemma: Vec<i32>,
    /// The planes of the last model, if nothing was assumed for it.
    last_model: Option<Planes<WORDS>>,
}

impl<const WORDS: usize> Search<WORDS> {
    pub fn new(formula: &Formula, outline: Outline) -> Self {
        Self {
            cover: Cover::new(formula, outline),
            true_variables: Vec::new(),
            branches: Vec::new(),
            lemma: Vec::new(),
            last_model: None,
        }
    }

    /// `None` if the question adds a clause that is neither negative nor a unit.
    #[inline(always)]
    pub fn decide(&mut self, question: Question, record: &mut Record) -> Option<Decision> {
        let added = question.added_clauses();
        // Further negative clauses leave all dead ends as they are, so a listing can go on.
        let can_go_on = question.temporary_clauses.is_empty() && added.clone().all(is_negative);
        let planes = match self.last_model.take().filter(|_| can_go_on) {
            Some(planes) => planes,
            None => {
                record.lemmas = Formula::default();
                self.start_under(added)?
            }
        };
        Some(self.search(planes, question, record))
    }

    /// `None` as for `decide`.
    fn start_under<'a>(
        &mut self,
        clauses: impl Iterator<Item = &'a [i32]> + Clone,
    ) -> Option<Planes<WORDS>> {
        self.true_variables.clear();
        self.branches.clear();
        self.lemma.clear();
        let mut planes = self.cover.start;
        let units = clauses.clone().filter_map(Formula::unit);
        for unit in units.filter(|&unit| unit < 0) {
            if let Some(variable) = self.cover.variable_of(unit) {
                planes.set(&self.cover.slots[variable], false);
            }
        }
        for clause in clauses.filter(|clause| !is_negative(clause)) {
            let variable = self.cover.variable_of(Formula::unit(clause)?)?;
            if !planes.has(self.cover.slots[variable][0]) {
                // With every clause empty, the search ends at its first step.
                return Some(Planes::NONE);
            }
            self.make_true(variable, &mut planes);
        }
        Some(planes)
    }

    #[inline(always)]
    fn search(
        &mut self,
        mut planes: Planes<WORDS>,
        question: Question,
        record: &mut Record,
    ) -> Decision {
        while record.lemmas.word_count() < MAX_WORDS_OF_PROOF {
            if let Some(pairs) = self.propagate(&mut planes, record) {
                if let Some(variable) = self.choose(pairs, &planes, &record.failures) {
                    record.decisions += 1;
                    self.enter_branch(variable, &mut planes);
                    continue;
                }
                if let Some(model) = self.model_if_allowed(question) {
                    self.last_model = question.temporary_clauses.is_empty().then_some(planes);
                    return Decision::Model(model);
                }
            }
            record.dead_ends += 1;
            record.lemmas.clause(&self.lemma);
            match self.leave_branch() {
                Some(with_variable_false) => planes = with_variable_false,
                None => return Decision::Unsatisfiable,
            }
        }
        Decision::Unknown
    }

    /// Gives the clauses that are left with two literals, or `None` at a dead end.
    #[inline(always)]
    fn propagate(
        &mut self,
        planes: &mut Planes<WORDS>,
        record: &mut Record,
    ) -> Option<Clauses<WORDS>> {
        loop {
            let short = planes.short_clauses(self.cover.start.unsatisfied);
            if !short.empty.is_empty() {
                short.empty.for_each(|clause| record.failures[clause] += 1);
                return None;
            }
            if short.at_most_one.is_empty() {
                return Some(short.at_most_two);
            }
            // If two of these exclude each other, the next round finds their clauses empty.
            let units = short.at_most_one.some_members();
            for (clause, plane) in units.into_iter().zip(planes.planes_of_units(units)) {
                self.make_true(self.cover.clauses[clause][plane].into(), planes);
            }
            record.propagations += 1;
        }
    }

    /// A variable of the pair that has failed most often. `None` if every clause is satisfied.
    #[inline(always)]
    fn choose(
        &self,
        pairs: Clauses<WORDS>,
        planes: &Planes<WORDS>,
        failures: &[u32],
    ) -> Option<usize> {
        let shortest = match pairs.is_empty() {
            true => planes.unsatisfied,
            false => pairs,
        };
        // The failures and the clause make one number, since its maximum needs no branch. The
        // clause's bits are inverted, so that the first one wins a tie.
        let rank =
            |clause: usize| (u64::from(failures[clause]) << 32) | u64::from(!(clause as u32));
        let mut best = 0;
        shortest.for_each(|clause| best = best.max(rank(clause)));
        let clause = (best != 0).then_some(!(best as u32) as usize)?;
        Some(self.cover.clauses[clause][planes.first_open(clause)].into())
    }

    #[inline(always)]
    fn make_true(&mut self, variable: usize, planes: &mut Planes<WORDS>) {
        self.true_variables.push(variable);
        planes.remove(&self.cover.ended[variable]);
    }

    #[inline(always)]
    fn enter_branch(&mut self, variable: usize, planes: &mut Planes<WORDS>) {
        self.branches.push(Branch {
            variable,
            planes_before: *planes,
            true_count_before: self.true_variables.len(),
        });
        self.lemma.push(-(self.cover.original(variable) as i32));
        self.make_true(variable, planes);
    }

    /// Gives the planes from before the last branch, with its variable false.
    #[inline(always)]
    fn leave_branch(&mut self) -> Option<Planes<WORDS>> {
        let branch = self.branches.pop()?;
        self.lemma.pop();
        self.true_variables.truncate(branch.true_count_before);
        let mut planes = branch.planes_before;
        planes.set(&self.cover.slots[branch.variable], false);
        Some(planes)
    }

    /// For a whole cover. Making more variables true could not mend a negative clause.
    fn model_if_allowed(&self, question: Question) -> Option<Model> {
        let originals = self.true_variables.iter();
        let originals = originals.map(|&variable| self.cover.original(variable));
        let model = Model::of_true_variables(originals.collect());
        let holds = |&literal: &i32| model.is_true(literal.unsigned_abs()) == (literal > 0);
        let lists = [
            &self.cover.longer_negative,
            question.extra_clauses,
            question.temporary_clauses,
        ];
        let mut unseen = lists.into_iter().flatten();
        let is_allowed = unseen.all(|clause| clause.iter().any(holds));
        is_allowed.then_some(model)
    }
}
