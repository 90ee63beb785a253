//! The sums that follow from cages and houses together, which players call the rule of 45.
//!
//! The values in a few houses have a known total. Take away the cages that lie in them, and what is
//! left is a sum over a few cells: the *innies*, which are in the houses but in none of those
//! cages, less the *outies*, which are in those cages but outside the houses. Such a sum excludes
//! no solution, but clause learning would take long to find it.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use super::houses::Houses;
use super::primitives::{DistinctSum, Primitives, Sum};
use crate::puzzle::Cell;

const DESCRIPTION: &str = "sums that the cages and the houses imply";

/// In a longer sum, propagation costs more than it saves in search.
const MAX_DISTINCT_CELLS: usize = 8;
/// The same for cells whose values may repeat, of which a sum says far less.
const MAX_OTHER_CELLS: usize = 3;

/// An *area* is some houses of one family that touch each other.
const MAX_HOUSES_IN_AREA: usize = 4;
/// Scattered regions all touch each other, which would give too many areas.
const MAX_AREAS_PER_HOUSE: usize = 20;

#[derive(Default)]
pub struct ImpliedSums {
    /// Those whose cells are known to differ.
    pub distinct: Vec<DistinctSum>,
    pub other: Vec<Sum>,
}

/// The innies add up to the outies and the total.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Equation {
    pub innies: Vec<usize>,
    pub outies: Vec<usize>,
    pub total: i64,
}

/// A cage's first cell, and its sum.
type CageSum = (usize, usize);

/// What an equation comes from.
#[derive(Clone)]
pub struct CagedArea {
    pub houses: Vec<usize>,
    /// Those that are taken away.
    pub cages: Vec<CageSum>,
}

/// Each with the first area that gives it.
pub fn equations_of_cages(primitives: &Primitives) -> BTreeMap<Equation, CagedArea> {
    let mut equations = BTreeMap::new();
    if primitives.distinct_sums.is_empty() {
        return equations;
    }
    let houses = &primitives.houses;
    let cages = Cages::of(primitives);
    let families = houses.families().iter();
    for family in families.filter(|family| !houses.do_overlap(family)) {
        let mostly_caged = family.houses.clone().filter(|&house| {
            let cells = houses.cells(house).iter();
            let uncaged = cells.filter(|&&cell| cages.cage_of[cell as usize].is_none());
            uncaged.count() <= MAX_DISTINCT_CELLS
        });
        for area in areas_of(&Vec::from_iter(mostly_caged), houses) {
            for (equation, cages) in cages.equations_of(&area, houses) {
                let houses = area.clone();
                equations
                    .entry(equation)
                    .or_insert(CagedArea { houses, cages });
            }
        }
    }
    equations
}

impl ImpliedSums {
    pub fn of(primitives: &Primitives) -> Self {
        let mut implied = Self::default();
        if primitives.distinct_sums.is_empty() {
            return implied;
        }
        let houses = &primitives.houses;
        let cages = Cages::of(primitives);
        let houses_of_cell = houses.of_each_cell();
        let must_differ = |a: usize, b: usize| {
            let share_a_cage = cages.cage_of[a].is_some() && cages.cage_of[a] == cages.cage_of[b];
            let mut own_houses = houses_of_cell[a].iter();
            share_a_cage || own_houses.any(|house| houses_of_cell[b].contains(house))
        };
        for equation in equations_of_cages(primitives).into_keys() {
            let (innies, outies, total) = (equation.innies, equation.outies, equation.total);
            let all_differ = innies
                .iter()
                .all(|&a| innies.iter().all(|&b| must_differ(a, b)));
            // A sum over most of a house says little that the cages in the rest of it do not.
            if outies.is_empty() && all_differ && total >= 0 && innies.len() <= houses.size() / 2 {
                implied.distinct.push(DistinctSum {
                    cells: innies,
                    sum: Some(total as usize),
                    distinct_description: DESCRIPTION,
                    sum_description: DESCRIPTION,
                });
            } else if innies.len() + outies.len() <= MAX_OTHER_CELLS {
                let sum = Sum::of_difference(&innies, &outies, total, DESCRIPTION);
                implied.other.push(sum);
            }
        }
        implied
    }
}

/// Whether a cage is taken away, from the number of its cells in the area and that of all its cells.
type IsTakenAway = fn(usize, usize) -> bool;

/// Each choice gives an equation: the one with no outies, with the fewest innies, and with the
/// fewest cells.
const CHOICES: [IsTakenAway; 3] = [
    |inside, all| inside == all,
    |_, _| true,
    |inside, all| 2 * inside > all,
];

/// The cages with a sum. One that overlaps an earlier one is left out.
struct Cages<'a> {
    cells_and_sums: Vec<(&'a [usize], usize)>,
    cage_of: Vec<Option<usize>>,
}

impl<'a> Cages<'a> {
    fn of(primitives: &'a Primitives) -> Self {
        let mut cells_and_sums = Vec::new();
        let mut cage_of = vec![None; primitives.size().pow(2)];
        for DistinctSum { cells, sum, .. } in &primitives.distinct_sums {
            let is_apart = cells.iter().all(|&cell| cage_of[cell].is_none());
            if let Some(sum) = sum.filter(|_| is_apart) {
                for &cell in cells {
                    cage_of[cell] = Some(cells_and_sums.len());
                }
                cells_and_sums.push((cells.as_slice(), sum));
            }
        }
        Self {
            cells_and_sums,
            cage_of,
        }
    }

    fn equations_of(&self, area: &[usize], houses: &Houses) -> Vec<(Equation, Vec<CageSum>)> {
        let mut inside_by_cage: BTreeMap<Option<usize>, Vec<usize>> = BTreeMap::new();
        for &cell in area.iter().flat_map(|&house| houses.cells(house)) {
            let inside = inside_by_cage.entry(self.cage_of[cell as usize]);
            inside.or_default().push(cell as usize);
        }
        let size = houses.size();
        let total = (area.len() * size * (size + 1) / 2) as i64;
        let equations = CHOICES.map(|choice| self.equation(&inside_by_cage, total, choice));
        equations.into_iter().flatten().collect()
    }

    /// `None` if the equation has no cells, or too many.
    fn equation(
        &self,
        inside_by_cage: &BTreeMap<Option<usize>, Vec<usize>>,
        mut total: i64,
        is_taken_away: IsTakenAway,
    ) -> Option<(Equation, Vec<CageSum>)> {
        let (mut innies, mut outies, mut cages) = (Vec::new(), Vec::new(), Vec::new());
        for (cage, inside) in inside_by_cage {
            match cage.map(|cage| self.cells_and_sums[cage]) {
                Some((cells, sum)) if is_taken_away(inside.len(), cells.len()) => {
                    outies.extend(cells.iter().filter(|cell| !inside.contains(cell)));
                    total -= sum as i64;
                    cages.push((*cells.iter().min()?, sum));
                }
                _ => innies.extend(inside),
            }
            if innies.len() + outies.len() > MAX_DISTINCT_CELLS {
                return None;
            }
        }
        if innies.is_empty() {
            mem::swap(&mut innies, &mut outies);
            total = -total;
        }
        innies.sort_unstable();
        outies.sort_unstable();
        let equation = Equation {
            innies,
            outies,
            total,
        };
        (!equation.innies.is_empty()).then_some((equation, cages))
    }
}

/// Each area is a sorted list of some of the `members`. Smaller areas come first.
fn areas_of(members: &[usize], houses: &Houses) -> Vec<Vec<usize>> {
    let neighbours = neighbours_among(members, houses);
    let max_areas = MAX_AREAS_PER_HOUSE * members.len();
    let mut largest: BTreeSet<Vec<usize>> = members.iter().map(|&house| vec![house]).collect();
    let mut areas = Vec::from_iter(largest.clone());
    for _ in 1..MAX_HOUSES_IN_AREA {
        let mut larger = BTreeSet::new();
        for area in &largest {
            if areas.len() + larger.len() >= max_areas {
                break;
            }
            let beside = area.iter().flat_map(|house| &neighbours[house]);
            for &added in beside.filter(|house| !area.contains(house)) {
                let mut grown = [&area[..], &[added]].concat();
                grown.sort_unstable();
                larger.insert(grown);
            }
        }
        areas.extend(larger.iter().cloned());
        largest = larger;
    }
    areas
}

/// For each of these houses, those among them that touch it. That includes itself.
fn neighbours_among(members: &[usize], houses: &Houses) -> BTreeMap<usize, BTreeSet<usize>> {
    let size = houses.size();
    let mut house_of = vec![None; size * size];
    for &house in members {
        for &cell in houses.cells(house) {
            house_of[cell as usize] = Some(house);
        }
    }
    let with_neighbours = |&house: &usize| {
        let cells = houses.cells(house).iter();
        let beside = cells.flat_map(|&cell| Cell::neighbours_of(cell as usize, size));
        (house, beside.filter_map(|cell| house_of[cell]).collect())
    };
    members.iter().map(with_neighbours).collect()
}
