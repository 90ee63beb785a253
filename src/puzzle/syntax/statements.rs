//! How each constraint is written, in the plain form and in the manifest.

use super::cells::write_cells;
use super::entry::{Entry, EntryKind};
use crate::common::named::Named;
use crate::common::text::join;
use crate::puzzle::{BoxShape, Constraint, Parts, Puzzle, Rule, Symbols, repeated_cell};

/// A puzzle's constraints, sorted by how they are written.
#[derive(Default)]
pub struct Statements<'a> {
    pub shape: Option<BoxShape>,
    pub rules: Vec<Rule>,
    regions: Option<&'a [u16]>,
    pub entries: Vec<Entry>,
    /// Such as `thermo: r1c1 r1c2`.
    pub constraint_lines: Vec<String>,
}

impl<'a> Statements<'a> {
    pub fn of(puzzle: &'a Puzzle) -> Self {
        Self::in_symbols(puzzle, &Symbols::Numbers)
    }

    /// The symbols are for the values of pencil marks and quadruples.
    pub fn in_symbols(puzzle: &'a Puzzle, symbols: &Symbols) -> Self {
        let mut statements = Self::default();
        let cages_overlap = do_cages_with_sums_overlap(puzzle);
        for constraint in puzzle.constraints() {
            statements.add(constraint, cages_overlap, symbols);
        }
        statements
    }

    /// A clue as a line of the plain form, such as `cage 7: r1c1 r1c2`.
    pub fn line_of(constraint: &'a Constraint) -> Option<String> {
        Some(write_clue(constraint.parts()?, &Symbols::Numbers))
    }

    fn add(&mut self, constraint: &'a Constraint, cages_overlap: bool, symbols: &Symbols) {
        match constraint {
            &Constraint::Boxes { rows, columns } => self.shape = Some(BoxShape { rows, columns }),
            Constraint::Regions(regions) => self.regions = Some(regions),
            Constraint::Rule(rule) => self.rules.push(*rule),
            Constraint::Cage {
                sum: Some(sum),
                cells,
            } if !cages_overlap => self.entries.push(Entry {
                kind: EntryKind::Cage,
                head: sum.to_string(),
                rest: join(cells, " "),
            }),
            Constraint::PencilMarks { cell, values } => self.entries.push(Entry {
                kind: EntryKind::Candidates,
                head: cell.to_string(),
                rest: spell(values, symbols),
            }),
            _ => {
                let line = constraint.parts().map(|clue| write_clue(clue, symbols));
                self.constraint_lines.extend(line);
            }
        }
    }

    /// The rules' names with spaces between them, if there are any.
    pub fn rule_names(&self) -> Option<String> {
        let names = self.rules.iter().map(|rule| rule.name());
        (!self.rules.is_empty()).then(|| join(names, " "))
    }

    /// Each cell's region as it is written, counting from 1.
    pub fn region_numbers(&self) -> Option<Vec<u16>> {
        Some(self.regions?.iter().map(|region| region + 1).collect())
    }
}

fn write_clue(clue: Parts, symbols: &Symbols) -> String {
    if let Some(condition) = clue.condition {
        return condition.to_string();
    }
    let mut line = clue.form.name().to_owned();
    if let Some(number) = clue.number {
        line += &format!(" {number}");
    }
    if !clue.values.is_empty() {
        line += &format!(" {}", spell(clue.values, symbols));
    }
    line += &format!(": {}", write_cells(clue.cells));
    if !clue.second_cells.is_empty() {
        line += &format!(" / {}", write_cells(clue.second_cells));
    }
    line
}

fn spell(values: &[u16], symbols: &Symbols) -> String {
    join(values.iter().map(|&value| symbols.spell(value)), " ")
}

/// The section `cages:` cannot hold such cages.
fn do_cages_with_sums_overlap(puzzle: &Puzzle) -> bool {
    let constraints = puzzle.constraints().iter();
    let cages = constraints.filter(|each| matches!(each, Constraint::Cage { sum: Some(_), .. }));
    repeated_cell(cages.flat_map(Constraint::cells)).is_some()
}
