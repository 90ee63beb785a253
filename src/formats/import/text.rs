//! Judges the text beside a puzzle. It is harmless, or it states a rule by name, or it is a doubt.

use super::line::is_figure;
use super::token::{is_delimiter, is_wrapping};
use super::words::{Role, VARIANTS, rules_named};
use crate::common::error::Location;
use crate::common::named::Named;
use crate::common::text::quoted;
use crate::puzzle::{Constraint, MIN_SIZE, Rule};

/// Something beside a puzzle that may change its meaning, and that was not understood.
#[derive(Clone)]
pub struct Doubt {
    pub location: Location,
    pub message: String,
    excuse: Excuse,
}

/// What a puzzle must have for a doubt to fall away.
#[derive(Clone, Copy, PartialEq)]
enum Excuse {
    None,
    /// For a word for a variant: a clue or a rule whose noun holds one of these.
    Noun(&'static [&'static str]),
    /// For a heading that may not be its own: this rule, or a `rules:` line.
    Rule(Rule),
}

impl Doubt {
    pub fn is_of_variant(&self) -> bool {
        matches!(self.excuse, Excuse::Noun(_))
    }

    pub fn stands_against(&self, constraints: &[Constraint], states_its_rules: bool) -> bool {
        match self.excuse {
            Excuse::None => true,
            Excuse::Noun(wanted) => {
                let mut nouns = constraints.iter().map(Constraint::noun);
                !nouns.any(|noun| wanted.iter().any(|part| noun.contains(part)))
            }
            Excuse::Rule(rule) => {
                !states_its_rules && !constraints.contains(&Constraint::Rule(rule))
            }
        }
    }
}

/// One for each excuse is enough to refuse a puzzle, so there are never many.
#[derive(Clone, Default)]
pub struct Doubts(pub Vec<Doubt>);

impl Doubts {
    /// For a doubt that nothing excuses.
    pub fn add(&mut self, location: Location, message: impl Into<String>) {
        self.add_with(Excuse::None, location, message.into());
    }

    fn add_with(&mut self, excuse: Excuse, location: Location, message: String) {
        if self.0.iter().all(|known| known.excuse != excuse) {
            self.0.push(Doubt {
                location,
                message,
                excuse,
            });
        }
    }

    pub fn extend(&mut self, others: impl IntoIterator<Item = Doubt>) {
        for doubt in others {
            self.add_with(doubt.excuse, doubt.location, doubt.message);
        }
    }

    /// For a puzzle that a heading may or may not be meant for.
    pub fn add_unclear(&mut self, heading: &Statement) {
        for &rule in &heading.rules {
            let name = rule.name();
            let message = format!(
                "this line names the rule {name}, and it is unclear which puzzles it is meant for; give \
                 each `rules: {name}` or `rules: classic`, or use --rule"
            );
            self.add_with(Excuse::Rule(rule), heading.location, message);
        }
    }

    /// Without the words for variants, which head the puzzles below them.
    pub fn of_clues(&self) -> impl Iterator<Item = Doubt> {
        let doubts = self.0.iter();
        doubts.filter(|doubt| !doubt.is_of_variant()).cloned()
    }

    /// For a comment, and for the rules of a link that has clues. Those may name cells.
    pub fn judge_comment(&mut self, text: &str, location: Location) {
        for (word, nouns) in variants_in(text) {
            let message = format!(
                "{} speaks of {}, and the puzzle has no such rule or clue; add it, with a line such as \
                 `rules: NAME`, `thermo: r1c1 r1c2` or `where: r1c1 + r1c2 = 7`",
                quoted(text.trim()),
                quoted(word)
            );
            self.add_with(Excuse::Noun(nouns), location, message);
        }
    }

    pub fn judge(&mut self, text: &str, location: Location) {
        if !text.contains(char::is_alphabetic) {
            return;
        }
        self.judge_comment(text, location);
        let complaint = if names_cells(text) {
            "names cells"
        } else if is_keyword_with_numbers(text) {
            "is a keyword with numbers"
        } else if is_row_with_title(text) {
            let message = "this row has text before its cells; put a title in a row of its own";
            return self.add(location, message);
        } else {
            return;
        };
        let message = format!(
            "{} {complaint}, and is no line of ours; write a clue as in `thermo: r1c1 r1c2`, any other \
             rule with `where:`, or pencil marks under `candidates:`",
            quoted(text.trim())
        );
        self.add(location, message);
    }
}

/// The rules that a heading states.
#[derive(Clone)]
pub struct Statement {
    pub rules: Vec<Rule>,
    pub form: StatementForm,
    pub location: Location,
}

#[derive(Clone, Copy, PartialEq)]
pub enum StatementForm {
    /// `Sudoku X`, which may head many puzzles.
    Line,
    /// `Sudoku X - Hard`
    PartOfTitle,
    /// `variant: diagonal` or `.Diagonal`, which may stand before or after its puzzle.
    Key,
}

impl Statement {
    /// For a line, or a part of a title, that is only a rule's name.
    pub fn of(text: &str, location: Location) -> Option<Self> {
        let statement = |rules, form| Self {
            rules,
            form,
            location,
        };
        if let Some((head, value)) = text.split_once(':')
            && matches!(Role::of(head), Role::Rules | Role::Type)
        {
            let name = value.trim_matches([' ', '"', ',']).to_lowercase();
            return Some(statement(vec![Rule::from_name(name)?], StatementForm::Key));
        }
        if let Some(rules) = rules_in_title(text) {
            let form = match text.starts_with('.') {
                true => StatementForm::Key,
                false => StatementForm::Line,
            };
            return Some(statement(rules, form));
        }
        // A label such as `Puzzle 3:` has a number. After `Symmetry:` or `Not:` a name states nothing.
        let text = match text.split_once(':') {
            Some((label, rest)) if label.contains(char::is_numeric) => rest,
            _ => text,
        };
        let parts = text
            .split(" - ")
            .flat_map(|part| part.split([',', '(', ')', '|', '–']));
        // Among other parts, a bare `diagonal` may be the symmetry of the givens.
        let parts = parts.filter(|part| !part.trim().eq_ignore_ascii_case("diagonal"));
        let lists = Vec::from_iter(parts.filter_map(rules_in_title));
        (!lists.is_empty()).then(|| statement(lists.concat(), StatementForm::PartOfTitle))
    }

    pub fn is_key(&self) -> bool {
        self.form == StatementForm::Key
    }
}

/// Keeps their order, and each rule once.
pub fn add_new_rules(known: &mut Vec<Rule>, further: &[Rule]) {
    for rule in further {
        if !known.contains(rule) {
            known.push(*rule);
        }
    }
}

/// In a title, `Normal` is a grade, and does not mean classic.
fn rules_in_title(text: &str) -> Option<Vec<Rule>> {
    let is_grade = |word: &&str| text.trim().eq_ignore_ascii_case(word);
    rules_named(text).filter(|_| !["normal", "regular", "standard"].iter().any(is_grade))
}

/// Each word for a variant, as the text spells it.
fn variants_in(text: &str) -> Vec<(&str, &'static [&'static str])> {
    let mut found: Vec<(&str, &[&str])> = Vec::new();
    let (mut previous, mut starts_sentence) = (' ', true);
    for (index, character) in text.char_indices() {
        if character.is_ascii_alphabetic() && is_word_break(previous, character) {
            for &(word, nouns) in VARIANTS {
                let opening = word.strip_prefix('.').filter(|_| starts_sentence);
                let word = opening.unwrap_or(word);
                if word.as_bytes()[0] == character.to_ascii_lowercase() as u8
                    && found.iter().all(|&(_, known)| known != nouns)
                    && let Some(length) = length_of_word(&text[index..], word)
                {
                    found.push((&text[index..index + length], nouns));
                }
            }
        }
        starts_sentence =
            ".:!\n".contains(character) || (starts_sentence && !character.is_alphanumeric());
        previous = character;
    }
    found
}

/// Also at the humps of `camelCase`.
fn is_word_break(before: char, after: char) -> bool {
    !before.is_alphabetic()
        || !after.is_alphabetic()
        || (before.is_lowercase() && after.is_uppercase())
}

/// How much of the text spells this entry of `VARIANTS`, if it starts so.
fn length_of_word(text: &str, word: &str) -> Option<usize> {
    let stem = word.trim_end_matches('-');
    let mut letters = text.char_indices().filter(|(_, c)| !" -_'’/".contains(*c));
    let mut last = (0, ' ');
    for wanted in stem.chars() {
        let is_wanted = |(_, letter): &(usize, char)| letter.eq_ignore_ascii_case(&wanted);
        last = letters.next().filter(is_wanted)?;
    }
    let rest = &text[last.0 + 1..];
    let is_whole = is_word_break(last.1, rest.chars().next().unwrap_or(' '));
    let after = rest.trim_start_matches(|c: char| c.is_alphabetic() && !is_whole);
    (is_whole || stem != word).then_some(text.len() - after.len())
}

/// As `r1c2`, or as two squares of a chessboard such as `A1 B2`.
fn names_cells(text: &str) -> bool {
    let has_cell_name = text.match_indices(['r', 'R']).any(|(index, _)| {
        let (before, rest) = (&text[..index], &text[index + 1..]);
        let after_row = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let has_column = matches!(after_row.as_bytes(), [b'c' | b'C', b'1'..=b'9', ..]);
        !before.ends_with(char::is_alphabetic) && after_row.len() < rest.len() && has_column
    });
    let is_square =
        |word: &&str| matches!(word.as_bytes(), [b'a'..=b'i' | b'A'..=b'I', b'1'..=b'9']);
    let mut squares = text.split(|c: char| !c.is_alphanumeric()).filter(is_square);
    has_cell_name || squares.nth(1).is_some()
}

/// Such as `XPair: 12-13`. A date, a time or a rating counts as one number.
fn is_keyword_with_numbers(text: &str) -> bool {
    let (head, rest) = text.split_once(':').unwrap_or_default();
    let words = rest.split_whitespace().filter(|word| !is_figure(word));
    let numbers = words.flat_map(|word| word.split(|c: char| !c.is_ascii_digit()));
    let is_only_numbers = !head.ends_with(char::is_numeric) && !rest.contains(char::is_alphabetic);
    is_only_numbers && numbers.filter(|digits| !digits.is_empty()).count() > 1
}

/// Such as `Puzzle 1,,4,,,9`. The field after the text may be a figure, as in `Rating,3,,,,`.
fn is_row_with_title(text: &str) -> bool {
    let mut fields = text
        .trim_start_matches(is_delimiter)
        .split(is_delimiter)
        .skip(1)
        .map(|field| field.trim_matches(is_wrapping));
    let is_short = |field: &str| field.len() <= 2;
    let is_row = fields.clone().count() >= MIN_SIZE && fields.clone().all(is_short);
    let has_a_blank = fields.clone().any(str::is_empty);
    fields.next();
    is_row && has_a_blank && fields.any(|field| field.contains(char::is_numeric))
}
