//! What `--stats` says of the puzzles that were made.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use crate::common::text::pluralize;
use crate::tools::generate::GeneratedPuzzle;

#[derive(Default)]
pub struct Totals {
    /// Of each puzzle.
    given_counts: Vec<usize>,
    undecided_givens: usize,
    hasher: RandomState,
    hashes: HashSet<u64>,
}

impl Totals {
    pub fn add(&mut self, made: &GeneratedPuzzle) {
        self.given_counts.push(made.puzzle.given_count());
        self.undecided_givens += made.undecided_givens;
        let hash = self.hasher.hash_one(made.puzzle.to_string());
        self.hashes.insert(hash);
    }

    pub fn lines(&self, seed: u64) -> [String; 3] {
        let puzzles = pluralize(self.given_counts.len(), "puzzle");
        let repeats = pluralize(self.given_counts.len() - self.hashes.len(), "repeat");
        let fewest = self.given_counts.iter().min().unwrap_or(&0);
        let most = self.given_counts.iter().max().unwrap_or(&0);
        let in_all: usize = self.given_counts.iter().sum();
        let undecided = self.undecided_givens;
        [
            format!("made {puzzles}, with {repeats}, from seed {seed}"),
            format!("givens: {in_all} in all, and from {fewest} to {most} in a puzzle"),
            format!("givens that stayed undecided within the budget of conflicts: {undecided}"),
        ]
    }
}
