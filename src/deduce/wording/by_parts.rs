//! Why a clue removes values, one part at a time: from the marks of one other cell, or from the least
//! or the most that the other cells of a sum can make.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::words::{Words, list};
use crate::common::text::join;
use crate::deduce::clues::{Clue, Part};
use crate::puzzle::Symbols;

/// So many are still better than no argument.
const MAX_SENTENCES: usize = 12;
/// It would take too long to try each pair in a part whose other cells could have more marks.
const MAX_MARKS_PAIRED: usize = 100;
/// The search for the least or the greatest sum of cells that must differ gives up after this.
const MAX_VALUES_TRIED: usize = 20_000;

/// What a part says of one cell, the *target*.
struct Argument {
    target: usize,
    /// It ends where the target's name follows.
    text: String,
    lost: Vec<u16>,
}

struct Reader<'a> {
    words: &'a Words<'a>,
    clue: &'a Clue<'a>,
    /// Those of each of the clue's cells, less what the arguments so far have removed.
    marks: BTreeMap<usize, Vec<u16>>,
}

impl Words<'_> {
    /// A sentence for each argument. `None` unless they explain all that the step removes.
    pub(super) fn argument_by_parts(&self, clue: &Clue) -> Option<Vec<String>> {
        let marks_of = |&cell: &usize| (cell, self.board.values_in(cell).collect());
        let mut reader = Reader {
            words: self,
            clue,
            marks: clue.cells.iter().map(marks_of).collect(),
        };
        let candidates = &self.board.layout.candidates;
        let mut unexplained = Vec::from_iter(self.removed.iter().map(|&each| candidates[each]));
        let mut sentences: Vec<(String, BTreeSet<usize>)> = Vec::new();
        while !unexplained.is_empty() && sentences.len() <= MAX_SENTENCES {
            let explained_by = |argument: &Argument| {
                let own = unexplained.iter().filter(|it| it.cell == argument.target);
                own.filter(|it| argument.lost.contains(&it.value)).count()
            };
            let targets = unexplained.iter().map(|each| each.cell).dedup();
            let arguments = targets.flat_map(|target| reader.arguments_for(target));
            // Of those that explain most, it is the first.
            let best = arguments.min_by_key(|argument| Reverse(explained_by(argument)));
            let Argument { target, text, lost } = best.filter(|it| explained_by(it) > 0)?;
            unexplained.retain(|each| each.cell != target || !lost.contains(&each.value));
            let marks = reader.marks.get_mut(&target)?;
            marks.retain(|value| !lost.contains(value));
            match sentences.iter_mut().find(|(earlier, _)| *earlier == text) {
                Some((_, targets)) => targets.extend([target]),
                None => sentences.push((text, BTreeSet::from([target]))),
            }
        }
        let sentence = |(text, targets): (String, BTreeSet<usize>)| {
            format!("{text} {}", self.cells(&Vec::from_iter(targets), "or"))
        };
        (sentences.len() <= MAX_SENTENCES).then(|| sentences.into_iter().map(sentence).collect())
    }
}

impl Reader<'_> {
    fn arguments_for(&self, target: usize) -> Vec<Argument> {
        let mut arguments = Vec::new();
        for (&other, marks) in &self.marks {
            if marks.len() == 1 && self.must_differ(target, other) {
                let text = self.words.cell_with(other, marks) + ", which may not repeat in";
                let lost = marks.clone();
                arguments.push(Argument { target, text, lost });
            }
        }
        let parts = self.clue.parts.iter();
        for part in parts.filter(|part| part.cells().contains(&target)) {
            if let Part::Sum { terms, total } = part {
                let by_bound = |direction| self.by_bound(target, terms, *total, direction);
                arguments.extend([1, -1].into_iter().filter_map(by_bound));
            }
            let others = part.cells().into_iter().filter(|&cell| cell != target);
            let others = Vec::from_iter(others.unique());
            if others.len() * self.words.board.layout.size() > MAX_MARKS_PAIRED {
                continue;
            }
            for &other in &others {
                let mut known = others.clone();
                known.retain(|cell| *cell != other && self.marks[cell].len() == 1);
                for known in [&[], &known[..]].into_iter().dedup() {
                    arguments.extend(self.by_partner(part, [target, other], known));
                }
            }
        }
        arguments
    }

    fn must_differ(&self, a: usize, b: usize) -> bool {
        self.clue.keeps_apart(a, b, self.words.board)
    }

    /// The target loses the marks that go with none of the other cell's, beside the `known` cells.
    fn by_partner(
        &self,
        part: &Part,
        [target, other]: [usize; 2],
        known: &[usize],
    ) -> Option<Argument> {
        let (words, marks) = (self.words, &self.marks[&other]);
        let must_differ = self.must_differ(target, other);
        let may_hold = |own: u16, partner: Option<u16>| {
            part.may_hold(|cell| match cell {
                _ if cell == target => Some(own.into()),
                _ if cell == other => partner.map(usize::from),
                _ => known.contains(&cell).then(|| self.marks[&cell][0].into()),
            })
        };
        let fits = |own, partner| !(must_differ && own == partner) && may_hold(own, Some(partner));
        let size = words.board.layout.size() as u16;
        let partners_of = |&own: &u16| Vec::from_iter((1..=size).filter(|&it| fits(own, it)));
        let mut lost = self.marks[&target].clone();
        lost.retain(|&own| !marks.iter().any(|&partner| fits(own, partner)));
        if matches!(part, Part::Sum { .. }) {
            // A bound or a list of sums says better why a value has no partner at all.
            lost.retain(|&own| (1..=size).any(|partner| fits(own, partner)));
        }
        let partners = Vec::from_iter(lost.iter().map(partners_of));
        let mut reason = match partners.iter().map(Vec::len).all_equal_value() {
            Ok(0) if part.cells().len() == 2 => "no value at all goes with".to_owned(),
            Ok(0) if !lost.iter().any(|&own| may_hold(own, None)) => "the rule forbids".to_owned(),
            Ok(1) if marks.len() > 1 => {
                let partners = words.one_of(
                    &partners
                        .into_iter()
                        .flatten()
                        .sorted()
                        .dedup()
                        .collect_vec(),
                );
                format!("{} has no {partners} to go with", words.cell(other))
            }
            // A cell of which nothing is known is no reason.
            _ if marks.len() == usize::from(size) => return None,
            _ => words.cell_with(other, marks) + ", which rules out",
        };
        if !known.is_empty() {
            let named = |it| {
                format!(
                    "the {} in {}",
                    words.one_of(&self.marks[it]),
                    words.cell(*it)
                )
            };
            reason = format!("beside {}, {reason}", list(known.iter().map(named), "and"));
        }
        let text = format!("{reason} {} in", words.one_of(&lost));
        Some(Argument { target, text, lost })
    }

    /// In a clue with one sum they need no names, so one sentence may serve several targets.
    fn sum_of_others(&self, cells: &[usize]) -> String {
        let is_sum = |part: &&Part| matches!(part, Part::Sum { .. });
        match (self.clue.parts.iter().filter(is_sum).count(), cells.len()) {
            (1, 2..) => "the sum of the other cells".to_owned(),
            _ => self.sum_of(cells),
        }
    }

    fn sum_of(&self, cells: &[usize]) -> String {
        join(cells.iter().map(|&cell| self.words.cell(cell)), " + ")
    }

    /// With `direction` 1 the most that the target can be, and with −1 the least. `None` for a sum
    /// with weights.
    fn by_bound(
        &self,
        target: usize,
        terms: &[(usize, i64)],
        total: i64,
        direction: i64,
    ) -> Option<Argument> {
        if terms.iter().any(|term| term.1.abs() != 1) || *self.words.symbols != Symbols::Numbers {
            return None;
        }
        // The target and the other cells of its own side add up to the total and the opposite side.
        let &(_, sign) = terms.iter().find(|term| term.0 == target)?;
        let side = |weight: i64| {
            let others = terms.iter().filter(|it| it.0 != target && it.1 == weight);
            Vec::from_iter(others.map(|&(cell, _)| cell))
        };
        let (total, own_side, opposite) = (total * sign, &side(sign), &side(-sign));
        let (toward, away) = match direction {
            1 => ("at most", "at least"),
            _ => ("at least", "at most"),
        };
        let of_opposite = self.extreme_values(opposite, direction)?;
        let of_own_side = self.extreme_values(own_side, -direction)?;
        let bound = total + of_opposite.iter().sum::<i64>() - of_own_side.iter().sum::<i64>();
        let is_known = |cells: &[usize]| cells.iter().all(|cell| self.marks[cell].len() == 1);
        let premise = |subject: String, cells: &[usize], limit: &str, values: &[i64]| {
            let sum = match values {
                [] => return None,
                [only] => only.to_string(),
                _ => format!("{} = {}", join(values, "+"), values.iter().sum::<i64>()),
            };
            Some(match is_known(cells) {
                true => format!("{subject} is {sum}"),
                false => format!("{subject} is {limit} {sum}"),
            })
        };
        let premises = [
            premise(self.sum_of(opposite), opposite, toward, &of_opposite),
            premise(self.sum_of_others(own_side), own_side, away, &of_own_side),
        ];
        let is_exact = is_known(own_side) && is_known(opposite);
        let consequence = match (&own_side[..], total) {
            _ if is_exact => format!("which leaves {bound} for"),
            ([], 0) => "and so is".to_owned(),
            _ => format!("which leaves {toward} {bound} for"),
        };
        let mut lost = self.marks[&target].clone();
        lost.retain(|&value| match is_exact {
            true => i64::from(value) != bound,
            false => direction * i64::from(value) > direction * bound,
        });
        let text = format!("{}, {consequence}", list(premises.iter().flatten(), "and"));
        Some(Argument { target, text, lost })
    }

    /// The values, in ascending order, that give the cells their greatest sum times `direction`.
    fn extreme_values(&self, cells: &[usize], direction: i64) -> Option<Vec<i64>> {
        let scores_of = |cell: &usize| {
            let scores = self.marks[cell].iter().map(|&it| direction * i64::from(it));
            Vec::from_iter(scores.sorted().rev())
        };
        let scores = Vec::from_iter(cells.iter().map(scores_of));
        let sum = |chosen: &[i64]| chosen.iter().sum::<i64>();
        let mut best: Option<Vec<i64>> = None;
        let mut waiting = vec![Vec::new()];
        for _ in 0..MAX_VALUES_TRIED {
            let Some(chosen) = waiting.pop() else {
                return Some(best?.into_iter().map(i64::abs).sorted().collect());
            };
            let to_come: Option<i64> = scores[chosen.len()..].iter().map(|each| each.first()).sum();
            let is_out_of_reach = |best: &Vec<i64>| Some(sum(best) - sum(&chosen)) >= to_come;
            if best.as_ref().is_some_and(is_out_of_reach) {
                continue;
            }
            let Some(&cell) = cells.get(chosen.len()) else {
                best = Some(chosen);
                continue;
            };
            let is_free = |score: &&i64| {
                let mut earlier = cells.iter().zip(&chosen);
                !earlier.any(|(&other, others)| others == *score && self.must_differ(cell, other))
            };
            let free = scores[chosen.len()].iter().filter(is_free);
            waiting.extend(free.rev().map(|&score| [&chosen[..], &[score]].concat()));
        }
        None
    }
}
