//! What setters call a constraint.

use super::constraint::Constraint;
use super::rules::{LineRule, PairRule};
use crate::common::named::Named;
use crate::common::text::join;

impl Constraint {
    /// Such as `10 cage` or `renban line`, to stand after "the".
    pub(crate) fn noun(&self) -> String {
        match self {
            Self::Boxes { .. } => "boxes".to_owned(),
            Self::Regions(_) => "regions".to_owned(),
            Self::Rule(rule) => format!("{} rule", rule.name()),
            Self::Cage { sum: Some(sum), .. } => format!("{sum} cage"),
            Self::Cage { sum: None, .. } => "cage".to_owned(),
            Self::PencilMarks { .. } => "pencil marks".to_owned(),
            Self::ExtraRegion { .. } => "extra region".to_owned(),
            Self::Clone { .. } => "clone".to_owned(),
            Self::Quadruple { values, .. } => format!("{} quadruple", join(values, "-")),
            Self::Line {
                rule: LineRule::Thermo,
                ..
            } => "thermometer".to_owned(),
            Self::Line { rule, .. } => format!("{} line", rule.name()),
            Self::Whispers { difference, .. } => {
                format!("whispers line ({difference} or more apart)")
            }
            Self::Arrow { .. } => "arrow".to_owned(),
            Self::Pair { rule, number, .. } => pair_noun(*rule, *number),
            Self::MarkedCells { rule, .. } => format!("{} mark", rule.name()),
            Self::OutsideClue { rule, number, .. } => format!("{number} {} clue", rule.name()),
        }
    }
}

fn pair_noun(rule: PairRule, number: u32) -> String {
    match rule {
        PairRule::Difference => format!("white dot (difference {number})"),
        PairRule::Ratio => format!("black dot (ratio {number})"),
        PairRule::Xv if number == 5 => "V".to_owned(),
        PairRule::Xv => "X".to_owned(),
        PairRule::Sum => format!("sum of {number}"),
        PairRule::NotDifference => format!("ban on a difference of {number}"),
        PairRule::NotRatio => format!("ban on a ratio of {number}"),
        PairRule::NotSum => format!("ban on a sum of {number}"),
    }
}
