//! Lines that look like a keyword of the plain form, or like another program's constraint.

use crate::syntax::{Keyword, parse_cell_name};

/// One letter from a keyword, but no typos.
const ORDINARY_WORDS: &[&str] = &["cases", "roles", "ruler"];

/// The keyword that a word is, or differs from by one slip of the fingers.
pub fn keyword_meant_by(word: &str) -> Option<Keyword> {
    let word = word.trim().to_ascii_lowercase();
    if ORDINARY_WORDS.contains(&word.as_str()) {
        return None;
    }
    let word = if word == "boxes" { "box" } else { &word };
    Keyword::all().find(|keyword| is_one_typo_apart(word.as_bytes(), keyword.name().as_bytes()))
}

/// One letter is added, lost, changed, or swapped with the next. The first letter must be right.
pub fn is_one_typo_apart(a: &[u8], b: &[u8]) -> bool {
    let common = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    match (&a[common..], &b[common..]) {
        _ if common == 0 => false,
        ([], []) | ([_], []) | ([], [_]) => true,
        ([a0, a1, a_rest @ ..], [b0, b1, b_rest @ ..]) if (a0, a1) == (b1, b0) => a_rest == b_rest,
        (a @ [_, a_rest @ ..], b @ [_, b_rest @ ..]) => {
            a_rest == b_rest || a_rest == b || a == b_rest
        }
        _ => false,
    }
}

/// Whether the text has something like `r1c2` in it, even inside a longer word.
pub fn names_a_cell(text: &str) -> bool {
    let follows_r = |rest: &str| {
        let after_row = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let column = after_row.strip_prefix(['c', 'C']).unwrap_or_default();
        after_row.len() < rest.len() && column.starts_with(|c: char| c.is_ascii_digit())
    };
    text.split(['r', 'R']).skip(1).any(follows_r)
}

/// Such as `r1c1 r1c2`, `r1c1-r1c9` or `r5c5 / r4c4`.
pub fn is_only_cells(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphanumeric());
    let mut words = words.filter(|word| !word.is_empty());
    names_a_cell(text) && words.all(|word| parse_cell_name(word).is_some())
}

/// The constraints of a line in Interactive Sudoku Solver's form, such as `.AntiKnight.Cage~9~…`.
pub fn dotted_constraints(text: &str) -> Option<impl Iterator<Item = &str>> {
    let is_name = |part: &str| matches!(part.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', _, ..]);
    let parts = text.strip_prefix('.')?.split('.');
    let are_names = !text.contains(' ') && parts.clone().next().is_some_and(is_name);
    (are_names || text.contains('~')).then(|| parts.filter(|part| !part.is_empty()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_slip_still_means_the_keyword() {
        let meant = |word| keyword_meant_by(word).map(Keyword::name);
        for word in ["region", "Regions", "regoins", "regionss", "ragions"] {
            assert_eq!(meant(word), Some("regions"), "{word}");
        }
        for word in ["religions", "legions", "cases", "pages", ""] {
            assert_eq!(meant(word), None, "{word}");
        }
    }
}
