//! Every word that the reader knows, other than the keywords of the plain form.

use crate::common::named::Named;
use crate::puzzle::Rule;

/// The words for variants. Text that has one is refused, unless the puzzle has a clue or a rule
/// whose noun holds one of the strings beside it. So a wrong entry can never cause a wrong answer.
///
/// Case, spaces and hyphens do not count. A word that ends in `-` may go on, and one that starts
/// with `.` must start a sentence.
pub const VARIANTS: &[(&str, &[&str])] = &[
    ("killer-", &["cage", "little-killer"]),
    ("cage", CAGE_SHAPED),
    ("cages", CAGE_SHAPED),
    ("kenken", &[OWN_RULE]),
    ("jigsaw-", &["regions"]),
    ("irregular", &["regions"]),
    ("squiggly", &["regions"]),
    ("samurai", &[]),
    ("latin", &["latin"]),
    ("diagonal", DIAGONALS),
    ("diagonals", DIAGONALS),
    ("sudokux", DIAGONALS),
    ("xsudoku", DIAGONALS),
    ("windoku", &["windoku", "extra region"]),
    ("hyper", &["windoku", "extra region"]),
    ("hypersudoku", &["windoku", "extra region"]),
    ("disjoint-", &["disjoint"]),
    ("knight-", &["anti-knight"]),
    ("antiknight", &["anti-knight"]),
    ("antiking", &["anti-king"]),
    ("kingsmove", &["anti-king"]),
    ("antiqueen", &[OWN_RULE]),
    ("consec-", CONSECUTIVE),
    ("nonconsec-", CONSECUTIVE),
    ("anticonsec-", CONSECUTIVE),
    ("negativeratio", &["negative-ratio"]),
    (
        "kropki",
        &["dot", "ban on", "nonconsecutive", "negative-ratio"],
    ),
    ("xv", &["X", "V", "negative-xv", "ban on", "sum of"]),
    (".allpossible", &["negative-", "nonconsecutive", "ban on"]),
    ("thermo-", &["thermo"]),
    ("slowthermo-", &["slow"]),
    ("arrow", ARROWS),
    ("arrows", ARROWS),
    ("sandwich-", &["sandwich"]),
    ("palindrom-", &["palindrome"]),
    ("renban-", &["renban"]),
    ("whisper-", &["whispers"]),
    ("entrop-", &["entropic", OWN_RULE]),
    ("oddeven", &["odd", "even"]),
    ("evenodd", &["odd", "even"]),
    ("futoshiki", INEQUALITIES),
    ("greaterthansudoku", INEQUALITIES),
];
/// How the noun of a `where` line starts.
const OWN_RULE: &str = "rule \"";
const INEQUALITIES: &[&str] = &["inequality", "thermo", OWN_RULE];
const CAGE_SHAPED: &[&str] = &["cage", "extra region", "clone", OWN_RULE];
const DIAGONALS: &[&str] = &["diagonal", "little-killer"];
const CONSECUTIVE: &[&str] = &["consecutive", "difference", "renban", "nabner"];
const ARROWS: &[&str] = &["arrow", "little-killer", "minimum", "maximum"];

/// What a key, a column or a heading says of the value under it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Role {
    Title,
    /// A record has one such field.
    Puzzle,
    Rules,
    /// It may name a variant, but also a difficulty or a format.
    Type,
    BoxShape,
    /// One side of a box, where only `box` is understood.
    BoxSide,
    Size,
    Solution,
    /// What a player has entered so far.
    State,
    /// It may look like a grid, but its lists are not the rows of a puzzle.
    NotRows,
    /// It says something about the puzzle, and cannot change it.
    Fact,
    CellValue,
    CellRow,
    CellColumn,
    IsGiven,
    IsEditable,
    #[default]
    Other,
}

impl Role {
    /// Whether a grid of this name is not the puzzle.
    pub fn names_another_grid(self) -> bool {
        matches!(self, Self::Solution | Self::State | Self::NotRows)
    }

    pub fn may_hold_a_grid(self) -> bool {
        !matches!(
            self,
            Self::Rules | Self::BoxShape | Self::Size | Self::NotRows | Self::IsGiven | Self::Fact
        )
    }

    pub fn of(name: &str) -> Self {
        match squeezed(name).trim_end_matches(|c: char| c.is_ascii_digit()) {
            "title" | "name" => Self::Title,
            "rules" | "rule" | "variant" | "variants" => Self::Rules,
            "puzzle" | "givens" | "quiz" | "quizzes" | "question" => Self::Puzzle,
            "type" => Self::Type,
            "box" | "boxshape" | "boxsize" => Self::BoxShape,
            "boxheight" | "boxrows" | "blockheight" => Self::BoxSide,
            "boxwidth" | "boxcols" | "boxcolumns" | "blockwidth" => Self::BoxSide,
            "size" | "dimension" | "dimensions" => Self::Size,
            "state" | "attempt" | "current" | "currentstate" | "progress" => Self::State,
            "mask" | "boxes" | "blocks" | "columns" | "cols" | "regions" => Self::NotRows,
            "exhausted" | "checked" | "trusted" | "unique" | "valid" | "solvable" | "tags" => {
                Self::Fact
            }
            "value" | "val" | "v" | "digit" | "number" => Self::CellValue,
            "row" | "r" => Self::CellRow,
            "column" | "col" | "c" => Self::CellColumn,
            "given" | "isgiven" | "fixed" | "isfixed" | "readonly" | "locked" => Self::IsGiven,
            "editable" | "iseditable" => Self::IsEditable,
            "answer" | "answers" => Self::Solution,
            other if other.contains("solution") || other.starts_with("solved") => Self::Solution,
            _ => Self::Other,
        }
    }
}

/// In lower case, with only its letters and digits.
fn squeezed(text: &str) -> String {
    let kept = text.chars().filter(|c| c.is_alphanumeric());
    kept.map(|c| c.to_ascii_lowercase()).collect()
}

/// The rules of a text that names variants and says nothing else, such as `Hyper Sudoku 12`.
/// The list is empty for `Classic`.
pub fn rules_named(text: &str) -> Option<Vec<Rule>> {
    const MAX_BYTES: usize = 200;
    /// Besides the rules' own names. A word comes before any other that it starts with.
    const NAMES: [(&str, Option<Rule>); 10] = [
        ("sudokux", Some(Rule::Diagonal)),
        ("xsudoku", Some(Rule::Diagonal)),
        ("hyper", Some(Rule::Windoku)),
        ("latinsquare", Some(Rule::Latin)),
        ("disjointgroups", Some(Rule::Disjoint)),
        ("anticonsecutive", Some(Rule::Nonconsecutive)),
        ("classic", None),
        ("standard", None),
        ("normal", None),
        ("regular", None),
    ];
    if text.len() > MAX_BYTES {
        return None;
    }
    let name = squeezed(text);
    let mut rest = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let mut rules = None;
    while !rest.is_empty() {
        let own_names = Rule::ALL.iter().map(|&rule| (rule.name(), Some(rule)));
        let mut names = NAMES.into_iter().chain(own_names);
        if let Some((after, rule)) =
            names.find_map(|(name, rule)| Some((after_name(rest, name)?, rule)))
        {
            rules.get_or_insert_with(Vec::new).extend(rule);
            rest = after;
        } else {
            rest = ["sudoku", "puzzles", "and"]
                .iter()
                .find_map(|filler| rest.strip_prefix(filler))?;
        }
    }
    rules
}

fn after_name<'a>(squeezed: &'a str, name: &str) -> Option<&'a str> {
    if squeezed.as_bytes().first() != name.as_bytes().first() {
        return None;
    }
    name.split('-').try_fold(squeezed, str::strip_prefix)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_name_gives_rules() {
        let cases: [(&str, Option<&[Rule]>); 7] = [
            ("X-Sudoku #4", Some(&[Rule::Diagonal])),
            (
                "anti knight and anti-king",
                Some(&[Rule::AntiKnight, Rule::AntiKing]),
            ),
            ("Classic Sudoku", Some(&[])),
            ("Sudoku 12", None),
            ("Puzzle X", None),
            ("Diagonal symmetry", None),
            ("Anti-diagonal", None),
        ];
        for (text, wanted) in cases {
            assert_eq!(rules_named(text).as_deref(), wanted, "{text}");
        }
    }
}
