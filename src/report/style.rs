//! The looks that all sheets share. Colours are RGB, since the user's theme is not ours.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, FormatUnderline};

use crate::sizing::Verdict;
use crate::text::figures::{self, ENDLESS, MOST_DECIMALS};

pub(crate) const NAVY: Color = Color::RGB(0x1F3864);
pub(crate) const PALE_BLUE: Color = Color::RGB(0xDDE5F2);
pub(crate) const GREY: Color = Color::RGB(0x595959);
pub(crate) const RULE: Color = Color::RGB(0xD0D4DA);
/// Stands for an infinite life or f_s.
pub(crate) const NO_LIMIT: &str = "no limit";

/// The colours in which a verdict is shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Shade {
    Pass,
    /// A PASS with a warning.
    Doubtful,
    Fail,
    Error,
}

impl Shade {
    pub(crate) const ALL: [Self; 4] = [Self::Pass, Self::Doubtful, Self::Fail, Self::Error];

    /// The verdict as people see it.
    pub(crate) fn shown(self) -> &'static str {
        if self == Self::Doubtful { "PASS ⚠" } else { self.verdict().word() }
    }

    pub(crate) fn verdict(self) -> Verdict {
        match self {
            Self::Pass | Self::Doubtful => Verdict::Pass,
            Self::Fail => Verdict::Fail,
            Self::Error => Verdict::Error,
        }
    }
}

impl From<Verdict> for Shade {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Pass => Self::Pass,
            Verdict::Fail => Self::Fail,
            Verdict::Error => Self::Error,
        }
    }
}

/// Ink, fill and a faint tint for the rest of the row.
pub(crate) fn colours(shade: Shade) -> [Color; 3] {
    match shade {
        Shade::Pass => [0x0B5D1E, 0xC6EFCE, 0xF3FAF4],
        Shade::Doubtful => [0x7A4300, 0xFFD966, 0xFFF8E1],
        Shade::Fail => [0x9C0006, 0xFFC7CE, 0xFFF0F1],
        Shade::Error => [0x4A2A7A, 0xDCCFF0, 0xF6F2FC],
    }
    .map(Color::RGB)
}

pub(crate) fn base() -> Format {
    Format::new().set_font_name("Calibri").set_font_size(10).set_align(FormatAlign::Top)
}

/// A cell of a table.
pub(crate) fn cell() -> Format {
    base().set_border_bottom(FormatBorder::Thin).set_border_bottom_color(RULE)
}

pub(crate) fn text(on: Format) -> Format {
    on.set_text_wrap().set_align(FormatAlign::Left).set_indent(1)
}

pub(crate) fn link(on: Format) -> Format {
    text(on).set_font_color(Color::RGB(0x0B57D0)).set_underline(FormatUnderline::Single)
}

pub(crate) fn header() -> Format {
    (base().set_bold().set_text_wrap().set_align(FormatAlign::VerticalCenter))
        .set_font_color(Color::RGB(0xFFFFFF))
        .set_background_color(NAVY)
}

fn filled(shade: Shade) -> Format {
    let [ink, fill, _] = colours(shade);
    cell().set_bold().set_font_color(ink).set_background_color(fill)
}

pub(crate) fn warning() -> Format {
    filled(Shade::Doubtful).set_align(FormatAlign::Left).set_text_wrap()
}

/// The number format adds the warning sign, so that formulas and filters still find `PASS`.
pub(crate) fn verdict(shade: Shade) -> Format {
    let format = filled(shade).set_align(FormatAlign::Center);
    if shade == Shade::Doubtful { format.set_num_format("@\" ⚠\"") } else { format }
}

/// How a number is shown. The cell keeps all its digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Digits {
    Decimals(usize),
    /// The same, but above a million it shows as "> 1,000,000". Only for figures that cannot be
    /// negative: LibreOffice drops the minus sign under a condition.
    Capped(usize),
    /// For a cell that people type in, and for a figure too long for its column.
    General,
}

/// Longer figures would show as #### in our columns.
const LONG: f64 = 1e8;

impl Digits {
    pub(crate) const WHOLE: Self = Self::Decimals(0);
    pub(crate) const MONEY: Self = Self::Decimals(2);

    pub(crate) fn of(value: f64) -> Self {
        if value.abs() < LONG { Self::Decimals(figures::decimals(value)) } else { Self::General }
    }

    /// As many decimals as a typed or published figure has.
    pub(crate) fn exact(value: f64) -> Self {
        let is_whole = |&decimals: &usize| {
            let scaled = value * 10f64.powi(decimals as i32);
            (scaled - scaled.round()).abs() < 1e-6
        };
        let decimals = (0..=MOST_DECIMALS).find(is_whole).filter(|_| value.abs() < LONG);
        decimals.map_or(Self::General, Self::Decimals)
    }

    /// For a life or an f_s, which is never shown on the wrong side of what is required.
    pub(crate) fn result(value: f64, required: Option<f64>) -> Self {
        match required {
            Some(required) if required > ENDLESS && value > ENDLESS => Self::of(value),
            Some(required) => Self::Capped(figures::decimals_beside(value, required)),
            None => Self::Capped(figures::decimals(value)),
        }
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let each = (0..=MOST_DECIMALS).flat_map(|n| [Self::Decimals(n), Self::Capped(n)]);
        std::iter::once(Self::General).chain(each)
    }

    /// Its place among [`Self::all`].
    pub(crate) fn index(self) -> usize {
        match self {
            Self::General => 0,
            Self::Decimals(decimals) => 1 + 2 * decimals,
            Self::Capped(decimals) => 2 + 2 * decimals,
        }
    }

    pub(crate) fn apply(self, on: Format) -> Format {
        let plain = |n: usize| format!("#,##0{}{}", if n > 0 { "." } else { "" }, "0".repeat(n));
        let on = on.set_align(FormatAlign::Right);
        match self {
            Self::General => on,
            Self::Decimals(decimals) => on.set_num_format(plain(decimals)),
            Self::Capped(decimals) => {
                let cap = figures::exact(ENDLESS);
                on.set_num_format(format!("[>{ENDLESS}]\"> {cap}\";{}", plain(decimals)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_just_short_of_its_requirement_gets_the_decimals_to_show_it() {
        assert_eq!(Digits::result(2.9996, Some(3.0)), Digits::Capped(4));
        assert_eq!(Digits::result(19_999.7, Some(20_000.0)), Digits::Capped(1));
        assert_eq!(Digits::result(1.5e6, Some(2e6)), Digits::WHOLE);
        assert!(Digits::all().enumerate().all(|(index, digits)| digits.index() == index));
    }
}
