//! A command line that has been matched against a program's table.

use std::ffi::{OsStr, OsString};
use std::ops::RangeInclusive;
use std::path::Path;
use std::thread;

use lexopt::{Arg, Parser};
use rustix::process::{Resource, getrlimit};

use super::table::{OUTPUT, OptionSpec, Program, Value};
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::text::{parse_unsigned, quoted};
use crate::puzzle::syntax::parse_shape;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

const MAX_JOBS: u64 = 1024;
/// Several, since a job may spend its time waiting for an external solver.
const MAX_JOBS_PER_CORE: u64 = 8;
/// The allocator reserves up to half of this for a thread, and `ulimit -v` counts that.
const ADDRESS_SPACE_PER_JOB: u64 = 256 << 20;
/// An unknown option gets a suggestion if a known one starts with this many of the same letters.
const MIN_PREFIX_FOR_SUGGESTION: usize = 3;

/// Where an option is repeated, the last one counts.
#[derive(Default)]
pub struct Arguments {
    /// Each option's name and value. A flag's value is empty.
    options: Vec<(&'static str, OsString)>,
    pub operands: Vec<OsString>,
    /// What follows `--`, for a program that runs a solver.
    pub for_solver: Vec<OsString>,
}

impl Arguments {
    pub fn from_env(program: &Program) -> Result<Self> {
        let usage = |what: String| Error::input(format!("{what}; see {} --help", program.name));
        let mut parser = Parser::from_env();
        let mut arguments = Self::default();
        loop {
            if program.runs_a_solver
                && let Some(mut rest) = parser.try_raw_args()
                && rest.next_if(|argument| argument == "--").is_some()
            {
                arguments.for_solver = rest.collect();
            }
            let spelling = match parser.next().map_err(|error| usage(error.to_string()))? {
                None => return Ok(arguments),
                Some(Arg::Value(operand)) => {
                    arguments.operands.push(operand);
                    continue;
                }
                Some(Arg::Short(letter)) => format!("-{letter}"),
                Some(Arg::Long(name)) => format!("--{name}"),
            };
            let option = find_option(program, &spelling).map_err(usage)?;
            let value = match (&option.value, option.wanted_value()) {
                (Value::FlagOr(names), _) => parser.optional_value().unwrap_or(names[0].into()),
                (_, Some(wanted)) => parser
                    .value()
                    .map_err(|_| usage(format!("--{} needs a value: {wanted}", option.name)))?,
                (_, None) => OsString::new(),
            };
            check_value(option, &value)?;
            arguments.options.push((option.name, value));
        }
    }

    fn values(&self, option: &OptionSpec) -> impl Iterator<Item = &OsStr> + use<'_> {
        let wanted = option.name;
        let occurrences = self.options.iter().filter(move |(name, _)| *name == wanted);
        occurrences.map(|(_, value)| value.as_os_str())
    }

    pub fn value(&self, option: &OptionSpec) -> Option<&OsStr> {
        self.values(option).last()
    }

    /// That of `-o`, or else `-`.
    pub fn output(&self) -> &OsStr {
        self.value(&OUTPUT).unwrap_or("-".as_ref())
    }

    /// The operands, or else `-`.
    pub fn files(&self) -> Vec<&OsStr> {
        match &self.operands[..] {
            [] => vec!["-".as_ref()],
            operands => operands.iter().map(AsRef::as_ref).collect(),
        }
    }

    pub fn has(&self, option: &OptionSpec) -> bool {
        self.value(option).is_some()
    }

    /// `wanted` says what a value should look like, for when `parse` refuses it.
    pub fn parsed<T>(
        &self,
        option: &OptionSpec,
        wanted: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>> {
        let refusal = |value| bad_value(option, wanted, value);
        let checked = |value| {
            OsStr::to_str(value)
                .and_then(&parse)
                .ok_or_else(|| refusal(value))
        };
        self.value(option).map(checked).transpose()
    }

    pub fn text(&self, option: &OptionSpec) -> Result<Option<String>> {
        self.parsed(option, "UTF-8 text", |text| Some(text.to_owned()))
    }

    pub fn number(&self, option: &OptionSpec, range: RangeInclusive<u64>) -> Result<Option<u64>> {
        let wanted = match (range.start(), range.end()) {
            (start, &u64::MAX) => format!("a whole number from {start}"),
            (start, end) => format!("a whole number from {start} to the limit of {end}"),
        };
        self.parsed(option, &wanted, |text| {
            parse_unsigned(text).filter(|number| range.contains(number))
        })
    }

    pub fn board_size(&self, option: &OptionSpec) -> Result<Option<usize>> {
        let size = self.number(option, MIN_SIZE as u64..=MAX_SIZE as u64)?;
        Ok(size.map(|size| size as usize))
    }

    pub fn box_shape(&self, option: &OptionSpec) -> Result<Option<(usize, usize)>> {
        let wanted = "rows x columns such as 2x3, each at least 2 (for no boxes, --rule latin)";
        let shape = self.parsed(option, wanted, parse_shape)?;
        Ok(shape.map(|shape| (shape.rows, shape.columns)))
    }

    /// The default is the number of cores. More threads than can be of use are not started.
    pub fn jobs(&self, option: &OptionSpec) -> Result<usize> {
        let cores = thread::available_parallelism().map_or(1, usize::from) as u64;
        let wanted = self.number(option, 1..=MAX_JOBS)?.unwrap_or(cores);
        let address_space = getrlimit(Resource::As).current.unwrap_or(u64::MAX);
        let most = (cores * MAX_JOBS_PER_CORE).min(address_space / ADDRESS_SPACE_PER_JOB);
        Ok(wanted.min(most).max(1) as usize)
    }

    /// `auto` is the same as not giving the option.
    pub fn choice<T: Named>(&self, option: &OptionSpec) -> Option<T> {
        T::from_name(self.value(option)?.as_encoded_bytes())
    }

    /// Every value of an option that may be repeated.
    pub fn choices<T: Named>(&self, option: &OptionSpec) -> Vec<T> {
        self.values(option)
            .filter_map(|value| T::from_name(value.as_encoded_bytes()))
            .collect()
    }

    /// Refuses every option that the mode `chosen` does not take, and so would ignore in silence.
    /// `taken` is several lists, so that modes can share one. Every mode takes `-o`.
    pub fn allow_only(&self, chosen: &str, taken: &[&[OptionSpec]]) -> Result<()> {
        let taken = taken.iter().copied().flatten().chain([&OUTPUT]);
        self.refuse(chosen, |name| taken.clone().all(|each| each.name != name))
    }

    /// For options of one mode that exclude each other.
    pub fn forbid_with(&self, chosen: &str, others: &[OptionSpec]) -> Result<()> {
        self.refuse(chosen, |name| others.iter().any(|other| other.name == name))
    }

    /// Refuses the `others` if `option` is given.
    pub fn exclude(&self, option: &OptionSpec, others: &[OptionSpec]) -> Result<()> {
        let refused = if self.has(option) { others } else { &[] };
        self.forbid_with(&format!("--{}", option.name), refused)
    }

    /// Refuses the `options` unless what they need is there.
    pub fn require(&self, options: &[OptionSpec], needed: &str, is_there: bool) -> Result<()> {
        match options.iter().find(|option| !is_there && self.has(option)) {
            Some(option) => Err(Error::input(format!("--{} needs {needed}", option.name))),
            None => Ok(()),
        }
    }

    fn refuse(&self, chosen: &str, is_refused: impl Fn(&str) -> bool) -> Result<()> {
        match self.options.iter().find(|(name, _)| is_refused(name)) {
            Some((name, _)) => Err(Error::input(format!(
                "--{name} cannot go with {chosen}; drop one of them"
            ))),
            None => Ok(()),
        }
    }

    /// `--show line` names a file, since a bare `--show` may stand before one.
    pub fn forbid_value_as_operand<T: Named>(&self, option: &OptionSpec) -> Result<()> {
        for operand in &self.operands {
            if let Some(value) = T::from_name(operand.as_encoded_bytes())
                && !Path::new(operand).exists()
            {
                let (option, value) = (option.name, value.name());
                return Err(Error::input(format!(
                    "there is no file {value}; for that choice, write --{option}={value}"
                )));
            }
        }
        Ok(())
    }
}

/// `spelling` is such as `-o` or `--output`.
fn find_option(
    program: &Program,
    spelling: &String,
) -> std::result::Result<&'static OptionSpec, String> {
    let is_meant = |option: &&OptionSpec| option.spellings().contains(spelling);
    let common_prefix = |option: &&OptionSpec| {
        let pairs = option.name.bytes().zip(spelling.bytes().skip("--".len()));
        pairs.take_while(|(a, b)| a == b).count()
    };
    let refusal = || match program.all_options().max_by_key(common_prefix) {
        Some(nearest) if common_prefix(&nearest) >= MIN_PREFIX_FOR_SUGGESTION => {
            format!(
                "there is no option {spelling}, but there is --{}",
                nearest.name
            )
        }
        _ => format!("there is no option {spelling}"),
    };
    program.all_options().find(is_meant).ok_or_else(refusal)
}

fn check_value(option: &OptionSpec, value: &OsStr) -> Result<()> {
    let wanted = match (&option.value, option.choices()) {
        (Value::Path(_), _) if value.is_empty() => "a path",
        (_, Some(choices)) if !choices.iter().any(|&choice| value == choice) => {
            &format!("one of {}", choices.join(", "))
        }
        _ => return Ok(()),
    };
    Err(bad_value(option, wanted, value))
}

fn bad_value(option: &OptionSpec, wanted: &str, value: &OsStr) -> Error {
    let (name, found) = (option.name, quoted(value.as_encoded_bytes()));
    Error::input(format!("--{name}: expected {wanted}, found {found}"))
}
