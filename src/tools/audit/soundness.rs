//! Proves that the rules accept only valid grids, or finds bad grids that they accept.
//!
//! Each bound on each group is looked up first. What stays open is tried by counting, then by unit
//! propagation, and only then by the solver.

use super::evidence::{Evidence, Reason, Tally, WrittenClauses};
use super::groups::{Bound, Family, Groups, pairs_of};
use super::subject::Subject;
use super::witness::Accepted;
use crate::common::error::Result;
use crate::sat::dimacs::Model;
use crate::sat::solver::{Decision, Deduction, IncrementalSolver};

/// The conflicts for one question, in each pass. A hard question often gets easy, or needless, once
/// the others are answered.
const PASS_BUDGETS: [u64; 2] = [1000, 50_000];
/// The same once the rules are known to be unsound, when answers only add detail.
const DETAIL_BUDGET: u64 = 100;
const MAX_TOTAL_CONFLICTS: u64 = 300_000;

#[derive(Clone, Copy, PartialEq)]
pub enum FamilyState {
    /// Every group keeps the bound, for this reason or a more direct one.
    Holds(Reason),
    Broken,
    Undecided,
}

pub struct FamilyFinding {
    pub family: Family,
    pub tally: Tally,
    pub state: FamilyState,
    /// Whether it is stated, but follows by counting from families that are not redundant.
    pub is_redundant: bool,
}

pub struct Soundness {
    pub findings: Vec<FamilyFinding>,
    pub witnesses: Vec<Accepted>,
}

impl Soundness {
    pub fn of(subject: &Subject, written: &WrittenClauses, groups: &Groups) -> Result<Self> {
        let mut search = Search::new(subject, written, groups);
        let tallies = Vec::from_iter(groups.families.iter().map(|family| search.look_up(family)));
        let redundant = redundant_families(groups, &search.evidence);
        search.evidence.count(groups);
        search.propagate();
        search.evidence.count(groups);
        search.ask_solver(&tallies)?;

        let findings = groups
            .families
            .iter()
            .enumerate()
            .map(|(index, family)| FamilyFinding {
                family: family.clone(),
                tally: tallies[index],
                state: search.state_of(family),
                is_redundant: redundant[index],
            });
        Ok(Self {
            findings: findings.collect(),
            witnesses: search.witnesses,
        })
    }

    pub fn verdict(&self) -> Option<bool> {
        if !self.witnesses.is_empty() {
            return Some(false);
        }
        let holds = |finding: &FamilyFinding| matches!(finding.state, FamilyState::Holds(_));
        self.findings.iter().all(holds).then_some(true)
    }
}

/// The last families are dropped first, so that those of the minimal encoding stay if they can.
fn redundant_families(groups: &Groups, stated: &Evidence) -> Vec<bool> {
    let mut kept = stated.clone();
    let mut redundant = vec![false; groups.families.len()];
    for (index, family) in groups.families.iter().enumerate().rev() {
        let mut without = kept.clone();
        without.forget(family);
        let mut implied = without.clone();
        implied.count(groups);
        if stated.reason_for(family).is_some() && implied.reason_for(family).is_some() {
            redundant[index] = true;
            kept = without;
        }
    }
    redundant
}

struct Search<'a> {
    subject: &'a Subject,
    groups: &'a Groups,
    written: &'a WrittenClauses<'a>,
    evidence: Evidence,
    /// Loading takes time, and most correct formulas never need it.
    deduction: Option<Deduction>,
    solver: IncrementalSolver,
    /// The implied bounds that the solver has been given as clauses.
    taught: Evidence,
    witnesses: Vec<Accepted>,
    /// The families of the witnesses.
    blamed: Vec<&'a Family>,
    /// One for each breach that was found, whether or not it is shown.
    models: Vec<Model>,
}

impl<'a> Search<'a> {
    fn new(subject: &'a Subject, written: &'a WrittenClauses, groups: &'a Groups) -> Self {
        Self {
            subject,
            groups,
            written,
            evidence: Evidence::new(groups),
            deduction: None,
            solver: IncrementalSolver::new(subject.rules.clone()),
            taught: Evidence::new(groups),
            witnesses: Vec::new(),
            blamed: Vec::new(),
            models: Vec::new(),
        }
    }

    /// Records the groups whose clauses are all there.
    fn look_up(&mut self, family: &Family) -> Tally {
        let tally = self.written.tally_of(family);
        for group in family.groups.clone() {
            if tally.is_whole() || self.written.tally_of_group(group, family.bound).is_whole() {
                self.evidence.add(group, family.bound, Reason::Written);
            }
        }
        tally
    }

    fn state_of(&self, family: &Family) -> FamilyState {
        match self.evidence.reason_for(family) {
            Some(reason) => FamilyState::Holds(reason),
            None if self.is_broken(family) => FamilyState::Broken,
            None => FamilyState::Undecided,
        }
    }

    /// Whether one of the models breaks it.
    fn is_broken(&self, family: &Family) -> bool {
        let breaks = |model: &Model, members: &Vec<i32>| {
            let is_true = |&&member: &&i32| model.is_true(member as u32);
            let count = members.iter().filter(is_true).count();
            match family.bound {
                Bound::AtLeastOne => count == 0,
                Bound::AtMostOne => count > 1,
            }
        };
        let groups = &self.groups.members[family.groups.clone()];
        self.models
            .iter()
            .any(|model| groups.iter().any(|members| breaks(model, members)))
    }

    /// The ways to break a bound that unit propagation does not rule out, each as assumptions.
    /// It stops once it has `enough`.
    fn open_breaches(&mut self, group: usize, bound: Bound, enough: usize) -> Vec<Vec<i32>> {
        let deduction = self
            .deduction
            .get_or_insert_with(|| Deduction::new(&self.subject.rules));
        let mut breaches = Vec::new();
        if bound == Bound::AtLeastOne {
            let all_false = Vec::from_iter(self.groups.members[group].iter().map(|member| -member));
            if !deduction.refutes(&all_false) {
                breaches.push(all_false);
            }
            return breaches;
        }
        let members = self.written.live_members(group);
        for (index, &first) in members.iter().enumerate() {
            for second in deduction.possible_with(first, &members[index + 1..]) {
                if !deduction.refutes(&[first, second]) {
                    breaches.push(vec![first, second]);
                }
                if breaches.len() >= enough {
                    return breaches;
                }
            }
        }
        breaches
    }

    fn propagate(&mut self) {
        for family in &self.groups.families {
            for group in self.evidence.open_groups(family) {
                if self.open_breaches(group, family.bound, 1).is_empty() {
                    self.evidence.add(group, family.bound, Reason::Implied);
                }
            }
        }
    }

    fn ask_solver(&mut self, tallies: &[Tally]) -> Result<()> {
        // The likeliest fault is in a family whose repair would mend the most, and then in one that
        // is nearly whole.
        let mut families = Vec::from_iter(self.groups.families.iter().zip(tallies));
        families.sort_by_cached_key(|(family, tally)| {
            let open = self.evidence.open_groups(family).len();
            let percent_open = 100 * open / family.groups.len();
            let percent_unwritten = 100 * (tally.total - tally.written) / tally.total.max(1);
            let repaired = self.after_repair_of(&[family]);
            let all = self.groups.families.iter();
            let left_open: usize = all.map(|other| repaired.open_groups(other).len()).sum();
            (left_open, percent_open.min(percent_unwritten))
        });
        for budget in PASS_BUDGETS {
            for (family, _) in &families {
                if self.state_of(family) == FamilyState::Undecided {
                    let is_unsound = !self.witnesses.is_empty();
                    self.decide(family, if is_unsound { DETAIL_BUDGET } else { budget })?;
                }
            }
            if !self.witnesses.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// What would be known if these families held.
    fn after_repair_of(&self, families: &[&Family]) -> Evidence {
        let mut evidence = self.evidence.clone();
        for family in families {
            for group in family.groups.clone() {
                evidence.add(group, family.bound, Reason::Implied);
            }
        }
        evidence.count(self.groups);
        evidence
    }

    /// A breach that only follows from an earlier fault gets no witness.
    fn record_breach(
        &mut self,
        model: Model,
        family: &'a Family,
        group: usize,
        breach: &[i32],
    ) -> Result<()> {
        if self
            .after_repair_of(&self.blamed)
            .reason(group, family.bound)
            .is_none()
        {
            let witness = Accepted::new(self.subject, self.groups, &model, family, group, breach)?;
            self.witnesses.push(witness);
            self.blamed.push(family);
        }
        self.models.push(model);
        Ok(())
    }

    /// Stops at the first breach, or the first question that passes the budget.
    fn decide(&mut self, family: &'a Family, budget: u64) -> Result<()> {
        while let Some(&group) = self.evidence.open_groups(family).first() {
            self.teach_solver();
            for breach in self.open_breaches(group, family.bound, usize::MAX) {
                if self.solver.conflicts() > MAX_TOTAL_CONFLICTS {
                    return Ok(());
                }
                match self.solver.solve(&breach, budget)? {
                    Decision::Unsatisfiable => {}
                    Decision::Unknown => return Ok(()),
                    Decision::Model(model) => {
                        return self.record_breach(model, family, group, &breach);
                    }
                }
            }
            self.evidence.add(group, family.bound, Reason::Implied);
            self.evidence.count(self.groups);
        }
        Ok(())
    }

    /// Gives it the bounds that are only implied, since it could not count its way to them.
    fn teach_solver(&mut self) {
        for family in &self.groups.families {
            for group in family.groups.clone() {
                let is_implied = self.evidence.reason(group, family.bound) == Some(Reason::Implied);
                if !is_implied || !self.taught.add(group, family.bound, Reason::Implied) {
                    continue;
                }
                let members = self.written.live_members(group);
                match family.bound {
                    Bound::AtLeastOne => self.solver.add_clause(members),
                    Bound::AtMostOne => {
                        pairs_of(&members).for_each(|(a, b)| self.solver.add_clause(vec![-a, -b]));
                    }
                }
            }
        }
    }
}
