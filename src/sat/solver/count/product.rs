//! A product of many factors. To multiply a huge number by each in turn would take quadratic time.

use std::mem;

use dashu_int::UBig;

const MAX_WORDS_OF_LAST: usize = 16;

#[derive(Default)]
pub struct Product {
    /// Parts of the product, each longer than the next.
    earlier: Vec<UBig>,
    last: UBig,
}

impl Product {
    pub fn of(factor: UBig) -> Self {
        Self {
            earlier: Vec::new(),
            last: factor,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.last.is_zero()
    }

    pub fn multiply(&mut self, factor: UBig) {
        let length = |number: &UBig| number.as_words().len();
        self.last *= factor;
        if length(&self.last) > MAX_WORDS_OF_LAST {
            let mut part = mem::replace(&mut self.last, UBig::ONE);
            while let Some(shorter) = self.earlier.pop_if(|each| length(each) <= length(&part)) {
                part *= shorter;
            }
            self.earlier.push(part);
        }
    }

    pub fn value(&self) -> UBig {
        let parts = self.earlier.iter();
        parts.rfold(self.last.clone(), |product, part| product * part)
    }
}
