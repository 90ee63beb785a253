//! Writes a formula for each puzzle, to the output or into a folder.

use std::ffi::OsString;
use std::fs;
use std::io::IsTerminal;
use std::path::Path;
use std::sync::Mutex;

use super::except;
use super::items::{self, Item, Origin};
use super::options::{EXCEPT, SPLIT, STATS, Source, encode_options};
use crate::cli::options::Arguments;
use crate::cli::output::{Output, cannot_write, check_inputs_are_kept};
use crate::cli::workers::WorkerOutput;
use crate::cli::{exit, progress};
use crate::common::error::{Error, Result};
use crate::common::sync::lock;
use crate::common::text::parse_unsigned;
use crate::encode::{Encoded, Encoder, Statistics};
use crate::sat::dimacs::{BATCH_OF_FORMULAS, batch_end, batch_error};

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut options = encode_options(arguments)?;
    let source = Source::parse(arguments)?;
    let except_path = arguments.value(&EXCEPT);
    let inputs = [&source.paths, except_path.as_slice()].concat();
    check_inputs_are_kept(arguments.output(), &inputs)?;
    let folder = arguments.value(&SPLIT).map(Path::new);
    folder.map_or(Ok(()), check_holds_no_formulas)?;
    let output = Output::open(arguments.output())?;
    let label = items::progress_label(&source);
    progress::start(label, folder.is_some() || output.is_file());

    let (list, is_batch) = items::open(&source)?;
    let mut list = list.peekable();
    let mut excepted = match (except_path, list.peek()) {
        (Some(path), Some(first)) => Some(except::open(path, &source.read, first)?),
        _ => None,
    };
    let list = list.map(|mut item| {
        if let Some(grids) = &mut excepted {
            except::attach_next(grids, &mut item);
        }
        item
    });
    let writes_batch = is_batch && folder.is_none();
    options.for_speed = writes_batch;
    let writer = &FormulaWriter {
        folder,
        writes_to_terminal: output.file.is_terminal(),
        statistics: arguments.has(&STATS).then(Mutex::default),
    };

    if writes_batch {
        output.write_text(BATCH_OF_FORMULAS)?;
    }
    let count = items::for_each_chunk(list, is_batch, &source, &output, || {
        let mut encoder = Encoder::new(&options);
        move |chunk, out: &mut WorkerOutput| writer.encode_chunk(chunk, &mut encoder, out)
    });
    if writes_batch {
        output.write_text(&batch_end(count))?;
    }

    if let Some(statistics) = &writer.statistics {
        lock(statistics).lines().iter().for_each(exit::warn);
    }
    if let Some(grids) = &mut excepted {
        grids.check_all_taken()?;
    }
    output.commit()
}

struct FormulaWriter<'a> {
    /// Each formula becomes a file in it, and nothing goes to the output.
    folder: Option<&'a Path>,
    writes_to_terminal: bool,
    statistics: Option<Mutex<Statistics>>,
}

impl FormulaWriter<'_> {
    fn encode_chunk(
        &self,
        chunk: Vec<Item>,
        encoder: &mut Encoder,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        let (origins, puzzles, excepted): (Vec<_>, Vec<_>, Vec<_>) = chunk
            .into_iter()
            .map(|item| (item.origin, item.puzzle, item.excepted))
            .collect();
        let mut formulas = encoder.encode_all(puzzles, excepted);
        for origin in origins {
            origin.print_notes(out);
            match progress::working(|| formulas.next()) {
                Some(Ok(encoded)) => self.write(&encoded, &origin, out)?,
                Some(Err(error)) => {
                    let error = origin.fail(error, out)?;
                    if self.folder.is_none() {
                        out.bytes(batch_error(&error.to_string()).as_bytes());
                    }
                }
                None => break,
            }
            progress::count_result();
        }
        Ok(())
    }

    fn write(&self, encoded: &Encoded, origin: &Origin, out: &mut WorkerOutput) -> Result<()> {
        if encoded.givens_may_clash() {
            origin.warn_of_clashes(&encoded.manifest().puzzle, out);
        }
        if let Some(statistics) = &self.statistics {
            lock(statistics).add(encoded);
        }
        match self.folder {
            Some(folder) => write_file(encoded, folder, origin.number)?,
            // A formula that scrolls past shows its progress by itself.
            _ if self.writes_to_terminal => {
                progress::stop();
                encoded.write(out);
            }
            // In a batch, a write that takes long is only waiting for the solver.
            _ if origin.is_in_batch => encoded.write(out),
            _ => progress::working(|| encoded.write(out)),
        }
        Ok(())
    }
}

fn write_file(encoded: &Encoded, folder: &Path, number: u64) -> Result<()> {
    // The number is padded, so that the files sort in order however many there will be.
    let path = folder.join(format!("{number:09}.cnf"));
    let failed = |cause| cannot_write(&path, &cause);
    fs::create_dir_all(folder).map_err(failed)?;
    let output = Output::open(path.as_os_str())?;
    encoded.write_dimacs(&output.file).map_err(failed)?;
    output.commit()
}

/// Files of an earlier run would be replaced, or pass for part of the new set.
fn check_holds_no_formulas(folder: &Path) -> Result<()> {
    let is_numbered = |name: &OsString| {
        let stem = name.as_encoded_bytes().strip_suffix(b".cnf");
        stem.and_then(parse_unsigned::<u64>).is_some()
    };
    // A folder that is missing will be made, and any other fault shows at the first write.
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let Some(name) = entries.map(|entry| entry.file_name()).find(is_numbered) else {
        return Ok(());
    };
    let message = format!(
        "this folder already holds numbered formulas, such as {}; remove them, or give --split \
         another folder",
        name.display()
    );
    Err(Error::input(message).in_file(&folder.to_string_lossy()))
}
