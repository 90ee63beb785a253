//! Times a setter's tools: new puzzles beside QQWing, minimising beside a peer, and the candidates
//! beside solving.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::Result;
use crate::contenders::{Contender, Role, is_installed};
use crate::generator::{Random, full_grid, plain_form};
use crate::measure::{Bench, medians_in_turns};
use crate::work::Work;

const GRADED_PUZZLES: usize = 100;
const KILLERS: usize = 10;
const NEW_PUZZLES: usize = 1000;
/// The size of the full grids that are minimised, and their number.
const FULL_GRIDS: [(usize, usize); 2] = [(16, 20), (25, 3)];
/// examples/9x9.txt without its first four givens.
const DRAFT: &str =
    "...........4...8...7.8...3....72...1.5..4.7.........6...96.7...5.....68..8.1..4..";

/// Four Markdown tables. `peers` are the programs that minimise.
pub fn tables(peers: &[Contender], runs: usize, cap: Duration, scratch: &Path) -> Result<String> {
    let work = Work::classic("setting".to_owned(), Vec::new());
    let bench = Bench::new(&work, scratch, cap)?;
    let tables = [
        new_puzzles(&bench, runs, scratch)?,
        graded_puzzles(&bench, runs, scratch)?,
        minimizing(peers, cap, scratch)?,
        candidates(&bench, runs)?,
    ];
    Ok(tables.join("\n"))
}

fn new_puzzles(bench: &Bench, runs: usize, scratch: &Path) -> Result<String> {
    let ours = format!("sudoku2cnf --empty 9 --new {NEW_PUZZLES} --show=line");
    let mut commands = vec![ours.clone(), format!("{ours} --jobs 1")];
    if is_installed("qqwing") {
        commands.push(format!("qqwing --generate {NEW_PUZZLES} --one-line"));
    }
    let mut mean_givens = vec![0.0; commands.len()];
    let medians = medians_in_turns(commands.len(), runs, |index| {
        let time = bench.time_of(&commands[index])?;
        let list = bench.output()?;
        let givens = list.matches(|c: char| c.is_ascii_digit()).count();
        mean_givens[index] = givens as f64 / NEW_PUZZLES as f64;
        check_unique(&list, NEW_PUZZLES, bench, scratch)?;
        Ok(time)
    })?;

    let mut text = "| Command | Seconds | Ratio | Givens |\n|---|---|---|---|\n".to_owned();
    for ((command, seconds), givens) in commands.iter().zip(&medians).zip(mean_givens) {
        let ratio = seconds / medians[0];
        text += &format!("| `{command}` | {seconds:.2} | {ratio:.1}× | {givens:.1} |\n");
    }
    Ok(text)
}

/// All on one thread, as QQWing has only that.
fn graded_puzzles(bench: &Bench, runs: usize, scratch: &Path) -> Result<String> {
    let ours = "sudoku2cnf --jobs 1 --empty 9 --show --new";
    let mut rows = vec![(
        format!("{ours} {GRADED_PUZZLES} --grade medium"),
        GRADED_PUZZLES,
    )];
    if is_installed("qqwing") {
        let command =
            format!("qqwing --generate {GRADED_PUZZLES} --difficulty intermediate --one-line");
        rows.push((command, GRADED_PUZZLES));
    }
    rows.push((format!("{ours} {KILLERS} --invent cages"), KILLERS));
    let medians = medians_in_turns(rows.len(), runs, |index| {
        let (command, count) = &rows[index];
        let time = bench.time_of(command)?;
        check_unique(&bench.output()?, *count, bench, scratch)?;
        Ok(time / *count as u32)
    })?;
    let mut text = "| Command | Seconds a puzzle | Ratio |\n|---|---|---|\n".to_owned();
    for ((command, _), seconds) in rows.iter().zip(&medians) {
        text += &format!(
            "| `{command}` | {seconds:.4} | {:.1}× |\n",
            seconds / medians[0]
        );
    }
    Ok(text)
}

fn check_unique(list: &str, count: usize, bench: &Bench, scratch: &Path) -> Result<()> {
    fs::write(scratch.join("made"), list)?;
    bench.time_of("sudoku2cnf made | satrun builtin --models 2 | model2grid --count")?;
    if bench.output()? != "1\n".repeat(count) {
        return Err("a puzzle that was made is missing, or has not exactly one solution".into());
    }
    Ok(())
}

/// One contender's sums over the grids of a size.
#[derive(Clone, Default)]
struct Totals {
    time: Duration,
    givens: usize,
    stopped_runs: usize,
}

/// Each grid is minimised once by each contender, since the times vary more by grid than by run.
fn minimizing(peers: &[Contender], cap: Duration, scratch: &Path) -> Result<String> {
    let ours = Contender::named("default=sudoku2cnf --minimize --seed 1 --show", Role::Ours)?;
    let contenders = Vec::from_iter([&ours].into_iter().chain(peers));
    let mut random = Random(1);
    let mut text = "| Grids | Who | Mean seconds | Ratio | Mean givens | Stopped at the cap |\n\
                    |---|---|---|---|---|---|\n"
        .to_owned();
    for (size, count) in FULL_GRIDS {
        let mut all_totals = vec![Totals::default(); contenders.len()];
        for _ in 0..count {
            let work = Work::classic(size.to_string(), vec![full_grid(size, &mut random)]);
            for (contender, totals) in contenders.iter().zip(&mut all_totals) {
                minimize_once(contender, &work, cap, scratch, totals)?;
            }
        }
        for (contender, totals) in contenders.iter().zip(&all_totals) {
            text += &format!(
                "| {size}-x{count} | {} | {:.3} | {:.1}× | {:.1} | {} |\n",
                contender.name,
                totals.time.as_secs_f64() / count as f64,
                totals.time.div_duration_f64(all_totals[0].time),
                totals.givens as f64 / count as f64,
                totals.stopped_runs,
            );
        }
    }
    Ok(text)
}

/// A peer that is stopped at the cap is credited with the last puzzle that it has printed.
fn minimize_once(
    contender: &Contender,
    work: &Work,
    cap: Duration,
    scratch: &Path,
    totals: &mut Totals,
) -> Result<()> {
    let name = &contender.name;
    let bench = Bench::new(work, scratch, cap)?;
    let command = contender.command_for(work);
    match bench.run(&command.ok_or(format!("{name} cannot take a full grid"))?)? {
        Some((time, status)) if status.success() => totals.time += time,
        Some(_) => return Err(format!("{name} failed").into()),
        None => {
            totals.time += cap;
            totals.stopped_runs += 1;
        }
    }
    let puzzle = last_puzzle_of(&work.puzzles[0], &bench.output()?);
    let puzzle = puzzle.ok_or(format!("{name} printed no puzzle from the grid"))?;
    totals.givens += puzzle.iter().filter(|&&value| value != 0).count();
    check_unique(&plain_form(&puzzle), 1, &bench, scratch)
}

/// `None` unless all its givens are the grid's.
fn last_puzzle_of(grid: &[u16], output: &str) -> Option<Vec<u16>> {
    let words = output.split_whitespace();
    let values = Vec::from_iter(words.map(|word| word.parse().unwrap_or(0)));
    let puzzle = values.chunks_exact(grid.len()).last()?;
    let is_from_grid = |(&given, &value): (&u16, &u16)| given == 0 || given == value;
    let fits = puzzle.iter().zip(grid).all(is_from_grid);
    fits.then(|| puzzle.to_vec())
}

fn candidates(bench: &Bench, runs: usize) -> Result<String> {
    let pipeline = |rest: &str| format!("sudoku2cnf <<< {DRAFT} | satrun builtin {rest}");
    bench.time_of(&pipeline("--models all | model2grid --count"))?;
    let solutions = bench.output()?;
    let commands = ["| model2grid", "--backbone | model2grid --candidates"].map(pipeline);
    let medians = medians_in_turns(commands.len(), runs, |index| {
        bench.time_of(&commands[index])
    })?;
    let (solving, candidates) = (medians[0], medians[1]);
    Ok(format!(
        "| Solutions | Solving | Candidates |\n|---|---|---|\n\
         | {} | {solving:.4} | {candidates:.4} ({:.1}×) |\n",
        solutions.trim(),
        candidates / solving,
    ))
}
