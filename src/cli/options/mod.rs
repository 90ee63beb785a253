//! Each program declares its options once, in a table. Parsing, `--help`, the man page, the shell
//! completions and docs/options.md are all made from that table.

mod arguments;
mod completions;
mod manual;
mod table;

pub use arguments::Arguments;
pub(crate) use table::option_table;
#[cfg(test)]
pub use table::{COMMON_OPTIONS, STATUSES};
pub use table::{OUTPUT, OptionGroup, OptionSpec, Program, Value};

use table::{GENERATE, HELP, VERSION};

/// The text to print instead of running, if the arguments ask for one.
pub fn requested_description(program: &Program, arguments: &Arguments) -> Option<String> {
    if arguments.has(&HELP) {
        return Some(manual::help(program));
    }
    if arguments.has(&VERSION) {
        return Some(format!("{} {}\n", program.name, env!("CARGO_PKG_VERSION")));
    }
    Some(match arguments.value(&GENERATE)?.to_str()? {
        "bash" => completions::bash(program),
        "zsh" => completions::zsh(program),
        "fish" => completions::fish(program),
        _ => manual::man_page(program),
    })
}
