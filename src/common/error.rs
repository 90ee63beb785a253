//! The one error type, and the location in the input that it points at.

use std::{fmt, io};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or the options cannot be used, or are past a limit.
    Input,
    /// A model or a grid failed its check.
    Check,
    /// A solver is missing, crashed or gave no usable answer.
    Solver,
    /// A search used up its budget before it found what was asked for.
    Budget,
    /// Reading or writing failed.
    Io(io::ErrorKind),
}

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Location {
    pub line: u64,
    pub column: usize,
}

impl Location {
    pub fn line(line: u64) -> Self {
        Self { line, column: 1 }
    }

    #[cold]
    pub fn error(self, message: impl Into<String>) -> Error {
        Error::input(message).at(self)
    }
}

/// What went wrong. It displays as `line:column: what is wrong; what to do`, without the line and
/// the column if they are not known.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    file: Option<String>,
    location: Option<Location>,
    message: String,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            file: None,
            location: None,
            message: message.into(),
        }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn io(action: impl fmt::Display, cause: &io::Error) -> Self {
        let cause_text = cause.to_string();
        let reason = cause_text.split(" (os error").next().unwrap_or_default();
        Self::new(ErrorKind::Io(cause.kind()), format!("{action}: {reason}"))
    }

    pub(crate) fn reading(cause: io::Error) -> Self {
        Self::io("cannot read", &cause)
    }

    pub(crate) fn writing(cause: io::Error) -> Self {
        Self::io("cannot write the output", &cause)
    }

    /// Adds a location, unless the error has one: the earlier one is the more exact.
    pub(crate) fn at(mut self, location: Location) -> Self {
        self.0.location.get_or_insert(location);
        self
    }

    pub(crate) fn at_if_known(mut self, location: Option<Location>) -> Self {
        self.0.location = self.0.location.or(location);
        self
    }

    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file.get_or_insert_with(|| name.to_owned());
        self
    }

    /// Puts `subject: ` before the message.
    pub(crate) fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }

    pub(crate) fn without_location(mut self) -> Self {
        self.0.location = None;
        self
    }

    pub(crate) fn has_file(&self) -> bool {
        self.0.file.is_some()
    }

    pub(crate) fn message(&self) -> &str {
        &self.0.message
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line and column of the fault in the input, both from 1.
    pub fn position(&self) -> Option<(u64, usize)> {
        let Location { line, column } = self.0.location?;
        Some((line, column))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let details = &self.0;
        if let Some(file) = &details.file {
            write!(out, "{file}:")?;
        }
        if let Some(Location { line, column }) = details.location {
            write!(out, "{line}:{column}:")?;
        }
        if details.file.is_some() || details.location.is_some() {
            out.write_str(" ")?;
        }
        out.write_str(&details.message)
    }
}

impl std::error::Error for Error {}
