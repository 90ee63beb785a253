//! How a program and its options are declared, and the options that all three programs have.

/// More choices than this would make a synopsis too long for its line.
const MAX_CHOICES_IN_SYNOPSIS: usize = 8;

pub struct Program {
    pub name: &'static str,
    pub summary: &'static str,
    pub operands: &'static str,
    /// Comments and commands, as `--help` prints them after its heading.
    pub examples: &'static str,
    pub description: &'static str,
    pub groups: &'static [OptionGroup],
    /// Whether the first operand is a solver, and what follows `--` is for that solver.
    pub runs_a_solver: bool,
}

impl Program {
    pub fn all_groups(&self) -> impl Iterator<Item = &'static OptionGroup> + Clone + use<> {
        self.groups.iter().chain(COMMON_OPTIONS)
    }

    pub fn all_options(&self) -> impl Iterator<Item = &'static OptionSpec> + Clone + use<> {
        self.all_groups().flat_map(|group| group.options)
    }
}

pub struct OptionGroup {
    pub heading: &'static str,
    pub options: &'static [OptionSpec],
}

pub struct OptionSpec {
    pub name: &'static str,
    pub short: Option<char>,
    pub value: Value,
    pub help: &'static str,
}

/// What follows an option. `Text` and `Path` hold the word that stands for it in the help.
pub enum Value {
    Flag,
    Text(&'static str),
    Path(&'static str),
    OneOf(&'static [&'static str]),
    AutoOr(&'static [&'static str]),
    /// The value is joined on with `=`. Without one, the option means the first of these.
    FlagOr(&'static [&'static str]),
}

impl OptionSpec {
    /// The values allowed, if the option has a fixed list.
    pub fn choices(&self) -> Option<Vec<&'static str>> {
        match self.value {
            Value::OneOf(names) | Value::FlagOr(names) => Some(names.to_vec()),
            Value::AutoOr(names) => Some([&["auto"], names].concat()),
            Value::Flag | Value::Text(_) | Value::Path(_) => None,
        }
    }

    /// The word that stands for the value, or all its choices. A flag has none.
    pub fn wanted_value(&self) -> Option<String> {
        match self.value {
            Value::Text(word) | Value::Path(word) => Some(word.to_owned()),
            _ => Some(self.choices()?.join("|")),
        }
    }

    /// The help, and the choices if the synopsis leaves them out.
    pub fn description(&self) -> String {
        match self.choices_after_help() {
            Some(choices) => format!("{}; one of {}", self.help, choices.join(", ")),
            None => self.help.to_owned(),
        }
    }

    fn choices_after_help(&self) -> Option<Vec<&'static str>> {
        self.choices()
            .filter(|choices| choices.len() > MAX_CHOICES_IN_SYNOPSIS)
    }

    /// Such as `-o` and `--output`.
    pub fn spellings(&self) -> Vec<String> {
        let mut spellings = Vec::from_iter(self.short.map(|short| format!("-{short}")));
        spellings.push(format!("--{}", self.name));
        spellings
    }

    /// Such as `-o, --output FILE`.
    pub fn synopsis(&self) -> String {
        let names = self.spellings().join(", ");
        let in_capitals = self.choices_after_help().map(|_| self.name.to_uppercase());
        match (&self.value, in_capitals.or(self.wanted_value())) {
            (Value::FlagOr(_), Some(placeholder)) => format!("{names}[={placeholder}]"),
            (_, Some(placeholder)) => format!("{names} {placeholder}"),
            (_, None) => names,
        }
    }
}

/// Declares a constant for each option, and a table of them all in their groups. Options are looked
/// up by these constants, so a misspelt one does not compile.
macro_rules! option_table {
    (
        $table:ident:
        $($heading:literal {
            $($constant:ident = $name:literal $(or $short:literal)?, $value:expr, $help:literal;)+
        })+
    ) => {
        $($(pub const $constant: OptionSpec = OptionSpec {
            name: $name,
            short: option_table!(@short $($short)?),
            value: $value,
            help: $help,
        };)+)+
        pub const $table: &[OptionGroup] = &[
            $(OptionGroup { heading: $heading, options: &[$($constant),+] }),+
        ];
    };
    (@short) => { None };
    (@short $short:literal) => { Some($short) };
}
pub(crate) use option_table;

option_table! {
    COMMON_OPTIONS:
    "Common options" {
        OUTPUT = "output" or 'o', Value::Path("FILE"),
            "write to FILE, which only a finished run replaces";
        GENERATE = "generate", Value::OneOf(&["man", "bash", "zsh", "fish"]),
            "print the man page, or the completions for a shell";
        HELP = "help" or 'h', Value::Flag, "print the help";
        VERSION = "version" or 'V', Value::Flag, "print the version";
    }
}

/// The meanings of the exit statuses from 0 on.
pub const STATUSES: [&str; 4] = [
    "an answer: a solution, or that there is none",
    "a check failed: a wrong model or grid, or an unmet --expect",
    "bad usage, bad input, or the solver failed",
    "no verdict within the limits",
];
