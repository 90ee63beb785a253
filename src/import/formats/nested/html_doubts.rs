//! Markup in a grid's table that may mean more than we read. Style sheets are not read, so a class
//! can hide a digit, mark a player's entry or draw a cage, whatever it is called.

use std::collections::BTreeMap;

use super::element::Element;
use crate::common::error::Location;
use crate::common::text::quoted;
use crate::import::leftover::{Note, foreign, names_a_variant, warning_message};
use crate::import::text::has_digit;
use crate::puzzle::MIN_SIZE;

/// Where one class, style or attribute is used.
struct Use {
    first: Location,
    filled_cells: usize,
    is_on_empty_cell: bool,
}

/// `marks_givens` says that the table tells its givens in a way that we know.
pub fn doubts_about(
    table: &Element,
    shown_text: fn(&Element) -> String,
    marks_givens: bool,
) -> Vec<Note> {
    let rows = table.children.iter().map(|row| {
        let cells = row.children.iter().filter(|cell| cell.name == "td");
        Vec::from_iter(cells)
    });
    let rows = Vec::from_iter(rows.filter(|cells| !cells.is_empty()));
    if rows.len() < MIN_SIZE || rows.iter().any(|cells| cells.len() != rows.len()) {
        return Vec::new();
    }

    let mut uses = BTreeMap::new();
    let mut filled_cells = 0;
    for cell in rows.into_iter().flatten() {
        let is_filled = !matches!(shown_text(cell).as_str(), "" | "0" | ".");
        filled_cells += usize::from(is_filled);
        for markup in markup_of(cell) {
            let used = uses.entry(markup).or_insert(Use {
                first: cell.location,
                filled_cells: 0,
                is_on_empty_cell: false,
            });
            used.filled_cells += usize::from(is_filled);
            used.is_on_empty_cell |= !is_filled;
        }
    }

    let doubt = |(markup, used): (&str, Use)| {
        // What draws a border is on empty cells too.
        let sets_digits_apart = !used.is_on_empty_cell && used.filled_cells < filled_cells;
        let what = || format!("some cells of this table have {}", quoted(markup));
        let (topic, message) = if names_a_variant(markup) || foreign::names_rule_data(markup) {
            ("rule in cells", warning_message(&what()))
        } else if sets_digits_apart && !marks_givens {
            let advice =
                "their values are read as givens, so remove them if they are hidden or a player's";
            ("unknown digits", format!("{}; {advice}", what()))
        } else {
            return None;
        };
        Some(Note::warning(used.first, topic, message))
    };
    uses.into_iter().filter_map(doubt).collect()
}

/// The classes, styles and `data-` attributes of a cell and of the elements inside it, each once. A
/// class with a number in it is about the cell's place or its value.
fn markup_of(element: &Element) -> Vec<&str> {
    let names = element.attributes.iter().map(|each| each.name.as_str());
    let mut markup = Vec::from_iter(element.classes().filter(|class| !has_digit(class)));
    let style = element.attribute("style").unwrap_or_default();
    markup.extend(
        style
            .split(';')
            .map(str::trim)
            .filter(|part| !part.is_empty()),
    );
    markup.extend(names.filter(|name| name.starts_with("data-")));
    markup.extend(element.children.iter().flat_map(markup_of));
    markup.sort_unstable();
    markup.dedup();
    markup
}
