//! The looks that all sheets share. Colours are RGB, since the user's theme is not ours.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, FormatUnderline};

use crate::figures::{self, ENDLESS, MOST_DECIMALS};
use crate::sizing::Verdict;

pub(super) const NAVY: Color = Color::RGB(0x1F3864);
pub(super) const PALE_BLUE: Color = Color::RGB(0xDDE5F2);
pub(super) const GREY: Color = Color::RGB(0x595959);
pub(super) const RULE: Color = Color::RGB(0xD0D4DA);
/// Stands for an infinite life or f_s.
pub(super) const NO_LIMIT: &str = "no limit";

pub(super) const VERDICTS: [Verdict; 3] = [Verdict::Pass, Verdict::Fail, Verdict::Error];

/// Ink, fill and a faint tint for the rest of the row.
pub(super) fn colours(verdict: Verdict) -> [Color; 3] {
    match verdict {
        Verdict::Pass => [0x0B5D1E, 0xC6EFCE, 0xF3FAF4],
        Verdict::Fail => [0x9C0006, 0xFFC7CE, 0xFFF0F1],
        Verdict::Error => [0x7A4300, 0xFFE08A, 0xFFF8E1],
    }
    .map(Color::RGB)
}

pub(super) fn base() -> Format {
    Format::new().set_font_name("Calibri").set_font_size(10).set_align(FormatAlign::Top)
}

/// A cell of a table.
pub(super) fn cell() -> Format {
    base().set_border_bottom(FormatBorder::Thin).set_border_bottom_color(RULE)
}

pub(super) fn text(on: Format) -> Format {
    on.set_text_wrap().set_align(FormatAlign::Left).set_indent(1)
}

pub(super) fn link(on: Format) -> Format {
    text(on).set_font_color(Color::RGB(0x0B57D0)).set_underline(FormatUnderline::Single)
}

pub(super) fn header() -> Format {
    (base().set_bold().set_text_wrap().set_align(FormatAlign::VerticalCenter))
        .set_font_color(Color::RGB(0xFFFFFF))
        .set_background_color(NAVY)
}

pub(super) fn verdict(verdict: Verdict) -> Format {
    let [ink, fill, _] = colours(verdict);
    cell().set_bold().set_align(FormatAlign::Center).set_font_color(ink).set_background_color(fill)
}

/// How a number is shown. The cell keeps all its digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Digits {
    decimals: usize,
    /// Above a million it shows as "> 1,000,000".
    is_capped: bool,
}

impl Digits {
    pub(super) const WHOLE: Self = Self { decimals: 0, is_capped: false };
    /// For a cell that people type in: whatever digits it has.
    pub(super) const AS_TYPED: Self = Self { decimals: usize::MAX, is_capped: false };
    pub(super) const MONEY: Self = Self { decimals: 2, is_capped: false };

    pub(super) fn of(value: f64) -> Self {
        Self { decimals: figures::decimals(value), is_capped: false }
    }

    /// As many decimals as a typed or published figure has.
    pub(super) fn exact(value: f64) -> Self {
        let text = figures::exact(value);
        Self {
            decimals: text.split_once('.').map_or(0, |(_, rest)| rest.len().min(MOST_DECIMALS)),
            is_capped: false,
        }
    }

    /// For a life or an f_s, which is never shown on the wrong side of what is required.
    pub(super) fn result(value: f64, required: Option<f64>) -> Self {
        let decimals = match required {
            Some(required) => figures::decimals_beside(value, required),
            None => figures::decimals(value),
        };
        Self { decimals, is_capped: required.is_none_or(|required| required <= ENDLESS) }
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        let with =
            |is_capped| (0..=MOST_DECIMALS).map(move |decimals| Self { decimals, is_capped });
        with(false).chain(with(true))
    }

    /// Its place among [`Self::all`].
    pub(super) fn index(self) -> usize {
        self.decimals + if self.is_capped { MOST_DECIMALS + 1 } else { 0 }
    }

    pub(super) fn apply(self, on: Format) -> Format {
        if self == Self::AS_TYPED {
            return on.set_align(FormatAlign::Right);
        }
        let point = if self.decimals > 0 { "." } else { "" };
        let plain = format!("#,##0{point}{}", "0".repeat(self.decimals));
        let code = match self.is_capped {
            true => format!("[>{ENDLESS}]\"> {}\";{plain}", figures::exact(ENDLESS)),
            // Eleven digits and more would show as #### in our columns.
            false => format!("[>=1000000000]0.00E+00;[<=-1000000000]-0.00E+00;{plain}"),
        };
        on.set_num_format(code).set_align(FormatAlign::Right)
    }
}
