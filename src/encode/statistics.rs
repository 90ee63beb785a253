//! Totals over any number of formulas, for `sudoku2cnf --stats`.

use std::collections::BTreeSet;

use super::encoded::Encoded;
use crate::common::named::Named;
use crate::common::text::pluralize;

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
        self.variables += u64::from(encoded.variables);
        for (description, count) in encoded.counter.groups() {
            let mut groups = self.clauses_by_group.iter_mut();
            match groups.find(|(known, _)| known == description) {
                Some((_, total)) => *total += count,
                None => self.clauses_by_group.push((description.to_owned(), count)),
            }
        }

        let manifest = encoded.manifest();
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
        self.solved_puzzles += u64::from(open_cells == 0);
    }

    pub fn lines(&self) -> Vec<String> {
        let clauses: u64 = self.clauses_by_group.iter().map(|(_, count)| count).sum();
        let (puzzles, givens) = (
            pluralize(self.puzzles, "puzzle"),
            pluralize(self.givens, "given"),
        );
        let (settled, open) = (pluralize(self.settled_cells, "cell"), self.open_cells);
        let candidates = pluralize(self.candidates, "candidate");
        let (solved, refuted) = (self.solved_puzzles, self.contradictions);
        let variables = pluralize(self.variables, "variable");
        let mut lines = Vec::from_iter(self.choices.iter().cloned());
        lines.extend([
            format!("{puzzles} with {givens}"),
            format!("reduction settled {settled}, and left {open} open with {candidates}"),
            format!("with no search: {solved} solved, {refuted} shown to have no solution"),
            format!("{variables}, {}", pluralize(clauses, "clause")),
        ]);
        for (description, count) in &self.clauses_by_group {
            lines.push(format!("{count:>10}  {description}"));
        }
        lines
    }
}
