//! The elements whose clues are cells, lines or numbers around the board.

use super::fields::{Object, unsupported};
use crate::common::error::Result;
use crate::import::draft::Heading;
use crate::import::formats::nested::node::Node;
use crate::puzzle::{CellRule, Constraint, LineRule, OutsideRule};

const MIN_CELLS_IN_LINE: usize = 2;
/// SudokuMaker keeps the ends of a lockout line this far apart on any board.
const LOCKOUT_DIFFERENCE: usize = 4;

type Clues = Result<Vec<Constraint>>;

pub fn marks(rule: CellRule, element: Object) -> Clues {
    let cells = element.with_only(&["cells"])?.cells("cells")?;
    Ok(Vec::from_iter(
        (!cells.is_empty()).then_some(Constraint::MarkedCells { rule, cells }),
    ))
}

pub fn extra_region(element: Object) -> Clues {
    let cells = element.with_only(&["cells"])?.cells("cells")?;
    Ok(Vec::from_iter(
        (!cells.is_empty()).then_some(Constraint::ExtraRegion { cells }),
    ))
}

pub fn cages(element: Object) -> Clues {
    let cage_of = |cage: Object| {
        Ok(Constraint::Cage {
            sum: cage
                .with_only(&["cells", "value"])?
                .number_if_any("value")?
                .filter(|&sum| sum != 0),
            cells: cage.cells("cells")?,
        })
    };
    element
        .with_only(&["cages"])?
        .list("cages")?
        .into_iter()
        .map(cage_of)
        .collect()
}

/// The cells of a group all have one value.
pub fn clones(element: Object) -> Clues {
    let groups = element.with_only(&["groups"])?.lines("groups", 2)?;
    let pairs = groups.iter().flat_map(|cells| cells.windows(2));
    let (cells, copies): (Vec<_>, Vec<_>) = pairs.map(|pair| (pair[0], pair[1])).unzip();
    Ok(Vec::from_iter(
        (!cells.is_empty()).then_some(Constraint::Clone { cells, copies }),
    ))
}

pub fn quadruples(element: Object) -> Clues {
    let mut quadruples = Vec::new();
    for clue in element.with_only(&["clues"])?.list("clues")? {
        let (row, column) = clue
            .with_only(&["corner", "digits"])?
            .place("corner", clue.size + 1)?;
        let around = [(-1, -1), (-1, 0), (0, -1), (0, 0)].into_iter();
        let cells = around.map(|(down, right)| clue.cell_at(row + down, column + right));
        let digits = clue.numbers("digits")?.into_iter();
        let values = Vec::from_iter(digits.map(|digit| u16::try_from(digit).unwrap_or(u16::MAX)));
        if !values.is_empty() {
            let cells = cells.collect::<Result<_>>()?;
            quadruples.push(Constraint::Quadruple { values, cells });
        }
    }
    Ok(quadruples)
}

fn lines_in(field: &str, rule: LineRule, element: Object) -> Clues {
    // A double arrow needs a cell between its ends.
    let min_cells = MIN_CELLS_IN_LINE + usize::from(rule == LineRule::DoubleArrow);
    let lines = element.lines(field, min_cells)?.into_iter();
    Ok(lines
        .map(|cells| Constraint::Line { rule, cells })
        .collect())
}

pub fn lines(rule: LineRule, element: Object) -> Clues {
    lines_in("lines", rule, element.with_only(&["lines"])?)
}

pub fn thermometers(element: Object) -> Clues {
    let is_slow = element.with_only(&["thermometers", "slow"])?.is_on("slow");
    let rule = if is_slow {
        LineRule::SlowThermo
    } else {
        LineRule::Thermo
    };
    lines_in("thermometers", rule, element)
}

pub fn lockout_lines(element: Object) -> Clues {
    if element.size / 2 != LOCKOUT_DIFFERENCE {
        return Err(unsupported("lockout lines on a board of this size"));
    }
    lines(LineRule::Lockout, element)
}

pub fn whispers(element: Object) -> Clues {
    let difference = element
        .with_only(&["lines", "minDifference"])?
        .number("minDifference")?;
    let lines = element.lines("lines", MIN_CELLS_IN_LINE)?.into_iter();
    Ok(lines
        .map(|cells| Constraint::Whispers { difference, cells })
        .collect())
}

/// Each group has a bit for each of its values. We have two ways to group them.
pub fn lines_of_groups(element: Object) -> Clues {
    let groups = element.with_only(&["lines", "groups"])?.numbers("groups")?;
    let size = element.size;
    let are_grouped_by = |group_of: &dyn Fn(usize) -> usize| {
        let bit_of = |value: usize| 1u32.checked_shl(value as u32).unwrap_or(0);
        let bits_of = |group| {
            (1..=size)
                .filter(|&value| group_of(value) == group)
                .map(bit_of)
                .sum()
        };
        groups.len() == 3 && (0..3).all(|group| groups.contains(&bits_of(group)))
    };
    let third = (size + 1) / 3;
    let low_middle_or_high = |value| usize::from(value > third) + usize::from(value > size - third);
    let rule = if are_grouped_by(&low_middle_or_high) {
        LineRule::Entropic
    } else if are_grouped_by(&|value| value % 3) {
        LineRule::Modular
    } else {
        return Err(unsupported(
            "lines of digit groups that are neither entropic nor modular",
        ));
    };
    lines_in("lines", rule, element)
}

pub fn arrows(element: Object) -> Clues {
    let mut arrows = Vec::new();
    for clue in element
        .with_only(&["bulbsWithArrows"])?
        .list("bulbsWithArrows")?
    {
        // A pill lists its last digit first.
        let mut bulb = clue
            .with_only(&["bulbCells", "arrows"])?
            .cells("bulbCells")?;
        bulb.reverse();
        for line in clue.lines("arrows", MIN_CELLS_IN_LINE)? {
            if !bulb.contains(&line[0]) {
                return Err(unsupported("an arrow that does not start in its bulb"));
            }
            arrows.push(Constraint::Arrow {
                bulb: bulb.clone(),
                shaft: line[1..].to_vec(),
            });
        }
    }
    Ok(arrows)
}

pub fn outside(rule: OutsideRule, element: Object, heading: &mut Heading) -> Clues {
    let size = element.size;
    let mut clues = Vec::new();
    for clue in element.with_only(&["clues"])?.list("clues")? {
        let clue = clue.with_only(&["value", "outerCell", "diagonal"])?;
        let Some(number) = clue.number_if_any("value")? else {
            let message = "a clue outside the board shows no number, so it is not applied";
            heading.warn(clue.node.location, "blank clue", message);
            continue;
        };
        let (row, column) = clue.place("outerCell", size + 2)?;
        let (row, column) = (row - 1, column - 1);
        // The slope is 1 for a diagonal that rises to the right.
        let steps: &[(isize, isize)] = match clue.node.member("diagonal").and_then(Node::text) {
            Some("1") => &[(-1, 1), (1, -1)],
            Some("-1") => &[(1, 1), (-1, -1)],
            _ => &[(0, 1), (0, -1), (1, 0), (-1, 0)],
        };
        let seen_along = |&(down, right): &(isize, isize)| {
            let first = clue.cell_at(row + down, column + right).ok()?;
            Some(Vec::from_iter(first.ray((down, right), size)))
        };
        let cells = steps.iter().find_map(seen_along);
        let cells = cells.ok_or_else(|| unsupported("a clue that does not point at the board"))?;
        clues.push(Constraint::OutsideClue {
            rule,
            number,
            cells,
        });
    }
    Ok(clues)
}
