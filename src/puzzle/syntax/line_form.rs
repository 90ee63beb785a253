//! The kinds of constraint that take one line each, written `KIND [NUMBERS]: CELLS`.

use crate::common::named::Named;
use crate::puzzle::{CellRule, Constraint, LineRule, OutsideRule, PairRule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineForm {
    Cage,
    ExtraRegion,
    Clone,
    Quadruple,
    Line(LineRule),
    Whispers,
    Arrow,
    Pair(PairRule),
    MarkedCells(CellRule),
    OutsideClue(OutsideRule),
}

impl LineForm {
    pub fn all() -> impl Iterator<Item = Self> {
        let lone = [
            Self::Cage,
            Self::ExtraRegion,
            Self::Clone,
            Self::Quadruple,
            Self::Whispers,
            Self::Arrow,
        ];
        lone.into_iter()
            .chain(LineRule::ALL.iter().copied().map(Self::Line))
            .chain(PairRule::ALL.iter().copied().map(Self::Pair))
            .chain(CellRule::ALL.iter().copied().map(Self::MarkedCells))
            .chain(OutsideRule::ALL.iter().copied().map(Self::OutsideClue))
    }

    /// `None` for what is no clue.
    pub fn of(constraint: &Constraint) -> Option<Self> {
        Some(match *constraint {
            Constraint::Boxes { .. }
            | Constraint::Regions(_)
            | Constraint::Rule(_)
            | Constraint::PencilMarks { .. } => return None,
            Constraint::Cage { .. } => Self::Cage,
            Constraint::ExtraRegion { .. } => Self::ExtraRegion,
            Constraint::Clone { .. } => Self::Clone,
            Constraint::Quadruple { .. } => Self::Quadruple,
            Constraint::Line { rule, .. } => Self::Line(rule),
            Constraint::Whispers { .. } => Self::Whispers,
            Constraint::Arrow { .. } => Self::Arrow,
            Constraint::Pair { rule, .. } => Self::Pair(rule),
            Constraint::MarkedCells { rule, .. } => Self::MarkedCells(rule),
            Constraint::OutsideClue { rule, .. } => Self::OutsideClue(rule),
        })
    }

    /// The name may be in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|form| form.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Cage => "cage",
            Self::ExtraRegion => "extra-region",
            Self::Clone => "clone",
            Self::Quadruple => "quadruple",
            Self::Line(rule) => rule.name(),
            Self::Whispers => "whispers",
            Self::Arrow => "arrow",
            Self::Pair(rule) => rule.name(),
            Self::MarkedCells(rule) => rule.name(),
            Self::OutsideClue(rule) => rule.name(),
        }
    }

    /// Whether its cells are a path rather than an area.
    pub fn is_drawn_as_a_line(self) -> bool {
        matches!(
            self,
            Self::Line(_) | Self::Whispers | Self::Arrow | Self::Pair(_) | Self::OutsideClue(_)
        )
    }

    /// A whole line, for messages.
    pub fn example(self) -> String {
        let rest = match self {
            Self::Cage => " 15: r1c1 r1c2",
            Self::ExtraRegion | Self::Line(_) => ": r1c1 r1c2 r2c3",
            Self::Clone => ": r1c1 r1c2 / r4c3 r4c4",
            Self::Quadruple => " 1 4: r1c1 r1c2 r2c1 r2c2",
            Self::Whispers => " 5: r1c1 r1c2 r2c3",
            Self::Arrow => ": r1c1 / r2c2 r3c3",
            Self::Pair(PairRule::Difference | PairRule::Ratio) => " 2: r1c1 r1c2",
            Self::Pair(_) => " 10: r1c1 r1c2",
            Self::MarkedCells(_) => ": r1c1 r3c4",
            Self::OutsideClue(OutsideRule::LittleKiller) => " 12: r1c3-r3c1",
            Self::OutsideClue(_) => " 5: r3c1-r3c9",
        };
        [self.name(), rest].concat()
    }
}
