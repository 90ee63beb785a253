//! Reads a solver's counters from the statistics that it prints at the end.

use crate::common::text::parse_unsigned;
use crate::sat::solver::counters::Counters;

/// Takes any line. A later line of the same kind replaces an earlier one.
pub fn read_counter(line: &[u8], counters: &mut Counters) {
    let Some((name, number)) = str::from_utf8(line).ok().and_then(name_and_number) else {
        return;
    };
    match name.to_ascii_lowercase().as_str() {
        "decisions" | "choices" => counters.decisions = Some(number),
        "conflicts" => counters.conflicts = Some(number),
        "propagations" => counters.propagations = Some(number),
        // Z3 counts them by the length of the clause.
        name if name.starts_with("propagations-") => {
            let so_far = counters.propagations.unwrap_or_default();
            counters.propagations = Some(so_far.saturating_add(number));
        }
        _ => {}
    }
}

/// A rounded figure such as `25K` is no number.
fn name_and_number(line: &str) -> Option<(&str, u64)> {
    let line = line.strip_prefix("c ").unwrap_or(line);
    let mut words = line
        .split([' ', '\t', ':', '(', ')'])
        .filter(|word| !word.is_empty());
    let (first, second) = (words.next()?, words.next()?);
    match parse_unsigned(first) {
        Some(number) if words.next().is_none() => Some((second, number)),
        _ if line.contains(':') => {
            Some((first.trim_start_matches("sat-"), parse_unsigned(second)?))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_solvers_form_is_read_and_look_alikes_are_not() {
        let conflicts_in = |line: &str| {
            let mut counters = Counters::default();
            read_counter(line.as_bytes(), &mut counters);
            counters.conflicts
        };
        for line in [
            "conflicts             : 315            (31557 /sec)",
            "c conflicts:                   315     74294.46    per second",
            "c Conflicts      : 315      (Analyzed: 7)",
            "c 315 conflicts",
            "(:sat-conflicts           315",
        ] {
            assert_eq!(conflicts_in(line), Some(315), "{line}");
        }
        for line in [
            "c Conflicts in UIP         : 318",
            "c conflicts : 25K",
            "c 9 conflicts per second",
            "c decisions/conflicts      : 2",
        ] {
            assert_eq!(conflicts_in(line), None, "{line}");
        }
    }
}
