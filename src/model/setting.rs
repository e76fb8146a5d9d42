//! The settings that a message may point to. Each front end has its own words for them.

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Setting {
    Strict,
    LifeHours(f64),
    /// Each with the name of its file.
    Columns(String),
    Catalog(String),
    /// The one sheet that axes are taken from.
    Sheet,
    /// How many axes get their calculation.
    Detail,
    /// Where a blank workbook is to be had.
    Template,
}

/// A front end's name for a setting, as a noun. Without one, the hint is left out.
pub(crate) type Wording = fn(&Setting) -> Option<String>;

/// The program's wording. Reports use it too, since they are the same wherever they are made.
pub(crate) fn as_typed(setting: &Setting) -> Option<String> {
    Some(match setting {
        Setting::Strict => "--strict".into(),
        Setting::LifeHours(hours) => format!("--life {hours}"),
        Setting::Columns(file) => format!("--columns {file}"),
        Setting::Catalog(file) => format!("--catalog {file}"),
        Setting::Sheet => "--sheet".into(),
        Setting::Detail => "--detail".into(),
        Setting::Template => "`railsize template`".into(),
    })
}
