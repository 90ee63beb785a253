//! Unpacks the base64 form of lz-string, a kind of LZW on UTF-16.
//!
//! The text can grow with the square of the input, so the limit is checked before each piece is
//! added. The crate `lz-str` takes no limit.

use std::ops::Range;

const ALPHABET: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const BITS_PER_CHARACTER: usize = 6;

/// A new character follows in 8 bits.
const NARROW_CHARACTER: usize = 0;
/// A new character follows in 16 bits.
const WIDE_CHARACTER: usize = 1;
const END: usize = 2;
/// This code and the higher ones stand for the entries of the dictionary.
const FIRST_ENTRY: usize = 3;

#[derive(Debug, PartialEq, Eq)]
pub enum UnpackError {
    /// The input ends too soon, or has a code that cannot be.
    Damaged,
    TooLong,
}

pub struct Unpacked {
    pub text: String,
    /// How many bytes of the input came before the end of the text.
    pub bytes_used: usize,
}

struct BitReader<'a> {
    input: &'a [u8],
    position: usize,
}

impl BitReader<'_> {
    /// A character gives its highest bit first, and a number takes its lowest bit first.
    fn read(&mut self, width: u32) -> Result<usize, UnpackError> {
        let mut number = 0;
        for place in 0..width {
            let character = self.input.get(self.position / BITS_PER_CHARACTER);
            let bits = character.and_then(|&character| memchr::memchr(character, ALPHABET));
            let shift = BITS_PER_CHARACTER - 1 - self.position % BITS_PER_CHARACTER;
            number |= (bits.ok_or(UnpackError::Damaged)? >> shift & 1) << place;
            self.position += 1;
        }
        Ok(number)
    }
}

/// `max_length` counts UTF-16 units.
pub fn unpack(input: &[u8], max_length: usize) -> Result<Unpacked, UnpackError> {
    let mut bits = BitReader { input, position: 0 };
    let mut text: Vec<u16> = Vec::new();
    // Every entry has occurred in the text, so it is kept as a range of it.
    let mut entries: Vec<Range<usize>> = Vec::new();
    let mut previous: Option<Range<usize>> = None;
    loop {
        // The previous piece with the first character of this one is the next entry. The packer has
        // made it already, so the code may be that of this very entry.
        let next_entry = previous.map(|piece| piece.start..piece.end + 1);
        let highest_code = END + entries.len() + usize::from(next_entry.is_some());
        let start = text.len();
        match bits.read(highest_code.ilog2() + 1)? {
            END => break,
            code @ (NARROW_CHARACTER | WIDE_CHARACTER) => {
                let width = if code == NARROW_CHARACTER { 8 } else { 16 };
                text.push(bits.read(width)? as u16);
                entries.push(start..start + 1);
            }
            code if code > highest_code => return Err(UnpackError::Damaged),
            code => {
                let entry = entries.get(code - FIRST_ENTRY).or(next_entry.as_ref());
                let entry = entry.ok_or(UnpackError::Damaged)?;
                if start + entry.len() > max_length {
                    return Err(UnpackError::TooLong);
                }
                // The newest entry ends with its own first character, so that is copied apart.
                text.extend_from_within(entry.start..entry.end - 1);
                text.push(text[entry.end - 1]);
            }
        }
        entries.extend(next_entry);
        previous = Some(start..text.len());
    }
    Ok(Unpacked {
        text: String::from_utf16_lossy(&text),
        bytes_used: bits.position.div_ceil(BITS_PER_CHARACTER),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both were packed by the JavaScript library lz-string 1.5.
    const SAMPLES: [(&str, &str); 2] = [
        ("IY1/kA==", "aaaaaaaaaaaaaaaaaaaa"),
        (
            "N4IgLglmA2CmIC4QHEBOA3g+7ABIB1NAbpx0D4NwS92cBDAI2tqpAF8g",
            "{\"title\":\"Größe 数独 🧩 abababab\"}",
        ),
    ];

    #[test]
    fn unpacks_what_the_original_library_packs() {
        for (packed, text) in SAMPLES {
            assert_eq!(unpack(packed.as_bytes(), 100).unwrap().text, text);
        }
    }

    #[test]
    fn a_cut_input_and_a_long_text_are_told_apart() {
        let (packed, text) = SAMPLES[0];
        let packed = packed.as_bytes();
        assert!(unpack(packed, text.len()).is_ok());
        assert_eq!(
            unpack(packed, text.len() - 1).err(),
            Some(UnpackError::TooLong)
        );
        assert_eq!(unpack(&packed[..3], 100).err(), Some(UnpackError::Damaged));
    }
}
