//! The command line of an external solver, from its row in the catalog or from `--cmd`.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::catalog::{KNOWN_SOLVERS, KnownSolver, UNKNOWN_SOLVER};
use super::locate::{is_path, locate};
use super::process::Process;
use crate::common::error::{Error, Result};
use crate::common::text::join;
use crate::sat::solver::limits::Limits;
use crate::sat::solver::request::{BUILTIN, Request};

/// The files of a run's scratch folder.
pub const CNF_FILE: &str = "formula.cnf";
pub const RESULT_FILE: &str = "result.txt";
pub const PROOF_FILE: &str = "proof.drat";

const FILE_PLACEHOLDERS: [(&str, &str); 3] = [
    ("{cnf}", CNF_FILE),
    ("{result}", RESULT_FILE),
    ("{proof}", PROOF_FILE),
];
const PLACEHOLDER_NAMES: [&str; 4] = ["cnf", "result", "seed", "proof"];

const MAX_TIME_FOR_HELP: Duration = Duration::from_secs(2);
const MAX_BYTES_OF_HELP: u64 = 1 << 20;

pub struct ExternalSolver {
    /// As the user wrote it.
    pub name: String,
    /// The same, if it is a path.
    pub path: Option<OsString>,
    /// The program, and the arguments that come first and are passed as they are.
    leading: Vec<OsString>,
    /// The arguments in which placeholders such as `{cnf}` are filled in.
    template: Vec<String>,
    /// `None` if it writes no proof.
    template_with_proof: Option<Vec<String>>,
    trailing: Vec<OsString>,
    /// How to give it a result file, in case that is where it writes its model.
    pub result_file_advice: Option<String>,
    /// Its row in the catalog.
    pub known: Option<&'static KnownSolver>,
    /// Whether it was called by a bare name of the catalog. A file such as `./minisat` is called
    /// like that solver, but may be anybody's.
    pub is_trusted: bool,
}

impl ExternalSolver {
    /// Called as its row in the catalog says, or else as in the SAT competition.
    fn located(name: &OsStr) -> Result<Self> {
        let (leading, known) = locate(name)?;
        let row = known.unwrap_or(&UNKNOWN_SOLVER);
        let owned = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
        let advice = format!("use --cmd '{} {{cnf}} {{result}}'", name.display());
        Ok(Self {
            name: name.to_string_lossy().into_owned(),
            path: is_path(name).then(|| name.to_owned()),
            leading,
            template: owned(row.arguments),
            template_with_proof: (!row.with_proof.is_empty()).then(|| owned(row.with_proof)),
            trailing: Vec::new(),
            result_file_advice: known.is_none().then_some(advice),
            known,
            is_trusted: row.goes_by(&name.to_string_lossy()),
        })
    }

    pub fn from_name(name: &OsStr, request: &Request) -> Result<Self> {
        let mut solver = Self::located(name)?;
        let known = solver.known.unwrap_or(&UNKNOWN_SOLVER);
        let Self { name, leading, .. } = &mut solver;
        if request.proof && known.with_proof.is_empty() {
            let able = KNOWN_SOLVERS
                .iter()
                .filter(|row| !row.with_proof.is_empty());
            let names = join(able.map(|row| row.name), ", ");
            return Err(Error::input(format!(
                "{name} cannot write a text DRAT proof, as far as satrun knows; use {BUILTIN}, \
                 {names}, or say how it does with --cmd '{name} {{cnf}} {{proof}}'"
            )));
        }
        if let Some(seed) = request.seed {
            if known.seed.is_empty() {
                return Err(Error::input(format!(
                    "{name} has no seed option that satrun knows; drop --seed, or pass one after --"
                )));
            }
            let mut options = without_users_own(known.seed_if_listed, request);
            if !options.is_empty() {
                // If it cannot be run, that shows when it is to solve.
                let help = help_of(leading).unwrap_or_default();
                options.retain(|option| help.contains(&format!("{}=", option_name(option))));
            }
            options.extend(without_users_own(known.seed, request));
            leading.extend(options.iter().map(|word| fill_seed(word, seed).into()));
        }
        let asks_for_counters = |word: &OsString| {
            let mut aliases = known.counters_aliases.iter();
            aliases.any(|alias| word.to_string_lossy().starts_with(alias))
        };
        if request.counters && !request.arguments.iter().any(asks_for_counters) {
            let options = without_users_own(known.counters, request);
            leading.extend(options.into_iter().map(OsString::from));
        }
        leading.extend_from_slice(&request.arguments);
        Ok(solver)
    }

    pub fn from_command(command: &str, request: &Request) -> Result<Self> {
        let words = shell_words::split(command)
            .map_err(|_| Error::input("--cmd opens a quote that it does not close"))?;
        let Some((name, arguments)) = words.split_first() else {
            return Err(Error::input(
                "--cmd is empty; give a program and its arguments, as in 'minisat {cnf} {result}'",
            ));
        };
        check_placeholders(arguments, request)?;
        let seed = request.seed.unwrap_or_default();
        let template: Vec<String> = arguments.iter().map(|word| fill_seed(word, seed)).collect();
        let has_result_file = mentions(&template, "{result}");
        Ok(Self {
            template_with_proof: mentions(&template, "{proof}").then(|| template.clone()),
            template,
            trailing: request.arguments.clone(),
            result_file_advice: (!has_result_file).then(|| "add {result} to --cmd".to_owned()),
            is_trusted: false,
            ..Self::located(name.as_ref())?
        })
    }

    /// The command for a run whose files are in `folder`.
    pub fn command(&self, folder: &Path, wants_proof: bool) -> io::Result<Command> {
        let template = match &self.template_with_proof {
            Some(with_proof) if wants_proof => with_proof,
            _ => &self.template,
        };
        let mut command = Command::new(&self.leading[0]);
        command.args(&self.leading[1..]);
        command.args(template.iter().map(|word| fill_paths(word, folder)));
        command.args(&self.trailing);

        if mentions(template, "{cnf}") {
            command.stdin(Stdio::null());
        } else {
            command.stdin(File::open(folder.join(CNF_FILE))?);
        }
        Ok(command)
    }
}

/// Leaves out each option that the user gives too, with its value. Some solvers refuse an option
/// that comes twice.
fn without_users_own(words: &[&'static str], request: &Request) -> Vec<&'static str> {
    let is_given = |option: &str| {
        let mut given = request.arguments.iter();
        given.any(|word| option_name(&word.to_string_lossy()) == option_name(option))
    };
    // A word with no dash is the value of the option before it.
    let options = words.chunk_by(|_, next| !next.starts_with('-'));
    let kept = options.filter(|option| !is_given(option[0]));
    kept.flatten().copied().collect()
}

fn option_name(word: &str) -> &str {
    word.split_once('=').map_or(word, |(name, _)| name)
}

fn help_of(program: &[OsString]) -> io::Result<String> {
    let mut command = Command::new(&program[0]);
    command.args(&program[1..]).arg("--help");
    command.stdin(Stdio::null());
    let limits = Limits {
        deadline: Some(Instant::now() + MAX_TIME_FOR_HELP),
        ..Limits::default()
    };
    let mut process = Process::start(command, &limits, false)?;
    let mut text = Vec::new();
    let mut bounded = process.by_ref().take(MAX_BYTES_OF_HELP);
    let outcome = bounded.read_to_end(&mut text);
    process.finish()?;
    outcome?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn mentions(words: &[String], placeholder: &str) -> bool {
    words.iter().any(|word| word.contains(placeholder))
}

fn check_placeholders(arguments: &[String], request: &Request) -> Result<()> {
    if request.seed.is_some() != mentions(arguments, "{seed}") {
        return Err(Error::input(
            "--seed and {seed} in --cmd go together; give both or neither",
        ));
    }
    if request.proof && !mentions(arguments, "{proof}") {
        return Err(Error::input(
            "--proof needs {proof} in --cmd, where the solver is to write it",
        ));
    }
    // In a word with `$`, braces probably belong to a script that the user passes to a shell.
    for word in arguments.iter().filter(|word| !word.contains('$')) {
        let after_braces = word.split('{').skip(1);
        for (name, _) in after_braces.filter_map(|rest| rest.split_once('}')) {
            let is_placeholder =
                !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase());
            if is_placeholder && !PLACEHOLDER_NAMES.contains(&name) {
                return Err(Error::input(format!(
                    "--cmd has {{{name}}}, but knows only {{cnf}}, {{result}}, {{seed}} and \
                     {{proof}}"
                )));
            }
        }
    }
    Ok(())
}

/// `{seed+1}` is for MiniSat and its descendants, which refuse a seed of 0.
fn fill_seed(word: &str, seed: u32) -> String {
    let plus_one = u64::from(seed) + 1;
    word.replace("{seed}", &seed.to_string())
        .replace("{seed+1}", &plus_one.to_string())
}

/// Works in one pass, since the folder's own path might contain a placeholder.
fn fill_paths(mut word: &str, folder: &Path) -> OsString {
    let mut filled = OsString::new();
    while let Some(first) = word.chars().next() {
        let mut placeholders = FILE_PLACEHOLDERS.iter();
        if let Some((placeholder, file)) = placeholders.find(|(text, _)| word.starts_with(text)) {
            filled.push(folder.join(file));
            word = &word[placeholder.len()..];
        } else {
            filled.push(&word[..first.len_utf8()]);
            word = &word[first.len_utf8()..];
        }
    }
    filled
}
