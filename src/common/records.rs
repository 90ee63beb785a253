//! Writers of JSON and CSV in which other people's text stays text.

use std::io::{self, Write};

use serde_json::ser::{Formatter, Serializer};

use super::text::single_line;

pub fn json_writer<W: Write>(out: W) -> Serializer<W, SafeInScript> {
    Serializer::with_formatter(out, SafeInScript)
}

/// Escapes `<` too, so that the line is safe inside a web page's script.
pub struct SafeInScript;

impl Formatter for SafeInScript {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.contains('<') {
            return out.write_all(text.replace('<', "\\u003c").as_bytes());
        }
        out.write_all(text.as_bytes())
    }
}

/// A spreadsheet would run text that starts like a formula, so that gets an apostrophe before it.
pub fn spreadsheet_text(text: &str) -> String {
    let mut field = single_line(text);
    if field.trim_start().starts_with(['=', '+', '-', '@']) {
        field.insert(0, '\'');
    }
    field
}

/// Some spreadsheets split at a semicolon. As the sign of a comment, it gets its field quoted.
pub fn csv_writer<W: Write>(out: W) -> csv::Writer<W> {
    csv::WriterBuilder::new()
        .comment(Some(b';'))
        .from_writer(out)
}
