//! The lines in which a model counter states its result, as in the model counting competition.

use ibig::UBig;

use super::show::CountType;
use crate::common::named::Named;
use crate::common::text::words;

/// For each precision other than `arb`, the bits of a whole number that it holds without rounding.
const EXACT_BITS: [(&[u8], usize); 3] = [(b"single", 24), (b"double", 53), (b"quadruple", 113)];

pub enum CountLine {
    /// `c s type pmc`
    Type(CountType),
    /// `c s exact arb int 288`
    Exact(UBig),
    /// `c s approx arb int 304`, `s mc 304`, or a number that may have been rounded.
    Estimate,
    Damaged,
}

impl CountLine {
    /// `None` for any other line.
    pub fn parse(line: &[u8]) -> Option<Self> {
        if !line.starts_with(b"c s ") && !line.starts_with(b"s ") {
            return None;
        }
        Some(match Vec::from_iter(words(line).take(7))[..] {
            [b"c", b"s", b"type", name] => {
                CountType::from_name(name).map_or(Self::Damaged, Self::Type)
            }
            [b"c", b"s", b"exact", precision, b"int", digits] => {
                Self::whole_number(precision, digits)
            }
            [
                b"c",
                b"s",
                b"exact",
                _,
                b"float" | b"prec-sci" | b"log10",
                _,
            ] => Self::Estimate,
            [b"c", b"s", b"exact", ..] => Self::Damaged,
            [b"c", b"s", b"approx", ..] | [b"s", b"mc" | b"pmc" | b"wmc" | b"pwmc", _] => {
                Self::Estimate
            }
            _ => return None,
        })
    }

    fn whole_number(precision: &[u8], digits: &[u8]) -> Self {
        let Some(count) = parse_count(digits) else {
            return Self::Damaged;
        };
        let holds_it =
            |&(name, bits): &(&[u8], usize)| name == precision && count.bit_len() <= bits;
        if precision == b"arb" || EXACT_BITS.iter().any(holds_it) {
            Self::Exact(count)
        } else {
            Self::Estimate
        }
    }
}

pub fn parse_count(digits: &[u8]) -> Option<UBig> {
    str::from_utf8(digits.trim_ascii()).ok()?.parse().ok()
}
