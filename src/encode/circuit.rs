//! A circuit in the direct encoding: each gate has a literal for each of its values, and a table
//! that ties it to its two operands.

use super::at_most_one::TRUE;
use super::folding::FoldingWriter;
use super::table::{self, Row};
use crate::puzzle::lower::{Circuit, Operation, Source};
use crate::sat::dimacs::Sink;

/// A gate's values in ascending order. In a model, exactly one of their literals is true.
struct Number {
    values: Vec<i64>,
    literals: Vec<i32>,
}

pub fn emit(circuit: &Circuit, out: &mut FoldingWriter<impl Sink>) {
    if out.has_stopped() {
        return;
    }
    out.builder.sink.begin_group("a `where` line holds");
    let mut numbers: Vec<Number> = Vec::new();
    for (gate, useful) in circuit.gates.iter().zip(useful_values(circuit, out)) {
        let number = match gate.source {
            Source::Number(_) => Number {
                literals: vec![TRUE; useful.len()],
                values: useful,
            },
            Source::Cell(cell) => number_of_cell(cell, useful, out),
            Source::Operation(operation, left, right) => {
                combine(operation, [&numbers[left], &numbers[right]], &useful, out)
            }
        };
        if number.values.is_empty() {
            return out.clause([]);
        }
        numbers.push(number);
    }
}

/// For each gate, the values that the candidates can give it, and that can make the last gate 1.
/// So a product of 24 needs no literal for 25.
fn useful_values(circuit: &Circuit, out: &FoldingWriter<impl Sink>) -> Vec<Vec<i64>> {
    let mut values: Vec<Vec<i64>> = Vec::new();
    for gate in &circuit.gates {
        values.push(match gate.source {
            Source::Number(number) => vec![number],
            Source::Cell(cell) => {
                Vec::from_iter(out.candidates(cell).iter().map(|it| it.value as i64))
            }
            Source::Operation(operation, left, right) => {
                operation.results(&values[left], &values[right])
            }
        });
    }
    values[circuit.gates.len() - 1].retain(|&value| value == 1);
    for (index, gate) in circuit.gates.iter().enumerate().rev() {
        if let Source::Operation(operation, left, right) = gate.source {
            let (mut lefts, mut rights) = (values[left].clone(), values[right].clone());
            let is_useful = |a, b| values[index].binary_search(&operation.apply(a, b)).is_ok();
            lefts.retain(|&a| rights.iter().any(|&b| is_useful(a, b)));
            rights.retain(|&b| lefts.iter().any(|&a| is_useful(a, b)));
            (values[left], values[right]) = (lefts, rights);
        }
    }
    values
}

fn number_of_cell(cell: usize, values: Vec<i64>, out: &mut FoldingWriter<impl Sink>) -> Number {
    let mut literals = Vec::new();
    for candidate in out.candidates(cell) {
        match values.binary_search(&(candidate.value as i64)) {
            Ok(_) => literals.push(candidate.literal),
            Err(_) => out.clause([-candidate.literal]),
        }
    }
    Number { values, literals }
}

fn combine(
    operation: Operation,
    [left, right]: [&Number; 2],
    useful: &[i64],
    out: &mut FoldingWriter<impl Sink>,
) -> Number {
    // An operand may have lost values to another gate, so not every useful value can still come.
    let mut values = operation.results(&left.values, &right.values);
    values.retain(|value| useful.binary_search(value).is_ok());
    let row_of = |&a: &i64| -> Row {
        let index_of = |&b: &i64| Some(values.binary_search(&operation.apply(a, b)).ok()? as u32);
        right.values.iter().map(index_of).collect()
    };
    let rows = Vec::from_iter(left.values.iter().map(row_of));
    let only_varying = match (&left.literals[..], &right.literals[..]) {
        (varying, [_]) | ([_], varying) => Some(varying),
        _ => None,
    };
    if let Some(literals) = only_varying.and_then(|operand| borrowed(operand, &rows, values.len()))
    {
        return Number { values, literals };
    }
    let literals = match values.len() {
        2 => {
            let helper = out.builder.new_helper();
            vec![-helper, helper]
        }
        count => {
            let helpers = out.builder.new_helpers(count);
            out.builder.at_most_one_of_many(&helpers);
            helpers
        }
    };
    table::emit(&rows, [&left.literals, &right.literals, &literals], out);
    Number { values, literals }
}

/// A gate such as `r1c1 + 1` or `r1c1 = 5` needs no literals or clauses of its own. It takes those
/// of its one operand that varies.
fn borrowed(operand: &[i32], rows: &[Row], result_count: usize) -> Option<Vec<i32>> {
    let mut sources = vec![Vec::new(); result_count];
    for (&literal, result) in operand.iter().zip(rows.iter().flatten()) {
        sources[(*result)? as usize].push(literal);
    }
    match &sources[..] {
        [_] => Some(vec![TRUE]),
        [one, _] if one.len() == 1 => Some(vec![one[0], -one[0]]),
        [_, one] if one.len() == 1 => Some(vec![-one[0], one[0]]),
        _ => (result_count == operand.len()).then(|| sources.concat()),
    }
}
