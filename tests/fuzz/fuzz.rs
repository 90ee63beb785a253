//! One libFuzzer program for all the parsers. `run` builds it, and names the parser in `$PARSER`.
#![no_main]

use std::sync::LazyLock;

use sudoku_dimacs::cli::fuzz;

static PARSER: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("PARSER").as_deref() {
    Ok("puzzle") => fuzz::puzzle,
    Ok("formula") => fuzz::formula,
    Ok("answer") => fuzz::answer,
    Ok("proof") => fuzz::proof,
    _ => panic!("set PARSER to puzzle, formula, answer or proof"),
});

libfuzzer_sys::fuzz_target!(|text: &[u8]| PARSER(text));
