//! Says which item of a batch a message is about.

use std::fs::File;

use crate::common::error::Error;
use crate::common::text::quoted;

pub struct ItemMessages<'a> {
    file_name: &'a str,
    /// Nobody can look up a line of a pipe.
    pub gives_lines: bool,
}

impl<'a> ItemMessages<'a> {
    pub fn for_input(file_name: &'a str, file: &File) -> Self {
        Self {
            file_name,
            gives_lines: file.metadata().is_ok_and(|metadata| metadata.is_file()),
        }
    }

    pub fn file_name(&self) -> &'a str {
        self.file_name
    }

    /// Such as `puzzle 7 "Lantern": …`, after the file and the line if they are of use.
    pub fn name(&self, error: Error, noun: &str, number: u64, title: Option<&str>) -> Error {
        let error = match title {
            Some(title) => error.about(format_args!("{noun} {number} {}", quoted(title))),
            None => error.about(format_args!("{noun} {number}")),
        };
        if self.gives_lines || error.has_file() {
            error.in_file(self.file_name)
        } else {
            error.without_location()
        }
    }
}
