//! The bits of one cell in several puzzles. The compiler turns each loop here into vector
//! instructions, and must inline it to use the widest that the processor has.

use std::array;
use std::ops::{BitAnd, BitOr, BitXor, Not};

pub const LANES: usize = 16;

/// One `u16` for each puzzle. The operators work lane by lane.
#[derive(Clone, Copy)]
// So that no vector straddles two cache lines.
#[repr(align(32))]
pub struct Lanes(pub [u16; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);

    #[inline(always)]
    fn map(self, change: impl Fn(u16) -> u16) -> Self {
        Self(array::from_fn(|lane| change(self.0[lane])))
    }

    #[inline(always)]
    pub fn combine(self, other: Self, combine: impl Fn(u16, u16) -> u16) -> Self {
        Self(array::from_fn(|lane| combine(self.0[lane], other.0[lane])))
    }

    /// All ones in each lane that is 0. Negating `true as u16` gives all ones.
    #[inline(always)]
    pub fn mask_of_zeros(self) -> Self {
        self.map(|bits| u16::from(bits == 0).wrapping_neg())
    }

    /// All ones in each lane that has at most one bit. `x & (x − 1)` clears the lowest bit of x.
    #[inline(always)]
    pub fn mask_of_singles(self) -> Self {
        self.map(|bits| bits & bits.wrapping_sub(1)).mask_of_zeros()
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.combine(other, u16::bitand)
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.combine(other, u16::bitor)
    }
}

impl BitXor for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        self.combine(other, u16::bitxor)
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self.map(u16::not)
    }
}
