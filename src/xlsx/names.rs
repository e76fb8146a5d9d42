//! Cell, range and sheet references in A1 notation.

use std::fmt;

/// Rows in an Excel sheet.
pub(crate) const MAX_ROWS: u32 = 1 << 20;
/// Columns in an Excel sheet: A to XFD.
pub(crate) const MAX_COLUMNS: u32 = 1 << 14;

/// A block of cells, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Range {
    pub(crate) first_row: u32,
    pub(crate) first_col: u32,
    pub(crate) last_row: u32,
    pub(crate) last_col: u32,
}

impl Range {
    pub(crate) fn cell(row: u32, col: u32) -> Self {
        Self { first_row: row, first_col: col, last_row: row, last_col: col }
    }

    /// Reads `B2`, `B2:D9`, `$B$2:$D$9`, `B:D` or `2:9`.
    pub(super) fn parse(text: &[u8]) -> Option<Self> {
        let mut ends = text.trim_ascii().splitn(2, |&byte| byte == b':');
        let first = parse_end(ends.next()?)?;
        let last = ends.next().map_or(Some(first), parse_end)?;
        let start = Self::cell(first.0.unwrap_or(0), first.1.unwrap_or(0));
        let end = Self::cell(last.0.unwrap_or(MAX_ROWS - 1), last.1.unwrap_or(MAX_COLUMNS - 1));
        Some(start.union(end))
    }

    pub(crate) fn has_row(self, row: u32) -> bool {
        (self.first_row..=self.last_row).contains(&row)
    }

    pub(crate) fn has_col(self, col: u32) -> bool {
        (self.first_col..=self.last_col).contains(&col)
    }

    pub(super) fn is_one_cell(self) -> bool {
        self.first_row == self.last_row && self.first_col == self.last_col
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.first_row <= other.last_row
            && other.first_row <= self.last_row
            && self.first_col <= other.last_col
            && other.first_col <= self.last_col
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            first_row: self.first_row.min(other.first_row),
            first_col: self.first_col.min(other.first_col),
            last_row: self.last_row.max(other.last_row),
            last_col: self.last_col.max(other.last_col),
        }
    }

    /// `$B$2:$D$9`, as defined names have it.
    pub(super) fn absolute(self) -> String {
        let end = |row: u32, col| format!("${}${}", column_name(col), u64::from(row) + 1);
        format!("{}:{}", end(self.first_row, self.first_col), end(self.last_row, self.last_col))
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&cell_name(self.first_row, self.first_col))?;
        if self.is_one_cell() {
            return Ok(());
        }
        write!(f, ":{}", cell_name(self.last_row, self.last_col))
    }
}

/// One end of a range as (row, column), either of which may be left out.
fn parse_end(text: &[u8]) -> Option<(Option<u32>, Option<u32>)> {
    let text = text.strip_prefix(b"$").unwrap_or(text);
    let (letters, digits) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
    let digits = digits.strip_prefix(b"$").unwrap_or(digits);
    let col = if letters.is_empty() { None } else { Some(parse_column(letters)?) };
    let row = if digits.is_empty() { None } else { Some(parse_row(digits)?) };
    (row.is_some() || col.is_some()).then_some((row, col))
}

/// The column that a reference such as `AB12` starts with.
pub(super) fn parse_column(reference: &[u8]) -> Option<u32> {
    let mut number = 0;
    for letter in reference.iter().take_while(|byte| byte.is_ascii_alphabetic()) {
        number = number * 26 + u32::from(letter.to_ascii_uppercase() - b'A') + 1;
        if number > MAX_COLUMNS {
            return None;
        }
    }
    number.checked_sub(1)
}

/// The index of the row with this number.
pub(super) fn parse_row(digits: &[u8]) -> Option<u32> {
    parse_index(digits)?.checked_sub(1).filter(|&row| row < MAX_ROWS)
}

pub(super) fn parse_index(digits: &[u8]) -> Option<u32> {
    let digits = digits.trim_ascii();
    digits.first()?;
    digits.iter().try_fold(0u32, |number, &digit| {
        number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?)
    })
}

/// `A` for column 0.
pub(crate) fn column_name(col: u32) -> String {
    let mut name = Vec::new();
    push_column_name(&mut name, col);
    name.into_iter().map(char::from).collect()
}

pub(super) fn push_column_name(out: &mut Vec<u8>, col: u32) {
    if col >= 26 {
        push_column_name(out, col / 26 - 1);
    }
    out.push(b'A' + (col % 26) as u8);
}

/// `A1` for row 0, column 0.
pub(crate) fn cell_name(row: u32, col: u32) -> String {
    format!("{}{}", column_name(col), u64::from(row) + 1)
}

/// A sheet's name as it stands before the `!` of a formula or link. Quotes are never wrong, and
/// names such as `A1` or `R2C2` need them, so every name gets them.
pub(crate) fn quote_sheet(name: &str) -> String {
    format!("'{}'", name.replace('\'', "''"))
}

/// Excel compares the names of sheets and of table columns without regard to case.
pub(super) fn same_name(a: &str, b: &str) -> bool {
    a.chars().flat_map(char::to_lowercase).eq(b.chars().flat_map(char::to_lowercase))
}
