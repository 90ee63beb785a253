//! Decides which tokens are values and which is the blank. The values come first, since 0 and X can
//! be either.

use super::options::ReadSettings;
use super::token::{MAX_DIGIT, Token, WrittenCell, tally};
use crate::common::error::{Error, Result};
use crate::puzzle::Symbols;

/// Up to this many cells that do not fit are typos. More suggest the wrong alphabet.
const MAX_TYPOS: usize = 2;

/// Each token of a grid with how often it occurs, the most frequent first.
type TokenCounts = [(Token, usize)];

pub struct Alphabet {
    pub symbols: Symbols,
    size: usize,
    needs_case: bool,
    blanks: Vec<Token>,
    /// The number of cells that are neither a value nor a blank.
    misfits: usize,
}

impl Alphabet {
    /// With no blank.
    pub fn of(symbols: Symbols, size: usize) -> Self {
        Self::fitted(symbols, size, &[])
    }

    /// If no alphabet fits, this is the nearest, so that reading the cells names the typo.
    pub fn infer(cells: &[WrittenCell], size: usize, settings: &ReadSettings) -> Result<Self> {
        let counts = tally(cells);
        let fitted = |symbols| Self::fitted(symbols, size, &counts);
        let mut options = Vec::from_iter(settings.symbols.clone().map(fitted));
        options.retain(|stated| stated.symbols.check_size(size).is_ok());
        let is_settled = |stated: &mut Self| !settings.are_filled_grids || stated.misfits == 0;
        if let Some(stated) = options.pop_if(is_settled) {
            return Ok(stated);
        }
        let numbers = fitted(Symbols::Numbers);
        if numbers.score() == (0, false) {
            return Ok(numbers);
        }
        options.push(numbers);
        let others = other_usual_symbols(size).into_iter().map(fitted);
        options.extend(others.filter(|alphabet| !alphabet.takes_blank_for_value(&counts)));
        options.sort_by_key(Self::score);

        let best = options.remove(0);
        if best.misfits > 1
            && let Some(letters) = letters_of_word_puzzle(&counts, size)
        {
            return Ok(fitted(letters));
        }
        let fits_as_well = |other: &&Self| other.misfits == 0 && other.score() == best.score();
        if best.symbols != Symbols::Numbers
            && let Some(other) = options.iter().find(fits_as_well)
        {
            let (one, two) = (best.range("-"), other.range("-"));
            return Err(cells[0].location().error(format!(
                "the symbols could be {one} or {two}; say which with --symbols {one} or --symbols {two}"
            )));
        }
        Ok(best)
    }

    fn fitted(symbols: Symbols, size: usize, counts: &TokenCounts) -> Self {
        let mut alphabet = Self {
            needs_case: symbols.needs_case(),
            symbols,
            size,
            blanks: Vec::new(),
            misfits: 0,
        };
        let mut others = counts.to_vec();
        others.retain(|&(token, _)| alphabet.value_of(token).is_none());
        let has_value_n = count_of(Token::Number(size as u32), counts) > 0;
        alphabet.blanks = blanks_among(&others, size, has_value_n);
        others.retain(|(token, _)| !alphabet.blanks.contains(token));
        alphabet.misfits = others.iter().map(|(_, count)| count).sum();
        alphabet
    }

    /// Lower is better: first the misfits, and then whether the blank is one that could be a value.
    fn score(&self) -> (usize, bool) {
        let mut written = self.blanks.iter().filter(|&&blank| blank != Token::Empty);
        let is_usual = match (written.next(), written.next()) {
            (None, _) => true,
            (Some(blank), None) if self.symbols == Symbols::Numbers => blank.is_likely_blank(),
            (Some(blank), None) => blank.is_mark(),
            (Some(_), Some(_)) => false,
        };
        (self.misfits, !is_usual)
    }

    /// A value cannot be there more than N times, but a blank can.
    fn takes_blank_for_value(&self, counts: &TokenCounts) -> bool {
        counts.iter().any(|&(token, count)| {
            count > self.size && token.is_likely_blank() && self.value_of(token).is_some()
        })
    }

    fn value_of(&self, token: Token) -> Option<u16> {
        let is_it = |symbol: &char| match token {
            Token::Char(character) if !self.needs_case => symbol.eq_ignore_ascii_case(&character),
            _ => Token::from_char(*symbol) == token,
        };
        let index = match (&self.symbols, token) {
            (Symbols::Numbers, Token::Number(number)) => (number as usize).checked_sub(1)?,
            (Symbols::FromZero, Token::Number(number)) => number as usize,
            (Symbols::Characters(symbols), _) => symbols.iter().position(is_it)?,
            _ => return None,
        };
        (index < self.size).then(|| index as u16 + 1)
    }

    /// Reads a cell that must not be blank.
    pub fn read_value(&self, cell: &WrittenCell) -> Result<u16> {
        self.value_of(cell.token)
            .ok_or_else(|| self.misfit_error(cell))
    }

    /// Reads a grid, with 0 for a blank.
    pub fn read_grid(&self, cells: &[WrittenCell]) -> Result<Vec<u16>> {
        let read = |cell: &WrittenCell| match self.blanks.contains(&cell.token) {
            true => Ok(0),
            false => self.read_value(cell),
        };
        cells.iter().map(read).collect()
    }

    pub fn has_zero_for_blank(&self) -> bool {
        self.blanks.contains(&Token::Number(0))
    }

    fn misfit_error(&self, cell: &WrittenCell) -> Error {
        let mut message = format!("expected a value from {}", self.range(" to "));
        if let Some(blank) = self.blanks.first() {
            message += &format!(", or {blank} for a blank");
        }
        message += &format!(", found {}", cell.token);
        if self.misfits > MAX_TYPOS {
            message += "; for another alphabet, give --symbols";
        }
        cell.location().error(message)
    }

    fn range(&self, separator: &str) -> String {
        let (first, last) = (self.symbols.spell(1), self.symbols.spell(self.size as u16));
        format!("{first}{separator}{last}")
    }
}

fn count_of(wanted: Token, counts: &TokenCounts) -> usize {
    let found = counts.iter().find(|&&(token, _)| token == wanted);
    found.map_or(0, |&(_, count)| count)
}

/// `others` are the tokens that are no values. There is one written blank, or two that commonly go
/// together, and an empty cell is always blank.
fn blanks_among(others: &TokenCounts, size: usize, has_value_n: bool) -> Vec<Token> {
    // A letter that is there only a few times is a typo. As the blank it would be all over the grid.
    let may_be_blank = |&&(token, count): &&(Token, usize)| {
        token.is_likely_blank() || (token.letter().is_some() && 2 * count > size)
    };
    let Some(&(blank, _)) = others.iter().find(may_be_blank) else {
        return Vec::new();
    };
    // On a larger board a few zeros are typos, and without an N the values may count from 0.
    let zeros = count_of(Token::Number(0), others);
    let may_mix = size <= MAX_DIGIT || zeros > size || (has_value_n && zeros > MAX_TYPOS);
    let partner = match blank {
        Token::Number(0) if may_mix => Token::Char('.'),
        Token::Char('.') | Token::Empty if may_mix => Token::Number(0),
        Token::Char(letter) if letter.is_ascii_lowercase() => {
            Token::Char(letter.to_ascii_uppercase())
        }
        Token::Char(letter) => Token::Char(letter.to_ascii_lowercase()),
        _ => blank,
    };
    let mut blanks = vec![blank];
    if partner != blank && count_of(partner, others) > 1 {
        blanks.push(partner);
    }
    blanks.push(Token::Empty);
    blanks
}

/// The usual symbols besides the numbers from 1. At 16×16 they are 1-G, 0-F, A-P, and 0 to 15.
fn other_usual_symbols(size: usize) -> Vec<Symbols> {
    let mut all = Vec::new();
    for digits in ["123456789", "0123456789", ""] {
        let sequence = digits.chars().chain('A'..='Z').chain('a'..='z');
        let characters: Vec<char> = sequence.take(size).collect();
        if characters.len() == size && size > digits.len() {
            all.push(Symbols::Characters(characters.into()));
        }
    }
    all.push(Symbols::FromZero);
    all
}

/// The grid's own letters, if it has exactly N of them and nothing else but one blank.
fn letters_of_word_puzzle(counts: &TokenCounts, size: usize) -> Option<Symbols> {
    let mut letters = Vec::new();
    let mut blanks = 0;
    for &(token, count) in counts {
        let is_frequent_zero = token == Token::Number(0) && count > size;
        if token.is_mark() || is_frequent_zero {
            blanks += 1;
        } else {
            letters.push(token.letter()?.to_ascii_uppercase());
        }
    }
    letters.sort_unstable();
    letters.dedup();
    (blanks <= 1 && letters.len() == size).then(|| Symbols::Characters(letters.into()))
}
