//! A puzzle's rules in words, for someone who solves it on paper.

use super::constraint::Constraint;
use super::data::Puzzle;
use super::rules::{CellRule, LineRule, OutsideRule, PairRule, Rule};
use super::symbols::Symbols;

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
    /// `None` for the houses, which one sentence covers together.
    pub(crate) fn sentence(&self, size: usize) -> Option<String> {
        let sentence = match *self {
            Self::Boxes { .. } | Self::Regions(_) => return None,
            Self::Rule(rule) => sentence_for_rule(rule)?,
            Self::Cage { .. } => {
                "The numbers in a dashed cage all differ, and add up to any small number in its corner."
            }
            Self::PencilMarks { .. } => "A cell with small numbers holds one of them.",
            Self::ExtraRegion { .. } => "The numbers in an extra region all differ.",
            Self::Clone { .. } => "Clones hold the same numbers in the same places.",
            Self::Quadruple { .. } => {
                "The numbers in a circle on a corner stand in the four cells around it."
            }
            Self::Line { rule, .. } => return Some(sentence_for_line(rule, size)),
            Self::Whispers { difference, .. } => {
                return Some(format!(
                    "Neighbours on a whispers {difference} line differ by at least {difference}."
                ));
            }
            Self::Arrow { ref bulb, .. } if bulb.len() > 1 => {
                "The numbers along an arrow add up to the digits in its pill, read as one number."
            }
            Self::Arrow { .. } => "The numbers along an arrow add up to the one in its circle.",
            Self::Pair { rule, .. } => sentence_for_pair(rule),
            Self::MarkedCells { rule, .. } => sentence_for_mark(rule),
            Self::OutsideClue { rule, .. } => sentence_for_outside_clue(rule),
        };
        Some(sentence.to_owned())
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

fn sentence_for_line(rule: LineRule, size: usize) -> String {
    let sentence = match rule {
        LineRule::Thermo => "Numbers rise along a thermometer, from its bulb.",
        LineRule::SlowThermo => {
            "Numbers rise or stay the same along a slow thermometer, from its bulb."
        }
        LineRule::Palindrome => "A palindrome line reads the same from both ends.",
        LineRule::Renban => {
            "A renban line holds consecutive numbers, in any order and with no repeat."
        }
        LineRule::Nabner => "Any two numbers on a nabner line differ by at least 2.",
        LineRule::Between => {
            "The numbers on a between line lie strictly between those in its two circles."
        }
        LineRule::Lockout => {
            return format!(
                "The diamonds of a lockout line differ by at least {}, and each number on the line \
                 is below both or above both.",
                size / 2
            );
        }
        LineRule::Entropic => {
            let third = (size + 1) / 3;
            return format!(
                "Any three cells in a row on an entropic line hold a low number (up to {third}), \
                 a middle one and a high one (from {}).",
                size - third + 1
            );
        }
        LineRule::Modular => {
            "Any three cells in a row on a modular line leave different remainders when divided by 3."
        }
        LineRule::RegionSum => {
            "The thick borders cut a region-sum line into pieces with equal sums."
        }
        LineRule::Zipper => {
            "On a zipper line, pairs equally far from the middle have equal sums, and a middle cell holds that sum."
        }
        LineRule::DoubleArrow => {
            "The numbers on a double arrow add up to the sum of those in its two circles."
        }
    };
    sentence.to_owned()
}

fn sentence_for_pair(rule: PairRule) -> &'static str {
    match rule {
        PairRule::Difference => {
            "Cells with a white dot between them differ by 1, or by the number in it."
        }
        PairRule::Ratio => {
            "Across a black dot, one number is twice the other, or as many times as the dot shows."
        }
        PairRule::Xv => "Cells with an X between them add up to 10, and with a V to 5.",
        PairRule::Sum => "Cells with a number between them add up to it.",
        PairRule::NotDifference | PairRule::NotRatio | PairRule::NotSum => {
            "Cells with a cross between them do not have the difference, ratio or sum that is named."
        }
    }
}

fn sentence_for_mark(rule: CellRule) -> &'static str {
    match rule {
        CellRule::Odd => "A grey circle holds an odd number.",
        CellRule::Even => "A grey square holds an even number.",
        CellRule::Minimum => {
            "A cell with arrows that point in is smaller than each cell beside it that has none."
        }
        CellRule::Maximum => {
            "A cell with arrows that point out is larger than each cell beside it that has none."
        }
        CellRule::RowIndexer => {
            "A row indexer in row R tells in which row its column has the number R."
        }
        CellRule::ColumnIndexer => {
            "A column indexer in column C tells in which column its row has the number C."
        }
        CellRule::BoxIndexer => {
            "A box indexer in place P of its box tells in which place the box has the number P."
        }
    }
}

fn sentence_for_outside_clue(rule: OutsideRule) -> &'static str {
    match rule {
        OutsideRule::LittleKiller => {
            "A number with an arrow is the sum along that diagonal, where numbers may repeat."
        }
        OutsideRule::Sandwich => {
            "A plain number outside is the sum of the numbers between the lowest and the highest of its row or column."
        }
        OutsideRule::XSum => {
            "A circled number outside is the sum of the nearest X numbers, where X is the nearest one."
        }
        OutsideRule::Skyscraper => {
            "A number outside in a square counts the numbers that are larger than all those before them."
        }
    }
}
