//! Comment lines back to a manifest. Memory follows what the lines hold, never what they declare.

use std::fmt::Display;
use std::mem;

use simd_adler32::Adler32;

use super::data::{MAX_PACKED_SIZE, Manifest, PREFIX, VERSION};
use super::numbering::Numbering;
use crate::common::error::{Error, Location, Result};
use crate::common::named::Named;
use crate::common::text::{parse_unsigned, quoted, single_line, words};
use crate::puzzle::syntax::{ConstraintLineParser, EntryKind, EntryParser, Word, parse_shape};
use crate::puzzle::{
    BoxShape, Candidates, Constraint, Grid, Puzzle, Remark, RemarkKind, Rule, Symbols, check_size,
};

impl Manifest {
    /// The first one in a formula's comments.
    pub(crate) fn among<'a>(comments: impl IntoIterator<Item = &'a [u8]>) -> Result<Option<Self>> {
        let mut parser = ManifestParser::default();
        for comment in comments {
            if let Some(manifest) = parser.feed(comment)? {
                return Ok(Some(manifest));
            }
        }
        parser.finish()?;
        Ok(None)
    }
}

#[derive(Default)]
pub struct ManifestParser {
    /// The manifest under way.
    partial: Option<PartialManifest>,
}

impl ManifestParser {
    /// Whether a comment opens a manifest.
    pub fn is_first_line(comment: &[u8]) -> bool {
        declared_version(comment).is_some()
    }

    /// Takes any comment, with no space at either end. Returns a manifest at its last line.
    pub fn feed(&mut self, comment: &[u8]) -> Result<Option<Manifest>> {
        let Some(line) = comment.strip_prefix(PREFIX) else {
            return Ok(None);
        };
        let key_length = line.iter().position(|&byte| byte == b' ');
        let (key, content) = line.split_at(key_length.unwrap_or(line.len()));
        let content = content.trim_ascii_start();

        if let Some(version) = declared_version(comment) {
            self.finish()?;
            if !(1..=VERSION).contains(&version) {
                return Err(Error::input(format!(
                    "this is manifest version {version}, and this release reads up to version \
                     {VERSION}; upgrade sudoku-dimacs"
                )));
            }
            self.partial = Some(PartialManifest::default());
        }
        if key == b"end"
            && let Some(partial) = self.partial.take()
        {
            return partial.finish(content).map(Some);
        }
        let Some(partial) = &mut self.partial else {
            if is_clearly_ours(key, content) {
                return Err(damaged("its first line is missing"));
            }
            return Ok(None);
        };

        partial.checksum.write(comment);
        partial.checksum.write(b"\n");
        if partial.read_line(key, content).is_none() {
            self.partial = None;
            return Err(damaged(format!("cannot make sense of {}", quoted(line))));
        }
        Ok(None)
    }

    /// Call this where a manifest must have ended. It is an error if one is under way.
    pub fn finish(&mut self) -> Result<()> {
        match self.partial.take() {
            Some(_) => Err(damaged("it has no `c sudoku end` line")),
            None => Ok(()),
        }
    }
}

fn damaged(what: impl Display) -> Error {
    Error::input(format!(
        "the manifest is damaged: {what}; run sudoku2cnf again"
    ))
}

fn declared_version(comment: &[u8]) -> Option<u64> {
    parse_unsigned(comment.strip_prefix(b"c sudoku version ")?)
}

/// Other people's formulas have comments that start with `c sudoku` too, but not these.
fn is_clearly_ours(key: &[u8], content: &[u8]) -> bool {
    matches!(key, b"givens" | b"settled" | b"end")
        && content.first().is_some_and(u8::is_ascii_digit)
}

#[derive(Default)]
struct PartialManifest {
    checksum: Adler32,
    title: Option<String>,
    remarks: Vec<Remark>,
    /// 0 until the `size` line has come.
    size: usize,
    shape: Option<BoxShape>,
    numbering: Option<Numbering>,
    is_reduced: bool,
    has_deductions: bool,
    symbols: Option<Symbols>,
    givens: Vec<u16>,
    excepted: Vec<u16>,
    has_selectors: bool,
    rules: Vec<Rule>,
    /// From 1, as they are written.
    regions: Vec<u16>,
    entry_parser: EntryParser,
    line_parser: ConstraintLineParser,
    constraints: Vec<Constraint>,
    settled: Vec<u16>,
    /// Each open cell's values, then a 0.
    open_values: Vec<u16>,
}

/// Each `read_` method returns `None` for a line that makes no sense.
impl PartialManifest {
    fn read_line(&mut self, key: &[u8], content: &[u8]) -> Option<()> {
        match key {
            b"version" => {}
            b"title" => self.title = Some(single_line(&String::from_utf8_lossy(content))),
            b"author" | b"note" => {
                let text = String::from_utf8_lossy(content).into_owned();
                self.remarks.push((RemarkKind::from_name(key)?, text));
            }
            b"size" if self.size == 0 => self.read_size(content)?,
            b"numbering" => self.read_numbering(content)?,
            b"symbols" => self.symbols = Some(parse_symbols(str::from_utf8(content).ok()?)),
            b"rules" => self.rules = words(content).map(Rule::from_name).collect::<Option<_>>()?,
            b"givens" => push_values(&mut self.givens, content, self.size, b' ')?,
            b"except" => push_values(&mut self.excepted, content, self.size, b' ')?,
            // Its number is for other programs, since it follows from the rest.
            b"selectors" => self.has_selectors = true,
            b"settled" => push_values(&mut self.settled, content, self.size, b' ')?,
            b"regions" => push_values(&mut self.regions, content, self.size, b' ')?,
            b"open" => self.read_open_values(content)?,
            _ => self.read_constraint(key, str::from_utf8(content).ok()?)?,
        }
        Some(())
    }

    fn read_size(&mut self, content: &[u8]) -> Option<()> {
        let mut words = words(content);
        self.size = check_size(parse_unsigned(words.next()?)?).ok()?;
        match words.next() {
            Some(b"box") => self.shape = Some(parse_shape(str::from_utf8(words.next()?).ok()?)?),
            Some(_) => return None,
            None => {}
        }
        Some(())
    }

    fn read_numbering(&mut self, content: &[u8]) -> Option<()> {
        let mut words = words(content);
        self.numbering = Some(Numbering::from_name(words.next()?)?);
        let reduction = words.skip_while(|&word| word != b"reduce").nth(1);
        self.is_reduced = reduction != Some(b"none");
        self.has_deductions = self.is_reduced && reduction != Some(b"givens");
        Some(())
    }

    fn read_open_values(&mut self, content: &[u8]) -> Option<()> {
        for word in words(content) {
            let start = self.open_values.len();
            push_values(&mut self.open_values, word, self.size, b',')?;
            let values = &self.open_values[start..];
            if values.contains(&0) || !values.is_sorted_by(|a, b| a < b) {
                return None;
            }
            self.open_values.push(0);
        }
        Some(())
    }

    fn read_constraint(&mut self, key: &[u8], text: &str) -> Option<()> {
        // The caller quotes the whole line, so the words need no locations of their own.
        let (location, size) = (Location::default(), self.size);
        let word = |text| Word { text, location };
        let constraint = if key == b"constraint" {
            self.line_parser.parse(word(text), size, &read_number)
        } else {
            // `candidates`, and the `cage` lines of earlier releases.
            let (kind, words) = (EntryKind::from_name(key)?, text.split_ascii_whitespace());
            let parser = &mut self.entry_parser;
            parser.parse(kind, words.map(word), location, size, &read_number)
        };
        self.constraints.push(constraint.ok()?);
        Some(())
    }

    /// A manifest that was written by hand may have an empty `checksum`.
    fn finish(mut self, checksum: &[u8]) -> Result<Manifest> {
        if !checksum.is_empty() && parse_unsigned(checksum) != Some(self.checksum.finish()) {
            return Err(damaged("its lines do not match its checksum"));
        }
        let Some(numbering) = self.numbering else {
            return Err(damaged("it names no numbering"));
        };
        if self.size == 0 || self.givens.len() != self.size * self.size {
            return Err(damaged("its size or some of its givens are missing"));
        }
        let candidates = self.take_candidates()?;
        let excepted = match self.excepted.len() {
            0 => None,
            count if count == self.givens.len() => Some(Grid::new(self.excepted)?),
            _ => return Err(damaged("its excepted grid does not make a board")),
        };
        if !self.regions.is_empty() {
            // A 0 wraps round to a number that the builder refuses.
            let from_zero = self.regions.iter().map(|region| region.wrapping_sub(1));
            self.constraints
                .push(Constraint::Regions(from_zero.collect()));
        }
        let puzzle = Puzzle::builder(self.size)
            .givens(self.givens)
            .shape_and_rules(self.shape, &self.rules)
            .constraints(self.constraints)
            .symbols(self.symbols.unwrap_or(Symbols::Numbers))
            .title_if_any(self.title)
            .remarks(self.remarks)
            .build()
            .map_err(|error| damaged(error.message()))?;
        Ok(Manifest {
            puzzle,
            numbering,
            is_reduced: self.is_reduced,
            has_deductions: self.has_deductions,
            candidates,
            excepted,
            has_selectors: self.has_selectors,
        })
    }

    fn take_candidates(&mut self) -> Result<Option<Candidates>> {
        if self.settled.is_empty() {
            return Ok(None);
        }
        let zeros_in = |values: &[u16]| values.iter().filter(|&&value| value == 0).count();
        let has_list_for_each_open_cell = zeros_in(&self.settled) == zeros_in(&self.open_values);
        if self.settled.len() != self.givens.len() || !has_list_for_each_open_cell {
            return Err(damaged("its settled and open cells do not make a board"));
        }
        let mut lists = self.open_values.split(|&value| value == 0);
        let candidates = Candidates::new(mem::take(&mut self.settled), |_, values| {
            values.extend(lists.next().unwrap_or_default());
        });
        Ok(Some(candidates))
    }
}

fn read_number(word: Word, values: &mut Vec<u16>) -> Result<()> {
    values.push(parse_unsigned(word.text).ok_or_else(|| word.expected("a number"))?);
    Ok(())
}

/// Unlike `--symbols`, this has no ranges: `A - Z` is three symbols.
fn parse_symbols(text: &str) -> Symbols {
    if text == "from-zero" {
        return Symbols::FromZero;
    }
    let characters = text.chars().filter(|&c| c != ' ' && !c.is_control());
    Symbols::Characters(characters.collect())
}

/// Appends one or more values from 0 to `size`.
fn push_values(values: &mut Vec<u16>, text: &[u8], size: usize, separator: u8) -> Option<()> {
    let start = values.len();
    if size <= MAX_PACKED_SIZE {
        // Anything but a digit becomes too large a value.
        values.extend(text.iter().map(|byte| u16::from(byte.wrapping_sub(b'0'))));
    } else {
        for word in text.split(|&byte| byte == separator) {
            values.push(parse_unsigned(word)?);
        }
    }
    let largest = values[start..].iter().copied().max()?;
    (size > 0 && usize::from(largest) <= size).then_some(())
}
