//! Proves that the rules accept only valid grids, or finds bad grids that they accept.
//!
//! Each bound on each group is looked up first. What stays open is tried by counting, then by unit
//! propagation, and only then by the solver.

use super::evidence::{Evidence, State, Tally, WrittenClauses};
use super::groups::{Bound, Family, Groups, pairs_of};
use super::search::{BUDGET, MAX_TOTAL_CONFLICTS, Witness};
use super::subject::Subject;
use crate::common::error::Result;
use crate::sat::dimacs::{Formula, Model};
use crate::sat::solver::{Decision, Deduction, IncrementalSolver};

/// The conflicts for one question, in each pass. A hard question often gets easy, or needless, once
/// the others are answered.
const PASS_BUDGETS: [u64; 2] = [1000, BUDGET];
/// The same once the rules are known to be unsound, when answers only add detail.
const DETAIL_BUDGET: u64 = 100;

pub struct FamilyFinding {
    pub family: Family,
    pub tally: Tally,
    pub state: State,
    /// Whether it is stated, but follows by counting from families that are not redundant.
    pub is_redundant: bool,
}

pub struct Soundness {
    pub findings: Vec<FamilyFinding>,
    pub witnesses: Vec<Witness>,
}

impl Soundness {
    /// `rules` are the subject's, perhaps with further clauses.
    pub fn of(rules: &Formula, written: &WrittenClauses, subject: &Subject) -> Result<Self> {
        let groups = &subject.groups;
        let (evidence, mut findings) = look_up(written, groups);
        let mut search = Search {
            subject,
            groups,
            rules,
            written,
            evidence: evidence.counted(groups),
            deduction: None,
            solver: IncrementalSolver::new(rules.clone()),
            taught: Evidence::new(groups),
            witnesses: Vec::new(),
            blamed: Vec::new(),
        };
        search.propagate();
        search.evidence.count(groups);
        search.ask_solver(&findings)?;
        for finding in &mut findings {
            finding.state = search.evidence.state_of(&finding.family);
        }
        Ok(Self {
            findings,
            witnesses: search.witnesses,
        })
    }

    pub fn verdict(&self) -> Option<bool> {
        if !self.witnesses.is_empty() {
            return Some(false);
        }
        let all_hold = self.findings.iter().all(|each| each.state.holds());
        all_hold.then_some(true)
    }
}

/// What the written clauses show by themselves.
fn look_up(written: &WrittenClauses, groups: &Groups) -> (Evidence, Vec<FamilyFinding>) {
    let (mut evidence, mut findings) = (Evidence::new(groups), Vec::new());
    for family in &groups.families {
        let tally = written.tally(family.groups.clone(), family.bound);
        for group in family.groups.clone() {
            if tally.is_whole() || written.tally(group..group + 1, family.bound).is_whole() {
                evidence.add(group, family.bound, State::Written);
            }
        }
        findings.push(FamilyFinding {
            family: family.clone(),
            tally,
            state: evidence.state_of(family),
            is_redundant: false,
        });
    }
    // The last families are dropped first, so that those of the minimal encoding stay if they can.
    let mut kept = evidence.clone();
    for finding in findings.iter_mut().rev().filter(|each| each.state.holds()) {
        let without = kept.supposing(&[&finding.family], State::Undecided);
        let implied = without.clone().counted(groups);
        finding.is_redundant = implied.state_of(&finding.family).holds();
        if finding.is_redundant {
            kept = without;
        }
    }
    (evidence, findings)
}

struct Search<'a> {
    subject: &'a Subject,
    groups: &'a Groups,
    rules: &'a Formula,
    written: &'a WrittenClauses<'a>,
    evidence: Evidence,
    /// Loading takes time, and most correct formulas never need it.
    deduction: Option<Deduction>,
    solver: IncrementalSolver,
    /// The implied bounds that the solver has been given as clauses.
    taught: Evidence,
    witnesses: Vec<Witness>,
    /// The families of the witnesses.
    blamed: Vec<&'a Family>,
}

impl<'a> Search<'a> {
    /// The ways to break a bound that unit propagation does not rule out, each as assumptions.
    /// It stops once it has `enough`.
    fn open_breaches(&mut self, group: usize, bound: Bound, enough: usize) -> Vec<Vec<i32>> {
        let load = || Deduction::new(self.rules);
        let deduction = self.deduction.get_or_insert_with(load);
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
                    self.evidence.add(group, family.bound, State::Implied);
                }
            }
        }
    }

    fn ask_solver(&mut self, findings: &[FamilyFinding]) -> Result<()> {
        // The likeliest fault is in a family whose repair would mend the most, and then in one that
        // is nearly whole.
        let all = &self.groups.families;
        let mut families = Vec::from_iter(all.iter().zip(findings));
        families.retain(|(_, finding)| !finding.state.holds());
        families.sort_by_cached_key(|&(family, &FamilyFinding { tally, .. })| {
            let percent_open = 100 * self.evidence.open_groups(family).len() / family.groups.len();
            let percent_unwritten = 100 * (tally.total - tally.written) / tally.total.max(1);
            let repaired = self.after_repair_of(&[family]);
            let left_open: usize = all.iter().map(|it| repaired.open_groups(it).len()).sum();
            (left_open, percent_open.min(percent_unwritten))
        });
        for budget in PASS_BUDGETS {
            for &(family, _) in &families {
                if self.evidence.state_of(family) == State::Undecided {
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

    fn after_repair_of(&self, families: &[&Family]) -> Evidence {
        let supposed = self.evidence.supposing(families, State::Implied);
        supposed.counted(self.groups)
    }

    fn record_broken_bounds(&mut self, model: &Model) {
        for family in &self.groups.families {
            for group in self.evidence.open_groups(family) {
                let members = self.groups.members[group].iter();
                let count = members.filter(|&&each| model.is_true(each as u32)).count();
                if let (Bound::AtLeastOne, 0) | (Bound::AtMostOne, 2..) = (family.bound, count) {
                    self.evidence.add(group, family.bound, State::Broken);
                }
            }
        }
    }

    /// Stops at the first breach, or the first question that passes the budget.
    fn decide(&mut self, family: &'a Family, budget: u64) -> Result<()> {
        while let Some(&group) = self.evidence.open_groups(family).first() {
            self.teach_solver();
            for breach in self.open_breaches(group, family.bound, usize::MAX) {
                if self.solver.conflicts() > MAX_TOTAL_CONFLICTS {
                    return Ok(());
                }
                let model = match self.solver.solve(&breach, budget)? {
                    Decision::Unsatisfiable => continue,
                    Decision::Unknown => return Ok(()),
                    Decision::Model(model) => model,
                };
                self.record_broken_bounds(&model);
                // A breach that only follows from an earlier fault gets no witness.
                let repaired = self.after_repair_of(&self.blamed);
                if !repaired.state(group, family.bound).holds() {
                    let gap = self.subject.describe_gap(family, group, &breach);
                    let witness = self.subject.accepted(self.rules, &model, &breach, gap)?;
                    self.witnesses.push(witness);
                    self.blamed.push(family);
                }
                return Ok(());
            }
            self.evidence.add(group, family.bound, State::Implied);
            self.evidence.count(self.groups);
        }
        Ok(())
    }

    /// Gives it the bounds that are only implied, since it could not count its way to them.
    fn teach_solver(&mut self) {
        for family in &self.groups.families {
            for group in family.groups.clone() {
                let is_implied = self.evidence.state(group, family.bound) == State::Implied;
                if !is_implied || !self.taught.add(group, family.bound, State::Implied) {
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
