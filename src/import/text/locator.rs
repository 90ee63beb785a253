//! Lines and columns for the places in a text of several lines.

use crate::common::error::Location;

/// Finds the locations in a text, for places that are visited from its start to its end.
pub struct Locator<'a> {
    /// The text from the last place on.
    rest: &'a str,
    location: Location,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a str, start: Location) -> Self {
        Self {
            rest: text,
            location: start,
        }
    }

    /// Where `part` starts. It must be a slice of the text, and not start before the last one.
    pub fn locate(&mut self, part: &str) -> Location {
        let distance = part
            .as_ptr()
            .addr()
            .saturating_sub(self.rest.as_ptr().addr());
        let (passed, rest) = self
            .rest
            .split_at_checked(distance)
            .unwrap_or((self.rest, ""));
        self.rest = rest;
        for character in passed.chars() {
            self.location.column += 1;
            if character == '\n' {
                self.location.line += 1;
                self.location.column = 1;
            }
        }
        self.location
    }
}
