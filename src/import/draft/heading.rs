//! What is said about a grid besides its cells: a title, a box shape, rules.

use crate::common::error::{Error, Location};
use crate::common::text::single_line;
use crate::import::leftover::{GridRole, Leftover, Note, NoteKind};
use crate::puzzle::{BoxShape, Constraint, Rule, Symbols};

pub const MAX_TITLE_LENGTH: usize = 200;
/// These bound the memory for a file that is nearly all prose.
const MAX_EXPLANATIONS: usize = 1000;
const MAX_NOTES: usize = 2 * MAX_EXPLANATIONS;

/// A line that names a variant, and so may be meant for the puzzles below it too.
#[derive(Clone)]
pub struct VariantHeading {
    /// Empty for `Classic`, and for a variant that we do not have.
    pub rules: Vec<Rule>,
    pub line: u64,
    pub is_whole_title: bool,
}

#[derive(Clone, Default)]
pub struct Heading {
    pub title: Option<String>,
    /// From `symbols:`.
    pub symbols: Option<Symbols>,
    /// From `box:`.
    pub shape: Option<BoxShape>,
    /// From bare numbers such as `2 3`, which count only if they fit the grid.
    pub hinted_shape: Option<BoxShape>,
    /// `None` if nothing is said of rules, not even `classic`.
    pub rules: Option<Vec<Rule>>,
    /// Those that a format states in a way of its own.
    pub constraints: Vec<Constraint>,
    pub variant: Option<VariantHeading>,
    pub role: Option<GridRole>,
    /// Something that was not understood and may be the puzzle, quoted.
    pub unread: Option<String>,
    pub error: Option<Error>,
    pub notes: Vec<Note>,
    /// What a reader found within the item, such as words on its line. The assembler judges it.
    pub leftovers: Vec<Leftover>,
}

impl Heading {
    /// The first title is kept. Returns whether this text became the title.
    pub fn set_title(&mut self, text: &str) -> bool {
        let text = without_outer_quotes(text.trim().trim_end_matches([',', ';'])).trim();
        if self.title.is_some() || !text.contains(char::is_alphanumeric) {
            return false;
        }
        let shortened: String = text.chars().take(MAX_TITLE_LENGTH).collect();
        self.title = Some(single_line(&shortened).trim().to_owned());
        true
    }

    /// Only the first error is kept.
    pub fn record_error(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    pub fn add_rules(&mut self, rules: Vec<Rule>) {
        add_new(self.rules.get_or_insert_default(), rules);
    }

    /// In a long list most headings are empty, and merging them would cost a tenth of the time.
    pub fn is_empty(&self) -> bool {
        let has_shape = self.shape.is_some() || self.hinted_shape.is_some();
        let has_rules = self.rules.is_some() || !self.constraints.is_empty();
        let has_text = self.title.is_some() || self.role.is_some() || self.unread.is_some();
        let has_form = has_shape || self.symbols.is_some();
        !has_form && !has_rules && !has_text && self.error.is_none() && self.notes.is_empty()
    }

    /// Whether the rules have been stated, and add nothing.
    pub fn is_classic(&self) -> bool {
        self.rules.as_ref().is_some_and(Vec::is_empty)
    }

    pub fn add_note(&mut self, note: Note) {
        let limit = match note.kind {
            NoteKind::Explanation => MAX_EXPLANATIONS,
            NoteKind::Warning { .. } => MAX_NOTES,
        };
        if self.notes.len() < limit {
            self.notes.push(note);
        }
    }

    /// Records what `text` was taken for.
    pub fn explain_text(&mut self, location: Location, meaning: &str, text: &str) {
        self.add_note(Note::meaning_of(text, location, meaning));
    }

    pub fn warn(&mut self, location: Location, topic: &str, message: impl Into<String>) {
        self.add_note(Note::warning(location, topic, message));
    }

    pub fn add_variant(&mut self, rules: Vec<Rule>, is_whole_title: bool, line: u64) {
        match &mut self.variant {
            Some(variant) if !variant.rules.is_empty() => add_new(&mut variant.rules, rules),
            _ => {
                self.variant = Some(VariantHeading {
                    rules,
                    line,
                    is_whole_title,
                })
            }
        }
    }

    /// Adds what the grid's own lines say to what was said before them.
    pub fn merge_grids_own(&mut self, mut own: Self) {
        self.title = self.title.take().or(own.title.take());
        self.role = own.role.or(self.role);
        self.hinted_shape = own.hinted_shape.or(self.hinted_shape);
        self.constraints.append(&mut own.constraints);
        self.merge_later_text(own);
    }

    /// Adds what other keys say of the same grid. A title that is there already stays.
    pub fn merge_sibling_keys(&mut self, mut other: Self) {
        self.title = self.title.take().or(other.title.take());
        self.hinted_shape = self.hinted_shape.or(other.hinted_shape);
        other.shape = self.shape.or(other.shape);
        self.merge_later_text(other);
    }

    /// Adds the rules, the error and the notes of later text about the same grid. A box shape
    /// stated there wins, and a title there is dropped.
    pub fn merge_later_text(&mut self, mut other: Self) {
        // The other's title is not kept, so its explanation must not say so.
        for note in other.notes.iter_mut().filter(|_| other.title.is_some()) {
            note.message = note
                .message
                .replacen("the title: ", "ignored: ", 1)
                .replacen("the title, and ", "", 1);
        }
        self.shape = other.shape.or(self.shape);
        if let Some(rules) = other.rules {
            self.add_rules(rules);
        }
        if let Some(error) = other.error {
            self.record_error(error);
        }
        self.unread = self.unread.take().or(other.unread);
        let room = MAX_NOTES.saturating_sub(self.notes.len());
        self.notes.extend(other.notes.into_iter().take(room));
    }
}

fn add_new(rules: &mut Vec<Rule>, others: Vec<Rule>) {
    for rule in others {
        if !rules.contains(&rule) {
            rules.push(rule);
        }
    }
}

/// With a quote inside the text, one at its end may belong to a quotation, and stays.
fn without_outer_quotes(text: &str) -> &str {
    let inside = text.trim_matches('"');
    if inside.contains('"') { text } else { inside }
}
