//! An exact cover problem, laid out so that one step of the search reads one stretch of memory.
//!
//! Items count from 0. Variables are numbered afresh, from 1.

use super::items::Items;
use crate::sat::dimacs::{Formula, VariableMap};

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
    /// The values of the formula's variables when nothing has been chosen. `None` for a helper.
    pub(super) base_values: VariableMap<Option<bool>>,
    /// Of those that forbid something to a variable of an item.
    binary_clause_count: usize,
    /// The longer clauses that are neither items nor the definitions of helpers.
    further_clause_count: usize,
}

/// The variables of the items, numbered afresh.
struct Variables {
    /// For each of the formula's variables. 0 if it is in no item.
    numbers: VariableMap<u32>,
    originals: Vec<u32>,
    most_items: usize,
}

impl Variables {
    fn of(items: &Items, formula: &Formula) -> Self {
        let mut numbers = VariableMap::for_formula(formula);
        let mut originals = vec![0];
        let mut item_counts = vec![0];
        for &original in items.variables.iter().flatten() {
            if numbers.get(original) == 0 {
                numbers.set(original, originals.len() as u32);
                originals.push(original);
                item_counts.push(0);
            }
            item_counts[numbers.get(original) as usize] += 1;
        }
        let most_items = item_counts.into_iter().max().unwrap_or_default();
        Self {
            numbers,
            originals,
            most_items,
        }
    }

    /// `width` items for each variable.
    fn list_their_items(&self, items: &Items, width: usize) -> Vec<u32> {
        let no_item = items.variables.iter().len() as u32;
        let mut lists = vec![no_item; width * self.originals.len()];
        let mut lengths = vec![0u8; self.originals.len()];
        for (item, originals) in (0..).zip(items.variables.iter()) {
            for &original in originals {
                let variable = self.numbers.get(original) as usize;
                lists[width * variable + usize::from(lengths[variable])] = item;
                lengths[variable] += 1;
            }
        }
        lists
    }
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
        let variables = Variables::of(&items, formula);
        let width = WIDTHS
            .into_iter()
            .find(|&width| width >= variables.most_items)?;
        let items_of = variables.list_their_items(&items, width);

        let mut choices = Vec::with_capacity(width * choice_count as usize);
        let mut first_choice = vec![0];
        for (item, originals) in (0..).zip(items.variables.iter()) {
            for &original in originals {
                let variable = variables.numbers.get(original);
                let own_items = &items_of[width * variable as usize..][..width];
                choices.push(variable);
                choices.extend(own_items.iter().filter(|&&other| other != item));
            }
            first_choice.push((choices.len() / width) as u32);
        }

        let is_in_an_item = |&&premise: &&u32| variables.numbers.get(premise) != 0;
        let further_clause_count =
            items.conditional_count + items.premises.iter().filter(is_in_an_item).count();
        let mut base_values = items.fixed;
        let mut binary_clause_count = 0;
        for &original in &variables.originals[1..] {
            base_values.set(original, Some(false));
            binary_clause_count += items.binary_clause_counts.get(original) as usize;
        }
        Some(Self {
            width,
            items_of,
            choices,
            first_choice,
            original_variables: variables.originals,
            base_values,
            binary_clause_count,
            further_clause_count,
        })
    }

    pub fn item_count(&self) -> usize {
        self.first_choice.len() - 1
    }

    /// An item past the last, which is never covered and never sought.
    pub(super) fn no_item(&self) -> u32 {
        self.item_count() as u32
    }

    /// Whether the formula has enough clauses of two literals to keep the variables of an item
    /// apart, and says little else. If not, its models need not be covers, or few covers are
    /// models.
    pub fn is_plausible(&self) -> bool {
        const MAX_CHOICES_PER_BINARY_CLAUSE: usize = 4;
        const MIN_ITEMS_PER_FURTHER_CLAUSE: usize = 8;
        let choice_count = self.choices.len() / self.width;
        choice_count > 0
            && MAX_CHOICES_PER_BINARY_CLAUSE * self.binary_clause_count >= choice_count
            && MIN_ITEMS_PER_FURTHER_CLAUSE * self.further_clause_count <= self.item_count()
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
