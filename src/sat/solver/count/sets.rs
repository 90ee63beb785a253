//! Sets of numbers, 64 to a word, so that one operation deals with many literals or clauses.

use std::iter;

use crate::common::lists::Lists;

pub const WORD_BITS: usize = u64::BITS as usize;

/// A part of a sparse set: the members from `64 × index` on. Words with no member are left out.
#[derive(Clone, Copy, Default)]
pub struct Word {
    pub index: usize,
    pub bits: u64,
}

impl Word {
    pub fn of(member: usize) -> Self {
        Self {
            index: member / WORD_BITS,
            bits: 1 << (member % WORD_BITS),
        }
    }

    pub fn first(self) -> usize {
        self.index * WORD_BITS + self.bits.trailing_zeros() as usize
    }

    pub fn members(mut self) -> impl Iterator<Item = usize> {
        iter::from_fn(move || {
            let member = (self.bits != 0).then(|| self.first())?;
            self.bits &= self.bits - 1;
            Some(member)
        })
    }
}

/// A set with a word for every 64 numbers.
pub struct DenseSet(Vec<u64>);

impl DenseSet {
    pub fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(WORD_BITS)])
    }

    pub fn contains(&self, member: usize) -> bool {
        self.shared_with(Word::of(member)).bits != 0
    }

    pub fn shared_with(&self, word: Word) -> Word {
        Word {
            bits: word.bits & self.0[word.index],
            ..word
        }
    }

    pub fn insert(&mut self, word: Word) {
        self.0[word.index] |= word.bits;
    }

    /// Returns those that were members.
    pub fn remove(&mut self, word: Word) -> Word {
        let removed = self.shared_with(word);
        self.0[word.index] ^= removed.bits;
        removed
    }
}

/// A sparse set for each number from 0 on. Each pair is the number of a set, and a member of it.
pub fn sparse_sets(set_count: usize, mut pairs: Vec<(u32, u32)>) -> Lists<Word> {
    pairs.sort_unstable();
    let mut pairs = pairs.into_iter().peekable();
    let mut sets = Lists::with_capacity(0);
    let mut words: Vec<Word> = Vec::new();
    for set in 0..set_count {
        while let Some((_, member)) = pairs.next_if(|pair| pair.0 as usize == set) {
            let word = Word::of(member as usize);
            match words.last_mut() {
                Some(last) if last.index == word.index => last.bits |= word.bits,
                _ => words.push(word),
            }
        }
        sets.push(words.drain(..));
    }
    sets
}
