//! `model2grid --translate`: a formula, a proof or an answer in words.

use std::io::{BufWriter, Write};

use super::options::Options;
use crate::cli::decompress::decompressed;
use crate::cli::exit;
use crate::cli::input::InputFile;
use crate::cli::output::Output;
use crate::common::error::{Error, Result};
use crate::decode::{KnownBoard, ReferenceFiles, Translator};
use crate::puzzle::Puzzle;

pub fn translate(options: &Options, puzzle: Option<Puzzle>, formula: ReferenceFiles) -> Result<()> {
    let known = KnownBoard {
        options: &options.board(),
        puzzle: puzzle.as_ref(),
    };
    let mut translator = Translator::new(known, formula)?;
    let output = Output::open(options.output)?;
    let wanted = "a formula, a proof or an answer";
    let InputFile { name, file } = InputFile::open(options.inputs.first().copied(), wanted)?;

    let mut out = BufWriter::new(output.file());
    decompressed(file)
        .and_then(|source| translator.translate(source, &mut out))
        .map_err(|error| error.in_file(&name))?;
    out.flush().map_err(Error::writing)?;
    drop(out);

    if let Some(location) = translator.first_damaged_line {
        let message = "this line has more than literals, so it is copied as it is";
        exit::warn(location.error(message).in_file(&name));
    }
    output.commit()
}
