//! Times the whole pipeline beside other ways and other programs, and checks every answer.
//! benches/README.md gives the options, and docs/performance.md the method.

mod audit;
mod check;
mod contenders;
mod counting;
mod curve;
mod enumeration;
#[path = "../../tests/suite/generator.rs"]
mod generator;
mod grading;
mod measure;
mod plot;
mod proofs;
mod report;
mod setting;
mod work;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::Duration;

use lexopt::prelude::*;

use contenders::{Contender, Role};
use report::Row;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// What is timed.
enum Subject {
    Solving,
    Enumeration { models: u64 },
    Counting { draft: PathBuf },
    Audit,
    Setting,
    Proofs,
    Grading { list: PathBuf },
}

struct Options {
    subject: Subject,
    folder: Option<PathBuf>,
    variants: Option<PathBuf>,
    only: Vec<String>,
    /// The built-in comparisons, separated by commas.
    sets: String,
    named_contenders: Vec<Contender>,
    runs: usize,
    cap: Duration,
    shuffle: Option<u64>,
    plot: Option<PathBuf>,
    curve: Option<PathBuf>,
}

fn options() -> Result<Options> {
    let mut options = Options {
        subject: Subject::Solving,
        folder: None,
        variants: None,
        only: Vec::new(),
        sets: "courses,givens".to_owned(),
        named_contenders: Vec::new(),
        runs: 5,
        cap: Duration::from_secs(20),
        shuffle: None,
        plot: None,
        curve: None,
    };
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("peer") => options
                .named_contenders
                .push(Contender::named(&parser.value()?.string()?, Role::Peer)?),
            Long("ours") => options
                .named_contenders
                .push(Contender::named(&parser.value()?.string()?, Role::Ours)?),
            Long("with") => options.sets = parser.value()?.string()?,
            Long("only") => {
                options.only = parser
                    .value()?
                    .string()?
                    .split(',')
                    .map(str::to_owned)
                    .collect()
            }
            Long("runs") => options.runs = parser.value()?.parse()?,
            Long("cap") => options.cap = Duration::from_secs(parser.value()?.parse()?),
            Long("shuffle") => options.shuffle = Some(parser.value()?.parse()?),
            Long("variants") => options.variants = Some(parser.value()?.into()),
            Long("models") => {
                let models = parser.value()?.parse()?;
                options.subject = Subject::Enumeration { models };
            }
            Long("count") => {
                let draft = parser.value()?.into();
                options.subject = Subject::Counting { draft };
            }
            Long("audit") => options.subject = Subject::Audit,
            Long("setting") => options.subject = Subject::Setting,
            Long("proofs") => options.subject = Subject::Proofs,
            Long("grading") => {
                let list = parser.value()?.into();
                options.subject = Subject::Grading { list };
            }
            Long("plot") => options.plot = Some(parser.value()?.into()),
            Long("curve") => options.curve = Some(parser.value()?.into()),
            // cargo adds this one.
            Long("bench") => {}
            Value(folder) => options.folder = Some(folder.into()),
            other => return Err(other.unexpected().into()),
        }
    }
    Ok(options)
}

fn main() {
    if let Err(error) = run() {
        eprintln!("bench: {error}");
        std::process::exit(2);
    }
}

fn run() -> Result<()> {
    let options = options()?;
    let Options { runs, cap, .. } = options;
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    let text = match options.subject {
        Subject::Solving => return time_solving(options, scratch),
        Subject::Enumeration { models } => enumeration::table(models, runs, cap, scratch)?,
        Subject::Counting { draft } => {
            counting::table(&draft, &options.named_contenders, runs, cap, scratch)?
        }
        Subject::Audit => audit::table(runs, cap, scratch)?,
        Subject::Proofs => proofs::table(&options.named_contenders, runs, cap, scratch)?,
        Subject::Grading { list } => {
            grading::table(&list, &options.named_contenders, runs, cap, scratch)?
        }
        Subject::Setting => setting::tables(&options.named_contenders, runs, cap, scratch)?,
    };
    print!("{text}");
    Ok(())
}

fn time_solving(options: Options, scratch: &Path) -> Result<()> {
    let mut contenders = contenders::built_in(&options.sets)?;
    contenders.extend(options.named_contenders);
    let mut works = match (&options.folder, &options.variants) {
        (None, None) => work::generated()?,
        (Some(folder), None) => work::in_folder(folder)?,
        (None, Some(table)) if options.shuffle.is_none() => work::variants(table)?,
        _ => return Err("--variants goes with neither a folder nor --shuffle".into()),
    };
    works.retain(|work| options.only.is_empty() || options.only.contains(&work.name));
    let mut rows = Vec::new();
    for mut work in works {
        if let Some(seed) = options.shuffle {
            work.shuffle(seed);
        }
        eprintln!("bench: {}", work.name);
        let bench = measure::Bench::new(&work, scratch, options.cap)?;
        let outcomes = bench.time_in_turns(&contenders, options.runs)?;
        let megabytes = if outcomes[0].is_worth_repeating() {
            bench.peak_megabytes()?
        } else {
            None
        };
        rows.push(Row {
            settled: bench.settled_without_search()?,
            puzzles: work.puzzles.len(),
            percent_given: work.percent_given(),
            name: work.name,
            megabytes,
            outcomes,
        });
    }
    print!("{}", report::table(&contenders, &rows, options.cap));
    if let Some(path) = options.plot {
        std::fs::write(path, plot::svg(&contenders, &rows))?;
    }
    if let Some(path) = options.curve {
        std::fs::write(path, curve::svg(&contenders, &rows))?;
    }
    let is_ours_wrong = |row: &Row| {
        contenders
            .iter()
            .zip(&row.outcomes)
            .any(|(who, outcome)| who.role == Role::Ours && outcome.is_wrong())
    };
    if rows.iter().any(is_ours_wrong) {
        Err("the pipeline gave a wrong answer".into())
    } else {
        Ok(())
    }
}
