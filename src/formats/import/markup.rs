//! Takes markup and code off a line. Spaces take their place, so that the cells keep their columns.

use std::borrow::Cow;
use std::ops::Range;

use super::token::is_separator;

/// Markdown, forums, HTML and LaTeX put these around cells.
const TAGS: [&str; 9] = [
    "`", "[code]", "[/code]", "<br>", "<br/>", "</pre>", "</code>", "\\hline", "\\\\",
];
/// How pasted code writes an empty cell.
const EMPTY_STRINGS: [(&str, &str); 4] = [
    ("\"\"", ". "),
    ("''", ". "),
    ("\" \"", " . "),
    ("' '", " . "),
];

/// Gives the characters that a word processor or another keyboard puts in their ASCII forms.
pub fn normalized(text: String) -> String {
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    if text.is_ascii() {
        return text;
    }
    let ascii_form = |character: char| match character {
        '０'..='９' | '．' => char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET),
        '\u{feff}' | '\u{200b}' => None,
        _ if character.is_whitespace() && !character.is_ascii() => Some(' '),
        _ => Some(character),
    };
    text.chars().filter_map(ascii_form).collect()
}

/// Where a remark starts, with `#` or `//`.
pub fn start_of_remark(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'#', b'/', bytes).find(|&index| {
        let starts_word = index == 0 || bytes[index - 1].is_ascii_whitespace();
        starts_word && (bytes[index] == b'#' || bytes[index..].starts_with(b"//"))
    })
}

/// The length of what stands before the cells in code, such as `grid = np.array([[`.
pub fn length_of_code_head(text: &str) -> Option<usize> {
    let is_of_name = |c: char| c.is_ascii_alphabetic() || "._!".contains(c);
    let start = match text.find('=') {
        Some(index) if text[..index].contains(char::is_alphabetic) => index + 1,
        _ => {
            let (name, _) = text.split_once('(')?;
            let is_call = name.trim_start().starts_with(char::is_alphabetic);
            (is_call && name.trim_start().chars().all(is_of_name)).then_some(0)?
        }
    };
    // Arguments before the rows are no cells, as in Prolog's `problem(1, [[`.
    if let Some(index) = text
        .find("[[")
        .filter(|&index| text.find('[') == Some(index))
    {
        return Some(index + "[[".len());
    }
    let rest = &text[start..];
    let after = rest.trim_start_matches(|c| is_of_name(c) || " []{(".contains(c));
    let skipped = &rest[..rest.len() - after.len()];
    match skipped.rfind(['[', '{', '(']) {
        Some(index) => Some(start + index + 1),
        None => after
            .starts_with(['"', '\''])
            .then_some(start + skipped.len()),
    }
}

/// `text` has no remark.
pub fn peeled(text: &str) -> Cow<'_, str> {
    if text.starts_with("\\begin{") || text.starts_with("\\end{") {
        return "".to_owned().into();
    }
    let mut text = Cow::Borrowed(text);
    if text.contains(['`', '[', '<', '\\']) {
        for tag in TAGS {
            replace(&mut text, tag, &" ".repeat(tag.len()));
        }
    }
    if has_bold_cells(&text) {
        replace(&mut text, "**", "  ");
    }
    replace(&mut text, "…", "...");
    // Outside a link, it separates the fields of LaTeX, which may be empty.
    if !text.contains('=') {
        replace(&mut text, "&", ";");
    }
    if let Some(length) = length_of_code_head(&text) {
        blank_out(&mut text, 0..length);
    }
    if text.contains(['[', ']', '{', '}']) {
        for (empty_string, blank) in EMPTY_STRINGS {
            replace(&mut text, empty_string, blank);
        }
    }
    let (start, end) = (length_of_prefix(&text), start_of_suffix(&text));
    if start <= end {
        let length = text.len();
        blank_out(&mut text, end..length);
        blank_out(&mut text, 0..start);
    }
    text
}

fn replace(text: &mut Cow<str>, old: &str, new: &str) {
    if text.contains(old) {
        *text = text.replace(old, new).into();
    }
}

fn blank_out(text: &mut Cow<str>, range: Range<usize>) {
    if !range.is_empty() {
        let spaces = " ".repeat(text[range.clone()].chars().count());
        text.to_mut().replace_range(range, &spaces);
    }
}

/// A mail's `>`, a list's dash, and the start of bold text.
fn length_of_prefix(text: &str) -> usize {
    let mut rest = text.trim_start_matches(['>', ' ']);
    // Before further cells, a dash is a blank.
    if let Some(item) = rest.strip_prefix("- ").map(str::trim_start)
        && (item.starts_with(['[', '"', '\''])
            || !item.trim_end().contains([' ', '\t', ',', ';', '|']))
    {
        rest = item;
    }
    if is_bold(rest.trim_end()) {
        rest = &rest[2..];
    }
    let prefix = &text[..text.len() - rest.len()];
    prefix.trim_end().len()
}

/// The text between Markdown's marks for bold.
pub fn inside_bold(text: &str) -> Option<&str> {
    let inner = text.strip_prefix("**")?.strip_suffix("**")?;
    (!inner.is_empty() && !inner.contains('*')).then_some(inner)
}

/// As in `| **5** |   |`. Stars that are blanks do not all stand in this way.
fn has_bold_cells(text: &str) -> bool {
    let is_bold_value = |word| inside_bold(word).is_some_and(|inner| inner.len() <= 2);
    let words = text.split(is_separator);
    text.contains("**")
        && text.trim().contains(is_separator)
        && words.filter(|word| word.contains('*')).all(is_bold_value)
}

/// A star may be a blank too, but not beside another blank.
fn is_bold(text: &str) -> bool {
    inside_bold(text).is_some_and(|inner| inner.contains(['.', '0', ' ']))
}

/// The end of bold text or of a row in LaTeX, the `+` that joins strings, or code after a list.
fn start_of_suffix(text: &str) -> usize {
    let trimmed = text.trim_end();
    let (_, after_list) = trimmed.rsplit_once([']', '}']).unwrap_or_default();
    let joins_strings = trimmed.ends_with('+') && trimmed.contains('"');
    let ends_latex_row = trimmed.ends_with("|.") && trimmed.trim_start().starts_with('|');
    let start_of_bold = trimmed.find("**").unwrap_or(trimmed.len());
    if after_list.contains('=') || [".", ")."].contains(&after_list) {
        trimmed.len() - after_list.len()
    } else if joins_strings || ends_latex_row {
        trimmed.len() - 1
    } else if is_bold(&trimmed[start_of_bold..]) {
        trimmed.len() - 2
    } else {
        text.len()
    }
}
