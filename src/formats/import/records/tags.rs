//! The tags and text of XML or HTML, through the tokenizer html5gum.

use html5gum::{DefaultEmitter, Token, Tokenizer};

pub enum Tag {
    /// With its name in lower case, its attributes, and whether it ends in `/>`.
    Start(String, Vec<(String, String)>, bool),
    End(String),
    Text(String),
}

/// Each with the number of line breaks before it. With `is_html`, a script holds no tags.
pub fn tags(text: &str, is_html: bool) -> impl Iterator<Item = (Tag, u64)> {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(is_html);
    let (mut counted, mut line) = (0, 0);
    let tokens = Tokenizer::new_with_emitter(text, emitter).flatten();
    tokens.filter_map(tag_of).map(move |(tag, start)| {
        let passed = text.as_bytes().get(counted..start).unwrap_or_default();
        line += memchr::memchr_iter(b'\n', passed).count() as u64;
        counted += passed.len();
        (tag, line)
    })
}

/// With the offset at which it starts.
fn tag_of(token: Token<usize>) -> Option<(Tag, usize)> {
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Some(match token {
        Token::StartTag(tag) => {
            let attributes = tag.attributes.iter();
            let attributes = attributes.map(|(name, value)| (string(name), string(value)));
            let start = Tag::Start(string(&tag.name), attributes.collect(), tag.self_closing);
            (start, tag.span.start)
        }
        Token::EndTag(tag) => (Tag::End(string(&tag.name)), tag.span.start),
        Token::String(text) => (Tag::Text(string(&text)), text.span.start),
        // To a tokenizer of HTML, a CDATA section is a comment.
        Token::Comment(comment) => {
            let data = comment.strip_prefix(b"[CDATA[")?;
            let data = data.strip_suffix(b"]]").unwrap_or(data);
            (Tag::Text(string(data)), comment.span.start)
        }
        _ => return None,
    })
}
