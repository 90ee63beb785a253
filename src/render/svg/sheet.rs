//! Lays out pictures in rows on one sheet.

use std::array;
use std::collections::BTreeMap;

use super::elements::{document, translated};
use super::picture::Picture;
use crate::common::error::{Error, Result};

const PICTURES_PER_ROW: usize = 3;
const MAX_BYTES: usize = 256 << 20;

#[derive(Default)]
pub struct Sheet {
    pictures: BTreeMap<u64, Picture>,
    bytes: usize,
}

impl Sheet {
    pub fn push(&mut self, picture: Picture) -> Result<()> {
        self.insert(self.pictures.len() as u64, picture)
    }

    /// The pictures are laid out in the order of their numbers.
    pub fn insert(&mut self, number: u64, picture: Picture) -> Result<()> {
        self.bytes += picture.content.len();
        self.pictures.insert(number, picture);
        if self.bytes > MAX_BYTES {
            return Err(Error::input(
                "the pictures are past the limit of 256 MiB for one SVG file; draw fewer at a time",
            ));
        }
        Ok(())
    }

    pub fn to_svg(&self) -> String {
        let pictures: Vec<&Picture> = self.pictures.values().collect();
        let mut content = String::new();
        let width_of_column = |column| {
            let in_column = pictures.iter().skip(column).step_by(PICTURES_PER_ROW);
            in_column.map(|picture| picture.width).max().unwrap_or(0)
        };
        let column_widths: [usize; PICTURES_PER_ROW] = array::from_fn(width_of_column);
        let width: usize = column_widths.iter().sum();
        let mut height = 0;
        for row in pictures.chunks(PICTURES_PER_ROW) {
            let mut left = 0;
            for (picture, column_width) in row.iter().zip(column_widths) {
                let indent = (column_width - picture.width) / 2;
                content += &translated(left + indent, height, &picture.content);
                left += column_width;
            }
            height += row.iter().map(|picture| picture.height).max().unwrap_or(0);
        }
        document(width, height, &content)
    }
}
