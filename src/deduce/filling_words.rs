//! What the text of a step says of the ways to fill a clue.

use std::collections::BTreeSet;

use super::clues::{Clue, Part};
use super::words::{Words, list};
use crate::common::text::join;
use crate::puzzle::Symbols;

/// More ways or sets of values than this are not listed.
const MAX_LISTED: usize = 6;
const MAX_REMAINDERS: usize = 3;
const MAX_CELLS_DESCRIBED: usize = 4;
/// So many ways are looked at to find the sets of values among them.
const MAX_FILLINGS: usize = 1000;

impl Words<'_> {
    /// The first of several kinds of argument that explains this step's removals.
    pub fn what_is_left_of(&self, clue: &Clue, confined: Option<usize>) -> String {
        let ways = self.ways_to_fill(clue, confined);
        let remainders = || self.remainders_out_of_reach(clue);
        let bounds = || self.bounds_that_explain(clue);
        let argument = match confined {
            Some(_) => ways,
            None => ways.or_else(remainders).or_else(bounds),
        };
        argument.unwrap_or_else(|| self.values_left(clue))
    }

    /// `None` if there are too many to list.
    pub fn ways_to_fill(&self, clue: &Clue, confined: Option<usize>) -> Option<String> {
        let mut fillings = clue.fillings(self.board, MAX_FILLINGS)?;
        if let Some(group) = confined {
            let groups_of = &self.board.layout.groups_of;
            fillings.retain(|filling| filling.iter().any(|&each| groups_of[each].contains(&group)));
        }
        if fillings.is_empty() {
            return Some("there is no way to fill it".to_owned());
        }
        if let Some(sums) = self.sums_that_explain(clue, &fillings) {
            let is_untouched = clue.empty_cells(self.board) == clue.cells.len();
            let subject = if is_untouched {
                "its values"
            } else {
                "the empty cells"
            };
            return Some(format!("by the pencil marks, {subject} can only be {sums}"));
        }
        let spelled = |filling: &Vec<usize>| self.in_order(filling.iter().copied());
        let ways = || list(fillings.iter().map(spelled), "or");
        (fillings.len() <= MAX_LISTED)
            .then(|| format!("in order, its cells can only be {}", ways()))
    }

    /// Such as `(1,9)`.
    fn in_order(&self, candidates: impl Iterator<Item = usize>) -> String {
        format!(
            "({})",
            join(candidates.map(|each| self.value_of(each)), ",")
        )
    }

    /// The least and the greatest values along a line such as a thermometer. `None` unless those are a
    /// way to fill it, and the step removes only what lies beyond them.
    fn bounds_that_explain(&self, clue: &Clue) -> Option<String> {
        let fillings = clue.fillings(self.board, MAX_FILLINGS)?;
        let (least, greatest) = (fillings.iter().min()?, fillings.iter().max()?);
        // The candidates of a cell are in the order of their values.
        let is_within =
            |position: usize, each: &usize| (least[position]..=greatest[position]).contains(each);
        let keeps_within = |filling: &Vec<usize>| {
            (0..)
                .zip(filling)
                .all(|(position, each)| is_within(position, each))
        };
        let is_beyond = |each| (0..least.len()).all(|position| !is_within(position, each));
        let is_in_clue = |&each: &usize| {
            clue.cells
                .contains(&self.board.layout.candidates[each].cell)
        };
        let explains = self
            .removed
            .iter()
            .all(|each| is_in_clue(each) && is_beyond(each));
        (explains && fillings.iter().all(keeps_within)).then(|| {
            let [least, greatest] =
                [least, greatest].map(|bound| self.in_order(bound.iter().copied()));
            format!("by the pencil marks, its cells are at least {least} and at most {greatest}")
        })
    }

    /// Such as `its other cells cannot make 17 (for 1 in r8c8)`, for a few removals from a plain sum.
    fn remainders_out_of_reach(&self, clue: &Clue) -> Option<String> {
        let total = plain_total(clue)?;
        let all = &self.board.layout.candidates;
        let is_in_clue = |&each: &usize| clue.cells.contains(&all[each].cell);
        if self.removed.len() > MAX_REMAINDERS || !self.removed.iter().all(is_in_clue) {
            return None;
        }
        let attempt = |&each: &usize| {
            let remainder = total - i64::from(all[each].value);
            format!(
                "{remainder} (for {} in {})",
                self.value_of(each),
                self.cell_of(each)
            )
        };
        let attempts = list(self.removed.iter().map(attempt), "or");
        Some(format!(
            "by the pencil marks, its other cells cannot make {attempts}"
        ))
    }

    /// Such as `1+4 or 2+3`, for the empty cells of a plain sum. `None` if a value that the step removes
    /// from the clue is among them, since the order then matters, or if the symbols are not the numbers
    /// that they count as.
    fn sums_that_explain(&self, clue: &Clue, fillings: &[Vec<usize>]) -> Option<String> {
        plain_total(clue).filter(|_| *self.symbols == Symbols::Numbers)?;
        let all = &self.board.layout.candidates;
        let sorted_values = |filling: &Vec<usize>| {
            let unplaced = filling
                .iter()
                .filter(|&&each| !self.board.is_solved[all[each].cell]);
            let mut values = Vec::from_iter(unplaced.map(|&each| all[each].value));
            values.sort_unstable();
            values
        };
        let sets: BTreeSet<Vec<u16>> = fillings.iter().map(sorted_values).collect();
        let is_unexplained = |&each: &usize| {
            clue.cells.contains(&all[each].cell)
                && sets.iter().any(|set| set.contains(&all[each].value))
        };
        let is_listable = sets.len() <= MAX_LISTED && clue.empty_cells(self.board) > 1;
        if !is_listable || self.removed.iter().any(is_unexplained) {
            return None;
        }
        let spelled = |set: &Vec<u16>| join(set.iter().map(|&value| self.value(value)), "+");
        Some(list(sets.iter().map(spelled), "or"))
    }

    /// What its cells have lost, if that is soon said.
    fn values_left(&self, clue: &Clue) -> String {
        let layout = self.board.layout;
        // A cell's own values cannot be the reason why one of them goes.
        let is_only_target = |cell: usize| {
            self.removed
                .iter()
                .all(|&each| layout.candidates[each].cell == cell)
        };
        let is_narrowed = |cell: usize| usize::from(self.board.open_count[cell]) < layout.size();
        let cells = clue.cells.iter().copied();
        let mentioned =
            Vec::from_iter(cells.filter(|&cell| is_narrowed(cell) && !is_only_target(cell)));
        if !(1..=MAX_CELLS_DESCRIBED).contains(&mentioned.len()) {
            return "try the ways to fill it from its pencil marks".to_owned();
        }
        join(
            mentioned.into_iter().map(|cell| self.values_of_cell(cell)),
            "; ",
        )
    }

    /// Those that it has, or if they are fewer, those that it lacks.
    fn values_of_cell(&self, cell: usize) -> String {
        let layout = self.board.layout;
        let is_open = |value| {
            layout
                .candidate_at(cell, value)
                .is_some_and(|each| self.board.is_open[each])
        };
        let lacking = Vec::from_iter((1..=layout.size() as u16).filter(|&value| !is_open(value)));
        if 2 * lacking.len() >= layout.size() {
            return self.options(cell);
        }
        let values = list(lacking.into_iter().map(|value| self.value(value)), "or");
        format!("{} is not {values}", self.cell(cell))
    }
}

/// The total of a clue that says only that its cells add up to that, as a cage does.
fn plain_total(clue: &Clue) -> Option<i64> {
    let (Part::Sum { terms, total, .. }, others) = clue.parts.split_last()? else {
        return None;
    };
    let has_no_other_sum = others.iter().all(|part| matches!(part, Part::Distinct(_)));
    (has_no_other_sum && terms.iter().all(|term| term.1 == 1)).then_some(*total)
}
