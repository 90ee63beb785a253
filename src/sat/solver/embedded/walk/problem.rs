//! An exact cover problem, laid out so that one step of the search reads one stretch of memory.
//!
//! Items count from 0. Variables are numbered afresh, from 1.

use std::iter;

use super::items::Items;
use crate::sat::dimacs::{Formula, VariableMap};
use crate::sat::solver::renumbering::Renumbering;

/// The search is compiled for each of these widths. A variable that covers more items than the
/// last is unlikely to be part of an exact cover.
pub const WIDTHS: [usize; 4] = [4, 6, 9, 16];
/// The search keeps a variable's place in its item in this many bits.
pub const PLACE_BITS: u32 = 24;

pub struct CoverProblem {
    /// The most items that a variable covers, rounded up to one of [`WIDTHS`]. Shorter lists of
    /// items are filled up with [`no_item`](Self::no_item).
    pub(super) width: usize,
    /// For each variable, the items that it covers.
    pub(super) items_of: Vec<u32>,
    /// For each item, a *choice* for each of its variables: the variable, then its other items.
    pub(super) choices: Vec<u32>,
    /// For each item, the number of choices before its own. One more entry marks the end.
    pub(super) first_choice: Vec<u32>,
    /// The formula's number for each variable.
    pub(super) original_variables: Vec<u32>,
    /// These two are as in [`Items`].
    pub(super) base_values: VariableMap<Option<bool>>,
    pub is_plausible: bool,
}

impl CoverProblem {
    /// `None` if it is plain that the items have no exact cover, or if they are too large.
    pub fn of(formula: &Formula) -> Option<Self> {
        let items = Items::of(formula)?;
        let fits = |item: &[u32]| (1..1 << PLACE_BITS).contains(&item.len());
        if !items.variables.iter().all(fits) {
            return None;
        }
        let choice_count = u32::try_from(items.variables.member_count()).ok()?;
        let members = items.variables.iter().flatten().copied();
        let variables = Renumbering::new(formula, iter::once(0).chain(members));
        let numbers = |item: usize| {
            let originals = items.variables[item].iter();
            originals.filter_map(|&original| variables.number_of(original))
        };
        let item_count = items.variables.len();
        let mut lengths = vec![0; variables.originals.len()];
        for variable in (0..item_count).flat_map(numbers) {
            lengths[variable] += 1u32;
        }
        let most_items = *lengths.iter().max()? as usize;
        let width = WIDTHS.into_iter().find(|&width| width >= most_items)?;

        let mut items_of = vec![item_count as u32; width * lengths.len()];
        lengths.fill(0);
        for item in 0..item_count {
            for variable in numbers(item) {
                items_of[width * variable + lengths[variable] as usize] = item as u32;
                lengths[variable] += 1;
            }
        }
        let mut choices = Vec::with_capacity(width * choice_count as usize);
        let mut first_choice = vec![0];
        for item in 0..item_count {
            for variable in numbers(item) {
                let own_items = &items_of[width * variable..][..width];
                choices.push(variable as u32);
                choices.extend(own_items.iter().filter(|&&other| other != item as u32));
            }
            first_choice.push((choices.len() / width) as u32);
        }
        Some(Self {
            width,
            items_of,
            choices,
            first_choice,
            original_variables: variables.originals,
            base_values: items.base_values,
            is_plausible: items.is_plausible,
        })
    }

    pub fn item_count(&self) -> usize {
        self.first_choice.len() - 1
    }

    /// An item past the last, which is never covered and never sought.
    pub(super) fn no_item(&self) -> u32 {
        self.item_count() as u32
    }

    /// An estimate for `--memory`.
    pub fn bytes(&self, searches: usize) -> u64 {
        const WORDS_PER_ITEM_IN_SEARCH: usize = 3;
        let variables = self.original_variables.len();
        let own = self.choices.len() + self.items_of.len() + self.first_choice.len() + variables;
        let each_search = variables + WORDS_PER_ITEM_IN_SEARCH * self.item_count();
        ((own + searches * each_search) * size_of::<u32>()) as u64
    }
}
