//! Prints puzzles that have exactly one solution. The same arguments give the same puzzles.
//!
//!     cargo run --release --example generate -- SIZE PERCENT_GIVEN SEED [COUNT]

use std::error::Error;
use std::io::{self, Write};

use sudoku_dimacs::{GenerateOptions, Puzzle, generate};

const USAGE: &str = "usage: generate SIZE PERCENT_GIVEN SEED [COUNT], with SIZE from 4 to 1024";

fn main() {
    if let Err(error) = run() {
        eprintln!("generate: {error}");
        std::process::exit(2);
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let numbers: Result<Vec<u16>, _> = std::env::args().skip(1).map(|word| word.parse()).collect();
    let (size, percent, seed, count) = match numbers.as_deref() {
        Ok(&[size @ 4..=1024, percent, seed]) => (size, percent, seed, 1),
        Ok(&[size @ 4..=1024, percent, seed, count]) => (size, percent, seed, count),
        _ => return Err(USAGE.into()),
    };
    let empty = Puzzle::builder(size.into()).build()?;
    let mut options = GenerateOptions::default();
    options.min_givens = (empty.givens().len() * usize::from(percent)).div_ceil(100);
    for index in 0..count {
        options.seed = u64::from(seed) << u16::BITS | u64::from(index);
        let puzzle = generate(&empty, &options)?.puzzle;
        let separator = if index == 0 { "" } else { "\n" };
        write!(io::stdout(), "{separator}{puzzle}")?;
    }
    Ok(())
}
