//! The grids that show a fault. None is made without being checked, by the formula's own clauses
//! and by `verify`.

use super::groups::{Bound, Family, GroupKind};
use super::projection::Origin;
use super::search::{BUDGET, Witness, solve};
use super::subject::Subject;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::text::join_at_most;
use crate::puzzle::Grid;
use crate::puzzle::verify::faults;
use crate::sat::dimacs::{Formula, Model, VariableMap};
use crate::sat::solver::Decision;

/// For the literals of a clause, and for lines.
const MAX_SHOWN: usize = 12;
/// The conflicts for making a bad grid easier to read. Nobody reads one above this size.
const TIDYING_BUDGET: u64 = 500;
const MAX_TIDIED_SIZE: usize = 25;

fn failed_check() -> Error {
    let message = "a grid that the audit found failed its own check; this is a bug in model2grid";
    Error::new(ErrorKind::Solver, message)
}

impl Subject {
    pub fn witness(&self, model: &Model, explanation: String) -> Witness {
        Witness {
            cells: self.variables.cells_of(model),
            explanation,
            line: None,
        }
    }

    fn is_valid_grid(&self, model: &Model) -> bool {
        let grid = Grid::of_single_values(&self.variables.cells_of(model));
        faults(&self.board, &grid).is_empty()
    }

    /// From a model of `rules` in which the `breach` holds.
    pub fn accepted(
        &self,
        rules: &Formula,
        model: &Model,
        breach: &[i32],
        explanation: String,
    ) -> Result<Witness> {
        let tidy = self.valid_but_for_one_cell(rules, breach)?;
        let model = tidy.as_ref().unwrap_or(model);
        let values = VariableMap::of_model(model, rules);
        let holds = |&literal: &i32| values.satisfies(literal);
        let is_accepted = rules.clauses().all(|clause| clause.iter().any(holds));
        if !is_accepted || self.is_valid_grid(model) {
            return Err(failed_check());
        }
        Ok(self.witness(model, explanation))
    }

    /// If the breach is in one cell, the rules may accept a valid grid with just that cell spoilt.
    /// A person can see that fault, but faulty rules are often too weak to lead a solver there.
    fn valid_but_for_one_cell(&self, rules: &Formula, breach: &[i32]) -> Result<Option<Model>> {
        let variables = self.variables;
        let is_elsewhere = |&each: &i32| variables.cell(each) != variables.cell(breach[0]);
        if variables.size > MAX_TIDIED_SIZE || breach.iter().any(is_elsewhere) {
            return Ok(None);
        }
        let mut units = Vec::from_iter(rules.clauses().filter_map(Formula::unit));
        units.retain(|&unit| variables.is_candidate(unit));
        units.push(breach[0].abs());
        let Decision::Model(valid) = self.groups.find_valid_grid(&units, BUDGET)? else {
            return Ok(None);
        };
        let mut literals = variables.literals_in(&valid);
        for &literal in breach {
            literals[literal.unsigned_abs() as usize - 1] = literal;
        }
        Ok(match solve(rules, &literals, TIDYING_BUDGET)? {
            Decision::Model(model) => Some(model),
            Decision::Unsatisfiable | Decision::Unknown => None,
        })
    }

    /// The `breach` is literals that break the family's bound on the group.
    pub fn describe_gap(&self, family: &Family, group: usize, breach: &[i32]) -> String {
        let ends = [breach[0], breach[breach.len() - 1]];
        let [cell, other_cell] = ends.map(|literal| self.variables.cell(literal));
        let [value, other_value] = ends.map(|literal| self.variables.value(literal));
        let number = (group - family.groups.start) / self.variables.size + 1;
        match (family.kind, family.bound) {
            (GroupKind::Cell, Bound::AtLeastOne) => format!("nothing makes {cell} hold a value"),
            (GroupKind::Cell, Bound::AtMostOne) => {
                format!("nothing keeps {cell} from holding both {value} and {other_value}")
            }
            (GroupKind::House(house), Bound::AtLeastOne) => {
                format!("nothing makes {house} {number} hold a {value}")
            }
            (GroupKind::House(house), Bound::AtMostOne) => format!(
                "nothing keeps {value} out of both {cell} and {other_cell}, in {house} {number}"
            ),
            (GroupKind::Pair(rule), _) => {
                format!(
                    "nothing forbids {cell}={value} with {other_cell}={other_value}, though {rule}"
                )
            }
        }
    }

    /// Whether the rules accept it, with some values of the helpers.
    pub fn try_valid_grid(&self, valid: &Model) -> Result<Decision> {
        if !self.is_valid_grid(valid) {
            return Err(failed_check());
        }
        solve(&self.rules, &self.variables.literals_in(valid), BUDGET)
    }

    /// From a valid grid that fails a clause of the projection.
    pub fn rejected(&self, valid: &Model, clause: &[i32], origin: Origin) -> Result<Witness> {
        if let Decision::Model(_) = self.try_valid_grid(valid)? {
            return Err(failed_check());
        }
        let mut literals = clause.to_vec();
        literals.sort_by_key(|literal| literal.abs());
        literals.dedup();
        let claims = literals.iter().map(|&each| self.variables.claim(each));
        let claim = join_at_most(claims, MAX_SHOWN, ", or ");
        let lines = self.projection.lines_of(origin);
        let line = lines.first().copied().filter(|_| lines.len() == 1);
        let what = match (line, literals.len()) {
            (None, 0) => "contradict each other".to_owned(),
            (None, _) => format!("together say that {claim}"),
            (Some(_), 0) => "is empty".to_owned(),
            (Some(_), 1) => format!("pairs a literal with itself, and says that {claim}"),
            _ if self.blocks_one_solution(clause) => "blocks one solution".to_owned(),
            _ => format!("says that {claim}"),
        };
        let clauses = line.map_or("clauses on lines", |_| "clause on line");
        let lines = join_at_most(lines.iter(), MAX_SHOWN, ", ");
        let witness = self.witness(valid, format!("the {clauses} {lines} {what}"));
        Ok(Witness { line, ..witness })
    }

    /// Such a clause denies a value to every cell, or to every cell that is not given.
    fn blocks_one_solution(&self, clause: &[i32]) -> bool {
        let denied = clause.iter().map(|literal| literal.abs());
        let filled = Vec::from_iter(denied.chain(self.givens.clone()));
        let cells = self.variables.values_by_cell(&filled);
        clause.iter().all(|&literal| literal < 0) && cells.iter().all(|values| !values.is_empty())
    }
}
