//! Totals over any number of formulas, for `sudoku2cnf --stats`.

use std::collections::BTreeSet;

use super::encoded::Encoded;
use crate::common::named::Named;
use crate::common::text::pluralize;
use crate::encode::manifest::Manifest;

#[derive(Default)]
pub struct Statistics {
    /// Each combination of choices that was used.
    choices: BTreeSet<String>,
    puzzles: u64,
    givens: usize,
    settled_cells: usize,
    open_cells: usize,
    candidates: usize,
    solved_puzzles: u64,
    contradictions: u64,
    variables: u64,
    clauses_by_group: Vec<(String, u64)>,
}

impl Statistics {
    pub fn add(&mut self, encoded: &Encoded) {
        let choices = encoded.recipe.choices;
        let mut names = format!(
            "encoding {}, amo {}, reduce {}, numbering {}",
            choices.encoding.name(),
            choices.at_most_one.name(),
            choices.reduction.name(),
            choices.numbering.name()
        );
        if !encoded.recipe.primitives.distinct_sums.is_empty() {
            names += &format!(", cages {}", choices.cages.name());
        }
        self.choices.insert(names);
        self.add_reduction(encoded.manifest());
        self.variables += u64::from(encoded.variables);
        for (description, count) in encoded.counter.groups() {
            let mut groups = self.clauses_by_group.iter_mut();
            match groups.find(|(known, _)| known == description) {
                Some((_, total)) => *total += count,
                None => self.clauses_by_group.push((description.to_owned(), count)),
            }
        }
    }

    fn add_reduction(&mut self, manifest: &Manifest) {
        let givens = manifest.puzzle.given_count();
        self.puzzles += 1;
        self.givens += givens;
        let Some(candidates) = &manifest.candidates else {
            self.contradictions += 1;
            return;
        };
        let open_cells = candidates.open_cells().count();
        self.open_cells += open_cells;
        // With no reduction, even the given cells are open.
        self.settled_cells += (candidates.settled.len() - open_cells).saturating_sub(givens);
        self.candidates += candidates.count();
        if open_cells == 0 {
            self.solved_puzzles += 1;
        }
    }

    pub fn lines(&self) -> Vec<String> {
        let clauses: u64 = self.clauses_by_group.iter().map(|(_, count)| count).sum();
        let mut lines: Vec<String> = self.choices.iter().cloned().collect();
        lines.extend([
            format!(
                "{} with {}",
                pluralize(self.puzzles, "puzzle"),
                pluralize(self.givens, "given")
            ),
            format!(
                "reduction settled {}, and left {} open with {}",
                pluralize(self.settled_cells, "cell"),
                self.open_cells,
                pluralize(self.candidates, "candidate")
            ),
            format!(
                "with no search: {} solved, {} shown to have no solution",
                self.solved_puzzles, self.contradictions
            ),
            format!(
                "{}, {}",
                pluralize(self.variables, "variable"),
                pluralize(clauses, "clause")
            ),
        ]);
        for (description, count) in &self.clauses_by_group {
            lines.push(format!("{count:>10}  {description}"));
        }
        lines
    }
}
