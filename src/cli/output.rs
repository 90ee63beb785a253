//! stdout, or a file that is replaced whole or not at all.

use std::ffi::OsStr;
use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use super::exit;
use crate::common::cleanup::{Resource, Tracked, track};
use crate::common::error::{Error, Result};
use crate::common::ordered::Destination;

/// Paths that stand for an open stream. Replacing the file behind one would lose its contents.
const STREAM_PATHS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];

/// Whether the path stands for an open stream, a device or a pipe.
pub fn is_stream(path: &Path) -> bool {
    let is_device_or_pipe = fs::metadata(path).is_ok_and(|file| !file.is_file());
    is_device_or_pipe || STREAM_PATHS.iter().any(|stream| path.starts_with(stream))
}

pub struct Output {
    /// It has no buffer.
    pub file: File,
    replacement: Option<Replacement>,
}

/// A hidden file that will be renamed to the target. It lies beside the target, since a rename
/// cannot cross file systems.
struct Replacement {
    path: TempPath,
    target: PathBuf,
    _tracked: Tracked,
}

impl Output {
    /// `-` is stdout.
    pub fn open(path: &OsStr) -> Result<Self> {
        let stream = |file| Self {
            file,
            replacement: None,
        };
        if path == "-" {
            return stdout().map(stream).map_err(Error::writing);
        }
        let path = Path::new(path);
        let opened = if is_stream(path) {
            File::options().append(true).open(path).map(stream)
        } else {
            exit::clean_up_on_signals()?;
            Self::replacing(path)
        };
        opened.map_err(|cause| cannot_write(path, &cause))
    }

    fn replacing(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        // A link stays a link, and the file that it points at is replaced.
        let target = match existing {
            Some(_) => fs::canonicalize(path)?,
            None => std::path::absolute(path)?,
        };
        let folder = target.parent().unwrap_or(&target);
        // For a missing folder, tempfile's error would name a file that the user never heard of.
        fs::metadata(folder)?;
        let identify = |file: &NamedTempFile| Resource::File(file.path().to_owned());
        let (hidden, tracked) = track(|| hidden_file_in(folder), identify)?;
        let (file, path) = hidden.into_parts();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self {
            file,
            replacement: Some(Replacement {
                path,
                target,
                _tracked: tracked,
            }),
        })
    }

    pub fn is_file(&self) -> bool {
        self.file.metadata().is_ok_and(|file| file.is_file())
    }

    pub fn write_text(&self, text: &str) -> Result<()> {
        let written = (&self.file).write_all(text.as_bytes());
        written.map_err(Error::writing)
    }

    /// Replaces the target. Without this call, the target stays as it was.
    pub fn commit(self) -> Result<()> {
        let Some(hidden) = self.replacement else {
            return Ok(());
        };
        let renamed = hidden.path.persist(&hidden.target);
        renamed.map_err(|failure| cannot_write(&hidden.target, &failure.error))
    }
}

impl Destination for Output {
    /// A failed write ends the program here, since other threads may be searching or blocked.
    fn write(&self, bytes: &[u8]) {
        if let Err(cause) = (&self.file).write_all(bytes) {
            exit::finish(Err(Error::writing(cause)));
        }
    }

    fn warn(&self, message: &str) {
        exit::warn(message);
    }
}

/// A `File` has neither the lock nor the line buffer of `Stdout`.
fn stdout() -> io::Result<File> {
    let file = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    // A wider pipe means fewer switches between the programs. On anything else this fails.
    #[cfg(target_os = "linux")]
    let _ = rustix::pipe::fcntl_setpipe_size(&file, 1 << 20);
    Ok(file)
}

/// It gets the permissions of any new file, rather than tempfile's private ones.
fn hidden_file_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".draft-")
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder)
}

pub fn cannot_write(path: &Path, cause: &io::Error) -> Error {
    Error::io("cannot write", cause).in_file(&path.to_string_lossy())
}

/// The file behind a path of the command line, where `-` stands for `stream`.
pub fn file_or<'a>(stream: &'a str, path: &'a OsStr) -> &'a Path {
    Path::new(if path == "-" { stream.as_ref() } else { path })
}

/// Refuses an `output` that would replace one of the `inputs`, among which `-` is stdin.
pub fn check_inputs_are_kept(output: &OsStr, inputs: &[&OsStr]) -> Result<()> {
    let output = file_or("/dev/stdout", output);
    let is_output = |input: &&OsStr| is_same_file(file_or("/dev/stdin", input), output);
    if !is_stream(output) && inputs.iter().any(is_output) {
        let error = Error::input("-o would replace this input; give it another file");
        return Err(error.in_file(&output.to_string_lossy()));
    }
    Ok(())
}

/// Whether two paths lead to one regular file, or would once it is written.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| {
        let absolute = std::path::absolute(path).ok()?;
        let folder = fs::canonicalize(absolute.parent()?).ok()?;
        Some(folder.join(absolute.file_name()?))
    };
    match (fs::metadata(a), fs::metadata(b)) {
        (Ok(a), Ok(b)) => a.is_file() && (a.dev(), a.ino()) == (b.dev(), b.ino()),
        _ => resolved(a).is_some_and(|path| Some(path) == resolved(b)),
    }
}
