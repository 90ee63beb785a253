//! What a format provides.

use super::preceding::Preceding;
use crate::common::error::Error;
use crate::import::draft::Draft;
use crate::import::event::Event;
use crate::import::options::{Layout, ReadSettings};
use crate::import::text::{Input, Line};

/// A format that takes the whole input.
pub struct FileFormat {
    /// The value of `--from` that chooses this format.
    pub layout: Option<Layout>,
    /// Whether the first lines with content look like this format.
    pub recognises: fn(&[&Line]) -> bool,
    pub new_reader: fn(ReadSettings) -> Box<dyn FormatReader>,
}

/// It is `Send` and `Sync` because the iterator that [`read`](crate::read()) returns holds one.
pub trait FormatReader: Send + Sync {
    /// Reads a little further, and adds what it finds to `events`. Returns whether there is more.
    fn read_on(&mut self, input: &mut Input, events: &mut Vec<Event>) -> bool;

    /// The error if the input has turned out to hold no item, where the format can say what it is.
    fn unknown_shape(&self) -> Option<Error> {
        None
    }
}

/// What the reader of an item in a list may know besides its own lines.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub settings: &'a ReadSettings,
    pub preceding: &'a Preceding,
}

/// A format of the items in a list.
pub trait ItemFormat: Send + Sync {
    /// Takes lines from the input, and adds their events. It returns false, and takes nothing, if
    /// the next line is not in this format.
    fn take(&mut self, input: &mut Input, context: Context, events: &mut Vec<Event>) -> bool;

    /// Whether it has taken a header, so that the lines below are its items whatever they look like.
    fn has_header(&self) -> bool {
        false
    }
}

/// Items that take one line. The function gives `None` if the line is not in this format.
pub struct OneLine(pub fn(&Line) -> Option<Draft>);

impl ItemFormat for OneLine {
    fn take(&mut self, input: &mut Input, _: Context, events: &mut Vec<Event>) -> bool {
        let Some(draft) = input.peek(0).and_then(self.0) else {
            return false;
        };
        input.skip(1);
        events.push(Event::Item(draft));
        true
    }
}

/// Items that may take several lines, or depend on the lines around them. The function takes their
/// lines from the input.
pub struct Lines(pub fn(&mut Input, Context) -> Option<Draft>);

impl ItemFormat for Lines {
    fn take(&mut self, input: &mut Input, context: Context, events: &mut Vec<Event>) -> bool {
        let Some(draft) = self.0(input, context) else {
            return false;
        };
        events.push(Event::Item(draft));
        true
    }
}

/// Whether over two thirds of the lines pass the test.
pub fn mostly(lines: &[&Line], test: fn(&Line) -> bool) -> bool {
    3 * lines.iter().filter(|line| test(line)).count() > 2 * lines.len()
}
