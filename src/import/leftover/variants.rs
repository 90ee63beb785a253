//! The names of Sudoku's variants, whether or not we can solve them.

use std::sync::LazyLock;

use super::names::{is_among, letter_words_of};
use crate::common::named::Named;
use crate::common::text::join;
use crate::puzzle::Rule;
use crate::syntax::parse_shape;

/// The words that name a rule of ours. A word comes before any other that it starts with.
const RULE_WORDS: [(&str, Rule); 13] = [
    ("diagonals", Rule::Diagonal),
    ("diagonal", Rule::Diagonal),
    ("x", Rule::Diagonal),
    ("windoku", Rule::Windoku),
    ("hyper", Rule::Windoku),
    ("disjoint", Rule::Disjoint),
    ("antiknight", Rule::AntiKnight),
    ("antiking", Rule::AntiKing),
    ("latin", Rule::Latin),
    ("nonconsecutive", Rule::Nonconsecutive),
    ("anticonsecutive", Rule::Nonconsecutive),
    ("positivediagonal", Rule::PositiveDiagonal),
    ("negativediagonal", Rule::NegativeDiagonal),
];
const CLASSIC_WORDS: &[&str] = &["classic", "standard", "vanilla", "regular"];
/// These may stand among the words above without changing their meaning.
const FILLER_WORDS: &[&str] = &[
    "sudoku", "puzzles", "puzzle", "and", "type", "variant", "groups", "square",
];

/// Text that contains one of these speaks of a rule that we have, though it may not state it.
const STEMS_OF_OUR_RULES: &[&str] = &[
    "diagonal",
    "windoku",
    "disjoint",
    "knight",
    "antiking",
    "anti-king",
    "king's move",
    "kings move",
];
/// Text that contains one of these speaks of a variant that no name alone can state.
const STEMS_OF_OTHER_VARIANTS: &[&str] = &[
    "consec",
    "killer",
    "jigsaw",
    "irregular",
    "squiggly",
    "nonomino",
    "thermo",
    "kropki",
    "sandwich",
    "palindrom",
    "renban",
    "whisper",
    "samurai",
    "futoshiki",
    "argyle",
    "girandola",
    "entropic",
    "nabner",
    "lockout",
    "quadruple",
    "greater than",
    "inequalit",
    "toroidal",
    "skyscraper",
    "extra region",
    "center dot",
    "centre dot",
    "odd/even",
    "odd-even",
    "even/odd",
    "even-odd",
    "adjacent",
];
/// Everyday words. They name a variant only as a key, or next to the word `sudoku`.
const AMBIGUOUS_WORDS: &[&str] = &[
    "x",
    "hyper",
    "even",
    "odd",
    "evens",
    "odds",
    "parity",
    "arrow",
    "arrows",
    "cage",
    "cages",
    "sum",
    "xv",
    "clone",
    "clones",
    "between",
    "king",
    "queen",
    "percent",
    "diag",
    "asterisk",
    "dot",
    "dots",
    "ratio",
    "difference",
    "zipper",
    "modular",
    "frame",
    "miracle",
    "offset",
    "magic",
    "colour",
    "color",
    "window",
    "nrc",
];
/// A statement of rules with no other words than these and the classic ones says that the puzzle is classic.
const NEUTRAL_WORDS: &[&str] = &[
    "normal",
    "plain",
    "basic",
    "default",
    "usual",
    "traditional",
    "original",
    "none",
    "null",
    "false",
    "no",
    "sudoku",
    "puzzle",
    "grid",
    "rules",
    "apply",
    "the",
    "easy",
    "medium",
    "hard",
    "expert",
    "and",
    "row",
    "rows",
    "column",
    "columns",
    "box",
    "boxes",
];

/// A quick test that spares nearly every title of a long list the slow ones below. It is false if
/// the text has the first letters of none of the words that they look for.
pub fn may_speak_of_variant(text: &str) -> bool {
    const PREFIX_LETTERS: usize = 4;
    /// The last letters that have been read, as one number.
    fn prefixes(text: &str) -> impl Iterator<Item = u32> {
        let letters = text.bytes().filter(u8::is_ascii_alphabetic);
        let windows = letters.scan(0, |window: &mut u32, letter| {
            *window = *window << u8::BITS | u32::from(letter.to_ascii_lowercase());
            Some(*window)
        });
        windows.skip(PREFIX_LETTERS - 1)
    }
    static KNOWN: LazyLock<Vec<u32>> = LazyLock::new(|| {
        let rule_words = RULE_WORDS.map(|(word, _)| word);
        // An X or an everyday word counts only beside the word `sudoku`.
        let words = [
            &rule_words,
            CLASSIC_WORDS,
            STEMS_OF_OUR_RULES,
            STEMS_OF_OTHER_VARIANTS,
            &["sudoku"],
        ]
        .concat();
        words
            .iter()
            .filter_map(|word| prefixes(word).next())
            .collect()
    });
    prefixes(text).any(|prefix| KNOWN.contains(&prefix))
}

/// The rules of a text that names a variant and says nothing else, such as `Hyper Sudoku 12`.
/// The list is empty for `Classic`.
pub fn rules_named(text: &str) -> Option<Vec<Rule>> {
    let joined = text
        .to_ascii_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "");
    let name = joined.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_named = |rule: &&Rule| {
        rule.name()
            .bytes()
            .filter(|&byte| byte != b'-')
            .eq(name.bytes())
    };
    if let Some(&rule) = Rule::ALL.iter().find(is_named) {
        return Some(vec![rule]);
    }
    // A lone X, or `Puzzle X`, is only a label.
    if name.contains('x') && !name.contains("sudoku") {
        return None;
    }
    let mut rules = None;
    let mut rest = name;
    while !rest.is_empty() {
        let after_any = |words: &[&str]| words.iter().find_map(|word| rest.strip_prefix(word));
        if let Some(after) = after_any(FILLER_WORDS) {
            rest = after;
        } else if let Some(after) = after_any(CLASSIC_WORDS) {
            rules.get_or_insert_with(Vec::new);
            rest = after;
        } else {
            let &(word, rule) = RULE_WORDS.iter().find(|(word, _)| rest.starts_with(word))?;
            rules.get_or_insert_with(Vec::new).push(rule);
            rest = &rest[word.len()..];
        }
    }
    rules
}

/// Whether a name is that of a variant, ours or not, and no everyday word.
pub fn names_a_variant(name: &str) -> bool {
    rules_named(name).is_some() || mention_in(name).is_some()
}

/// Whether a statement of rules says nothing but that the puzzle is classic, as `9x9` does too.
pub fn is_neutral(text: &str) -> bool {
    let is_in_a_size = |word: &str| word == "x" && text.contains(char::is_numeric);
    let is_listed = |word| is_among(word, NEUTRAL_WORDS) || is_among(word, CLASSIC_WORDS);
    let words = letter_words_of(text);
    words
        .iter()
        .all(|word| is_listed(word) || is_in_a_size(word))
}

/// A word of the text that speaks of a variant.
pub struct Mention {
    pub word: String,
    /// Whether we have a rule for it.
    pub is_ours: bool,
}

/// For a title or a sentence.
pub fn mention_in(text: &str) -> Option<Mention> {
    if !may_speak_of_variant(text) {
        return None;
    }
    let lower = text.to_ascii_lowercase();
    for (stems, is_ours) in [(STEMS_OF_OTHER_VARIANTS, false), (STEMS_OF_OUR_RULES, true)] {
        if let Some(stem) = stems.iter().find(|stem| lower.contains(*stem)) {
            let word = word_around(&lower, stem).to_owned();
            let is_ours = is_ours || rules_named(&word).is_some();
            return Some(Mention { word, is_ours });
        }
    }
    if !lower.contains("sudoku") {
        return None;
    }
    // The x of `6x6 Sudoku` is no X.
    let is_size = |word: &&str| parse_shape(word).is_some();
    let without_sizes = join(lower.split_whitespace().filter(|word| !is_size(word)), " ");
    let words = letter_words_of(&without_sizes.replace("sudoku", " sudoku "));
    let beside_sudoku = words
        .windows(2)
        .filter(|pair| pair.iter().any(|word| word == "sudoku"));
    let word = beside_sudoku
        .flatten()
        .find(|word| is_among(word, AMBIGUOUS_WORDS))?;
    Some(Mention {
        word: format!("sudoku {word}"),
        is_ours: matches!(word.as_str(), "x" | "hyper"),
    })
}

/// For a key, or the value of a key such as `type`. There an everyday word counts by itself.
pub fn mention_in_name(name: &str) -> Option<Mention> {
    let words = letter_words_of(name);
    let is_ambiguous = |word: &String| word != "x" && is_among(word, AMBIGUOUS_WORDS);
    if !words.is_empty() && words.iter().all(is_ambiguous) {
        return Some(Mention {
            word: words.join(" "),
            is_ours: false,
        });
    }
    mention_in(name)
}

/// The whole word of `text` in which `stem` first occurs.
fn word_around<'a>(text: &'a str, stem: &'a str) -> &'a str {
    let mut words = text.split(|c: char| !c.is_alphabetic() && c != '-');
    words.find(|word| word.contains(stem)).unwrap_or(stem)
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

    #[test]
    fn an_everyday_word_needs_the_word_sudoku_beside_it() {
        let word = |text| mention_in(text).map(|mention| mention.word);
        assert_eq!(word("Even harder"), None);
        assert_eq!(word("Odd or Even Sudoku").as_deref(), Some("sudoku even"));
        assert_eq!(
            word("A NON-CONSECUTIVE one").as_deref(),
            Some("non-consecutive")
        );
    }
}
