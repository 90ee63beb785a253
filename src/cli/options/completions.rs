//! Completions for bash, zsh and fish.

use super::table::{OptionSpec, Program, Value};
use crate::common::text::join;
use crate::sat::solver::{BUILTIN, KNOWN_SOLVERS, WALK};

fn solver_names() -> String {
    let known = KNOWN_SOLVERS.iter().map(|known| known.name);
    join([BUILTIN, WALK].into_iter().chain(known), " ")
}

fn choice_words(option: &OptionSpec) -> String {
    option.choices().unwrap_or_default().join(" ")
}

pub fn bash(program: &Program) -> String {
    let mut cases = String::new();
    let mut joined_cases = String::new();
    for option in program.all_options() {
        if let Value::FlagOr(_) = option.value {
            // bash cuts `--show=li` into three words.
            let (name, words) = (option.name, choice_words(option));
            joined_cases += &format!(
                "    [[ \" ${{COMP_WORDS[*]:0:COMP_CWORD}} $current\" =~ \\ --{name}\\ =(\\ [a-z]*)?$ ]] \
                 && words='{words}' current=${{current#=}}\n"
            );
        }
        let action = match option.value {
            Value::Flag | Value::FlagOr(_) => continue,
            Value::Path(_) => "return".to_owned(),
            Value::Text(_) => "compopt +o default 2>/dev/null; return".to_owned(),
            Value::OneOf(_) | Value::AutoOr(_) => format!("words='{}'", choice_words(option)),
        };
        cases += &format!("        {}) {action} ;;\n", option.spellings().join("|"));
    }
    let name = program.name;
    let operands = if program.runs_a_solver {
        solver_names()
    } else {
        String::new()
    };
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
        let value = match option.value {
            Value::Flag => String::new(),
            Value::Text(word) => format!(":{word}: "),
            Value::Path(word) => format!(":{word}:_files"),
            Value::OneOf(_) | Value::AutoOr(_) => {
                format!(":{}:({})", option.name, choice_words(option))
            }
            Value::FlagOr(_) => format!("::{}:({})", option.name, choice_words(option)),
        };
        let joiner = if matches!(option.value, Value::FlagOr(_)) {
            "=-"
        } else {
            ""
        };
        for spelling in option.spellings() {
            out += &format!("    '*{spelling}{joiner}[{help}]{value}' \\\n");
        }
    }
    if program.runs_a_solver {
        let solvers = format!("\"solvers:solver:({})\"", solver_names());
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
    if program.runs_a_solver {
        out += &format!("{command} -a '{}' -d solver\n", solver_names());
    }
    out
}
