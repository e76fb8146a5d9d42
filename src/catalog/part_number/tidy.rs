//! Takes out of a parts list's cell what would mislead the search for a part number.

/// Without links, and with figures and signs in one form.
pub(super) fn cleaned(cell: &str) -> String {
    let words =
        cell.split_whitespace().filter_map(|word| match word.find("http").or(word.find("www.")) {
            Some(at) if word[at..].contains(['/', '.']) => word.get(..at),
            _ => Some(word),
        });
    // After a name, `35cm` and `1 m` would read as fields of an order code.
    let in_mm = |word: &str| {
        let (figure, unit) = word.split_at(word.find(char::is_lowercase)?);
        let mm = if unit == "cm" { 10.0 } else { (unit == "m").then_some(1000.0)? };
        Some(format!("{}mm", (figure.replace(',', ".").parse::<f64>().ok()? * mm).round()))
    };
    let cell = words.collect::<Vec<_>>().join(" ") + " ";
    let cell = cell.replace(" m ", "m ").replace(" cm ", "cm ");
    let cell =
        Vec::from_iter(cell.split_whitespace().map(|it| in_mm(it).unwrap_or(it.into()))).join(" ");
    // Blender numbers its copies `.001`, and FreeCAD `001`.
    let stem = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_copy = cell.len() - stem.len() == 3 && cell[stem.len()..].starts_with('0');
    let chars: Vec<char> = if is_copy { stem } else { &cell }.chars().collect();
    let digits =
        |from: usize| chars.iter().skip(from).take(9).take_while(|c| c.is_ascii_digit()).count();
    let mut clean = String::with_capacity(cell.len());
    for (at, &c) in chars.iter().enumerate() {
        let before = |steps: usize| at.checked_sub(steps).map_or(' ', |at| chars[at]);
        // One digit that begins a word.
        let follows_digit = before(1).is_ascii_digit() && !before(2).is_alphanumeric();
        match c {
            '×' | '*' if digits(at + 1) > 0 || before(1).is_ascii_digit() || c == '×' => {
                clean.push_str(" x ")
            }
            'x' | 'X' if before(1).is_alphanumeric() && digits(at + 1) >= 3 => {
                clean.push_str(" x ")
            }
            'x' if before(1).is_uppercase() && digits(at + 1) > 0 => clean.push_str(" x "),
            '&' => clean.push('+'),
            // `2,200 mm`, `1,5 m` and `MGN09H`.
            ',' if follows_digit && digits(at + 1) == 3 => {}
            ',' if follows_digit && digits(at + 1) > 0 => clean.push('.'),
            '0' if before(1).is_alphabetic() && before(2).is_alphabetic() && digits(at) == 2 => {}
            _ => clean.push(c),
        }
    }
    clean
}
