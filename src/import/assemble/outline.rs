//! The text between the items of a file. Most of it heads the next item, but constraints and
//! sections belong to the last one.

use std::mem;

use super::effects::{apply, apply_judgement, describe};
use super::variant_headings::VariantHeadings;
use crate::common::error::{Error, Location};
use crate::common::text::quoted;
use crate::import::draft::{Draft, Heading, Section};
use crate::import::leftover::{
    Data, GridRole, Judgement, Leftover, Note, Source, follows_its_grid, is_key_of_rules,
    is_puzzle_name, judge,
};
use crate::import::options::ReadSettings;
use crate::import::text::{Line, LineKind, MIN_LINE_BYTES};
use crate::puzzle::BoxShape;
use crate::syntax::{Keyword, box_directive, rules_directive};

#[derive(Default)]
pub struct Outline {
    /// What has been said since the last item.
    pub next: Heading,
    has_seen_an_item: bool,
    /// The last two bare numbers since the last item.
    numbers: Vec<usize>,
    /// The shape that such numbers last gave.
    hinted_shape: Option<BoxShape>,
    variants: VariantHeadings,
    loose: LooseConstraints,
    /// In this file, cages that cannot be read stand before their grid rather than after it.
    do_faults_precede: bool,
    /// The lines are the items of a YAML list under a key such as `Constraints:`.
    is_in_list_of_rules: bool,
    /// For the message if no item turns up: the first line with data, or else the first with text.
    telling_line: Option<(Line, Option<Data>)>,
}

/// Constraint lines that a blank line sets apart from the last grid may be meant for the next.
#[derive(Default)]
struct LooseConstraints {
    has_passed_blank_line: bool,
    first: Option<Location>,
    is_last_line: bool,
    follow_a_heading: bool,
}

impl Outline {
    /// Gives an item what was said before it. `last` is the item before that.
    pub fn complete(
        &mut self,
        draft: &mut Draft,
        last: Option<&mut Draft>,
        settings: &ReadSettings,
    ) {
        let loose = mem::take(&mut self.loose);
        let may_head_this = loose.follow_a_heading || loose.is_last_line;
        if let (Some(location), Some(last)) = (loose.first, last)
            && may_head_this
            && self.next.title.is_none()
        {
            let doubt = location.error(
                "this could belong to the grid before or the grid after; write constraints right \
                 after their own rows",
            );
            last.heading.record_error(doubt.clone());
            self.next.record_error(doubt);
        }
        if let [rows, columns] = self.numbers[..] {
            self.hinted_shape = BoxShape::new(rows, columns);
        }
        self.numbers.clear();

        let is_first = !mem::replace(&mut self.has_seen_an_item, true);
        self.variants.apply(&self.next, draft, is_first, settings);
        if !self.next.is_empty() {
            let own = mem::replace(&mut draft.heading, mem::take(&mut self.next));
            draft.heading.merge_grids_own(own);
        }
        draft.heading.hinted_shape = draft.heading.hinted_shape.or(self.hinted_shape);
    }

    pub fn add_line(&mut self, line: Line, last: Option<&mut Draft>, settings: &ReadSettings) {
        self.loose.is_last_line = false;
        self.keep_if_telling(&line);
        match (line.kind, last) {
            (LineKind::Directive(Keyword::Constraint), Some(last)) => {
                self.add_constraint(line, last)
            }
            (LineKind::Directive(keyword), _) => self.add_directive(keyword, &line),
            // Simple Sudoku copies a game as its givens and then its state, each in such a frame.
            (LineKind::Frame, _) if line.text.trim_start().starts_with("*--") => {
                self.next.role = Some(GridRole::State);
            }
            (LineKind::Blank, _) => self.loose.has_passed_blank_line = true,
            (LineKind::Frame | LineKind::Filler, _) => {}
            (LineKind::Comment, _) => apply(&leftover_of_comment(&line), &mut self.next, settings),
            (LineKind::Prose | LineKind::Data, last) => self.add_text(&line, last, settings),
        }
    }

    /// For a further field of the record that `last` is in.
    pub fn add_later_field(&mut self, line: &Line, last: &mut Draft, settings: &ReadSettings) {
        let leftover = Leftover::text(Source::Line, &line.text, line.location());
        let judgement = self.judge_line(line, &leftover);
        apply_judgement(judgement, &leftover, &mut last.heading, settings);
    }

    fn add_text(&mut self, line: &Line, last: Option<&mut Draft>, settings: &ReadSettings) {
        let mut leftover = Leftover::text(Source::Line, &line.text, line.location());
        if let Some(numbers) = line.heading_numbers() {
            self.numbers.extend(numbers);
            self.numbers.drain(..self.numbers.len().saturating_sub(2));
            let meaning = "a size, a count or a box shape";
            self.next
                .explain_text(line.location(), meaning, &leftover.text);
            return;
        }
        let judgement = self.judge_line(line, &leftover);
        leftover.is_title = leftover.text.len() >= MIN_LINE_BYTES;
        self.add_judged(judgement, leftover, last, settings);
        if line.is_field_of_record() && !line.text.contains('=') {
            // A variant that is stated inside a record is no heading for later ones.
            self.next.variant = None;
        }
    }

    /// Gives a leftover to the next item, unless it is of a kind that follows its grid.
    pub fn add_judged(
        &mut self,
        judgement: Judgement,
        mut leftover: Leftover,
        last: Option<&mut Draft>,
        settings: &ReadSettings,
    ) {
        let is_sequel = leftover.source == Source::Line && follows_its_grid(&leftover.text);
        leftover.is_title &= !is_sequel;
        let heading = match last {
            Some(last) if is_sequel => &mut last.heading,
            _ => &mut self.next,
        };
        apply_judgement(judgement, &leftover, heading, settings);
    }

    /// In a list of rules, nothing but the givens is harmless.
    fn judge_line(&mut self, line: &Line, leftover: &Leftover) -> Judgement {
        let text = &leftover.text;
        let (key, value) = text.split_once(':').unwrap_or((text, ""));
        let is_item = text.starts_with("- ");
        if !is_item && !line.text.starts_with(' ') {
            self.is_in_list_of_rules = value.is_empty() && is_key_of_rules(key);
        }
        let is_rule =
            self.is_in_list_of_rules && is_item && text.contains(':') && !is_puzzle_name(key);
        match judge(leftover) {
            Judgement::Harmless if is_rule => {
                Judgement::warning(&format!("{} is not read", quoted(text)), key)
            }
            other => other,
        }
    }

    fn add_constraint(&mut self, line: Line, last: &mut Draft) {
        if self.loose.has_passed_blank_line {
            self.loose.first.get_or_insert(line.location());
            self.loose.is_last_line = true;
            self.loose.follow_a_heading |= self.next.title.is_some() || self.next.rules.is_some();
        }
        let heading = &mut last.heading;
        heading.merge_later_text(mem::take(&mut self.next));
        heading.explain_text(line.location(), "a constraint", line.text.trim());
        last.constraint_lines.push(line);
    }

    pub fn add_section(&mut self, section: Section, last: Option<&mut Draft>) {
        self.loose.is_last_line = false;
        let Some(last) = last else {
            let error = without_grid(section.keyword, section.location());
            return self.next.record_error(error);
        };
        last.heading.merge_later_text(mem::take(&mut self.next));
        last.heading.add_note(section.explanation());
        last.sections.push(section);
    }

    fn add_directive(&mut self, keyword: Keyword, line: &Line) {
        let argument = line.argument();
        let meaning = match keyword {
            Keyword::Box => box_directive(line.word(argument)).map(|shape| {
                self.next.shape = Some(shape);
                format!("the box shape {shape}")
            }),
            Keyword::Rules => {
                let names = line.words_in(argument, |c| matches!(c, ' ' | '\t' | ','));
                rules_directive(names).map(|rules| {
                    self.next.add_rules(rules.clone());
                    describe(&rules)
                })
            }
            _ => Err(without_grid(keyword, line.location())),
        };
        match meaning {
            Ok(meaning) => self
                .next
                .add_note(Note::explanation(line.location(), meaning)),
            Err(error) => self.next.record_error(error),
        }
    }

    pub fn add_fault(&mut self, error: Error, last: Option<&mut Draft>) {
        self.do_faults_precede |= last.is_none();
        match last {
            Some(last) if !self.do_faults_precede => last.heading.record_error(error),
            _ => self.next.record_error(error),
        }
    }

    fn keep_if_telling(&mut self, line: &Line) {
        let has_data = matches!(self.telling_line, Some((_, Some(_))));
        if self.has_seen_an_item || has_data || line.is_gap() {
            return;
        }
        let data = Data::in_text(&line.text);
        if data.is_some() || self.telling_line.is_none() {
            self.telling_line = Some((line.clone(), data));
        }
    }

    /// The error for input that holds no item.
    pub fn nothing_found(&self) -> Error {
        const ADVICE: &str =
            "write N rows of N numbers with 0 for a blank, or one line of 81 characters";
        let Some((line, data)) = &self.telling_line else {
            return Error::input(format!("there is no puzzle in the input; {ADVICE}"));
        };
        let text = line.text.trim();
        line.location().error(match data {
            Some(data) => format!(
                "{}, and there is no grid; {ADVICE}, and then any `cages:` or other constraints",
                data.describe(text)
            ),
            None => format!(
                "expected a puzzle, found {} and no grid after it; {ADVICE}",
                quoted(text)
            ),
        })
    }
}

fn without_grid(keyword: Keyword, location: Location) -> Error {
    let what = match keyword {
        Keyword::Constraint => "this constraint".to_owned(),
        _ => format!("`{}:`", keyword.name()),
    };
    location.error(format!(
        "expected a grid before {what}; write the givens first, as rows with 0 for a blank"
    ))
}

fn leftover_of_comment(line: &Line) -> Leftover {
    let comment = line.text.trim();
    let title = match comment.as_bytes() {
        // SadMan has fields such as `#A author` and `#B date`. Only `#D` describes the puzzle.
        [b'#', b'D', b' ', ..] => &comment["#D".len()..],
        [b'#', b'A'..=b'Z', b' ', ..] | [b'#', b'!', ..] => {
            return Leftover::text(Source::Label, comment, line.location()).under(comment);
        }
        _ => comment.trim_start_matches(['#', '/', '%']),
    };
    let mut leftover = Leftover::title(title, line.location());
    // A comment with a colon may be a rule that has been switched off.
    if !title.contains([':', '=']) {
        leftover.source = Source::Line;
    }
    leftover
}
