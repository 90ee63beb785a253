//! Many short lists in one vector.

use std::ops::Index;

pub struct Lists<T = usize> {
    /// Where each list starts, and then where the last one ends.
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Lists<T> {
    pub fn with_capacity(items: usize) -> Self {
        Self {
            starts: vec![0],
            items: Vec::with_capacity(items),
        }
    }

    pub fn push(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.starts.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.len()).map(|list| &self[list])
    }

    /// Of all the lists together.
    pub fn member_count(&self) -> usize {
        self.items.len()
    }
}

impl<T: Copy + Default> Lists<T> {
    /// Each pair is the index of a list and one of its items. The items keep their order.
    pub fn from_pairs(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 1];
        for (list, _) in pairs.clone() {
            starts[list + 1] += 1;
        }
        for list in 0..count {
            starts[list + 1] += starts[list];
        }
        let mut items = vec![T::default(); starts[count]];
        let mut next_free = starts.clone();
        for (list, item) in pairs {
            items[next_free[list]] = item;
            next_free[list] += 1;
        }
        Self { starts, items }
    }
}

impl Lists {
    /// For each item from 0 to `count` − 1, the lists that hold it.
    pub fn inverted(&self, count: usize) -> Self {
        let pairs_of = |list| self[list].iter().map(move |&item| (item, list));
        Self::from_pairs(count, (0..self.len()).flat_map(pairs_of))
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list]..self.starts[list + 1]]
    }
}
