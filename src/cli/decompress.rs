//! Reads a compressed file or pipe through the usual program for its format.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::process::{Child, Command, Stdio};

use crate::common::error::{Error, Result};
use crate::common::file_kind::compression_of;
use crate::common::sync::spawn_background;

/// Enough for every signature, and less than any formula has.
const SIGNATURE_BYTES: u64 = 6;

/// What is not compressed comes back as it is.
pub fn decompressed(mut file: File) -> Result<Box<dyn Read + Send>> {
    let mut head = Vec::new();
    let outcome = (&mut file).take(SIGNATURE_BYTES).read_to_end(&mut head);
    outcome.map_err(Error::reading)?;
    let compression = compression_of(&head);
    let mut whole = Cursor::new(head).chain(file);
    let Some((name, program)) = compression else {
        return Ok(Box::new(whole));
    };
    let action =
        format!("this is compressed with {name}, and `{program}` is needed, but cannot be run");
    let cannot_run = |cause| Error::io(&action, &cause);
    let mut child = Command::new(program)
        .arg("-dc")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map_err(cannot_run)?;
    if let Some(mut stdin) = child.stdin.take() {
        // If the copy fails, the program sees its input cut off, and fails too.
        spawn_background(move || drop(io::copy(&mut whole, &mut stdin))).map_err(cannot_run)?;
    }
    Ok(Box::new(Decompressor { name, child }))
}

/// If we exit first, the program ends by itself, since both its pipes close.
struct Decompressor {
    name: &'static str,
    child: Child,
}

impl Read for Decompressor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let stdout = self.child.stdout.as_mut();
        let count = stdout.map_or(Ok(0), |stdout| stdout.read(buffer))?;
        // A damaged archive may have given some text already. Only the exit status tells.
        if count == 0 && !buffer.is_empty() && !self.child.wait()?.success() {
            let name = self.name;
            return Err(io::Error::other(format!(
                "the {name} data is damaged or cut off, so any answers before this may be wrong"
            )));
        }
        Ok(count)
    }
}
