//! Text that speaks of a variant needs no warning if the puzzle has such constraints.

use std::cmp::Reverse;

use super::judgement::Judgement;
use super::keywords::is_only_cells;
use super::note::{Note, NoteKind};
use super::remarks::judge_mention;
use crate::puzzle::{CellRule, Constraint, LineRule, OutsideRule, PairRule, Puzzle, Rule};

/// Each is another variant than a word within it stands for.
const LONGER_NAMES: &[&str] = &[
    "non-consecutive",
    "nonconsecutive",
    "little killer",
    "slow thermo",
    "main diagonal",
];

/// Drops each warning about text that speaks only of the puzzle's own constraints. Any other gets
/// the first word that is not explained.
pub fn drop_explained_warnings(notes: &mut Vec<Note>, puzzle: &Puzzle) {
    notes.retain_mut(|note| {
        let NoteKind::Warning {
            topic,
            text: Some(text),
        } = &mut note.kind
        else {
            return true;
        };
        let words = explained_words(puzzle);
        let is_constraint = text
            .rsplit_once(':')
            .is_some_and(|(_, rest)| is_only_cells(rest));
        if words.is_empty() || is_constraint {
            return true;
        }
        let rest = unexplained_part(text, &words);
        let Some(Judgement::Warning {
            message,
            topic: word,
            ..
        }) = judge_mention(&rest)
        else {
            return false;
        };
        (note.message, *topic) = (message, word);
        true
    });
}

/// Whether a text of rules says that all the dots or the like are given.
pub fn speaks_of_negative_rule(text: &str) -> bool {
    let says_so = |sentence: &str| {
        let words: Vec<&str> = sentence.split(|c: char| !c.is_alphanumeric()).collect();
        let has_any = |list: &[&str]| words.iter().any(|word| list.contains(word));
        let says_all_given =
            has_any(&["all"]) && has_any(&["given"]) && has_any(&["dots", "xs", "vs", "v"]);
        // The `t` is that of `n't`.
        (says_all_given || sentence.contains("negative constraint"))
            && !has_any(&["no", "not", "t"])
    };
    text.to_ascii_lowercase().split(['.', ';']).any(says_so)
}

/// A longer word comes before those that are part of it.
fn explained_words(puzzle: &Puzzle) -> Vec<&'static str> {
    let constraints = puzzle.constraints().iter();
    let mut words: Vec<&str> = constraints.flat_map(words_for).copied().collect();
    words.sort_unstable_by_key(|word| (Reverse(word.len()), *word));
    words.dedup();
    words
}

fn unexplained_part(text: &str, explained: &[&str]) -> String {
    let text = text.to_ascii_lowercase();
    let is_unexplained = |name: &&&str| text.contains(*name) && !explained.contains(name);
    match LONGER_NAMES.iter().find(is_unexplained) {
        Some(name) => (*name).to_owned(),
        None => explained
            .iter()
            .fold(text, |rest, word| rest.replace(word, "_")),
    }
}

/// The words of a title or of a text of rules that the constraint accounts for.
fn words_for(constraint: &Constraint) -> &'static [&'static str] {
    match constraint {
        Constraint::Boxes { .. } | Constraint::PencilMarks { .. } => &[],
        Constraint::Regions(_) => &["jigsaw", "irregular", "squiggly", "nonomino", "toroidal"],
        Constraint::Rule(rule) => words_for_rule(*rule),
        // A link has a small extra region in this form.
        Constraint::Cage { sum: None, .. } => &["killer", "cage", "extra region"],
        Constraint::Cage { .. } => &["killer", "cage"],
        Constraint::ExtraRegion { .. } => &["extra region", "windoku", "hyper", "girandola"],
        Constraint::Clone { .. } => &["clone"],
        Constraint::Quadruple { .. } => &["quadruple", "adjacent"],
        Constraint::Line { rule, .. } => words_for_line(*rule),
        Constraint::Whispers { .. } => &["whisper", "adjacent", "consecutive"],
        Constraint::Arrow { .. } => &["arrow"],
        Constraint::Pair { rule, .. } => match rule {
            PairRule::Difference
            | PairRule::Ratio
            | PairRule::NotDifference
            | PairRule::NotRatio => &["kropki", "consec", "adjacent", "dot"],
            PairRule::Xv | PairRule::Sum | PairRule::NotSum => &["xv", "adjacent"],
        },
        Constraint::MarkedCells { rule, .. } => match rule {
            CellRule::Odd | CellRule::Even => &["odd", "even", "parity"],
            CellRule::Minimum | CellRule::Maximum => &["greater than", "adjacent", "inequalit"],
            _ => &[],
        },
        Constraint::OutsideClue { rule, .. } => match rule {
            OutsideRule::LittleKiller => &["little killer", "diagonal"],
            OutsideRule::Sandwich => &["sandwich"],
            OutsideRule::XSum => &["x-sum", "x sum"],
            OutsideRule::Skyscraper => &["skyscraper"],
        },
    }
}

fn words_for_rule(rule: Rule) -> &'static [&'static str] {
    match rule {
        Rule::Diagonal => &["main diagonal", "diagonal", "sudoku x"],
        Rule::PositiveDiagonal | Rule::NegativeDiagonal => &["main diagonal", "diagonal"],
        Rule::Windoku => &["windoku", "hyper"],
        Rule::Disjoint => &["disjoint"],
        Rule::AntiKnight => &["knight"],
        Rule::AntiKing => &["king", "diagonally", "adjacent"],
        Rule::Nonconsecutive => &["nonconsecutive", "non-consecutive", "consec", "adjacent"],
        _ => &[],
    }
}

fn words_for_line(rule: LineRule) -> &'static [&'static str] {
    match rule {
        LineRule::Thermo => &["thermo", "greater than", "inequalit"],
        LineRule::SlowThermo => &["slow thermo", "thermo", "greater than"],
        LineRule::Palindrome => &["palindrom"],
        LineRule::Renban => &["renban", "consecutive"],
        LineRule::Nabner => &["nabner", "nonconsecutive", "non-consecutive", "consecutive"],
        LineRule::Between => &["between", "greater than"],
        LineRule::Lockout => &["lockout"],
        LineRule::Entropic => &["entropic", "consecutive", "adjacent"],
        LineRule::Modular => &["modular", "consecutive", "adjacent"],
        LineRule::Zipper => &["zipper"],
        LineRule::DoubleArrow => &["arrow"],
        _ => &[],
    }
}
