//! `model2grid --audit`: a report for each formula.

use std::ffi::OsStr;

use super::options::Options;
use crate::cli::decompress::decompressed;
use crate::cli::exit::{self, Status};
use crate::cli::input::InputFile;
use crate::cli::output::Output;
use crate::common::error::Result;
use crate::puzzle::Puzzle;
use crate::render::OutputFormat;
use crate::tools::audit::{AuditOptions, AuditStatus, GRADEBOOK_HEADER, Outcome, audit};

pub fn audit_files(options: &Options, is_strict: bool, puzzle: Option<Puzzle>) -> Result<()> {
    let output = Output::open(options.output)?;
    let audit_options = AuditOptions {
        board: &options.board,
        puzzle: puzzle.as_ref(),
        is_strict,
    };
    let paths = &options.inputs;
    let is_table = options.style.format == OutputFormat::Table;
    if is_table {
        output.write_text(GRADEBOOK_HEADER)?;
    }
    for (index, &path) in paths.iter().enumerate() {
        let name = InputFile::name_of(Some(path));
        let outcome = match audit_file(path, audit_options) {
            Ok(outcome) => outcome,
            Err(error) if paths.len() == 1 && !is_table => return Err(error),
            // One hand-in that cannot be read must not hold up the others.
            Err(error) => {
                exit::warn(&error);
                Outcome::Invalid(error)
            }
        };
        exit::raise_status(match outcome.status() {
            AuditStatus::Correct => Status::Answered,
            AuditStatus::Faulty => Status::CheckFailed,
            AuditStatus::Unknown => Status::NoVerdict,
            AuditStatus::Invalid => Status::Failed,
        });
        output.write_text(&match options.style.format {
            OutputFormat::Json => outcome.to_json(&name),
            OutputFormat::Table => outcome.to_gradebook_row(&name),
            _ if index > 0 => format!("\n{}", outcome.to_text(&name)),
            _ => outcome.to_text(&name),
        })?;
    }
    output.commit()
}

fn audit_file(path: &OsStr, options: AuditOptions) -> Result<Outcome> {
    let InputFile { name, file } = InputFile::open(Some(path), "a DIMACS formula")?;
    decompressed(file)
        .and_then(|source| audit(source, options))
        .map_err(|error| error.in_file(&name))
}
