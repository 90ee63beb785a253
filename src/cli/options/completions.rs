//! Completions for bash, zsh and fish.

use super::table::{OptionSpec, Program, Value};
use crate::common::text::join;
use crate::sat::solver::{BUILTIN, KNOWN_SOLVERS, WALK};

/// `None` for a program that runs no solver.
fn solver_names(program: &Program) -> Option<String> {
    let known = KNOWN_SOLVERS.iter().map(|known| known.name);
    let names = [BUILTIN, WALK].into_iter().chain(known);
    program.runs_a_solver.then(|| join(names, " "))
}

fn choice_words(option: &OptionSpec) -> String {
    option.choices().unwrap_or_default().join(" ")
}

pub fn bash(program: &Program) -> String {
    let mut cases = String::new();
    let mut joined_cases = String::new();
    for option in program.all_options() {
        let (name, words) = (option.name, choice_words(option));
        let action = match option.value {
            Value::Flag => continue,
            Value::FlagOr(_) => {
                // bash cuts `--show=li` into three words.
                joined_cases += &format!(
                    "    [[ \" ${{COMP_WORDS[*]:0:COMP_CWORD}} $current\" =~ \\ --{name}\\ =(\\ [a-z]*)?$ ]] \
                     && words='{words}' current=${{current#=}}\n"
                );
                continue;
            }
            Value::Path(_) => "return",
            Value::Text(_) => "compopt +o default 2>/dev/null; return",
            Value::OneOf(_) | Value::AutoOr(_) => &format!("words='{words}'"),
        };
        cases += &format!("        {}) {action} ;;\n", option.spellings().join("|"));
    }
    let name = program.name;
    let operands = solver_names(program).unwrap_or_default();
    let options = join(program.all_options().flat_map(OptionSpec::spellings), " ");
    format!(
        "_{name}() {{
    local current=${{COMP_WORDS[COMP_CWORD]}} words='{operands}'
    COMPREPLY=()
    [[ $current == -* ]] && words='{options}'
    case ${{COMP_WORDS[COMP_CWORD-1]}} in
{cases}    esac
{joined_cases}    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")
}}
complete -o default -F _{name} {name}
"
    )
}

pub fn zsh(program: &Program) -> String {
    let mut out = format!("#compdef {}\n\n_arguments -S \\\n", program.name);
    for option in program.all_options() {
        let help = option
            .help
            .replace('\'', "'\\''")
            .replace('[', "\\[")
            .replace(']', "\\]")
            .replace(':', "\\:");
        let (name, words) = (option.name, choice_words(option));
        let (joiner, value) = match option.value {
            Value::Flag => ("", String::new()),
            Value::Text(word) => ("", format!(":{word}: ")),
            Value::Path(word) => ("", format!(":{word}:_files")),
            Value::OneOf(_) | Value::AutoOr(_) => ("", format!(":{name}:({words})")),
            Value::FlagOr(_) => ("=-", format!("::{name}:({words})")),
        };
        for spelling in option.spellings() {
            out += &format!("    '*{spelling}{joiner}[{help}]{value}' \\\n");
        }
    }
    if let Some(names) = solver_names(program) {
        let solvers = format!("\"solvers:solver:({names})\"");
        out += &format!("    '1: :{{_alternative {solvers} files:file:_files}}' \\\n");
    }
    out + "    '*:file:_files'\n"
}

pub fn fish(program: &Program) -> String {
    let command = format!("complete -c {}", program.name);
    let mut out = String::new();
    for option in program.all_options() {
        let short = option
            .short
            .map_or(String::new(), |short| format!(" -s {short}"));
        let value = match option.value {
            Value::Flag => String::new(),
            Value::Text(_) => " -x".to_owned(),
            Value::Path(_) => " -r".to_owned(),
            Value::OneOf(_) | Value::AutoOr(_) => format!(" -x -a '{}'", choice_words(option)),
            Value::FlagOr(_) => format!(" -f -a '{}'", choice_words(option)),
        };
        let help = option.help.replace('\'', "\\'");
        out += &format!("{command}{short} -l {}{value} -d '{help}'\n", option.name);
    }
    if let Some(names) = solver_names(program) {
        out += &format!("{command} -a '{names}' -d solver\n");
    }
    out
}
