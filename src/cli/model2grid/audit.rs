//! `model2grid --audit`: a report for each formula.

use std::ffi::OsStr;

use super::options::Options;
use crate::audit::{
    AuditOptions, AuditStatus, audit, json_of_failure, json_of_report, text_of_report,
};
use crate::cli::decompress::decompressed;
use crate::cli::exit::{self, Status};
use crate::cli::input::InputFile;
use crate::cli::output::Output;
use crate::common::error::{Error, Result};
use crate::common::text::single_line;
use crate::puzzle::Puzzle;
use crate::render::OutputFormat;

pub fn only_puzzle(mut puzzles: impl Iterator<Item = Result<Puzzle>>) -> Result<Option<Puzzle>> {
    let puzzle = puzzles.next().transpose()?;
    if puzzles.next().is_some() {
        return Err(Error::input("--audit takes one puzzle, and this is a list"));
    }
    Ok(puzzle)
}

pub fn audit_files(options: &Options, puzzle: Option<Puzzle>) -> Result<()> {
    let output = Output::open(options.output)?;
    let audit_options = AuditOptions {
        board: &options.board(),
        puzzle: puzzle.as_ref(),
    };
    let is_json = options.format == OutputFormat::Json;
    let paths = match &options.inputs[..] {
        [] => &[OsStr::new("-")],
        paths => paths,
    };
    for (index, &path) in paths.iter().enumerate() {
        let text = match report_on(path, audit_options, is_json) {
            Ok(text) => text,
            Err(error) if paths.len() == 1 => return Err(error),
            // One hand-in that cannot be read must not hold up the others.
            Err(error) => {
                exit::raise_status(Status::Failed);
                exit::warn(&error);
                if is_json {
                    json_of_failure(&error, &single_line(&path.to_string_lossy()))
                } else {
                    format!("{error}\nINVALID\n")
                }
            }
        };
        if index > 0 && !is_json {
            output.write_text("\n")?;
        }
        output.write_text(&text)?;
    }
    output.commit()
}

fn report_on(path: &OsStr, options: AuditOptions, is_json: bool) -> Result<String> {
    let InputFile { name, file } = InputFile::open(Some(path), "a DIMACS formula")?;
    let report = decompressed(file)
        .and_then(|source| audit(source, options))
        .map_err(|error| error.in_file(&name))?;
    exit::raise_status(match report.status() {
        AuditStatus::Correct => Status::Answered,
        AuditStatus::Faulty => Status::CheckFailed,
        AuditStatus::Unknown => Status::NoVerdict,
    });
    Ok(if is_json {
        json_of_report(&report, &name)
    } else {
        text_of_report(&report, &name)
    })
}
