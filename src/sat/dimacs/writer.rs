//! Buffered DIMACS text. A write error is kept until the flush, so hot loops need not check.

use std::io::{self, Write};
use std::mem;

use super::sink::Sink;

const CAPACITY: usize = 64 * 1024;
/// Room for any literal and its space. Copying a fixed size is quicker than copying an exact one.
const SLOT: usize = 16;
/// Literals up to this variable are formatted once. Most formulas of a list use no others.
const MAX_CACHED_VARIABLE: i32 = 1023;
const VARIABLES_PER_SHOW_LINE: usize = 243;

/// A literal in decimal, with a space after it.
#[derive(Clone, Copy)]
struct LiteralText {
    bytes: [u8; SLOT],
    length: usize,
}

impl LiteralText {
    fn new(literal: i32) -> Self {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(literal).as_bytes();
        let mut bytes = [b' '; SLOT];
        bytes[..digits.len()].copy_from_slice(digits);
        Self {
            bytes,
            length: digits.len() + 1,
        }
    }
}

pub struct Writer<W: Write> {
    out: W,
    buffer: Box<[u8]>,
    length: usize,
    error: Option<io::Error>,
    /// Indexed by the literal plus [`MAX_CACHED_VARIABLE`].
    cached_literals: Vec<LiteralText>,
    /// Scratch space for `forbid_pairs`.
    negated_literals: Vec<LiteralText>,
    /// Whether each group of clauses gets a comment.
    pub annotate: bool,
    source: Option<String>,
    group: String,
    /// A comment waits for its first clause, so that an empty group leaves no trace.
    has_pending_comment: bool,
    is_source_pending: bool,
}

impl<W: Write> Writer<W> {
    pub fn new(out: W) -> Self {
        let cached = -MAX_CACHED_VARIABLE..=MAX_CACHED_VARIABLE;
        Self {
            out,
            buffer: vec![0; CAPACITY].into(),
            length: 0,
            error: None,
            cached_literals: cached.map(LiteralText::new).collect(),
            negated_literals: Vec::new(),
            annotate: false,
            source: None,
            is_source_pending: false,
            group: String::new(),
            has_pending_comment: false,
        }
    }

    pub fn inner(&mut self) -> &mut W {
        &mut self.out
    }

    /// Hands the buffer to the inner writer, and reports the first error since the last flush.
    pub fn flush_buffer(&mut self) -> io::Result<()> {
        self.drain();
        self.error.take().map_or(Ok(()), Err)
    }

    /// Flushes the buffer, and then the inner writer.
    pub fn flush_all(&mut self) -> io::Result<()> {
        self.flush_buffer()?;
        self.out.flush()
    }

    fn drain(&mut self) {
        if self.error.is_none() {
            self.error = self.out.write_all(&self.buffer[..self.length]).err();
        }
        self.length = 0;
    }

    #[inline(always)]
    fn make_room(&mut self, bytes: usize) {
        if self.length + bytes > CAPACITY {
            self.drain();
        }
    }

    #[inline]
    pub fn bytes(&mut self, mut bytes: &[u8]) {
        while self.length + bytes.len() > CAPACITY {
            let (fitting, rest) = bytes.split_at(CAPACITY - self.length);
            self.buffer[self.length..].copy_from_slice(fitting);
            self.length = CAPACITY;
            self.drain();
            bytes = rest;
        }
        self.buffer[self.length..][..bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len();
    }

    pub fn number(&mut self, number: impl itoa::Integer) {
        self.bytes(itoa::Buffer::new().format(number).as_bytes());
    }

    #[inline(always)]
    fn text_of(&self, literal: i32) -> LiteralText {
        // A literal below the cached range gives a negative index, which the cast makes huge.
        let index = literal.wrapping_add(MAX_CACHED_VARIABLE) as usize;
        match self.cached_literals.get(index) {
            Some(&text) => text,
            None => LiteralText::new(literal),
        }
    }

    /// Writes a literal and a space, and returns their width.
    #[inline(always)]
    pub fn literal(&mut self, literal: i32) -> usize {
        let text = self.text_of(literal);
        self.make_room(SLOT);
        self.buffer[self.length..][..SLOT].copy_from_slice(&text.bytes);
        self.length += text.length;
        text.length
    }

    /// Turns the space after the last literal into a line end.
    pub fn end_line(&mut self) {
        self.buffer[self.length - 1] = b'\n';
    }

    /// Writes one line even for no variables: that says that all models count as one.
    pub fn show_lines(&mut self, variables: impl Iterator<Item = u32>) {
        // Without the type, some counters ignore the show lines.
        self.bytes(b"c t pmc\nc p show ");
        for (index, variable) in variables.enumerate() {
            if index > 0 && index % VARIABLES_PER_SHOW_LINE == 0 {
                self.bytes(b"0\nc p show ");
            }
            self.literal(variable as i32);
        }
        self.bytes(b"0\n");
    }

    pub fn header(&mut self, variables: u32, clauses: u64) {
        self.bytes(b"p cnf ");
        self.number(variables);
        self.bytes(b" ");
        self.number(clauses);
        self.bytes(b"\n");
        self.source = None;
        self.group.clear();
        self.has_pending_comment = false;
    }

    #[cold]
    fn write_group_comment(&mut self) {
        self.has_pending_comment = false;
        if mem::take(&mut self.is_source_pending)
            && let Some(source) = &self.source
        {
            self.bytes(format!("c {source}\n").as_bytes());
        }
        self.bytes(format!("c {}\n", self.group).as_bytes());
    }
}

impl<W: Write> Sink for Writer<W> {
    #[inline]
    fn clause(&mut self, literals: &[i32]) {
        if self.has_pending_comment {
            self.write_group_comment();
        }
        for &literal in literals {
            self.literal(literal);
        }
        self.bytes(b"0\n");
    }

    /// Formats each literal once, rather than once for each pair that it is in.
    fn forbid_pairs(&mut self, literals: &[i32]) {
        const END: &[u8] = b"0\n";
        const LINE: usize = 2 * SLOT + END.len();

        if self.has_pending_comment && literals.len() > 1 {
            self.write_group_comment();
        }
        let mut negated = mem::take(&mut self.negated_literals);
        negated.clear();
        negated.extend(literals.iter().map(|&literal| self.text_of(-literal)));
        for (index, first) in negated.iter().enumerate() {
            for second in &negated[index + 1..] {
                self.make_room(LINE);
                let line = &mut self.buffer[self.length..][..LINE];
                line[..SLOT].copy_from_slice(&first.bytes);
                line[first.length..][..SLOT].copy_from_slice(&second.bytes);
                line[first.length + second.length..][..END.len()].copy_from_slice(END);
                self.length += first.length + second.length + END.len();
            }
        }
        self.negated_literals = negated;
    }

    fn begin_group(&mut self, description: &str) {
        if self.annotate && description != self.group {
            description.clone_into(&mut self.group);
            self.has_pending_comment = true;
        }
    }

    fn begin_source(&mut self, name: Option<&str>) {
        if self.annotate && name != self.source.as_deref() {
            self.source = name.map(str::to_owned);
            self.is_source_pending = true;
            self.has_pending_comment = true;
        }
    }

    fn has_stopped(&self) -> bool {
        self.error.is_some()
    }
}
