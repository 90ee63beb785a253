//! Reads literals from DIMACS text. Reading a formula spends most of its time here.

use crate::common::error::{Error, Location, Result};
use crate::common::text::{quoted, words};

/// The most variables that a formula may declare or an answer may name.
pub const MAX_VARIABLE: u32 = 1 << 28;

pub const ZERO_IS_NO_VARIABLE: &str = "0 only ends a clause, so number the variables from 1";

/// Reads the literal at `start`, and returns it with the index of the white space after it.
/// `text` must end in a newline.
#[inline(always)]
pub fn literal_at(text: &[u8], start: usize) -> Option<(i32, usize)> {
    let is_negative = text[start] == b'-';
    let first_digit = start + usize::from(is_negative);
    let (variable, end) = match text[first_digit..].first_chunk().and_then(short_number) {
        Some((variable, digits)) => (variable, first_digit + digits),
        None => long_number(text, first_digit)?,
    };
    let is_whole_word = end > first_digit && text[end].is_ascii_whitespace();
    // `&` rather than `&&`: signs are too mixed for a branch on them to be predicted.
    let is_minus_zero = is_negative & (variable == 0);
    let literal = if is_negative {
        -(variable as i32)
    } else {
        variable as i32
    };
    (is_whole_word && !is_minus_zero).then_some((literal, end))
}

/// Most lines of a puzzle's formula are just like `-12 -34 0`. This reads one with no loop, and
/// returns its variables and its length.
#[inline(always)]
pub fn negative_pair(text: &[u8]) -> Option<([u32; 2], usize)> {
    const LONGEST: usize = "-1234567 -1234567 0\n".len();

    let line = text.first_chunk::<LONGEST>()?;
    let rest = line.strip_prefix(b"-")?;
    let (first, digits) = short_number(rest.first_chunk()?)?;
    let rest = rest[digits..].strip_prefix(b" -")?;
    let (second, digits) = short_number(rest.first_chunk()?)?;
    let rest = rest[digits..].strip_prefix(b" 0\n")?;
    (first != 0 && second != 0).then_some(([first, second], LONGEST - rest.len()))
}

/// Reads a number of one to seven digits, and returns it with the count of its digits.
///
/// A loop over the digits would mispredict its own end on most literals, so all eight bytes are
/// handled at once in a `u64`. The first character is the lowest byte.
#[inline(always)]
fn short_number(bytes: &[u8; 8]) -> Option<(u32, usize)> {
    const IN_EACH_BYTE: u64 = 0x0101_0101_0101_0101;

    // '0' to '9' become 0 to 9, and every other character becomes 10 or more.
    let values = u64::from_le_bytes(*bytes) ^ (u64::from(b'0') * IN_EACH_BYTE);

    // Adding 128 − 10 sets the top bit of a byte from 10 to 127, and a larger byte has it already.
    // Only a non-digit can carry into the next byte, and nothing after the first one is used.
    let shifted_up = values.wrapping_add((128 - 10) * IN_EACH_BYTE);
    let non_digits = (values | shifted_up) & (128 * IN_EACH_BYTE);
    let digits = non_digits.trailing_zeros() as usize / 8;
    if !(1..8).contains(&digits) {
        return None;
    }

    // The shift drops what follows the number and pads it with leading zeros: 123 is 00000123.
    let ones = values << (64 - 8 * digits);

    // Multiplying by (10 << 8) + 1 adds ten times each byte to the byte after it. The shift and the
    // mask keep every second sum: 00 00 01 23. The same step then gives 0000 0123, and then 123.
    let pairs = (ones.wrapping_mul((10 << 8) + 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_ffff_0000_ffff;
    let number = fours.wrapping_mul((10_000 << 32) + 1) >> 32;
    Some((number as u32, digits))
}

/// Reads any number up to [`MAX_VARIABLE`], and returns it with the index after its last digit.
fn long_number(text: &[u8], start: usize) -> Option<(u32, usize)> {
    let mut variable = 0;
    let mut end = start;
    while let Some(digit @ b'0'..=b'9') = text.get(end) {
        variable = variable * 10 + u32::from(digit - b'0');
        if variable > MAX_VARIABLE {
            return None;
        }
        end += 1;
    }
    Some((variable, end))
}

/// For a word by itself. Unlike [`literal_at`], it takes `-0` for 0, as solvers do.
pub fn parse_literal(word: &[u8]) -> Option<i32> {
    let (sign, digits) = word.strip_prefix(b"-").map_or((1, word), |rest| (-1, rest));
    let (variable, end) = long_number(digits, 0)?;
    (end > 0 && end == digits.len()).then_some(sign * variable as i32)
}

/// Reads the literals from index `at` on, and returns whether they end with the closing 0. `text`
/// is one line, with its newline.
pub fn push_literals(text: &[u8], mut at: usize, line: u64, out: &mut Vec<i32>) -> Result<bool> {
    while let Some(byte) = text.get(at) {
        if byte.is_ascii_whitespace() {
            at += 1;
            continue;
        }
        let Some((literal, end)) = literal_at(text, at) else {
            // A model that was cut off after a sign is reported as cut off, not as garbled.
            if text[at..].trim_ascii() == b"-" {
                return Ok(false);
            }
            return Err(bad_literal(text, at, line));
        };
        if literal == 0 {
            let rest = text[end..].trim_ascii();
            if rest.is_empty() {
                return Ok(true);
            }
            let column = end + 2;
            let message = format!("found {} after the closing 0", quoted(rest));
            return Err(Location { line, column }.error(message));
        }
        out.push(literal);
        at = end + 1;
    }
    Ok(false)
}

/// Explains why there is no literal at `start`. `text` begins with the line that has it.
#[cold]
pub fn bad_literal(text: &[u8], start: usize, line: u64) -> Error {
    const DIGITS_OF_MAX_VARIABLE: usize = MAX_VARIABLE.ilog10() as usize + 1;

    let word = words(&text[start..]).next().unwrap_or_default();
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    let found = quoted(word);
    let is_too_large =
        digits.len() >= DIGITS_OF_MAX_VARIABLE && digits.iter().all(u8::is_ascii_digit);
    let column = start + 1;
    Location { line, column }.error(match word {
        _ if is_too_large => format!("{found} is past the limit of {MAX_VARIABLE} variables"),
        b"-0" => format!("expected a literal, found {found}; {ZERO_IS_NO_VARIABLE}"),
        _ => format!("expected a literal or 0, found {found}"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;

    #[test]
    fn literals_of_every_length_read_as_the_standard_library_reads_them() {
        let mut random = Rng::with_seed(1);
        for digits in (1..=9).cycle().take(9000) {
            let variable = 1 + random.usize(..10usize.pow(digits).min(MAX_VARIABLE as usize));
            let word = format!("{}{variable}", ["", "-"][random.usize(..2)]);
            // A short rest leaves fewer than eight bytes, which takes the slow path.
            for rest in ["\n", " 12345678 0\n", "\t\u{ff}\u{ff}\u{ff}\u{ff}\n"] {
                let found = literal_at(format!("{word}{rest}").as_bytes(), 0);
                assert_eq!(found, Some((word.parse().unwrap(), word.len())));
            }
            assert_eq!(parse_literal(word.as_bytes()), word.parse().ok());
        }
    }

    #[test]
    fn only_a_digit_or_white_space_may_follow_a_digit() {
        for byte in 0..=u8::MAX {
            let text = [&b"12"[..], &[byte], b"     \n"].concat();
            let wanted = match byte {
                b'0'..=b'9' => Some((120 + i32::from(byte - b'0'), 3)),
                _ if byte.is_ascii_whitespace() => Some((12, 2)),
                _ => None,
            };
            assert_eq!(literal_at(&text, 0), wanted, "byte {byte}");
        }
    }

    #[test]
    fn a_lone_sign_minus_zero_and_too_large_a_variable_are_refused() {
        for word in ["-", "-0", "--1", "268435457", "99999999999999999999"] {
            assert_eq!(
                literal_at(format!("{word}         \n").as_bytes(), 0),
                None,
                "{word}"
            );
        }
        assert_eq!(literal_at(b"268435456\n", 0), Some((1 << 28, 9)));
    }
}
