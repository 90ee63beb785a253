//! Constraints in words, for someone who solves on paper.

use super::constraint::Constraint;
use super::data::Puzzle;
use super::kinds::low_and_high;
use super::rules::Rule;
use super::symbols::Symbols;
use crate::common::named::Named;

const SENTENCE_FOR_PENCIL_MARKS: &str = "A cell with small numbers holds one of them.";

impl Puzzle {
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
        for sentence in self
            .constraints
            .iter()
            .filter_map(|each| each.sentence(size))
        {
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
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

    /// `None` for the houses, which one sentence covers together.
    pub(crate) fn sentence(&self, size: usize) -> Option<String> {
        let clue = match self {
            Self::Rule(rule) => return sentence_for_rule(*rule).map(str::to_owned),
            Self::PencilMarks { .. } => return Some(SENTENCE_FOR_PENCIL_MARKS.to_owned()),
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
