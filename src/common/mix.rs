//! Scrambles a number, for hashes and for seeds.

/// Spreads neighbouring numbers far apart, as the last step of SplitMix64 does.
#[inline]
pub fn mix(mut number: u64) -> u64 {
    number = (number ^ (number >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    number = (number ^ (number >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    number ^ (number >> 31)
}
