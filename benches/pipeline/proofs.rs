//! Times the check of CaDiCaL's proofs, beside other checkers.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::Result;
use crate::contenders::Contender;
use crate::generator::Random;
use crate::measure::{Bench, medians_in_turns};
use crate::work::Work;

/// The stand-in solver hands in the proof that CaDiCaL has written.
const OURS: &str =
    r#"satrun --check f.cnf --cmd "sh -c 'ln -s \$PWD/f.drat \$0; echo s UNSATISFIABLE' {proof}""#;
const UNIQUENESS: &str = "sudoku2cnf p.txt | satrun builtin | model2grid > solved.txt \
    && sudoku2cnf --encoding extended --except solved.txt p.txt > f.cnf";
const EXAMPLES: [&str; 2] = ["killer", "25x25"];
const HOLES: i32 = 9;
/// With four and a half clauses to a variable, a random formula of this size has no model.
const RANDOM_VARIABLES: usize = 240;
const RANDOM_CLAUSES: usize = 1080;

/// A Markdown table. A peer finds the formula in `f.cnf` and the proof in `f.drat`.
pub fn table(peers: &[Contender], runs: usize, cap: Duration, scratch: &Path) -> Result<String> {
    let work = Work::classic("proofs".to_owned(), Vec::new());
    let bench = Bench::new(&work, scratch, cap)?;
    let mut commands = vec![OURS];
    let mut text = "| Formula | Proof, MB | Ours |".to_owned();
    for peer in peers {
        commands.push(&peer.command);
        text += &format!(" {} |", peer.name);
    }
    text += &format!("\n|---|---|{}\n", "---|".repeat(commands.len()));

    for (name, clauses) in [("pigeons", pigeons()), ("random 3-SAT", random_formula())] {
        let mut formula = sudoku_dimacs::Formula::default();
        for clause in clauses {
            formula.add_clause(&clause)?;
        }
        formula.write_dimacs(fs::File::create(scratch.join("f.cnf"))?)?;
        text += &row(name, &bench, &commands, runs, scratch)?;
    }
    for name in EXAMPLES {
        let puzzle = format!("{}/examples/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        fs::copy(puzzle, scratch.join("p.txt"))?;
        bench.time_of(UNIQUENESS)?;
        text += &row(
            &format!("{name} is unique"),
            &bench,
            &commands,
            runs,
            scratch,
        )?;
    }
    Ok(text)
}

fn row(
    name: &str,
    bench: &Bench,
    commands: &[&str],
    runs: usize,
    scratch: &Path,
) -> Result<String> {
    bench.time_of("cadical -q --no-binary f.cnf f.drat; [ $? = 20 ]")?;
    let megabytes = fs::metadata(scratch.join("f.drat"))?.len() as f64 / f64::from(1 << 20);
    let medians = medians_in_turns(commands.len(), runs, |index| bench.time_of(commands[index]))?;
    let ours = medians[0];
    let mut row = format!("| {name} | {megabytes:.1} | {ours:.3} |");
    for seconds in &medians[1..] {
        row += &format!(" {seconds:.3} ({:.1}×) |", seconds / ours);
    }
    Ok(row + "\n")
}

/// One pigeon more than there are holes.
fn pigeons() -> Vec<Vec<i32>> {
    let seat = |pigeon: i32, hole: i32| pigeon * HOLES + hole + 1;
    let mut clauses = Vec::new();
    for pigeon in 0..=HOLES {
        clauses.push((0..HOLES).map(|hole| seat(pigeon, hole)).collect());
        for other in 0..pigeon {
            clauses.extend((0..HOLES).map(|hole| vec![-seat(pigeon, hole), -seat(other, hole)]));
        }
    }
    clauses
}

fn random_formula() -> Vec<Vec<i32>> {
    let mut random = Random(1);
    let mut literal = || (1 + random.below(RANDOM_VARIABLES) as i32) * [1, -1][random.below(2)];
    (0..RANDOM_CLAUSES)
        .map(|_| vec![literal(), literal(), literal()])
        .collect()
}
