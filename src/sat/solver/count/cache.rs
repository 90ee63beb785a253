//! The counts of the components that any thread has finished.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use dashu_int::UBig;
use rustc_hash::FxHashMap;

use super::sets::Word;
use crate::common::mix::mix;
use crate::common::sync::lock;

/// Several locks for each size of component, so that threads seldom wait for each other.
const SHARDS_PER_SIZE: usize = 32;
/// A component's size is taken as the number of binary digits in its number of nodes.
const SIZES: usize = u32::BITS as usize + 1;
/// A `UBig` of up to this many words allocates nothing.
const INLINE_WORDS: usize = 2;

/// Stands for a component. Among 10¹² components, the chance that two share the hash is 10⁻¹⁵.
#[derive(Clone, Copy, Default)]
pub struct Key {
    hash: [u64; 2],
    shard: usize,
}

impl Key {
    pub fn of(component: &[Word]) -> Self {
        let mut halves = [0u64; 2];
        let mut nodes = 0;
        for word in component {
            let place = 2 * word.index as u64;
            halves[0] = halves[0].wrapping_add(mix(word.bits ^ mix(place + 1)));
            halves[1] = halves[1].wrapping_add(mix(word.bits ^ mix(place + 2)));
            nodes += word.bits.count_ones();
        }
        let size = (u32::BITS - nodes.leading_zeros()) as usize;
        Self {
            hash: halves,
            shard: size * SHARDS_PER_SIZE + halves[1] as usize % SHARDS_PER_SIZE,
        }
    }
}

/// Aligned so that two threads do not contend for a cache line when they take different locks.
#[derive(Default)]
#[repr(align(64))]
struct Shard {
    counts: FxHashMap<[u64; 2], UBig>,
    /// Of the counts that are too large to lie in the table.
    digit_bytes: usize,
}

impl Shard {
    /// A table has a byte of its own for each slot, and keeps an eighth of the slots free.
    fn bytes(&self) -> usize {
        let slots = self.counts.capacity() * 8 / 7;
        slots * (size_of::<([u64; 2], UBig)>() + 1) + self.digit_bytes
    }
}

pub struct Cache {
    shards: Vec<Mutex<Shard>>,
    bytes: AtomicUsize,
    max_bytes: usize,
}

impl Cache {
    pub fn new(max_bytes: usize) -> Self {
        Self {
            shards: Vec::from_iter((0..SIZES * SHARDS_PER_SIZE).map(|_| Mutex::default())),
            bytes: AtomicUsize::new(0),
            max_bytes,
        }
    }

    pub fn get(&self, key: Key) -> Option<UBig> {
        lock(&self.shards[key.shard]).counts.get(&key.hash).cloned()
    }

    /// A shard that grows past what is left is emptied. That seldom hits the large components,
    /// which cost the most to count again, since there are few of them.
    pub fn insert(&self, key: Key, count: &UBig) {
        let mut shard = lock(&self.shards[key.shard]);
        let bytes_before = shard.bytes();
        shard.counts.insert(key.hash, count.clone());
        let digits = count.as_words();
        if digits.len() > INLINE_WORDS {
            shard.digit_bytes += size_of_val(digits) + size_of::<UBig>();
        }
        let growth = shard.bytes() - bytes_before;
        if growth > 0 && self.bytes.fetch_add(growth, Ordering::Relaxed) + growth > self.max_bytes {
            self.bytes.fetch_sub(shard.bytes(), Ordering::Relaxed);
            *shard = Shard::default();
        }
    }
}
