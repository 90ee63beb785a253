//! The variables on which models must differ to count as two.

use crate::sat::dimacs::{Formula, Model, VariableMap};

/// The values of the unused variables are the bits of a `u64`. Nobody will wait for 2⁶³ models.
const MAX_UNUSED_VARIABLES: usize = 63;

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    /// In no clause.
    #[default]
    Unused,
    /// In a clause, but not shown.
    Hidden,
    /// Set by a unit clause, so that no two models differ on it.
    Fixed,
    Shown,
}

pub struct Projection {
    roles: VariableMap<Role>,
    /// The variables whose role is `Shown`.
    pub shown: Vec<u32>,
    /// Those that would be, if they were not `Fixed`.
    pub fixed: Vec<u32>,
    /// Shown, but in no clause. We run through their values ourselves, with no call of the solver.
    pub unused: Vec<u32>,
    /// Also of those that `unused` has no room for.
    pub unused_count: usize,
}

impl Projection {
    pub fn new(formula: &Formula) -> Self {
        let mut roles = VariableMap::for_formula(formula);
        let mut used = Vec::new();
        for clause in formula.clauses() {
            for variable in clause.iter().map(|literal| literal.unsigned_abs()) {
                if roles.get(variable) == Role::Unused {
                    roles.set(variable, Role::Hidden);
                    used.push(variable);
                }
            }
            if let Some(unit) = Formula::unit(clause) {
                roles.set(unit.unsigned_abs(), Role::Fixed);
            }
        }
        let is_unused = |variable: &u32| roles.get(*variable) == Role::Unused;
        let listed = formula.shown.iter().flatten().copied();
        let all = formula.shown.is_none().then(|| 1..=formula.variables());
        let counted = listed.chain(all.into_iter().flatten());
        let unused = Vec::from_iter(counted.filter(is_unused).take(MAX_UNUSED_VARIABLES));
        let unused_count = match &formula.shown {
            Some(listed) => listed.iter().copied().filter(is_unused).count(),
            None => formula.variables() as usize - used.len(),
        };

        let mut shown = formula.shown.clone().unwrap_or(used);
        let fixed = Vec::from_iter(shown.extract_if(.., |each| roles.get(*each) == Role::Fixed));
        shown.retain(|&variable| roles.get(variable) == Role::Hidden);
        for &variable in &shown {
            roles.set(variable, Role::Shown);
        }
        Self {
            roles,
            shown,
            fixed,
            unused,
            unused_count,
        }
    }

    /// A clause that forbids the model's shown values. A false variable is left out if a true one
    /// forces it through a binary clause. For a Sudoku, that leaves one literal for each cell.
    pub fn blocking_clause(&self, formula: &Formula, model: &Model) -> Vec<i32> {
        if self.shown.is_empty() {
            return Vec::new();
        }
        let values = VariableMap::of_model(model, formula);
        let mut is_implied = VariableMap::<bool>::for_formula(formula);
        for clause in formula.clauses() {
            if let [first @ ..0, second @ ..0] = *clause {
                let (a, b) = (first.unsigned_abs(), second.unsigned_abs());
                let (cause, effect) = if values.get(a) { (a, b) } else { (b, a) };
                if values.get(cause) && matches!(self.roles.get(cause), Role::Shown | Role::Fixed) {
                    is_implied.set(effect, true);
                }
            }
        }
        let shown = self.shown.iter();
        let needed = shown.filter(|&&variable| !is_implied.get(variable));
        needed.map(|&variable| -values.literal(variable)).collect()
    }

    /// The model with each unused variable set from its bit in `unused_values`.
    pub fn with_unused(&self, model: &Model, unused_values: u64) -> Model {
        let mut model = model.clone();
        if self.unused.is_empty() {
            return model;
        }
        let true_variables = &mut model.true_variables;
        true_variables.retain(|&variable| self.roles.get(variable) != Role::Unused);
        for (bit, &variable) in self.unused.iter().enumerate() {
            if (unused_values >> bit) & 1 == 1 {
                true_variables.push(variable);
            }
        }
        true_variables.sort_unstable();
        model
    }
}
