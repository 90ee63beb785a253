//! A file whose items go with those of the main input, in the same order.

use std::iter::Peekable;

use super::error::{Error, Result};

/// A single item serves for the whole of the main input.
pub struct PairedList<T> {
    name: String,
    /// What the main input holds, such as "answers".
    partners: &'static str,
    items: Peekable<Box<dyn Iterator<Item = Result<T>> + Send>>,
    taken: u64,
    first: Option<Result<T>>,
}

impl<T: Clone> PairedList<T> {
    pub fn new(
        name: String,
        partners: &'static str,
        items: impl Iterator<Item = Result<T>> + Send + 'static,
    ) -> Self {
        let items: Box<dyn Iterator<Item = Result<T>> + Send> = Box::new(items.fuse());
        Self {
            name,
            partners,
            items: items.peekable(),
            taken: 0,
            first: None,
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn peek(&mut self) -> Option<&T> {
        self.items.peek()?.as_ref().ok()
    }

    /// Call this once for each item of the main input, even a failed one, so that the two keep pace.
    pub fn next(&mut self) -> Result<T> {
        let item = match (self.items.next(), &self.first) {
            (Some(item), _) => {
                self.first.get_or_insert_with(|| item.clone());
                self.taken += 1;
                item
            }
            (None, Some(only)) if self.taken == 1 => only.clone(),
            (None, _) => Err(Error::input(format!(
                "there are more {} than the {} items in this file",
                self.partners, self.taken
            ))),
        };
        item.map_err(|error| error.in_file(&self.name))
    }

    pub fn check_all_taken(&mut self) -> Result<()> {
        if self.items.peek().is_none() {
            return Ok(());
        }
        let (partners, taken) = (self.partners, self.taken);
        let message =
            format!("this file has more items than there are {partners}, which is {taken}");
        Err(Error::input(message).in_file(&self.name))
    }
}
