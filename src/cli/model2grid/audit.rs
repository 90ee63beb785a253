//! `model2grid --audit`: a report for each formula.

use super::options::{Options, STRICT};
use crate::cli::exit::{self, Status};
use crate::cli::input::{Input, name_of};
use crate::cli::output::Output;
use crate::common::error::Result;
use crate::puzzle::Puzzle;
use crate::render::OutputFormat;
use crate::tools::audit::{AuditOptions, AuditStatus, GRADEBOOK_HEADER, Outcome, audit};

pub fn audit_files(options: &Options, puzzle: Option<Puzzle>) -> Result<()> {
    let output = Output::open(options.arguments.output())?;
    let audit_options = AuditOptions {
        board: &options.board,
        puzzle: puzzle.as_ref(),
        is_strict: options.arguments.has(&STRICT),
    };
    let paths = options.arguments.files();
    let is_table = options.style.format == OutputFormat::Table;
    if is_table {
        output.write_text(GRADEBOOK_HEADER)?;
    }
    for (index, &path) in paths.iter().enumerate() {
        let name = name_of(path);
        let opened = Input::open_decompressed(path, "a DIMACS formula");
        let outcome = opened.and_then(|(_, source)| audit(source, audit_options));
        let outcome = match outcome.map_err(|error| error.in_file(&name)) {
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
