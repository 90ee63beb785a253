//! Why a clue removes values, from the ways in which its cells can be filled.

use std::collections::BTreeSet;

use super::words::{Words, capitalized, list};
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
        join(sentences.iter().map(|sentence| capitalized(sentence)), ". ")
    }

    /// The rule, and the ways that are left to meet it.
    pub fn why_clue_needs_value(&self, index: usize) -> String {
        let clue = &self.clues[index];
        let fillings = self.fillings(clue, None);
        let listed = fillings.and_then(|all| self.sets(clue, &all).or_else(|| self.ways(&all)));
        let sentences = [
            Some(self.rule_of_clue(index)),
            listed.or_else(|| self.combinations(clue)),
        ];
        join(
            sentences
                .iter()
                .flatten()
                .map(|sentence| capitalized(sentence)),
            ". ",
        )
    }

    fn shortest_argument(&self, clue: &Clue, confined: Option<usize>) -> Vec<String> {
        let by_parts = self
            .argument_by_parts(clue)
            .filter(|all| all.len() <= MAX_LISTED);
        if let Some(few) = by_parts.clone().filter(|all| all.len() <= FEW_SENTENCES) {
            return few;
        }
        let fillings = self.fillings(clue, confined);
        let fillings = fillings.as_deref();
        if let Some(argument) =
            fillings.and_then(|all| self.sets(clue, all).or_else(|| self.bounds(all)))
        {
            return vec![argument];
        }
        by_parts.unwrap_or_else(|| match fillings {
            // To name the only way would be to give the conclusion as the reason.
            Some(several @ [_, _, ..]) => self
                .ways(several)
                .map_or_else(|| self.trial_of_marks(clue), |ways| vec![ways]),
            _ => self.trial_of_marks(clue),
        })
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
        let all = &self.board.layout.candidates;
        let sorted_values = |filling: &Filling| {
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
        let empty_cells = clue.empty_cells(self.board);
        if sets.len() > MAX_LISTED || empty_cells < 2 || self.removed.iter().any(is_unexplained) {
            return None;
        }
        let spelled = |separator: &str| {
            let spell =
                |set: &Vec<u16>| join(set.iter().map(|&value| self.value(value)), separator);
            Vec::from_iter(sets.iter().map(spell))
        };
        let subject = match empty_cells == clue.cells.len() {
            true => "its cells",
            false => "its empty cells",
        };
        Some(match self.plain_total(clue) {
            Some(_) => {
                let total: u64 = sets.first()?.iter().map(|&value| u64::from(value)).sum();
                format!(
                    "by the pencil marks, {subject} can make {total} only as {}",
                    list(spelled("+"), "or")
                )
            }
            None => {
                let sets = spelled(",").into_iter().map(|set| format!("{{{set}}}"));
                format!(
                    "by the pencil marks, {subject} can only hold {}",
                    list(sets, "or")
                )
            }
        })
    }

    fn ways(&self, fillings: &[Filling]) -> Option<String> {
        let ways = || list(fillings.iter().map(|filling| self.in_order(filling)), "or");
        (fillings.len() <= MAX_LISTED)
            .then(|| format!("by the pencil marks, its cells can only read {}", ways()))
    }

    /// Such as `(1,9)`.
    fn in_order(&self, filling: &Filling) -> String {
        format!(
            "({})",
            join(filling.iter().map(|&each| self.value_of(each)), ",")
        )
    }

    /// The least or the greatest values along a line such as a thermometer. `None` unless those are
    /// a way to fill it, and the step removes only what lies beyond them.
    fn bounds(&self, fillings: &[Filling]) -> Option<String> {
        let (least, greatest) = (fillings.iter().min()?, fillings.iter().max()?);
        // The candidates of a cell are in the order of their values.
        let is_within = |(position, each): (usize, &usize)| {
            (least[position]..=greatest[position]).contains(each)
        };
        if least == greatest
            || !fillings
                .iter()
                .all(|filling| filling.iter().enumerate().all(is_within))
        {
            return None;
        }
        let (mut needs_least, mut needs_greatest) = (false, false);
        for &each in self.removed {
            let position = least
                .iter()
                .position(|&own| self.cell_of(own) == self.cell_of(each))?;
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
        Some(format!(
            "by the pencil marks, its cells are {}",
            list(bounds.iter().flatten(), "and")
        ))
    }

    /// Where no argument is short: what the reader is to try, and the marks that it takes.
    fn trial_of_marks(&self, clue: &Clue) -> Vec<String> {
        let all = &self.board.layout.candidates;
        // A cell's own values cannot be the reason why one of them goes.
        let is_only_target = |cell: usize| self.removed.iter().all(|&each| all[each].cell == cell);
        let mut cells = clue.cells_that_rule_out(self.removed, self.board);
        cells.retain(|&cell| !is_only_target(cell));
        let is_described = (1..=MAX_CELLS_DESCRIBED).contains(&cells.len());
        let marks = cells
            .iter()
            .map(|&cell| self.cell_with(cell, &self.marks(cell)));
        let marks = is_described.then(|| join(marks, "; "));
        let source = if is_described {
            "these marks"
        } else {
            "the pencil marks"
        };
        let remainder = |&each: &usize| {
            let (total, value) = (self.plain_total(clue)?, i64::from(all[each].value));
            Some(format!(
                "{total}−{value} = {} (for {value} in {})",
                total - value,
                self.cell_of(each)
            ))
        };
        let remainders: Option<Vec<String>> = self.removed.iter().map(remainder).collect();
        let attempt = match (remainders, self.plain_total(clue)) {
            (Some(few), _) if few.len() <= MAX_LISTED => {
                format!(
                    "from {source}, the other cells cannot make {}",
                    list(few, "or")
                )
            }
            (_, Some(total)) => format!("try the ways to make {total} from {source}"),
            _ => format!("try the ways to fill it from {source}"),
        };
        [self.combinations(clue), marks, Some(attempt)]
            .into_iter()
            .flatten()
            .collect()
    }

    /// The sets of values that make the number of a cage, a sandwich or an X-sum on any board.
    fn combinations(&self, clue: &Clue) -> Option<String> {
        let size = self.board.layout.size();
        let Origin::Constraint(constraint) = clue.origin else {
            return None;
        };
        let parts = constraint
            .parts()
            .filter(|_| size <= MAX_SIZE_FOR_COMBINATIONS && *self.symbols == Symbols::Numbers)?;
        let total = parts.number? as usize;
        let suits = |set: &Vec<usize>| match parts.form {
            Form::Cage => set.len() == parts.cells.len(),
            Form::OutsideClue(OutsideRule::Sandwich) => !set.contains(&1) && !set.contains(&size),
            Form::OutsideClue(OutsideRule::XSum) => set.contains(&set.len()),
            _ => false,
        };
        let values_in =
            |bits: usize| (1..=size).filter(move |value| (bits >> (value - 1)) & 1 == 1);
        let with_total = (1..1 << size).filter(|&bits| values_in(bits).sum::<usize>() == total);
        let sets = Vec::from_iter(
            with_total
                .map(|bits| values_in(bits).collect())
                .filter(suits),
        );
        let lengths = BTreeSet::from_iter(sets.iter().map(Vec::len));
        match sets.len() {
            0 => None,
            1..=MAX_LISTED => Some(format!(
                "here {total} can only be {}",
                list(sets.iter().map(|set| join(set, "+")), "or")
            )),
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
