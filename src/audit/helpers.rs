//! The clusters of helper variables, joined by shared clauses. A cluster is *local* if it meets the
//! candidates of just one exactly-one group. That is so for the usual at-most-one encodings.

use super::groups::Groups;
use super::subject::Subject;

pub struct HelperClusters<'a> {
    /// Each clause that has a helper, with its line and its cluster.
    clauses: Vec<(&'a [i32], u64, usize)>,
    /// For each cluster that meets candidates, the exactly-one groups that hold them all.
    served_groups: Vec<Option<Vec<usize>>>,
}

impl<'a> HelperClusters<'a> {
    pub fn of(subject: &'a Subject, groups: &Groups) -> Self {
        let variables = subject.variables();
        let helpers_in = |clause: &[i32]| -> Vec<usize> {
            let helpers = clause
                .iter()
                .filter(|&&literal| !variables.is_candidate(literal));
            helpers
                .map(|literal| literal.unsigned_abs() as usize - variables.count() - 1)
                .collect()
        };
        let mut clusters = Clusters::new(subject.helper_count);
        for clause in subject.rules.clauses() {
            for pair in helpers_in(clause).windows(2) {
                clusters.join(pair[0], pair[1]);
            }
        }

        let mut clauses = Vec::new();
        let mut served_groups: Vec<Option<Vec<usize>>> = vec![None; subject.helper_count];
        for (clause, &line) in subject.rules.clauses().zip(&subject.lines) {
            let Some(&helper) = helpers_in(clause).first() else {
                continue;
            };
            let cluster = clusters.root_of(helper);
            clauses.push((clause, line, cluster));
            for &literal in clause.iter().filter(|&&each| variables.is_candidate(each)) {
                let served = served_groups[cluster]
                    .get_or_insert_with(|| groups.containing(literal).collect());
                served.retain(|&group| {
                    group < groups.exact_count && groups.has_member(group, literal)
                });
            }
        }
        Self {
            clauses,
            served_groups,
        }
    }

    /// The line and the cluster of each clause whose cluster is not local.
    pub fn not_local(&self) -> impl Iterator<Item = (u64, usize)> {
        let is_not_local = |cluster: usize| {
            self.served_groups[cluster]
                .as_ref()
                .is_some_and(Vec::is_empty)
        };
        let clauses = self
            .clauses
            .iter()
            .map(|&(_, line, cluster)| (line, cluster));
        clauses.filter(move |&(_, cluster)| is_not_local(cluster))
    }

    pub fn are_all_local(&self) -> bool {
        self.not_local().next().is_none()
    }

    pub fn clause_count(&self) -> usize {
        self.clauses.len()
    }

    /// The lines of the clauses that tie these candidates to the helpers of this group.
    pub fn lines_about(&self, group: usize, candidates: &[i32]) -> Vec<u64> {
        let mut lines = Vec::new();
        for &(clause, line, cluster) in &self.clauses {
            let serves_group = self.served_groups[cluster]
                .iter()
                .flatten()
                .any(|&each| each == group);
            if serves_group
                && clause
                    .iter()
                    .any(|literal| candidates.contains(&literal.abs()))
            {
                lines.push(line);
            }
        }
        lines
    }
}

/// A union-find forest.
struct Clusters {
    parents: Vec<usize>,
}

impl Clusters {
    fn new(count: usize) -> Self {
        Self {
            parents: (0..count).collect(),
        }
    }

    fn root_of(&mut self, mut helper: usize) -> usize {
        while self.parents[helper] != helper {
            let grandparent = self.parents[self.parents[helper]];
            self.parents[helper] = grandparent;
            helper = grandparent;
        }
        helper
    }

    fn join(&mut self, a: usize, b: usize) {
        let root = self.root_of(a);
        self.parents[root] = self.root_of(b);
    }
}
