//! What the reader has to say about input that it did read.

use crate::common::error::{Error, Location};
use crate::common::text::quoted;

#[derive(Clone, PartialEq, Eq)]
pub enum NoteKind {
    /// What a line or a key was taken for. Only `--explain` shows these.
    Explanation,
    /// Of the warnings with one topic, only a file's first is shown.
    Warning {
        topic: String,
        /// The text, if the warning is that it speaks of a variant.
        text: Option<String>,
    },
}

#[derive(Clone)]
pub struct Note {
    pub kind: NoteKind,
    pub location: Location,
    pub message: String,
}

impl Note {
    pub fn explanation(location: Location, message: impl Into<String>) -> Self {
        Self {
            kind: NoteKind::Explanation,
            location,
            message: message.into(),
        }
    }

    /// An explanation that quotes the text.
    pub fn meaning_of(text: &str, location: Location, meaning: &str) -> Self {
        Self::explanation(location, [meaning, ": ", &quoted(text)].concat())
    }

    pub fn warning(location: Location, topic: &str, message: impl Into<String>) -> Self {
        let topic = topic.to_owned();
        Self {
            kind: NoteKind::Warning { topic, text: None },
            location,
            message: message.into(),
        }
    }

    pub fn to_error(&self) -> Error {
        self.location.error(&self.message)
    }
}
