//! What the text of a step says of a clue.

use std::collections::BTreeSet;

use super::clues::{Clue, ClueKind, Origin, Part};
use super::words::{Words, capitalized, list};
use crate::common::text::join;

/// More ways or sets of values than this are not listed.
const MAX_LISTED: usize = 6;
const MAX_CELLS_DESCRIBED: usize = 4;
/// So many ways are looked at to find the sets of values among them.
const MAX_FILLINGS: usize = 1000;

impl Words<'_> {
    /// Such as `the 10 cage at r1c1`.
    pub fn clue_name(&self, index: usize) -> String {
        let clue = &self.clues[index];
        match (&clue.origin, &clue.cells[..]) {
            (Origin::Constraint(constraint), [_, _]) => {
                format!(
                    "the {} on {}",
                    constraint.noun(),
                    self.cells(&clue.cells, "and")
                )
            }
            (Origin::Constraint(constraint), cells) => {
                format!("the {} at {}", constraint.noun(), self.cell(cells[0]))
            }
            (Origin::Houses(houses), _) => {
                format!(
                    "the total of {} ({})",
                    self.houses(houses),
                    self.equation(clue)
                )
            }
        }
    }

    /// Such as `r1c1 + r1c2 = r2c4 + 3`.
    fn equation(&self, clue: &Clue) -> String {
        let Some(Part::Sum { terms, total, .. }) = clue.parts.first() else {
            return String::new();
        };
        let side = |sign: i64| {
            let cells = terms.iter().filter(move |term| term.1 == sign);
            join(cells.map(|&(cell, _)| self.cell(cell)), " + ")
        };
        let (left, right) = (side(1), side(-1));
        match total.signum() {
            _ if right.is_empty() => format!("{left} = {total}"),
            0 => format!("{left} = {right}"),
            1 => format!("{left} = {right} + {total}"),
            _ => format!("{left} + {} = {right}", -total),
        }
    }

    /// Where the clue is, and what it asks.
    fn rule_of_clue(&self, index: usize) -> String {
        let clue = &self.clues[index];
        let constraint = match &clue.origin {
            Origin::Constraint(constraint) => constraint,
            Origin::Houses(houses) => return self.rule_of_45(clue, houses),
        };
        let mut rules: Vec<&str> = Vec::new();
        // Everyone knows what a cage's sum means, and no rule need be given for one odd cell.
        let is_plain = matches!(
            clue.parts[..],
            [Part::Distinct(..), Part::Sum { .. }] | [Part::Allowed(_)]
        );
        for part in clue.parts.iter().filter(|_| !is_plain) {
            if !rules.contains(&part.description()) {
                rules.push(part.description());
            }
        }
        if clue.kind == ClueKind::WithHouses {
            rules.push("cells that see each other differ");
        }
        let cells = join(clue.cells.iter().map(|&cell| self.cell(cell)), " ");
        let place = format!("look at the {} on {cells}", constraint.noun());
        if rules.is_empty() {
            return place;
        }
        format!("{place}: {}", rules.join(", and "))
    }

    fn rule_of_45(&self, clue: &Clue, houses: &[usize]) -> String {
        let layout = self.board.layout;
        let Some(&Part::Sum { total, .. }) = clue.parts.first() else {
            return String::new();
        };
        let is_inside = |&cell: &usize| houses.iter().any(|&house| layout.is_in_house(cell, house));
        let (innies, outies): (Vec<usize>, Vec<usize>) =
            clue.cells.iter().copied().partition(is_inside);
        let of_houses = (houses.len() * layout.size() * (layout.size() + 1) / 2) as i64;
        let of_cages = if innies.is_empty() {
            of_houses + total
        } else {
            of_houses - total
        };
        let changes = [("without", &innies), ("with", &outies)]
            .into_iter()
            .filter(|(_, cells)| !cells.is_empty());
        let changes = changes.map(|(word, cells)| format!("{word} {}", self.cells(cells, "and")));
        let changes = capitalized(&join(changes, ", and "));
        let (houses, equation) = (self.houses(houses), self.equation(clue));
        format!(
            "the total of {houses} is {of_houses}. {changes}, those cells make up whole cages, of \
             {of_cages} in all. That leaves {equation}"
        )
    }

    /// The rule, and the ways that are left to meet it, or else the values that its cells have left.
    /// `confined` is a group whose true candidate must be in the clue.
    pub fn why_clue_removes(&self, index: usize, confined: Option<usize>) -> String {
        let clue = &self.clues[index];
        let mut sentences = vec![self.rule_of_clue(index)];
        if let Some(group) = confined {
            sentences.push(format!("{}, so it has that value", self.options(group)));
        }
        if clue.cells.len() > 1 {
            sentences.push(
                self.ways_to_fill(clue, confined)
                    .unwrap_or_else(|| self.values_left(clue)),
            );
        }
        join(sentences.iter().map(|sentence| capitalized(sentence)), ". ")
    }

    /// `None` if there are too many to list.
    fn ways_to_fill(&self, clue: &Clue, confined: Option<usize>) -> Option<String> {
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
                "its empty cells"
            };
            return Some(format!("{subject} can only be {sums}"));
        }
        let spelled =
            |filling: &Vec<usize>| join(filling.iter().map(|&each| self.value_of(each)), "-");
        let ways = || list(fillings.iter().map(spelled), "or");
        (fillings.len() <= MAX_LISTED).then(|| format!("in that order, it can only be {}", ways()))
    }

    /// Such as `1+4 or 2+3`, for the empty cells of a plain sum. `None` if a value that the step removes
    /// from the clue is among them, since the order then matters.
    fn sums_that_explain(&self, clue: &Clue, fillings: &[Vec<usize>]) -> Option<String> {
        let Some(Part::Sum { terms, .. }) = clue.parts.last() else {
            return None;
        };
        let is_plain_sum = terms.len() == clue.cells.len() && terms.iter().all(|term| term.1 == 1);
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
        let is_listable =
            is_plain_sum && sets.len() <= MAX_LISTED && clue.empty_cells(self.board) > 1;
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
            return "work through its cells with their pencil marks".to_owned();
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
