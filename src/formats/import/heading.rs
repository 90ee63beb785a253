//! The lines before a puzzle, and how far down a list they reach.

use super::draft::About;
use super::line::{Kind, Line};
use super::refusals::is_url;
use super::sections::Section;
use super::text::{Doubt, Doubts, Statement, StatementForm, add_new_rules};
use super::token::is_delimiter;
use super::words::Role;
use crate::common::error::Location;
use crate::common::named::Named;
use crate::common::text::{join, quoted};
use crate::puzzle::BoxShape;
use crate::puzzle::syntax::{Keyword, box_directive, parse_shape, rules_directive};

/// A header has a size and the two sides of a box. One number more shows that it is no header.
const MAX_KEPT_NUMBERS: usize = 4;

/// A line's claim to be the title, from the weakest.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Claim {
    #[default]
    None,
    Comment,
    Text,
    OwnLine,
}

/// What has been said since the last item.
#[derive(Default)]
pub struct Heading {
    pub about: About,
    pub statement: Option<Statement>,
    /// Whether that stands right below the puzzle before, and so may be meant for that one.
    pub is_statement_a_remark: bool,
    /// What it calls the grid.
    pub role: Role,
    /// Of a line such as `Boxes: 3x2`, which may head many puzzles.
    pub shape_in_words: Option<BoxShape>,
    /// Of a header such as `9 3 3`.
    numbers: Vec<usize>,
    /// Where a header has several on a line.
    several_numbers_at: Option<Location>,
    /// Where its last line of words stands.
    pub last_title_line: Option<u64>,
    /// The title is the first line with the best claim, in the last paragraph.
    title_claim: Claim,
    pub first_line: Option<Line>,
}

impl Heading {
    /// For `title:`, `box:` and `rules:`.
    pub fn read_own_line(&mut self, section: &Section) {
        let opening = &section.opening;
        let argument = opening.argument();
        let outcome = match section.keyword {
            Keyword::Box => box_directive(argument).map(|shape| self.about.shape = Some(shape)),
            Keyword::Rules => {
                rules_directive(argument.words()).map(|rules| self.about.add_rules(&rules))
            }
            _ => {
                let title = opening.argument_with_remark();
                self.offer_title(title, Claim::OwnLine, opening.number);
                let statement = Statement::of(title, opening.location());
                // It is this puzzle's title, and heads no others.
                if let Some(statement) = statement.filter(|_| !section.follows_symbols) {
                    self.about.add_rules(&statement.rules);
                }
                Ok(())
            }
        };
        if let Err(error) = outcome {
            self.about.record_error(error);
        }
    }

    pub fn read_text(&mut self, line: Line, explains: bool) {
        let location = line.location();
        let is_padding = |c: char| is_delimiter(c) || " #/".contains(c);
        let text = line.text.trim_matches(is_padding);
        let in_quotes = text.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        let text = in_quotes.unwrap_or(text);
        if explains {
            let note = location.error(format!("text: {}", quoted(text)));
            self.about.notes.push(note);
        }
        if let Some(numbers) = line.few_numbers() {
            if numbers.len() > 1 {
                self.several_numbers_at.get_or_insert(location);
            }
            self.numbers.extend(numbers);
            self.numbers.truncate(MAX_KEPT_NUMBERS);
        } else if line.kind == Kind::Comment {
            self.about.doubts.judge_comment(text, location);
        } else {
            self.about.doubts.judge(line.body(), location);
            self.about.doubts.judge_comment(line.remark(), location);
        }
        if text.contains(char::is_alphabetic) && !is_url(text) {
            self.read_words(text, &line);
        }
        self.first_line.get_or_insert(line);
    }

    fn read_words(&mut self, text: &str, line: &Line) {
        let location = line.location();
        let (head, rest) = text.split_once([':', '=']).unwrap_or((text, ""));
        let role = Role::of(head);
        match (role, parse_shape(rest)) {
            (Role::BoxShape | Role::NotRows, Some(shape)) => self.shape_in_words = Some(shape),
            (Role::Title, _) => self.offer_title(rest, Claim::Text, line.number),
            _ if line.kind == Kind::Comment => self.offer_title(text, Claim::Comment, line.number),
            _ => self.offer_title(text, Claim::Text, line.number),
        }
        if role.names_another_grid() && !rest.contains(char::is_numeric) {
            self.role = role;
        }
        // The Interactive Sudoku Solver writes each rule so.
        let is_dotted_name = text.starts_with('.') && text[1..].starts_with(char::is_uppercase);
        match (Statement::of(text, location), &mut self.statement) {
            (Some(further), Some(known)) => add_new_rules(&mut known.rules, &further.rules),
            (None, _) if is_dotted_name => {
                let message = format!("{} looks like a rule that is not one of ours", quoted(text));
                self.about.doubts.add(location, message);
            }
            (None, _) => {}
            (first, None) => self.statement = first,
        }
    }

    fn offer_title(&mut self, text: &str, claim: Claim, line: u64) {
        self.last_title_line = Some(line);
        if claim > self.title_claim {
            self.about.set_title(text);
            self.title_claim = claim;
        }
    }

    pub fn has_rules(&self) -> bool {
        self.about.rules.is_some() || self.about.shape.or(self.shape_in_words).is_some()
    }

    /// Such as `Output:`, which names no puzzle of a list.
    pub fn is_only_a_caption(&self) -> bool {
        let has_number = |title: &String| title.contains(char::is_numeric);
        self.title_claim != Claim::OwnLine && !self.about.title.as_ref().is_some_and(has_number)
    }

    /// A later paragraph has a better claim to hold the title.
    pub fn end_paragraph(&mut self) {
        if self.title_claim != Claim::OwnLine {
            self.title_claim = Claim::None;
        }
    }

    /// The boxes that its numbers give. It is a doubt if they fit no grid of this size.
    pub fn shape_for(&mut self, size: Option<usize>) -> Option<BoxShape> {
        let numbers = &self.numbers;
        let fits = |size: usize| {
            numbers.first() == Some(&size) || numbers.iter().all(|&each| size.is_multiple_of(each))
        };
        if let Some(location) = self.several_numbers_at.filter(|_| !size.is_some_and(fits)) {
            let message =
                "these numbers are no row, and not the size or the box shape of a grid below them";
            self.about.doubts.add(location, message);
        }
        let &[rows, columns] = self.numbers.last_chunk()?;
        BoxShape::new(rows, columns).filter(|shape| Some(shape.size()) == size)
    }
}

/// What earlier headings still say to the puzzles below them.
#[derive(Default)]
pub struct Standing {
    statement: Option<Statement>,
    /// Words for variants that no puzzle has accounted for.
    doubts: Doubts,
    /// Those on this line are part of a title, and end at the next.
    title_line: Option<u64>,
    shape: Option<BoxShape>,
}

impl Standing {
    /// Gives a puzzle the rules and doubts of its own heading, or else of those above.
    pub fn apply(&mut self, heading: &mut Heading, size: Option<usize>) {
        let about = &mut heading.about;
        self.shape = heading.shape_in_words.or(self.shape);
        let fitting_shape = self.shape.filter(|shape| Some(shape.size()) == size);
        about.shape = about.shape.or(heading.shape_in_words).or(fitting_shape);
        let mut variant_words = about.doubts.0.clone();
        variant_words.retain(Doubt::is_of_variant);
        let names_a_variant = heading.statement.is_some() || !variant_words.is_empty();
        let is_after_key = self.statement.as_ref().is_some_and(Statement::is_key);
        if names_a_variant {
            self.statement = heading.statement.clone();
            (self.doubts.0, self.title_line) = (variant_words, heading.last_title_line);
        } else if heading.last_title_line.is_some() || is_after_key {
            self.end_at_title();
        }
        about.doubts.extend(self.doubts.0.iter().cloned());
        if let Some(statement) = &self.statement
            && (names_a_variant || about.rules.is_none())
        {
            about.add_rules(&statement.rules);
            let names = join(statement.rules.iter().map(|rule| rule.name()), " and ");
            if names_a_variant && statement.form == StatementForm::PartOfTitle && !names.is_empty()
            {
                let message = format!("this title is taken to state the rule {names}");
                about.notes.push(statement.location.error(message));
            }
        }
    }

    /// A line that only names a rule may be a title, or the heading of many. So it is not known
    /// whether it holds below another title.
    fn end_at_title(&mut self) {
        let (title_line, statement) = (self.title_line.take(), self.statement.take());
        let lines = [title_line, statement.as_ref().map(|it| it.location.line)];
        let goes_on = |doubt: &Doubt| !lines.contains(&Some(doubt.location.line));
        self.doubts.0.retain(goes_on);
        if let Some(statement) = statement
            && (statement.form != StatementForm::PartOfTitle
                || Some(statement.location.line) != title_line)
        {
            self.doubts.add_unclear(&statement);
        }
    }

    /// A word that one puzzle accounts for was meant for that one. `left` are the others.
    pub fn keep_only(&mut self, left: &Doubts) {
        self.doubts.0.retain(|doubt| {
            !doubt.is_of_variant() || left.0.iter().any(|other| other.location == doubt.location)
        });
    }
}
