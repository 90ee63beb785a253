//! A hash map for the keys that we make ourselves in hot loops, where the standard hasher would
//! take half the time.

pub use rustc_hash::FxHashMap as WordMap;
#[cfg(feature = "builtin")]
pub use rustc_hash::FxHashSet as WordSet;
