//! Why a clue removes values, one part at a time: from the marks of one other cell, or from the least
//! or the most that the other cells of a sum can make.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::words::{Words, list};
use crate::common::text::join;
use crate::deduce::clues::{Clue, ClueKind, Part};
use crate::deduce::layout::Candidate;
use crate::puzzle::Symbols;

/// The search for the least or the greatest sum of cells that must differ gives up after this.
const MAX_VALUES_TRIED: usize = 20_000;

/// What a part says of one cell, the *target*.
struct Argument {
    /// It ends where the target's name follows.
    text: String,
    allowed: Vec<u16>,
}

/// The target and the other cells of its own side add up to the total and the opposite side.
struct Equation {
    total: i64,
    own_side: Vec<usize>,
    opposite: Vec<usize>,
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
        while !unexplained.is_empty() {
            let (target, Argument { text, allowed }) = reader.best_argument(&unexplained)?;
            unexplained.retain(|each| each.cell != target || allowed.contains(&each.value));
            let marks = reader.marks.get_mut(&target)?;
            marks.retain(|value| allowed.contains(value));
            match sentences.iter_mut().find(|(earlier, _)| *earlier == text) {
                Some((_, targets)) => targets.extend([target]),
                None => sentences.push((text, BTreeSet::from([target]))),
            }
        }
        let sentence = |(text, targets): (String, BTreeSet<usize>)| {
            format!("{text} {}", self.cells(&Vec::from_iter(targets), "or"))
        };
        Some(sentences.into_iter().map(sentence).collect())
    }
}

impl Reader<'_> {
    /// The one that explains most, and of those the one for the first cell, with its target.
    fn best_argument(&self, unexplained: &[Candidate]) -> Option<(usize, Argument)> {
        let mut best = None;
        let mut most = 0;
        for target in unexplained.iter().map(|each| each.cell).dedup() {
            for argument in self.arguments_for(target) {
                let own = unexplained.iter().filter(|each| each.cell == target);
                let explained = own
                    .filter(|it| !argument.allowed.contains(&it.value))
                    .count();
                if explained > most {
                    (best, most) = (Some((target, argument)), explained);
                }
            }
        }
        best
    }

    fn arguments_for(&self, target: usize) -> Vec<Argument> {
        let mut arguments = Vec::new();
        let parts = self.clue.parts.iter();
        for part in parts.filter(|part| part.cells().contains(&target)) {
            match *part {
                Part::Pair([first, second], pairs) if first != second => {
                    let other = if target == first { second } else { first };
                    let fits = |own: u16, others: u16| match target == first {
                        true => (pairs.relation)(own.into(), others.into()),
                        false => (pairs.relation)(others.into(), own.into()),
                    };
                    arguments.push(self.by_relation([target, other], fits));
                }
                Part::Sum { ref terms, total } if *self.words.symbols == Symbols::Numbers => {
                    arguments.extend(self.by_sum(target, terms, total).into_iter().flatten());
                }
                _ => {}
            }
        }
        for (&other, marks) in &self.marks {
            if let (&[value], true) = (&marks[..], self.must_differ(target, other)) {
                let premise = self.words.cell_with(other, marks);
                arguments.push(Argument {
                    text: format!("{premise}, which may not repeat in"),
                    allowed: self.values_where(|own| own != value),
                });
            }
        }
        arguments
    }

    fn must_differ(&self, a: usize, b: usize) -> bool {
        let has_both = |part: &Part| match part {
            Part::Distinct(cells) => cells.contains(&a) && cells.contains(&b),
            _ => false,
        };
        let knows_houses = self.clue.kind != ClueKind::Alone;
        let see_each_other = knows_houses && self.words.board.layout.sees(a, b);
        a != b && (see_each_other || self.clue.parts.iter().any(has_both))
    }

    fn values_where(&self, is_wanted: impl Fn(u16) -> bool) -> Vec<u16> {
        let all = 1..=self.words.board.layout.size() as u16;
        all.filter(|&value| is_wanted(value)).collect()
    }

    /// The target's marks that go with none of the other cell's `marks`.
    fn lonely_marks(
        &self,
        [target, other]: [usize; 2],
        marks: &[u16],
        fits: impl Fn(u16, u16) -> bool,
    ) -> Vec<u16> {
        let must_differ = self.must_differ(target, other);
        let goes_with = |own, others| fits(own, others) && !(must_differ && own == others);
        let is_lonely = |&own: &u16| !marks.iter().any(|&others| goes_with(own, others));
        let own_marks = self.marks[&target].iter().copied();
        own_marks.filter(is_lonely).collect()
    }

    fn against(&self, lost: &[u16], reason: &str) -> Argument {
        Argument {
            text: format!("{reason} {} in", self.words.one_of(lost)),
            allowed: self.values_where(|own| !lost.contains(&own)),
        }
    }

    fn by_relation(&self, pair: [usize; 2], fits: impl Fn(u16, u16) -> bool) -> Argument {
        let marks = &self.marks[&pair[1]];
        let lost = self.lonely_marks(pair, marks, &fits);
        if lost == self.lonely_marks(pair, &self.values_where(|_| true), &fits) {
            return self.against(&lost, "no value at all goes with");
        }
        let premise = self.words.cell_with(pair[1], marks);
        self.against(&lost, &format!("{premise}, which rules out"))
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

    /// `None` for a sum with weights.
    fn by_sum(&self, target: usize, terms: &[(usize, i64)], total: i64) -> Option<Vec<Argument>> {
        let own_term = terms.iter().find(|term| term.0 == target);
        let &(_, sign) = own_term.filter(|term| term.1.abs() == 1)?;
        let (mut own_side, mut opposite) = (Vec::new(), Vec::new());
        for &(cell, weight) in terms.iter().filter(|term| term.0 != target) {
            match weight * sign {
                1 => own_side.push(cell),
                -1 => opposite.push(cell),
                _ => return None,
            }
        }
        let equation = Equation {
            total: total * sign,
            own_side,
            opposite,
        };
        let arguments = [
            self.by_bound(&equation, 1),
            self.by_bound(&equation, -1),
            self.by_last_cell(target, &equation),
        ];
        Some(arguments.into_iter().flatten().collect())
    }

    /// `None` unless just one other cell of the sum is open.
    fn by_last_cell(&self, target: usize, equation: &Equation) -> Option<Argument> {
        let own_side = equation.own_side.iter().map(|&cell| (cell, -1));
        let others = own_side.chain(equation.opposite.iter().map(|&cell| (cell, 1)));
        let (known, open): (Vec<_>, Vec<_>) =
            others.partition(|(cell, _)| self.marks[cell].len() == 1);
        let [(last, sign)] = open[..] else {
            return None;
        };
        let value_of = |cell: usize| i64::from(self.marks[&cell][0]);
        let signed_value = |&(cell, sign): &(usize, i64)| sign * value_of(cell);
        let of_known: i64 = known.iter().map(signed_value).sum();
        let partner_of = |own: u16| (i64::from(own) - equation.total - of_known) * sign;
        let named = |(cell, _)| format!("the {} in {}", value_of(cell), self.words.cell(cell));
        let subject = match list(known.into_iter().map(named), "and").as_str() {
            "" => self.words.cell(last).to_string(),
            known => format!("beside {known}, {}", self.words.cell(last)),
        };
        let fits = |own: u16, others: u16| partner_of(own) == i64::from(others);
        // A bound or a list of sums says better why a value has no partner at all.
        let hopeless = self.lonely_marks([target, last], &self.values_where(|_| true), fits);
        let mut lost = self.lonely_marks([target, last], &self.marks[&last], fits);
        lost.retain(|value| !hopeless.contains(value));
        let partners = list(lost.iter().map(|&own| partner_of(own)), "or");
        Some(self.against(&lost, &format!("{subject} has no {partners} to go with")))
    }

    /// With `direction` 1 the most that the target can be, and with −1 the least.
    fn by_bound(&self, equation: &Equation, direction: i64) -> Option<Argument> {
        let (total, own_side, opposite) = (equation.total, &equation.own_side, &equation.opposite);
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
        let is_allowed = |value| match is_exact {
            true => i64::from(value) == bound,
            false => direction * i64::from(value) <= direction * bound,
        };
        Some(Argument {
            text: format!("{}, {consequence}", list(premises.iter().flatten(), "and")),
            allowed: self.values_where(is_allowed),
        })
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
