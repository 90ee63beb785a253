//! What is said about a grid besides its cells: a title, a box shape, rules.

use crate::common::error::{Error, Location};
use crate::common::named::Named;
use crate::common::text::{join, quoted, single_line};
use crate::import::leftover::{GridRole, Judgement, Leftover, Note, NoteKind, judge};
use crate::import::text::{Line, LineKind, has_digit};
use crate::puzzle::{BoxShape, Constraint, Rule};
use crate::syntax::{Keyword, box_directive, rules_directive};

const MAX_TITLE_LENGTH: usize = 200;
/// These bound the memory for a file that is nearly all prose.
const MAX_EXPLANATIONS: usize = 1000;
const MAX_NOTES: usize = 2 * MAX_EXPLANATIONS;
/// Text with a word this long and a digit in it may be a puzzle in a form that we do not know.
const MIN_BYTES_IN_ENCODED_PUZZLE: usize = 30;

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

    /// Whether the rules have been stated, and add nothing.
    pub fn is_classic(&self) -> bool {
        self.rules.as_ref().is_some_and(Vec::is_empty)
    }

    /// Records what the text at `location` was taken for.
    pub fn explain(&mut self, location: Location, message: String) {
        if self.notes.len() < MAX_EXPLANATIONS {
            self.notes.push(Note {
                kind: NoteKind::Explanation,
                location,
                message,
            });
        }
    }

    /// As [`explain`](Self::explain), and quotes the text.
    pub fn explain_text(&mut self, location: Location, meaning: &str, text: &str) {
        self.explain(location, [meaning, ": ", &quoted(text)].concat());
    }

    pub fn warn(&mut self, location: Location, topic: &str, message: String) {
        self.warn_of_text(location, topic, message, None);
    }

    fn warn_of_text(
        &mut self,
        location: Location,
        topic: &str,
        message: String,
        text: Option<&str>,
    ) {
        let kind = NoteKind::Warning {
            topic: topic.to_owned(),
            text: text.map(str::to_owned),
        };
        if self.notes.len() < MAX_NOTES {
            self.notes.push(Note {
                kind,
                location,
                message,
            });
        }
    }

    /// Does what the leftover calls for, and returns what it was taken for if it had any effect.
    fn apply(&mut self, leftover: Leftover, location: Location) -> Option<String> {
        match judge(leftover) {
            Judgement::Rules(rules) => {
                let meaning = describe(&rules);
                if matches!(leftover, Leftover::Page(_)) && !rules.is_empty() {
                    self.warn(
                        location,
                        &meaning,
                        format!("this link is taken to state {meaning}"),
                    );
                }
                self.add_rules(rules);
                Some(meaning)
            }
            Judgement::VariantName {
                rules,
                is_whole_title: false,
            } if self.is_classic() && !rules.is_empty() => {
                let message = format!(
                    "this title names {}, but the rules are said to be classic",
                    describe(&rules)
                );
                self.warn(location, "classic", message);
                None
            }
            Judgement::VariantName {
                rules,
                is_whole_title,
            } => {
                let meaning = describe(&rules);
                let is_own_line = is_whole_title && matches!(leftover, Leftover::Line(_));
                if !is_own_line && !rules.is_empty() {
                    let message = format!("this title is taken to state {meaning}");
                    self.warn(location, &meaning, message);
                }
                self.add_variant(rules.clone(), is_whole_title, location);
                self.add_rules(rules);
                Some(meaning)
            }
            Judgement::Shape(shape) => {
                self.shape = Some(shape);
                Some(format!("the box shape {shape}"))
            }
            Judgement::Refusal(message) => {
                self.record_error(location.error(message));
                Some("a rule that cannot be applied".to_owned())
            }
            Judgement::Warning { message, variant } => {
                let topic = match (leftover, &variant) {
                    (_, Some(word)) => word,
                    (Leftover::Field(name, _), None) => name,
                    (_, None) => "text",
                };
                let text = variant.as_ref().map(|_| leftover.text());
                self.warn_of_text(location, topic, message, text);
                if variant.is_some() && matches!(leftover, Leftover::Line(_)) {
                    self.add_variant(Vec::new(), false, location);
                }
                None
            }
            Judgement::Ignored => None,
        }
    }

    fn add_variant(&mut self, rules: Vec<Rule>, is_whole_title: bool, location: Location) {
        let line = location.line;
        let first = VariantHeading {
            rules: Vec::new(),
            line,
            is_whole_title,
        };
        let variant = self.variant.get_or_insert(first);
        if variant.rules.is_empty() {
            variant.line = line;
            variant.is_whole_title = is_whole_title;
        }
        add_new(&mut variant.rules, rules);
    }

    /// Takes a leftover that is no title.
    pub fn read(&mut self, leftover: Leftover, location: Location) {
        let meaning = self.apply(leftover, location);
        let (Leftover::Line(text)
        | Leftover::Title(text)
        | Leftover::Remark(text)
        | Leftover::Field(text, _)
        | Leftover::Page(text)) = leftover;
        let meaning = meaning.as_deref().unwrap_or("ignored");
        self.explain_text(location, meaning, text);
    }

    /// Takes text that may speak of a rule, but is in no place to state one.
    pub fn read_remark(&mut self, text: &str, location: Location) {
        self.warn_of_remark(text, location);
        self.explain_text(location, "a remark", text);
    }

    /// As [`read_remark`](Self::read_remark), with no explanation.
    pub fn warn_of_remark(&mut self, text: &str, location: Location) {
        self.apply(Leftover::Remark(text), location);
    }

    /// Takes the name under which a puzzle is stored. It may name a variant, as a title may.
    pub fn read_name(&mut self, name: &str, location: Location) {
        if let Some(meaning) = self.apply(Leftover::Title(name), location) {
            self.explain_text(location, &meaning, name);
        }
        self.variant = None;
    }

    /// Takes text that becomes the title, unless there is one.
    pub fn read_title(&mut self, text: &str, location: Location) {
        self.read_title_as(Leftover::Title(text), text, location);
    }

    fn read_title_as(&mut self, leftover: Leftover, text: &str, location: Location) {
        let meaning = self.apply(leftover, location);
        let is_title = self.set_title(text);
        let meaning = match (meaning, is_title) {
            (Some(meaning), true) => format!("the title, and {meaning}"),
            (Some(meaning), false) => meaning,
            (None, true) => "the title".to_owned(),
            (None, false) => "ignored".to_owned(),
        };
        self.explain_text(location, &meaning, text);
    }

    /// Takes a comment or a line of words.
    pub fn read_line(&mut self, line: &Line) {
        let location = line.location();
        let text = line.text.trim();
        if line.kind != LineKind::Comment {
            self.read_role(text);
            self.read_title_as(Leftover::Line(text), text, location);
            if may_be_a_puzzle(line) {
                self.unread.get_or_insert_with(|| quoted(text));
            }
        } else if let Some(title) = title_in_comment(text) {
            self.read_role(title);
            let title = title.trim();
            // A comment with a colon may be a rule that has been switched off.
            let leftover = if title.contains([':', '=']) {
                Leftover::Title(title)
            } else {
                Leftover::Line(title)
            };
            self.read_title_as(leftover, title, location);
        } else {
            self.read(Leftover::Title(text), location);
        }
    }

    /// Takes text that may call the next grid a solution or a game in progress.
    pub fn read_role(&mut self, text: &str) {
        if text.len() <= MAX_TITLE_LENGTH {
            self.role = GridRole::suggested_by(text).or(self.role);
        }
    }

    /// Takes a `box:` line.
    fn read_box_directive(&mut self, line: &Line) {
        match box_directive(line.word(line.argument())) {
            Ok(shape) => {
                self.shape = Some(shape);
                self.explain(line.location(), format!("the box shape {shape}"));
            }
            Err(error) => self.record_error(error),
        }
    }

    /// Takes a `rules:` line.
    fn read_rules_directive(&mut self, line: &Line) {
        let argument = line.argument();
        let names = line.words_in(argument, |c| matches!(c, ' ' | '\t' | ','));
        match rules_directive(names) {
            Ok(rules) => {
                self.explain(line.location(), describe(&rules));
                self.add_rules(rules);
            }
            Err(error) => self.record_error(error),
        }
    }

    /// Takes a line with a keyword of the plain form, where no section can follow.
    pub fn read_directive(&mut self, keyword: Keyword, line: &Line) {
        match keyword {
            Keyword::Box => self.read_box_directive(line),
            Keyword::Rules => self.read_rules_directive(line),
            Keyword::Constraint => self.record_error(line.location().error(
                "expected a grid before this constraint; write the givens first, as rows with 0 \
                 for a blank",
            )),
            Keyword::Regions | Keyword::Entries(_) => {
                self.record_error(line.location().error(format!(
                    "expected a grid before `{}:`; write the givens first, with 0 for a blank",
                    keyword.name()
                )))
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

/// Such as `the rule diagonal`.
/// With a quote inside the text, one at its end may belong to a quotation, and stays.
fn without_outer_quotes(text: &str) -> &str {
    let inside = text.trim_matches('"');
    if inside.contains('"') { text } else { inside }
}

pub fn describe(rules: &[Rule]) -> String {
    let names = join(rules.iter().map(|rule| rule.name()), " and ");
    match rules {
        [] => "the classic rules".to_owned(),
        [_] => format!("the rule {names}"),
        _ => format!("the rules {names}"),
    }
}

/// `None` for a comment that cannot be a title.
fn title_in_comment(comment: &str) -> Option<&str> {
    match comment.as_bytes() {
        // SadMan has fields such as `#A author` and `#B date`. Only `#D` describes the puzzle.
        [b'#', b'D', b' ', ..] => Some(&comment["#D".len()..]),
        [b'#', b'A'..=b'Z', b' ', ..] | [b'#', b'!', ..] => None,
        _ => Some(comment.trim_start_matches(['#', '/', '%'])),
    }
}

fn may_be_a_puzzle(line: &Line) -> bool {
    let is_long = |text: &str| text.len() >= MIN_BYTES_IN_ENCODED_PUZZLE && has_digit(text);
    let mut words = line.text.split_whitespace();
    (line.kind == LineKind::Data && is_long(&line.text)) || words.any(is_long)
}
