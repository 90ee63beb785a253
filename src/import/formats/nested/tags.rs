//! The tags, text and comments of XML or HTML, through the tokenizer html5gum.
//!
//! The tokenizer cannot wait for more input. So it runs over the text that has been read, and starts
//! again after the last whole tag.

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Error as SyntaxError, Span, Tokenizer};

use crate::common::error::{Location, Result};
use crate::import::text::{Input, Locator};

const MIN_BYTES_TOKENIZED: usize = 1 << 14;
const MAX_TOKENS_AT_ONCE: usize = 1 << 12;
const CDATA_START: &str = "<![CDATA[";

pub enum Token {
    /// With a name in lower case. Its attributes follow.
    Start(String),
    Attribute(String),
    /// That of the last attribute.
    Value(String),
    EndOfStartTag {
        is_empty: bool,
    },
    End(String),
    /// With its character references replaced.
    Text(String),
    Comment(String),
    /// A declaration or the like.
    Other,
}

#[derive(Default)]
pub struct Tags {
    /// The unread text is `text[start..]`.
    text: String,
    start: usize,
    /// Of that text. `None` before the first line.
    location: Option<Location>,
    /// Text that is no markup comes next, up to this. Only that of a CDATA section is kept.
    end_of_raw_text: Option<&'static str>,
}

impl Tags {
    /// The next few tokens. There are none at the end of the input.
    pub fn next(&mut self, input: &mut Input) -> Result<Vec<(Token, Location)>> {
        let mut wanted = MIN_BYTES_TOKENIZED;
        loop {
            let has_ended = self.read_until(wanted, input);
            let (tokens, length) = match self.end_of_raw_text {
                Some(end) => self.raw_text(end),
                None => self.tokenize(has_ended),
            };
            let (rest, start) = (&self.text[self.start..], self.location.unwrap_or_default());
            if tokens.is_empty() && has_ended && !rest.is_empty() {
                let markup = &rest[rest.find('<').unwrap_or_default()..];
                let location = Locator::new(rest, start).locate(markup);
                return Err(location.error("this has no end; the input looks cut off"));
            }
            if !tokens.is_empty() || has_ended {
                let mut locator = Locator::new(rest, start);
                let mut locate = |offset: usize| locator.locate(rest.get(offset..).unwrap_or(rest));
                let tokens = tokens
                    .into_iter()
                    .map(|(token, offset)| (token, locate(offset)));
                let tokens = tokens.collect();
                self.location = Some(locate(length));
                self.start += length;
                return Ok(tokens);
            }
            // Doubling the text before each try keeps the total work linear.
            wanted = 2 * rest.len();
        }
    }

    /// Reads lines until this many bytes are unread. Returns whether the input has ended.
    fn read_until(&mut self, wanted: usize, input: &mut Input) -> bool {
        while self.text.len() - self.start < wanted {
            let Some(line) = input.pop() else {
                return true;
            };
            self.location.get_or_insert(line.location());
            self.text.drain(..self.start);
            self.start = 0;
            self.text.extend([line.as_written(), "\n"]);
        }
        false
    }

    /// The tokens with their offsets, and the length of the text that they cover.
    fn raw_text(&mut self, end: &str) -> (Vec<(Token, usize)>, usize) {
        let rest = &self.text[self.start..];
        let mut windows = rest.as_bytes().windows(end.len());
        let Some(length) = windows.position(|part| part.eq_ignore_ascii_case(end.as_bytes()))
        else {
            return (Vec::new(), 0);
        };
        self.end_of_raw_text = None;
        match end {
            "]]>" => (
                vec![(Token::Text(rest[..length].to_owned()), 0)],
                length + end.len(),
            ),
            _ => (vec![(Token::Other, 0)], length),
        }
    }

    /// As [`raw_text`](Self::raw_text), for markup.
    fn tokenize(&mut self, has_ended: bool) -> (Vec<(Token, usize)>, usize) {
        let rest = &self.text[self.start..];
        let emitter = CallbackEmitter::new(token_of);
        let mut tokens = Vec::new();
        // How many tokens, and how much text, there are up to the end of the last whole tag.
        let (mut count, mut length) = (0, 0);
        let mut end_of_script = None;
        let mut is_whole = has_ended;
        for Ok((token, span)) in Tokenizer::new_with_emitter(rest, emitter) {
            let source = rest.get(span.start..).unwrap_or_default();
            let mut ends_tag = true;
            match &token {
                None => {
                    is_whole = false;
                    break;
                }
                Some(Token::Comment(_)) if source.starts_with(CDATA_START) => {
                    tokens.push((Token::Other, span.start));
                    self.end_of_raw_text = Some("]]>");
                    return (tokens, span.start + CDATA_START.len());
                }
                Some(Token::Start(name)) => {
                    end_of_script = end_tag_if_script(name);
                    ends_tag = false;
                }
                Some(Token::EndOfStartTag { is_empty: false }) => {
                    self.end_of_raw_text = end_of_script
                }
                Some(Token::Attribute(_) | Token::Value(_) | Token::Text(_)) => ends_tag = false,
                Some(_) => {}
            }
            // Text is placed where its first word is.
            let indent = match token {
                Some(Token::Text(_)) => source.len() - source.trim_start().len(),
                _ => 0,
            };
            tokens.extend(token.map(|token| (token, span.start + indent)));
            if ends_tag {
                (count, length) = (tokens.len(), span.end);
                if count >= MAX_TOKENS_AT_ONCE || self.end_of_raw_text.is_some() {
                    return (tokens, length);
                }
            }
        }
        if is_whole {
            return (tokens, rest.len());
        }
        tokens.truncate(count);
        (tokens, length)
    }
}

/// The text of a script or a style sheet is no markup.
fn end_tag_if_script(name: &str) -> Option<&'static str> {
    match name {
        "script" => Some("</script"),
        "style" => Some("</style"),
        _ => None,
    }
}

/// The inner `None` says that the text ends inside a tag or a comment.
fn token_of(event: CallbackEvent, span: Span<usize>) -> Option<(Option<Token>, Span<usize>)> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let token = match event {
        CallbackEvent::OpenStartTag { name } => Token::Start(text(name)),
        CallbackEvent::AttributeName { name } => Token::Attribute(text(name)),
        CallbackEvent::AttributeValue { value } => Token::Value(text(value)),
        CallbackEvent::CloseStartTag { self_closing } => Token::EndOfStartTag {
            is_empty: self_closing,
        },
        CallbackEvent::EndTag { name } => Token::End(text(name)),
        CallbackEvent::String { value } => Token::Text(text(value)),
        CallbackEvent::Comment { value } if !value.starts_with(b"?") => Token::Comment(text(value)),
        CallbackEvent::Error(
            SyntaxError::EofInTag | SyntaxError::EofInComment | SyntaxError::EofInDoctype,
        ) => return Some((None, span)),
        CallbackEvent::Error(_) => return None,
        _ => Token::Other,
    };
    Some((Some(token), span))
}
