//! What f-puzzles calls our rules and clues, for reading its links and for writing them.

use super::line_form::LineForm;
use crate::puzzle::{CellRule, LineRule, OutsideRule, PairRule, Rule, Step};

pub const FLAGS: &[(&str, Rule)] = &[
    ("diagonal+", Rule::PositiveDiagonal),
    ("diagonal-", Rule::NegativeDiagonal),
    ("antiknight", Rule::AntiKnight),
    ("antiking", Rule::AntiKing),
    ("disjointgroups", Rule::Disjoint),
    ("nonconsecutive", Rule::Nonconsecutive),
];

pub const KEYS: &[(&str, LineForm)] = &[
    ("killercage", LineForm::Cage),
    ("extraregion", LineForm::ExtraRegion),
    ("clone", LineForm::Clone),
    ("quadruple", LineForm::Quadruple),
    ("thermometer", LineForm::Line(LineRule::Thermo)),
    ("slowthermometer", LineForm::Line(LineRule::SlowThermo)),
    ("palindrome", LineForm::Line(LineRule::Palindrome)),
    ("renban", LineForm::Line(LineRule::Renban)),
    ("nabner", LineForm::Line(LineRule::Nabner)),
    ("betweenline", LineForm::Line(LineRule::Between)),
    ("lockout", LineForm::Line(LineRule::Lockout)),
    ("entropicline", LineForm::Line(LineRule::Entropic)),
    ("modularline", LineForm::Line(LineRule::Modular)),
    ("regionsumline", LineForm::Line(LineRule::RegionSum)),
    ("zipperline", LineForm::Line(LineRule::Zipper)),
    ("doublearrow", LineForm::Line(LineRule::DoubleArrow)),
    ("whispers", LineForm::Whispers),
    ("arrow", LineForm::Arrow),
    ("difference", LineForm::Pair(PairRule::Difference)),
    ("ratio", LineForm::Pair(PairRule::Ratio)),
    ("xv", LineForm::Pair(PairRule::Xv)),
    ("sum", LineForm::Pair(PairRule::Sum)),
    ("odd", LineForm::MarkedCells(CellRule::Odd)),
    ("even", LineForm::MarkedCells(CellRule::Even)),
    ("minimum", LineForm::MarkedCells(CellRule::Minimum)),
    ("maximum", LineForm::MarkedCells(CellRule::Maximum)),
    ("rowindexer", LineForm::MarkedCells(CellRule::RowIndexer)),
    (
        "columnindexer",
        LineForm::MarkedCells(CellRule::ColumnIndexer),
    ),
    ("boxindexer", LineForm::MarkedCells(CellRule::BoxIndexer)),
    (
        "littlekillersum",
        LineForm::OutsideClue(OutsideRule::LittleKiller),
    ),
    ("sandwichsum", LineForm::OutsideClue(OutsideRule::Sandwich)),
    ("xsum", LineForm::OutsideClue(OutsideRule::XSum)),
    ("skyscraper", LineForm::OutsideClue(OutsideRule::Skyscraper)),
];

/// The keys that f-puzzles has only through a user script, and so come with a drawn copy. The script
/// removes a copy, and SudokuPad shades an indexer, only if its `fromConstraint` is this exact name.
pub const NAMES_OF_COPIES: &[(&str, &str)] = &[
    ("slowthermometer", "Slow Thermometer"),
    ("renban", "Renban"),
    ("nabner", "Nabner"),
    ("lockout", "Lockout"),
    ("entropicline", "Entropic Line"),
    ("modularline", "Modular Line"),
    ("regionsumline", "Region Sum Line"),
    ("zipperline", "Zipper Line"),
    ("doublearrow", "Double Arrow"),
    ("whispers", "German Whispers"),
    ("rowindexer", "Row Indexer"),
    ("columnindexer", "Column Indexer"),
    ("boxindexer", "Box Indexer"),
    ("xsum", "X Sum"),
    ("skyscraper", "Skyscraper"),
];

/// Those of a little killer.
pub const DIRECTIONS: [(&str, Step); 4] = [
    ("UL", (-1, -1)),
    ("UR", (-1, 1)),
    ("DL", (1, -1)),
    ("DR", (1, 1)),
];
