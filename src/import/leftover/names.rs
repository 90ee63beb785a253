//! What the name of a key, a column or a grid says about its content.

/// Names under which a puzzle is stored. Where a table has several of them, the first here wins,
/// unless that column holds the solutions of another.
pub const PUZZLE_NAMES: &[&str] = &[
    "puzzle", "puzzles", "quiz", "quizzes", "question", "sudoku", "mission", "board", "grid",
    "problem", "givens", "clues", "cells", "values", "rows", "boards", "grids", "start", "initial",
];

/// What such a key holds may be as long as a puzzle, but is none.
const KEYS_OF_IDS: &[&str] = &[
    "id",
    "uuid",
    "guid",
    "hash",
    "key",
    "seed",
    "created",
    "time",
    "timestamp",
];

const SOLUTION_WORDS: &[&str] = &[
    "solution",
    "solutions",
    "solved",
    "answer",
    "answers",
    "result",
    "results",
    "output",
    "expected",
];
const STATE_WORDS: &[&str] = &["state", "current", "progress", "user", "player"];
/// A name with any other word beside a state word, such as `Ohio State`, is only a title.
const WORDS_BESIDE_STATE: &[&str] = &["the", "my", "in", "of", "game", "saved", "play"];

/// No solution word or state word is shorter.
const PREFIX_BYTES: usize = 4;

/// The words of a text in lower case. `isAntiKing_2` is `is`, `anti`, `king` and `2`.
pub fn words_of(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for character in text.chars() {
        let starts_word = !previous.is_alphanumeric()
            || (previous.is_lowercase() && character.is_uppercase())
            || previous.is_numeric() != character.is_numeric();
        previous = character;
        if !character.is_alphanumeric() {
            continue;
        }
        match words.last_mut() {
            Some(word) if !starts_word => word.push(character.to_ascii_lowercase()),
            _ => words.push(character.to_ascii_lowercase().into()),
        }
    }
    words
}

/// As [`words_of`], without the numbers.
pub fn letter_words_of(text: &str) -> Vec<String> {
    let mut words = words_of(text);
    words.retain(|word| !word.starts_with(char::is_numeric));
    words
}

pub fn is_among(word: &str, list: &[&str]) -> bool {
    list.contains(&word)
}

pub fn has_word(text: &str, list: &[&str]) -> bool {
    let words = letter_words_of(text);
    words.iter().any(|word| is_among(word, list))
}

pub fn is_id(name: &str) -> bool {
    has_word(name, KEYS_OF_IDS)
}

pub fn is_title_key(name: &str) -> bool {
    name.eq_ignore_ascii_case("title") || name.eq_ignore_ascii_case("name")
}

/// Such as `grid`, `startingBoard` or `puzzle_2`, but not `grid_colours`.
pub fn is_puzzle_name(name: &str) -> bool {
    let words = letter_words_of(name);
    words
        .last()
        .is_some_and(|last| is_among(last, PUZZLE_NAMES))
}

/// What a grid's name suggests that it is to another grid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GridRole {
    Solution,
    /// A game in progress.
    State,
}

impl GridRole {
    pub fn suggested_by(name: &str) -> Option<Self> {
        // This test is quick, and few names pass it.
        let starts_like = |word: &&str| {
            name.as_bytes()
                .windows(PREFIX_BYTES)
                .any(|part| part.eq_ignore_ascii_case(&word.as_bytes()[..PREFIX_BYTES]))
        };
        if !SOLUTION_WORDS.iter().chain(STATE_WORDS).any(starts_like) {
            return None;
        }
        let words = letter_words_of(name);
        let has_any = |list| words.iter().any(|word| is_among(word, list));
        let fits_a_state = |word: &String| {
            let lists = [STATE_WORDS, WORDS_BESIDE_STATE, PUZZLE_NAMES];
            lists.iter().any(|list| is_among(word, list))
        };
        if has_any(SOLUTION_WORDS) {
            Some(Self::Solution)
        } else if has_any(STATE_WORDS) && words.iter().all(fits_a_state) {
            Some(Self::State)
        } else {
            None
        }
    }
}
