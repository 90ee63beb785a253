//! Seeded random numbers.

pub struct Random {
    generator: fastrand::Rng,
}

/// Any seed will do.
#[expect(non_snake_case)]
pub fn Random(seed: u64) -> Random {
    let generator = fastrand::Rng::with_seed(seed);
    Random { generator }
}

impl Random {
    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        self.generator.u64(..)
    }

    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.generator.usize(..bound)
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        self.generator.shuffle(items);
    }
}

/// Spreads neighbouring numbers far apart, as the last step of SplitMix64 does.
#[inline]
pub fn mix(mut number: u64) -> u64 {
    number = (number ^ (number >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    number = (number ^ (number >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    number ^ (number >> 31)
}
