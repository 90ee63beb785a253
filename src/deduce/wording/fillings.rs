//! Why a clue removes values, from the ways in which its cells can be filled.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::words::{Words, list, paragraph};
use crate::common::text::join;
use crate::deduce::clues::{Clue, Origin, Part};
use crate::puzzle::{Form, OutsideRule, Symbols};

/// More ways, sets of values or sentences than this are not listed.
const MAX_LISTED: usize = 6;
/// Other arguments are preferred to more sentences about its parts than this.
const FEW_SENTENCES: usize = 2;
const MAX_CELLS_DESCRIBED: usize = 9;
/// Up to here, all the sets of values can be tried.
const MAX_SIZE_FOR_COMBINATIONS: usize = 16;
/// So many ways are looked at to find the sets of values among them.
const MAX_FILLINGS: usize = 1000;

/// The candidates of one way to fill a clue, in the order of its cells.
type Filling = Vec<usize>;

impl Words<'_> {
    /// `confined` is a group whose true candidate must be in the clue.
    pub fn why_clue_removes(&self, index: usize, confined: Option<usize>) -> String {
        let clue = &self.clues[index];
        let mut sentences = vec![self.rule_of_clue(index)];
        if let Some(group) = confined {
            let options = self.options(group);
            sentences.push(format!("{options}, so the clue must hold it there"));
        }
        if clue.cells.len() > 1 {
            sentences.extend(self.shortest_argument(clue, confined));
        }
        paragraph(sentences)
    }

    /// The rule, and the ways that are left to meet it.
    pub fn why_clue_needs_value(&self, index: usize) -> String {
        let clue = &self.clues[index];
        let fillings = self.fillings(clue, None);
        let listed = fillings.and_then(|all| self.sets(clue, &all).or_else(|| self.ways(&all)));
        let ways = listed.or_else(|| self.combinations(clue));
        paragraph([self.rule_of_clue(index)].into_iter().chain(ways))
    }

    fn shortest_argument(&self, clue: &Clue, confined: Option<usize>) -> Vec<String> {
        let by_parts = self.argument_by_parts(clue);
        let sentence_count = by_parts.as_ref().map_or(usize::MAX, Vec::len);
        if sentence_count <= FEW_SENTENCES {
            return by_parts.unwrap_or_default();
        }
        let fillings = self.fillings(clue, confined).unwrap_or_default();
        let mut by_fillings = self
            .sets(clue, &fillings)
            .or_else(|| self.bounds(&fillings));
        // To name the only way would be to give the conclusion as the reason.
        if sentence_count > MAX_LISTED && fillings.len() > 1 {
            by_fillings = by_fillings.or_else(|| self.ways(&fillings));
        }
        let argument = by_fillings.map(|sentence| vec![sentence]).or(by_parts);
        argument.unwrap_or_else(|| self.trial_of_marks(clue))
    }

    /// `None` if there are too many to look at.
    fn fillings(&self, clue: &Clue, confined: Option<usize>) -> Option<Vec<Filling>> {
        let mut fillings = clue.fillings(self.board, MAX_FILLINGS)?;
        if let Some(group) = confined {
            let groups_of = &self.board.layout.groups_of;
            fillings.retain(|filling| filling.iter().any(|&each| groups_of[each].contains(&group)));
        }
        Some(fillings).filter(|all| !all.is_empty())
    }

    /// Such as `1+4 or 2+3`, for its empty cells. `None` if a value that the step removes from the
    /// clue is among them, since the order then matters.
    fn sets(&self, clue: &Clue, fillings: &[Filling]) -> Option<String> {
        let layout = self.board.layout;
        let sorted_values = |filling: &Filling| {
            let is_unplaced = |&&each: &&usize| !self.board.is_solved[layout.cell_of(each)];
            let unplaced = filling.iter().filter(is_unplaced);
            Vec::from_iter(unplaced.map(|&each| layout.value_of(each)).sorted())
        };
        let sets: BTreeSet<Vec<u16>> = fillings.iter().map(sorted_values).collect();
        let is_unexplained = |&each: &usize| {
            clue.cells.contains(&layout.cell_of(each))
                && sets.iter().flatten().contains(&layout.value_of(each))
        };
        let empty_cells = clue.empty_cells(self.board);
        if sets.len() > MAX_LISTED || empty_cells < 2 || self.removed.iter().any(is_unexplained) {
            return None;
        }
        let total: u64 = sets.first()?.iter().map(|&value| u64::from(value)).sum();
        let is_sum = self.plain_total(clue).is_some();
        let spelled = |set: &Vec<u16>| match is_sum {
            true => join(set, "+"),
            false => format!("{{{}}}", set.iter().map(|&it| self.value(it)).join(",")),
        };
        let sets = list(sets.iter().map(spelled), "or");
        let subject = match empty_cells == clue.cells.len() {
            true => "by the pencil marks, its cells",
            false => "by the pencil marks, its empty cells",
        };
        Some(match is_sum {
            true => format!("{subject} can make {total} only as {sets}"),
            false => format!("{subject} can only hold {sets}"),
        })
    }

    fn ways(&self, fillings: &[Filling]) -> Option<String> {
        let ways = || list(fillings.iter().map(|filling| self.in_order(filling)), "or");
        (fillings.len() <= MAX_LISTED)
            .then(|| format!("by the pencil marks, its cells can only read {}", ways()))
    }

    /// Such as `(1,9)`.
    fn in_order(&self, filling: &Filling) -> String {
        let values = filling.iter().map(|&each| self.value_of(each));
        format!("({})", join(values, ","))
    }

    /// The least or the greatest values along a line such as a thermometer. `None` unless those are
    /// a way to fill it, and the step removes only what lies beyond them.
    fn bounds(&self, fillings: &[Filling]) -> Option<String> {
        let (least, greatest) = (fillings.iter().min()?, fillings.iter().max()?);
        // The candidates of a cell are in the order of their values.
        let is_within = |(position, each): (usize, &usize)| {
            (least[position]..=greatest[position]).contains(each)
        };
        let lies_between = |filling: &Filling| filling.iter().enumerate().all(is_within);
        if least == greatest || !fillings.iter().all(lies_between) {
            return None;
        }
        let (mut needs_least, mut needs_greatest) = (false, false);
        for &each in self.removed {
            let is_in_same_cell = |&own: &usize| self.cell_of(own) == self.cell_of(each);
            let position = least.iter().position(is_in_same_cell)?;
            if is_within((position, &each)) {
                return None;
            }
            needs_least |= each < least[position];
            needs_greatest |= each > greatest[position];
        }
        let bounds = [
            needs_least.then(|| format!("at least {}", self.in_order(least))),
            needs_greatest.then(|| format!("at most {}", self.in_order(greatest))),
        ];
        let bounds = list(bounds.iter().flatten(), "and");
        Some(format!("by the pencil marks, its cells are {bounds}"))
    }

    /// Where no argument is short: what the reader is to try, and the marks that it takes.
    fn trial_of_marks(&self, clue: &Clue) -> Vec<String> {
        let layout = self.board.layout;
        let targets = BTreeSet::from_iter(self.removed.iter().map(|&it| layout.cell_of(it)));
        let mut cells = BTreeSet::from_iter(clue.cells_that_rule_out(self.removed, self.board));
        // What one cell loses cannot follow from its own marks, but what several cells keep may.
        cells = match targets.len() {
            1 => &cells - &targets,
            _ => &cells | &targets,
        };
        cells.retain(|&cell| usize::from(self.board.open_count[cell]) < layout.size());
        let describe =
            |&cell: &usize| self.cell_with(cell, &self.board.values_in(cell).collect_vec());
        let mut sentences = Vec::from_iter(self.combinations(clue));
        let mut source = "the pencil marks";
        if (1..=MAX_CELLS_DESCRIBED).contains(&cells.len()) {
            sentences.push(cells.iter().map(describe).join("; "));
            source = "these marks";
        }
        sentences.push(match self.plain_total(clue) {
            Some(total) if self.removed.len() <= MAX_LISTED => {
                let remainder = |&each: &usize| {
                    let (cell, value) = (self.cell_of(each), i64::from(layout.value_of(each)));
                    format!("{total}−{value} = {} beside {value} in {cell}", total - value)
                };
                let remainders = list(self.removed.iter().map(remainder), "or");
                format!("from {source}, the other cells cannot make {remainders}, without a forbidden repeat")
            }
            Some(total) => format!("try the ways to make {total} from {source}"),
            None => format!("try the ways to fill it from {source}"),
        });
        sentences
    }

    /// The sets of values that make the number of a cage, a sandwich or an X-sum on any board.
    fn combinations(&self, clue: &Clue) -> Option<String> {
        let size = self.board.layout.size();
        let Origin::Constraint(constraint) = clue.origin else {
            return None;
        };
        let is_listable = size <= MAX_SIZE_FOR_COMBINATIONS && *self.symbols == Symbols::Numbers;
        let parts = constraint.parts().filter(|_| is_listable)?;
        let total = parts.number? as usize;
        let suits: &dyn Fn(&Vec<usize>) -> bool = match parts.form {
            Form::Cage => &|set| set.len() == parts.cells.len(),
            Form::OutsideClue(OutsideRule::Sandwich) => {
                &|set| !set.contains(&1) && !set.contains(&size)
            }
            Form::OutsideClue(OutsideRule::XSum) => &|set| set.contains(&set.len()),
            _ => return None,
        };
        let has_total = |set: &Vec<usize>| set.iter().sum::<usize>() == total;
        let sets = Vec::from_iter(
            (1..=size)
                .powerset()
                .skip(1)
                .filter(has_total)
                .filter(suits),
        );
        let lengths = BTreeSet::from_iter(sets.iter().map(Vec::len));
        let sums = sets.iter().map(|set| join(set, "+"));
        match sets.len() {
            0 => None,
            1..=MAX_LISTED => Some(format!("here {total} can only be {}", list(sums, "or"))),
            _ if parts.form == Form::Cage => None,
            _ => Some(format!("here {total} takes {} cells", list(lengths, "or"))),
        }
    }

    /// The values that it has or, if they are very few, those that it lacks.
    pub(super) fn cell_with(&self, cell: usize, marks: &[u16]) -> String {
        let all = 1..=self.board.layout.size() as u16;
        let lacking = Vec::from_iter(all.filter(|value| !marks.contains(value)));
        match lacking.len() {
            count @ 1..=2 if count < marks.len() => {
                format!("{} is not {}", self.cell(cell), self.one_of(&lacking))
            }
            _ => format!("{} is {}", self.cell(cell), self.one_of(marks)),
        }
    }

    /// The total of a clue that says only that its cells add up to that, as a cage does. No sum is
    /// written in symbols that are not the numbers that they count as.
    fn plain_total(&self, clue: &Clue) -> Option<i64> {
        let (Part::Sum { terms, total }, others) = clue.parts.split_last()? else {
            return None;
        };
        let has_no_other_sum = others.iter().all(|part| matches!(part, Part::Distinct(_)));
        let is_plain = has_no_other_sum && terms.iter().all(|term| term.1 == 1);
        (is_plain && *self.symbols == Symbols::Numbers).then_some(*total)
    }
}
