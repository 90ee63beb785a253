//! Many short lists in one vector.

pub struct Lists<T> {
    /// Where each list starts, and then where the last one ends.
    starts: Vec<usize>,
    members: Vec<T>,
}

impl<T> Lists<T> {
    pub fn with_capacity(members: usize) -> Self {
        Self {
            starts: vec![0],
            members: Vec::with_capacity(members),
        }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.members.extend(list);
        self.starts.push(self.members.len());
    }

    pub fn get(&self, list: usize) -> &[T] {
        &self.members[self.starts[list]..self.starts[list + 1]]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.starts.len() - 1).map(|list| self.get(list))
    }

    /// Of all the lists together.
    pub fn member_count(&self) -> usize {
        self.members.len()
    }
}
