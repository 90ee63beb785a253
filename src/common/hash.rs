//! A hash map for the keys that we make ourselves in hot loops, where the standard hasher would
//! take half the time.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::random::mix;

pub type WordMap<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;
#[cfg(feature = "builtin")]
pub type WordSet<K> = std::collections::HashSet<K, BuildHasherDefault<WordHasher>>;

#[derive(Default)]
pub struct WordHasher(u64);

impl Hasher for WordHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        for &word in words {
            self.0 = mix(self.0 ^ u64::from_ne_bytes(word));
        }
        for &byte in rest {
            self.0 = mix(self.0 ^ u64::from(byte));
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
