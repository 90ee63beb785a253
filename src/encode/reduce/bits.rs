//! A set of small numbers in `W` machine words.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, Sub};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    pub const EMPTY: Self = Self([0; W]);
    pub const FULL: Self = Self([u64::MAX; W]);

    /// The set of 0 to `count` − 1.
    pub fn below(count: usize) -> Self {
        Self(from_fn(|word| match count.saturating_sub(64 * word) {
            64.. => u64::MAX,
            rest => (1 << rest) - 1,
        }))
    }

    pub fn from_word(first: u64) -> Self {
        Self(from_fn(|word| if word == 0 { first } else { 0 }))
    }

    pub fn only(member: usize) -> Self {
        let mut bits = Self::EMPTY;
        bits.insert(member);
        bits
    }

    /// The index of the word that holds a member. `% W` changes nothing, but it costs nothing for a
    /// power of two, and it lets the compiler drop the bounds check.
    fn word_of(member: usize) -> usize {
        member / 64 % W
    }

    fn bit_of(member: usize) -> u64 {
        1 << (member % 64)
    }

    /// The set of a value that counts from 1, or the empty set for 0.
    #[inline(always)]
    pub fn of_given(given: u16) -> Self {
        match given {
            0 => Self::EMPTY,
            _ => Self::only(usize::from(given) - 1),
        }
    }

    pub fn has(&self, member: usize) -> bool {
        self.0[Self::word_of(member)] & Self::bit_of(member) != 0
    }

    pub fn insert(&mut self, member: usize) {
        self.0[Self::word_of(member)] |= Self::bit_of(member);
    }

    pub fn remove(&mut self, member: usize) {
        self.0[Self::word_of(member)] &= !Self::bit_of(member);
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Whether there are two members or more. It has no branch, since none could be predicted.
    pub fn has_several(&self) -> bool {
        // `word & (word − 1)` clears the lowest bit, so it is 0 unless the word has a second one.
        let second_bits = self.0.iter().map(|word| word & word.wrapping_sub(1));
        let has_several_in_one_word = second_bits.fold(0, u64::bitor) != 0;
        let words_in_use = self.0.iter().filter(|&&word| word != 0).count();
        has_several_in_one_word | (words_in_use > 1)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn first(&self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(word * 64 + self.0[word].trailing_zeros() as usize)
    }
}

/// The members in ascending order. `at % W` spares a bounds check, as in [`Bits::word_of`].
pub struct Members<const W: usize> {
    words: [u64; W],
    at: usize,
}

impl<const W: usize> Iterator for Members<W> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.words[self.at % W] == 0 {
            if self.at % W == W - 1 {
                return None;
            }
            self.at += 1;
        }
        let word = &mut self.words[self.at % W];
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(self.at % W * 64 + bit)
    }
}

impl<const W: usize> IntoIterator for Bits<W> {
    type Item = usize;
    type IntoIter = Members<W>;

    fn into_iter(self) -> Members<W> {
        Members {
            words: self.0,
            at: 0,
        }
    }
}

impl<const W: usize> BitAnd for Bits<W> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const W: usize> BitOr for Bits<W> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const W: usize> Sub for Bits<W> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & !other.0[word]))
    }
}
