//! From a solver's name or path to the words that start it.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use super::catalog::{KnownSolver, recognise};
use crate::common::error::{Error, ErrorKind, Result};
use crate::sat::solver::embedded::HAS_BUILTIN;

/// An executable file, or a jar.
pub fn is_runnable(path: &Path) -> bool {
    let Ok(metadata) = path.metadata() else {
        return false;
    };
    let is_executable = metadata.permissions().mode() & 0o111 != 0;
    metadata.is_file() && (is_executable || is_jar(path))
}

/// Follows links, since Debian's `sat4j` is a link to a jar.
fn is_jar(path: &Path) -> bool {
    let Ok(target) = path.canonicalize() else {
        return false;
    };
    if target.extension() != Some(OsStr::new("jar")) {
        return false;
    }
    let mut signature = [0; 4];
    let outcome = File::open(path).and_then(|mut file| file.read_exact(&mut signature));
    outcome.is_ok() && signature == *b"PK\x03\x04"
}

/// Any other name is looked for on the PATH.
pub fn is_path(program: &OsStr) -> bool {
    program.as_encoded_bytes().contains(&b'/')
}

fn find(program: &OsStr) -> Option<PathBuf> {
    if is_path(program) {
        return Some(PathBuf::from(program)).filter(|path| is_runnable(path));
    }
    let folders = std::env::var_os("PATH")?;
    std::env::split_paths(&folders)
        .map(|folder| Path::new(".").join(folder).join(program))
        .find(|path| is_runnable(path))
}

pub fn find_known(known: &KnownSolver) -> Option<PathBuf> {
    known.programs().find_map(|program| find(program.as_ref()))
}

/// The program and its first arguments, and the catalog's row if it has one.
pub fn locate(name: &OsStr) -> Result<(Vec<OsString>, Option<&'static KnownSolver>)> {
    let row_of = |path: &Path| recognise(&path.file_name()?.to_string_lossy());
    let known = row_of(name.as_ref());
    let by_other_name = || {
        known
            .filter(|known| name.eq_ignore_ascii_case(known.name))
            .and_then(find_known)
    };
    let path = find(name)
        .or_else(by_other_name)
        .ok_or_else(|| missing(name, known))?;
    // `glucose` may have led to `glucose-syrup`, which has other options.
    let known = row_of(&path).or(known);
    if !is_jar(&path) {
        return Ok((vec![path.into()], known));
    }
    let java = find("java".as_ref()).ok_or_else(|| {
        let message = format!(
            "{} is a jar, and there is no java on the PATH; apt install default-jre-headless",
            path.display()
        );
        Error::new(ErrorKind::Solver, message)
    })?;
    Ok((vec![java.into(), "-jar".into(), path.into()], known))
}

fn missing(name: &OsStr, known: Option<&KnownSolver>) -> Error {
    let path = Path::new(name);
    let shown = name.display();
    let advice = match known {
        _ if is_runnable(path) => format!("for the one in this folder, write ./{shown}"),
        _ if path.is_file() => "the file has no run bit, so use chmod +x".to_owned(),
        Some(known) => format!("to get it, {}", known.source),
        None => "give its path, or see satrun --list".to_owned(),
    };
    let builtin = if HAS_BUILTIN {
        "; or use the solver `builtin`, which needs nothing installed"
    } else {
        ""
    };
    Error::new(
        ErrorKind::Solver,
        format!("cannot find a solver {name:?} to run; {advice}{builtin}"),
    )
}
