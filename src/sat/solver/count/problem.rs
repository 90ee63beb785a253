//! What is left to count once the unit clauses have been propagated, in the order of the search.
//!
//! To decide the variables of a wide clause one by one would take quadratic time. Its models are
//! those without the clause, less those in which all its literals are false. So it is replaced by a
//! *subtracting* variable, which makes them all false, and whose two counts are subtracted.

use super::graph::Graph;
use super::order::thin_variables;
use crate::common::lists::Lists;
use crate::sat::dimacs::{Formula, Model};
use crate::sat::solver::propagator::Literal;
use crate::sat::solver::renumbering::Renumbering;

/// A clause is wide if so many of its variables are each in few clauses. Where they are in many,
/// the search gains more from propagating the clause.
const MIN_WIDTH: usize = 256;
const FEW_CLAUSES: usize = 32;

pub struct Problem<'a> {
    pub formula: &'a Formula,
    /// The formula's number for each variable of the graph. A subtracting one has none.
    originals: Vec<Option<u32>>,
    /// The first so many variables are the shown and the subtracting ones.
    pub shown_count: usize,
    pub graph: Graph,
}

impl<'a> Problem<'a> {
    /// An estimate of the memory that [`Problem::new`] needs for each literal of the formula.
    pub const BYTES_PER_LITERAL: u64 = 48;

    /// The formula must have a model, and the `shown` variables must be in its clauses.
    pub fn new(formula: &'a Formula, shown: Vec<u32>) -> Self {
        let (originals, shown_count, clauses) = simplify(formula, shown);
        let count = originals.len();
        let is_wide = wide_clauses(&clauses, count, shown_count);
        let with_width = |wanted: bool| {
            let all = clauses.iter().zip(&is_wide);
            all.filter_map(move |(clause, &is_wide)| (is_wide == wanted).then_some(clause))
        };
        let mut is_in_wide = vec![false; count];
        for literal in with_width(true).flatten() {
            is_in_wide[literal.variable()] = true;
        }
        let thin = thin_variables(with_width(false), shown_count, &is_in_wide);

        // The subtracting variables are numbered from `count` on, and go before the thin ones.
        let wide_count = with_width(true).count();
        let mut ranks = vec![0; count + wide_count];
        for (variable, rank) in (count..count + wide_count).chain(thin).zip(1usize..) {
            ranks[variable] = rank;
        }
        let mut order = Vec::from_iter(0..ranks.len());
        order.sort_by_key(|&variable| ((shown_count..count).contains(&variable), ranks[variable]));
        let mut places = vec![0; order.len()];
        for (place, &variable) in order.iter().enumerate() {
            places[variable] = place;
        }

        let moved =
            |literal: &Literal| Literal::new(places[literal.variable()], literal.is_positive());
        let narrow = with_width(false).map(|clause| clause.iter().map(moved).collect());
        let replaced = with_width(true)
            .zip(&places[count..])
            .flat_map(|(clause, &place)| {
                let is_off = Literal::new(place, false);
                clause
                    .iter()
                    .map(move |literal| vec![is_off, !moved(literal)])
            });
        let original = |&variable: &usize| originals.get(variable).copied();
        Self {
            formula,
            originals: order.iter().map(original).collect(),
            shown_count: shown_count + wide_count,
            graph: Graph::new(order.len(), narrow.chain(replaced)),
        }
    }

    pub fn subtracts(&self, variable: usize) -> bool {
        self.originals[variable].is_none()
    }

    pub fn original(&self, literal: Literal) -> Option<i32> {
        Some(literal.with_variable(self.originals[literal.variable()]?))
    }

    pub fn values_in(&self, model: &Model) -> Vec<bool> {
        let is_true = |original: &Option<u32>| original.is_some_and(|each| model.is_true(each));
        self.originals.iter().map(is_true).collect()
    }
}

/// Returns the open variables with the shown ones first, the number of those, and the open clauses.
fn simplify(formula: &Formula, mut shown: Vec<u32>) -> (Vec<u32>, usize, Lists<Literal>) {
    // Neighbouring numbers tend to share clauses, so this order gives the cache the most hits.
    shown.sort_unstable();
    let all = Renumbering::with_shown_first(formula, &shown);
    let mut propagator = all.propagator(formula, &[]);

    // A hidden variable with only one sign can satisfy all its clauses, and no count changes.
    let mut signs = vec![[false; 2]; all.originals.len()];
    for literal in formula.clauses().flat_map(|clause| all.translate(clause)) {
        signs[literal.variable()][usize::from(literal.is_positive())] = true;
    }
    for (variable, &[is_negative, is_positive]) in signs.iter().enumerate().skip(shown.len()) {
        if is_negative != is_positive && propagator.is_open(variable) {
            let assigned = propagator.assign(Literal::new(variable, is_positive));
            debug_assert!(assigned.is_ok());
        }
    }

    let is_open = |variable: &usize| propagator.is_open(*variable);
    let shown_count = (0..shown.len()).filter(is_open).count();
    let open = (0..all.originals.len()).filter(is_open);
    let variables = Renumbering::new(formula, open.map(|variable| all.originals[variable]));
    let is_satisfied = |clause| all.translate(clause).any(|each| propagator.is_true(each));
    let mut clauses = Lists::with_capacity(0);
    for clause in formula.clauses().filter(|clause| !is_satisfied(clause)) {
        let mut clause = Vec::from_iter(variables.translate(clause));
        clause.sort_unstable();
        clause.dedup();
        let always_holds = clause.windows(2).any(|pair| pair[0] == !pair[1]);
        if !always_holds {
            clauses.push(clause);
        }
    }
    (variables.originals, shown_count, clauses)
}

/// For each clause, whether it is wide. One with a hidden variable never is, since the same values
/// of the shown ones could then both satisfy and falsify it.
fn wide_clauses(clauses: &Lists<Literal>, variable_count: usize, shown_count: usize) -> Vec<bool> {
    let mut uses = vec![0; variable_count];
    for literal in clauses.iter().flatten() {
        uses[literal.variable()] += 1;
    }
    let is_wide = |clause: &[Literal]| {
        let mut variables = clause.iter().map(|literal| literal.variable());
        let rare = variables.clone().filter(|&each| uses[each] <= FEW_CLAUSES);
        rare.count() >= MIN_WIDTH && variables.all(|each| each < shown_count)
    };
    clauses.iter().map(is_wide).collect()
}
