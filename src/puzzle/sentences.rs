//! Constraints in words, for someone who solves on paper.

use std::collections::HashSet;

use super::condition::Condition;
use super::constraint::Constraint;
use super::data::Puzzle;
use super::kinds::low_and_high;
use super::rules::Rule;
use super::symbols::Symbols;
use crate::common::named::Named;
use crate::common::text::join;

const SENTENCE_FOR_PENCIL_MARKS: &str = "A cell with small numbers holds one of them.";

/// A `where` line on more cells is taken for a rule of the whole board.
const MAX_MARKED_CELLS: usize = 9;
/// With more clues than letters, the cells would be crowded.
const LETTERS: &str = "ABCDEFGH";
const MAX_CHARACTERS_IN_LABEL: usize = 5;

/// How a picture shows the cells of a `where` line.
#[derive(Clone, Copy, PartialEq)]
pub enum Marking {
    /// Its words are as short as `12×`, and stand in the corner.
    Cage,
    Letter(char),
    None,
}

impl Condition {
    fn is_on_few_cells(&self) -> bool {
        (1..=MAX_MARKED_CELLS).contains(&self.cells.len())
    }

    fn has_a_label(&self) -> bool {
        let is_short = |words: &String| words.chars().count() <= MAX_CHARACTERS_IN_LABEL;
        self.is_on_few_cells() && self.words.as_ref().is_some_and(is_short)
    }

    /// `None` if the picture says it all.
    pub(crate) fn sentence(&self, marking: Marking) -> Option<String> {
        let wording = self.wording().trim_end_matches('.');
        Some(match marking {
            Marking::Cage => return None,
            Marking::Letter(letter) => format!("{letter}: {wording}."),
            Marking::None if self.words.is_some() && self.is_on_few_cells() => {
                format!("{wording} ({}).", join(&self.cells, " "))
            }
            Marking::None => format!("{wording}."),
        })
    }
}

impl Puzzle {
    pub(crate) fn marked_conditions(&self) -> impl Iterator<Item = (&Condition, Marking)> {
        let conditions = self.constraints.iter().filter_map(Constraint::condition);
        let needs_letter = |each: &Condition| each.is_on_few_cells() && !each.has_a_label();
        let has_enough =
            conditions.clone().filter(|each| needs_letter(each)).count() <= LETTERS.len();
        let mut letters = LETTERS.chars().filter(move |_| has_enough);
        conditions.map(move |condition| match condition {
            _ if condition.has_a_label() => (condition, Marking::Cage),
            _ if needs_letter(condition) => (
                condition,
                letters.next().map_or(Marking::None, Marking::Letter),
            ),
            _ => (condition, Marking::None),
        })
    }

    /// One for the houses, and then one for each rule and each kind of clue.
    pub(crate) fn rule_sentences(&self, symbols: &Symbols) -> Vec<String> {
        let size = self.size;
        let houses = match self.constraints.first() {
            Some(Constraint::Boxes { .. }) => "row, column and box",
            Some(Constraint::Regions(_)) => "row, column and outlined region",
            _ => "row and column",
        };
        let values = match symbols {
            Symbols::Characters(_) => format!("each of {symbols}"),
            _ => format!("{} to {}", symbols.spell(1), symbols.spell(size as u16)),
        };
        let mut sentences = vec![format!("Fill every {houses} with {values}, once each.")];
        if *symbols != Symbols::Numbers && self.constraints.iter().any(may_need_numbers) {
            sentences.push(format!("In that order, the symbols count as 1 to {size}."));
        }
        let constraints = self.constraints.iter();
        sentences.extend(constraints.filter_map(|each| each.sentence(size)));
        let conditions = self.marked_conditions();
        sentences.extend(conditions.filter_map(|(each, marking)| each.sentence(marking)));
        let mut seen = HashSet::new();
        sentences.retain(|sentence| seen.insert(sentence.clone()));
        sentences
    }
}

/// Whether it may say more than that cells differ.
fn may_need_numbers(constraint: &Constraint) -> bool {
    match constraint {
        Constraint::Rule(rule) => matches!(
            rule,
            Rule::Nonconsecutive
                | Rule::NegativeRatio
                | Rule::NegativeXv
                | Rule::NegativeDifference
                | Rule::NegativeSum
        ),
        other => other.is_clue(),
    }
}

impl Constraint {
    /// Such as `10 cage` or `renban line`, to stand after "the".
    pub(crate) fn noun(&self) -> String {
        match (self, self.parts()) {
            (_, Some(clue)) => {
                let noun = clue.form.kind().noun.replace("{n}", &clue.label());
                noun.trim_start().to_owned()
            }
            (Self::Rule(rule), _) => format!("{} rule", rule.name()),
            (Self::Boxes { .. }, _) => "boxes".to_owned(),
            (Self::Regions(_), _) => "regions".to_owned(),
            _ => "pencil marks".to_owned(),
        }
    }

    /// `None` for the houses, which one sentence covers together, and for a `where` line, whose
    /// noun says it all.
    pub(crate) fn sentence(&self, size: usize) -> Option<String> {
        let clue = match self {
            Self::Rule(rule) => return sentence_for_rule(*rule).map(str::to_owned),
            Self::PencilMarks { .. } => return Some(SENTENCE_FOR_PENCIL_MARKS.to_owned()),
            Self::Where(_) => return None,
            _ => self.parts()?,
        };
        let (low, high) = low_and_high(size);
        let bulb = match clue.cells {
            [_] => "the one in its circle",
            _ => "the digits in its pill, read as one number",
        };
        let sentence = clue
            .form
            .kind()
            .sentence
            .replace("{n}", &clue.label())
            .replace("{half}", &(size / 2).to_string())
            .replace("{low}", &low.to_string())
            .replace("{high}", &high.to_string())
            .replace("{bulb}", bulb);
        Some(sentence)
    }
}

fn sentence_for_rule(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::Latin => return None,
        Rule::Diagonal => "No number repeats on either long diagonal.",
        Rule::PositiveDiagonal | Rule::NegativeDiagonal => {
            "No number repeats on the marked diagonal."
        }
        Rule::Windoku => "No number repeats in a shaded window.",
        Rule::Disjoint => "Cells in the same place of their boxes or regions all differ.",
        Rule::AntiKnight => "Cells a knight's move apart differ.",
        Rule::AntiKing => "Cells a king's move apart differ.",
        Rule::Nonconsecutive => {
            "Cells that share a side never differ by 1, unless a dot is between them."
        }
        Rule::NegativeRatio => {
            "Of cells that share a side with no dot, neither is twice the other."
        }
        Rule::NegativeXv => "Cells that share a side with no X or V do not add up to 10 or 5.",
        Rule::NegativeDifference => {
            "Cells that share a side with no white dot have no difference that one shows elsewhere."
        }
        Rule::NegativeSum => {
            "Cells that share a side with no sum between them have no sum that is shown elsewhere."
        }
    })
}
