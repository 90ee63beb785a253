//! Constraints in words, for someone who solves on paper.

use itertools::Itertools;

use super::condition::Condition;
use super::constraint::{Constraint, Form};
use super::data::Puzzle;
use super::kinds::low_and_high;
use super::rules::{PairRule, Rule};
use super::symbols::Symbols;
use crate::common::named::Named;
use crate::common::text::join;

const SENTENCE_FOR_PENCIL_MARKS: &str = "A cell with a list of small numbers holds one of them.";
/// It is left out of the rules of a puzzle that has no dots.
const EXCEPTION_FOR_DOTS: &str = ", unless a dot joins them";
const MAX_NAMED_VARIANTS: usize = 3;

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

    fn is_arithmetic_cage(&self) -> bool {
        let is_digit = |first: char| first.is_ascii_digit();
        self.has_a_label() && self.wording().starts_with(is_digit)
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
        let mut marking_of = move |condition: &Condition| match needs_letter(condition) {
            _ if condition.has_a_label() => Marking::Cage,
            true => letters.next().map_or(Marking::None, Marking::Letter),
            false => Marking::None,
        };
        conditions.map(move |condition| (condition, marking_of(condition)))
    }

    /// Pencil marks under a given are not drawn.
    fn shown_constraints(&self) -> impl Iterator<Item = &Constraint> {
        self.constraints.iter().filter(|each| match each {
            Constraint::PencilMarks { cell, .. } => self.givens[cell.index(self.size)] == 0,
            _ => true,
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
        let (first, last) = (symbols.spell(1), symbols.spell(size as u16));
        let values = match symbols {
            Symbols::Characters(_) => format!("the symbols {symbols}"),
            _ => format!("the numbers {first} to {last}"),
        };
        let mut sentences = vec![format!("Fill every {houses} with {values}, once each.")];
        if *symbols != Symbols::Numbers && self.constraints.iter().any(may_need_numbers) {
            sentences.push(format!("In that order, the symbols count as 1 to {size}."));
        }
        let constraints = self.shown_constraints();
        sentences.extend(constraints.filter_map(|each| each.sentence(size)));
        let dots = [PairRule::Difference, PairRule::Ratio];
        if self
            .clues()
            .all(|clue| clue.pair_with_rule(&dots).is_none())
        {
            for sentence in &mut sentences {
                *sentence = sentence.replace(EXCEPTION_FOR_DOTS, "");
            }
        }
        let conditions = self.marked_conditions();
        sentences.extend(conditions.filter_map(|(each, marking)| each.sentence(marking)));
        sentences.into_iter().unique().collect()
    }

    /// Such as `Classic`, or `Jigsaw + Killer`.
    pub(crate) fn variant_name(&self) -> String {
        let names = self.shown_constraints().filter_map(|each| match each {
            Constraint::Regions(_) => Some("Jigsaw"),
            Constraint::Rule(rule) => Some(words_for_rule(*rule).0),
            Constraint::PencilMarks { .. } => Some("Pencil Marks"),
            Constraint::Where(condition) if condition.is_arithmetic_cage() => Some("KenKen"),
            _ => each.parts().map(|clue| clue.form.kind().variant),
        });
        let names = Vec::from_iter(names.unique());
        match names[..] {
            [] => "Classic".to_owned(),
            ["Latin Square", "Greater Than"] => "Futoshiki".to_owned(),
            ["Latin Square", "KenKen"] => "KenKen".to_owned(),
            _ if names.len() > MAX_NAMED_VARIANTS => "Mixed Rules".to_owned(),
            _ => join(names, " + "),
        }
    }
}

/// Whether it may say more than that cells differ.
fn may_need_numbers(constraint: &Constraint) -> bool {
    use Rule::{NegativeDifference, NegativeRatio, NegativeSum, NegativeXv, Nonconsecutive};

    match constraint {
        Constraint::Rule(Nonconsecutive | NegativeRatio | NegativeXv) => true,
        Constraint::Rule(NegativeDifference | NegativeSum) => true,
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
            Self::Rule(Rule::Latin) | Self::Where(_) => return None,
            Self::Rule(rule) => return Some(words_for_rule(*rule).1.to_owned()),
            Self::PencilMarks { .. } => return Some(SENTENCE_FOR_PENCIL_MARKS.to_owned()),
            _ => self.parts()?,
        };
        let (low, high) = low_and_high(size);
        let bulb = match clue.cells {
            [_] => "the number in its circle",
            _ => "the digits in its oval, read as one number",
        };
        let template = match (clue.form, clue.has_usual_number(size)) {
            (Form::Cage, true) => "No number repeats in a dashed cage with no total.",
            (Form::Pair(PairRule::Difference), false) => {
                "Two numbers joined by a numbered white dot differ by the number in the dot."
            }
            (Form::Pair(PairRule::Ratio), false) => {
                "Of two numbers joined by a numbered black dot, one is that many times the other."
            }
            (form, _) => form.kind().sentence,
        };
        let sentence = template
            .replace("{n}", &clue.label())
            .replace("{cells}", &join(clue.cells, " and "))
            .replace("{colour}", clue.colour(size).0)
            .replace("{size}", &size.to_string())
            .replace("{half}", &(size / 2).to_string())
            .replace("{low}", &low.to_string())
            .replace("{high}", &high.to_string())
            .replace("{bulb}", bulb);
        Some(sentence)
    }
}

/// What a book calls a puzzle with the rule, and the rule's sentence.
#[rustfmt::skip]
fn words_for_rule(rule: Rule) -> (&'static str, &'static str) {
    match rule {
        Rule::Latin => ("Latin Square", ""),
        Rule::Diagonal => ("Sudoku X", "No number repeats on either of the two long diagonals."),
        Rule::PositiveDiagonal => ("Diagonal",
            "No number repeats on the diagonal from the bottom left to the top right."),
        Rule::NegativeDiagonal => ("Diagonal",
            "No number repeats on the diagonal from the top left to the bottom right."),
        Rule::Windoku => ("Windoku", "No number repeats in a shaded window."),
        Rule::Disjoint => ("Disjoint Groups",
            "No number has the same position in two boxes or regions."),
        Rule::AntiKnight => ("Anti-Knight",
            "Cells a chess knight's move apart never hold the same number."),
        Rule::AntiKing => ("Anti-King",
            "Cells that touch, even at a corner, never hold the same number."),
        Rule::Nonconsecutive => ("Nonconsecutive",
            "Numbers in cells that share a side never differ by 1, unless a dot joins them."),
        Rule::NegativeRatio => ("Kropki",
            "No number is twice the one in a cell that shares a side with it, unless a dot joins them."),
        Rule::NegativeXv => ("XV",
            "Numbers in cells that share a side never add up to 5 or 10, unless a V or an X joins them."),
        Rule::NegativeDifference => ("Kropki",
            "All white dots are given: cells that share a side and have no white dot never differ by \
             an amount that a white dot stands for elsewhere."),
        Rule::NegativeSum => ("Pair Sums",
            "All sums are given: cells that share a side and have no sum between them never add up to \
             a sum that is shown elsewhere."),
    }
}
