//! The open literals of a few hundred short clauses, as bits.
//!
//! Bit c of plane j says that the j-th literal of clause c is still open. So one pass over the
//! planes looks at all the clauses, with no branch. Everything here is inlined into the search,
//! which is compiled for the widest vectors that the processor has.

use std::array;
use std::hint::select_unpredictable;

pub const MAX_CLAUSE_LENGTH: usize = 9;
/// How many bits the number of a plane has.
const PLANE_DIGITS: usize = 4;

/// Where a literal stands.
#[derive(Clone, Copy, Default)]
pub struct Slot {
    pub clause: u16,
    pub plane: u16,
}

/// A set of up to 64 × `WORDS` clauses.
#[derive(Clone, Copy)]
pub struct Clauses<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Clauses<WORDS> {
    const NONE: Self = Self([0; WORDS]);

    #[inline(always)]
    pub fn set(&mut self, clause: usize, is_member: bool) {
        let word = &mut self.0[clause / 64 % WORDS];
        let bit = 1 << (clause % 64);
        *word = if is_member { *word | bit } else { *word & !bit };
    }

    #[inline(always)]
    pub fn has(&self, clause: usize) -> bool {
        (self.0[clause / 64 % WORDS] >> (clause % 64)) & 1 == 1
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.into_iter().fold(0, |all, word| all | word) == 0
    }

    #[inline(always)]
    pub fn for_each(self, mut visit: impl FnMut(usize)) {
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                visit(64 * index + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }

    /// The first member in each word, for a set that is not empty. An empty word repeats another
    /// word's, which costs less than a branch that the processor cannot predict.
    #[inline(always)]
    pub fn some_members(self) -> [usize; WORDS] {
        let first_or = |other: usize, index: usize| {
            let first = 64 * index + self.0[index].trailing_zeros() as usize;
            select_unpredictable(self.0[index] != 0, first, other)
        };
        let any = (0..WORDS).fold(0, first_or);
        array::from_fn(|index| first_or(any, index))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(array::from_fn(|index| self.0[index] | other.0[index]))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(array::from_fn(|index| self.0[index] & other.0[index]))
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(array::from_fn(|index| self.0[index] & !other.0[index]))
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Planes<const WORDS: usize> {
    pub unsatisfied: Clauses<WORDS>,
    literals: [Clauses<WORDS>; MAX_CLAUSE_LENGTH],
}

/// The clauses that have few open literals.
pub struct ShortClauses<const WORDS: usize> {
    /// A satisfied clause is among them too if its true variable has been excluded since.
    pub empty: Clauses<WORDS>,
    pub at_most_one: Clauses<WORDS>,
    pub at_most_two: Clauses<WORDS>,
}

impl<const WORDS: usize> Planes<WORDS> {
    pub const NONE: Self = Self {
        unsatisfied: Clauses::NONE,
        literals: [Clauses::NONE; MAX_CLAUSE_LENGTH],
    };

    #[inline(always)]
    pub fn set(&mut self, slots: &[Slot], are_members: bool) {
        for slot in slots {
            self.literals[usize::from(slot.plane)].set(slot.clause.into(), are_members);
        }
    }

    pub fn has(&self, slot: Slot) -> bool {
        self.literals[usize::from(slot.plane)].has(slot.clause.into())
    }

    #[inline(always)]
    pub fn remove(&mut self, other: &Self) {
        self.unsatisfied = self.unsatisfied.without(other.unsatisfied);
        for (own, others) in self.literals.iter_mut().zip(other.literals) {
            *own = own.without(others);
        }
    }

    #[inline(always)]
    pub fn short_clauses(&self, all: Clauses<WORDS>) -> ShortClauses<WORDS> {
        let [mut one, mut two, mut three] = [Clauses::NONE; 3];
        for plane in self.literals {
            three = three.or(two.and(plane));
            two = two.or(one.and(plane));
            one = one.or(plane);
        }
        ShortClauses {
            empty: all.without(one),
            at_most_one: self.unsatisfied.without(two),
            at_most_two: self.unsatisfied.without(three),
        }
    }

    /// For each clause with one open literal, gives that literal's plane. It reads the number's
    /// binary digits, which are fewer than the planes.
    #[inline(always)]
    pub fn planes_of_units(&self, units: [usize; WORDS]) -> [usize; WORDS] {
        let mut numbers = [0; WORDS];
        for power in 0..PLANE_DIGITS {
            let mut with_digit = Clauses::NONE;
            for (number, &plane) in self.literals.iter().enumerate() {
                if (number >> power) & 1 == 1 {
                    with_digit = with_digit.or(plane);
                }
            }
            for (number, clause) in numbers.iter_mut().zip(units) {
                *number |= usize::from(with_digit.has(clause)) << power;
            }
        }
        numbers
    }

    /// The plane of the first open literal, for a clause that has one.
    #[inline(always)]
    pub fn first_open(&self, clause: usize) -> usize {
        let mut open = 0u32;
        for (number, plane) in self.literals.iter().enumerate() {
            open |= u32::from(plane.has(clause)) << number;
        }
        open.trailing_zeros() as usize
    }
}
