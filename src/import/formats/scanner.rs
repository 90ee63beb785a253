//! Goes through a list, and offers each line to the formats of single items. A line that none of
//! them takes opens a section of the plain form, stands for a damaged item, or is passed on as text.

use super::asides;
use super::format::{Context, FormatReader, ItemFormat};
use super::preceding::Preceding;
use crate::common::error::Error;
use crate::common::text::single_line;
use crate::import::draft::{Draft, Section};
use crate::import::event::Event;
use crate::import::leftover::{Leftover, Source, dotted_constraints, follows_its_grid, foreign};
use crate::import::one_line;
use crate::import::options::ReadSettings;
use crate::import::text::{Input, Line, LineKind};
use crate::puzzle::{MIN_SIZE, Symbols};
use crate::syntax::{Keyword, SYMBOLS_LINE, TITLE_LINE};

/// This many lines such as `A = 8` in a row are the sums of cages.
const MIN_LONE_SUMS: usize = 4;

#[derive(Default)]
pub struct Scanner {
    settings: ReadSettings,
    /// Those of the last `symbols:` line, and the settings that they lead to.
    stated: Option<(Symbols, ReadSettings)>,
    formats: Vec<Box<dyn ItemFormat>>,
    preceding: Preceding,
    /// Words have come since the last item.
    has_title: bool,
    /// So has a fault that model2grid reports, so the result that follows is no item.
    is_in_report: bool,
    lone_sums_in_a_row: usize,
    /// Set while the last puzzle is one field of a record in YAML or TOML, and others follow it.
    last_line_of_record: Option<u64>,
}

impl FormatReader for Scanner {
    fn read_on(&mut self, input: &mut Input, events: &mut Vec<Event>) -> bool {
        let Some(line) = input.peek(0) else {
            return false;
        };
        let (first_line, is_field) = (line.number, line.is_field_of_record());
        if let Some(symbols) = stated_symbols(line).filter(|_| !self.continues_record(line)) {
            self.take_symbols_and_title(symbols, input, events);
        } else if self.may_start_item(line) && self.take_items(input, events) {
            self.last_line_of_record = is_field.then(|| input.last_used());
            if let [Event::Item(only)] = &mut events[..] {
                only.last_line = Some(input.last_used());
            }
            if let Some(last_line) = input.last_skipped() {
                self.note_items(events, first_line, last_line);
            }
            for (text, location) in input.take_remarks().into_iter().rev() {
                let remark = Leftover::text(Source::Remark, &text, location);
                events.insert(0, Event::Leftover(remark));
            }
            self.give_stated_symbols_to_items(events);
        } else if let Some(line) = input.pop() {
            self.read_other_line(line, input, events);
        }
        true
    }
}

impl Scanner {
    /// The first format that takes a line reads it.
    pub fn new(formats: Vec<Box<dyn ItemFormat>>, settings: ReadSettings) -> Self {
        Self {
            formats,
            settings,
            ..Self::default()
        }
    }

    fn take_symbols_and_title(
        &mut self,
        symbols: Symbols,
        input: &mut Input,
        events: &mut Vec<Event>,
    ) {
        input.pop();
        let title = input
            .peek(0)
            .and_then(|line| line.as_written().strip_prefix(TITLE_LINE));
        let title = title.map(|title| single_line(title).trim().to_owned());
        if title.is_some() {
            input.pop();
        }
        self.has_title = true;
        let settings = self.settings.with_stated_symbols(symbols.clone());
        self.stated = Some((symbols.clone(), settings));
        events.push(Event::SymbolsAndTitle(symbols, title));
    }

    fn give_stated_symbols_to_items(&self, events: &mut [Event]) {
        let Some((symbols, _)) = &self.stated else {
            return;
        };
        for event in events {
            if let Event::Item(draft) = event {
                draft.heading.symbols = Some(symbols.clone());
            }
        }
    }

    fn may_start_item(&self, line: &Line) -> bool {
        match line.kind {
            LineKind::Blank | LineKind::Directive(_) | LineKind::Comment => false,
            _ if line.text.contains('~') && dotted_constraints(line.text.trim()).is_some() => false,
            // In a list, a puzzle with a name and a rating could be mistaken for a cage.
            _ => self.is_in_list() || foreign::cages_in(line).is_none(),
        }
    }

    fn is_in_list(&self) -> bool {
        self.preceding.height == 1 || self.formats.iter().any(|format| format.has_header())
    }

    fn take_items(&mut self, input: &mut Input, events: &mut Vec<Event>) -> bool {
        let context = Context {
            settings: self
                .stated
                .as_ref()
                .map_or(&self.settings, |(_, settings)| settings),
            preceding: &self.preceding,
        };
        for format in &mut self.formats {
            if format.take(input, context, events) {
                return true;
            }
        }
        false
    }

    fn note_items(&mut self, events: &[Event], first_line: u64, last_line: &Line) {
        for event in events {
            if let Event::Item(draft) = event {
                self.preceding.update(draft, first_line, last_line);
                self.preceding.is_titled = self.has_title;
                (self.has_title, self.is_in_report) = (false, false);
            }
        }
    }

    fn read_other_line(&mut self, line: Line, input: &mut Input, events: &mut Vec<Event>) {
        let is_text = matches!(line.kind, LineKind::Prose | LineKind::Data);
        let text = line.text.trim();
        if let LineKind::Directive(keyword @ (Keyword::Regions | Keyword::Entries(_))) = line.kind {
            let section = Section::take(input, keyword, line, self.preceding.size);
            events.push(Event::Section(section));
        } else if is_text && let Some(refusal) = self.foreign_cages(&line) {
            events.push(Event::Fault(refusal));
        } else if is_text && self.continues_record(&line) {
            self.last_line_of_record = Some(line.number);
            events.push(Event::LaterField(line));
        } else if !(is_text || line.kind == LineKind::Comment) || follows_its_grid(text) {
            events.push(Event::Line(line));
        } else if let Some(draft) = self.damaged_item(&line, input) {
            events.push(Event::Item(draft));
            self.note_items(events, line.number, &line);
        } else {
            self.has_title |= text.contains(char::is_alphabetic);
            self.is_in_report |= text.starts_with("fault:");
            events.push(Event::Line(line));
        }
    }

    fn continues_record(&self, line: &Line) -> bool {
        self.last_line_of_record == Some(line.number - 1)
            && line.is_field_of_record()
            && !line.text.trim_start().starts_with('-')
    }

    fn foreign_cages(&mut self, line: &Line) -> Option<Error> {
        if foreign::is_lone_sum(line) {
            self.lone_sums_in_a_row += 1;
        } else {
            self.lone_sums_in_a_row = 0;
        }
        let sign = "these look like the sums of cages or the values of cells";
        let are_sums = self.lone_sums_in_a_row >= MIN_LONE_SUMS;
        foreign::cages_in(line)
            .or_else(|| are_sums.then(|| foreign::refusal(line.location(), sign)))
    }

    fn damaged_item(&self, line: &Line, input: &mut Input) -> Option<Draft> {
        if self.is_result_in_place_of_grid(line, input) {
            let message = format!("expected a grid, found the result {}", line.text.trim());
            Some(Draft::failed(line.location().error(message)))
        } else if self.preceding.is_like_packed_item(line) {
            Some(Draft {
                is_packed: true,
                ..Draft::failed(line.expected("a puzzle like the one before"))
            })
        } else {
            asides::damaged_item(line, self.preceding.size_of_run_before(line)).map(Draft::failed)
        }
    }

    /// Whether the line is a result such as `NO`, rather than a title or the end of a report.
    fn is_result_in_place_of_grid(&self, line: &Line, input: &mut Input) -> bool {
        let starts_rows = |next: &Line| {
            !next.is_gap() && one_line::find(next).is_none() && !asides::is_result_word(next)
        };
        asides::is_result_word(line)
            && !self.is_in_report
            && !input.peek(0).is_some_and(starts_rows)
    }
}

/// `None` also for a line such as `symbols: letters`, which is only a remark.
fn stated_symbols(line: &Line) -> Option<Symbols> {
    let text = line.as_written().strip_prefix(SYMBOLS_LINE)?;
    let symbols = Symbols::parse(text.trim()).ok()?;
    let are_too_few = matches!(&symbols, Symbols::Characters(all) if all.len() < MIN_SIZE);
    (!are_too_few).then_some(symbols)
}
