//! Which file may import which. The table of modules in docs/architecture.md is the rule.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::shell::{PROJECT, project_file};

/// Such as `["formats", "import", "line"]`. The crate's root is the empty path.
type ModulePath = Vec<String>;

/// Each file of the library, with the files that it imports from.
type Imports = BTreeMap<ModulePath, BTreeSet<ModulePath>>;

fn collect_sources(folder: &Path, module: &[String], sources: &mut BTreeMap<ModulePath, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let child = [module, &[name.to_owned()]].concat();
        match name {
            "bin" => {}
            _ if path.is_dir() => collect_sources(&path, &child, sources),
            "lib" | "mod" => drop(sources.insert(module.to_vec(), code_of(&path))),
            _ => drop(sources.insert(child, code_of(&path))),
        }
    }
}

/// A file without its comments and its unit tests.
fn code_of(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let before_tests = text.split("#[cfg(test)]\nmod tests").next().unwrap();
    let lines = before_tests
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    lines.collect::<Vec<_>>().join("\n")
}

/// Every path in some code, whether in a `use` or inline. `a::{b, c}` gives `a::b` and `a::c`.
fn paths_in(code: &str) -> Vec<Vec<&str>> {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut paths = Vec::new();
    let mut open_groups: Vec<Vec<&str>> = Vec::new();
    let mut path: Vec<&str> = Vec::new();
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let (name, after) = rest.split_at(rest.find(|c| !is_in_name(c)).unwrap_or(rest.len()));
        if name.is_empty() {
            if first == '}' {
                open_groups.pop();
            }
            rest = &rest[first.len_utf8()..];
            continue;
        }
        if path.is_empty() {
            path = open_groups.last().cloned().unwrap_or_default();
        }
        path.push(name);
        rest = after.trim_start_matches("::");
        if after.starts_with("::{") {
            open_groups.push(std::mem::take(&mut path));
        } else if !after.starts_with("::") || !rest.starts_with(is_in_name) {
            paths.push(std::mem::take(&mut path));
        }
    }
    paths.retain(|path| path.len() > 1);
    paths
}

fn imports_of(sources: &BTreeMap<ModulePath, String>) -> Imports {
    let mut imports = Imports::new();
    for (module, code) in sources {
        let targets = imports.entry(module.clone()).or_default();
        for path in paths_in(code) {
            let mut target = module.clone();
            for name in path {
                match name {
                    "crate" => target.clear(),
                    "super" => drop(target.pop()),
                    _ => target.push(name.to_owned()),
                }
            }
            // What is left after dropping the names of items is the file.
            while !sources.contains_key(&target) {
                target.pop();
            }
            if target != *module {
                targets.insert(target);
            }
        }
    }
    imports
}

fn imports() -> Imports {
    let mut sources = BTreeMap::new();
    collect_sources(&Path::new(PROJECT).join("src"), &[], &mut sources);
    imports_of(&sources)
}

/// Each module in the table that ends with this heading, and the modules in that last column.
fn table_under(heading: &str) -> BTreeMap<String, Vec<String>> {
    let names_in =
        |cell: &str| Vec::from_iter(cell.split('`').skip(1).step_by(2).map(String::from));
    let page = project_file("docs/architecture.md");
    let (_, table) = page.split_once(&format!("| {heading} |\n")).unwrap();
    let rows = table
        .lines()
        .skip(1)
        .take_while(|line| line.starts_with('|'));
    let entry_of = |row: &str| {
        let cells = Vec::from_iter(row.split_terminator('|'));
        (
            names_in(cells[1]).remove(0),
            names_in(cells[cells.len() - 1]),
        )
    };
    rows.map(entry_of).collect()
}

fn lies_in(file: &[String], part: &str) -> bool {
    file.starts_with(&Vec::from_iter(part.split("::").map(String::from)))
}

fn forbidden_imports(imports: &Imports) -> Vec<String> {
    let (allowed, banned) = (table_under("May use"), table_under("Never uses"));
    let mut forbidden = Vec::new();
    for (file, targets) in imports {
        // The crate's root re-exports from everywhere.
        let Some(module) = file.first() else {
            continue;
        };
        let may_use = &allowed[module];
        let bans = banned.iter().filter(|(part, _)| lies_in(file, part));
        let never_uses = Vec::from_iter(bans.flat_map(|(_, parts)| parts));
        for target in targets {
            // Going through the root's re-exports would hide the real module.
            let used = target.first().map_or("crate", String::as_str);
            if used != module && used != "common" && !may_use.iter().any(|name| name == used) {
                forbidden.push(format!("{} uses {used}", file.join("::")));
            }
            for part in never_uses.iter().filter(|part| lies_in(target, part)) {
                forbidden.push(format!("{} uses {part}", file.join("::")));
            }
        }
    }
    forbidden
}

/// The files that lie on a cycle of imports.
fn files_on_cycles(imports: &Imports) -> Vec<String> {
    let reaches_itself = |start: &&ModulePath| {
        let mut reached = BTreeSet::new();
        let mut pending: Vec<&ModulePath> = imports[*start].iter().collect();
        while let Some(file) = pending.pop() {
            let is_new = reached.insert(file);
            if is_new {
                pending.extend(&imports[file]);
            }
        }
        reached.contains(start)
    };
    imports
        .keys()
        .filter(reaches_itself)
        .map(|file| file.join("::"))
        .collect()
}

#[test]
fn each_module_uses_only_what_the_table_allows() {
    assert_eq!(forbidden_imports(&imports()), [""; 0]);
}

#[test]
fn no_files_import_each_other() {
    assert_eq!(files_on_cycles(&imports()), [""; 0]);
}

/// The verifier is independent only while it works out the board's geometry for itself, and takes
/// nothing from the table of kinds.
#[test]
fn verify_borrows_no_geometry_from_puzzle() {
    for entry in fs::read_dir(Path::new(PROJECT).join("src/puzzle/verify")).unwrap() {
        let code = code_of(&entry.unwrap().path());
        for method in [
            "boxes",
            "windows",
            "box_of",
            "area_of",
            "step",
            "index",
            "from_index",
            "parts",
            "kind",
            "reverses",
            "usual_number",
        ] {
            // Slices have a method `windows` too, which takes a length.
            let call = if method == "windows" { "()" } else { "(" };
            let is_used =
                code.contains(&format!(".{method}{call}")) || code.contains(&format!("::{method}"));
            assert!(!is_used, "verify uses {method}");
        }
    }
}

#[test]
fn reduce_and_encode_look_at_no_constraint() {
    let mut sources = BTreeMap::new();
    let folder = Path::new(PROJECT).join("src/encode");
    collect_sources(&folder, &[], &mut sources);
    sources.retain(|path: &ModulePath, _| !lies_in(path, "manifest"));
    for (path, code) in sources {
        assert!(!code.contains("Constraint::"), "{path:?}");
        assert!(!code.contains("Rule::"), "{path:?}");
    }
}

#[test]
fn the_checks_notice_a_forbidden_import_and_a_cycle() {
    let files = [
        ("", "pub use puzzle::lower::lower;"),
        ("puzzle lower", "pub use houses::Houses;"),
        ("puzzle lower houses", "use super::Primitives;"),
        ("puzzle", ""),
        (
            "puzzle verify",
            "use crate::{puzzle::{Cell, Grid}, puzzle::lower::Houses};",
        ),
        (
            "sat",
            "fn solve() { let _ = crate::puzzle::lower::lower::<u8>(); }",
        ),
        ("decode", "use crate::Houses;"),
    ];
    let path_of = |names: &str| names.split_whitespace().map(str::to_owned).collect();
    let sources = files.map(|(names, code)| (path_of(names), code.to_owned()));
    let imports = imports_of(&sources.into());
    assert_eq!(
        forbidden_imports(&imports),
        [
            "decode uses crate",
            "puzzle::verify uses puzzle::lower",
            "sat uses puzzle"
        ]
    );
    assert_eq!(
        files_on_cycles(&imports),
        ["puzzle::lower", "puzzle::lower::houses"]
    );
}
