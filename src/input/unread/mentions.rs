//! Loads and mountings that free text speaks of: a comment, a name or a title.

use super::contents::{is_figure, unit_named};
use super::terms::{NOT_CARRIED, Terms, lists};
use crate::model::axis::Loads;
use crate::spreadsheet::cells::{Line, Value};
use crate::spreadsheet::header::Parts;
use crate::spreadsheet::number::{self, Marks};
use crate::spreadsheet::text;
use crate::spreadsheet::units::{Dimension, Spelling, Unit};

/// Words for a mounting other than horizontal, within a text.
const TILTED: Terms = Terms {
    whole: "vertical vertically inverted upside",
    part: "senkrecht vertikal kopfüber überkopf wall-mount wandmontage 垂直 竖直 豎直 鉛直 倒装 倒裝 壁挂 壁掛",
};
/// Beside these, such a word is about the machine or a load: `vertical machining centre`.
const NOT_THE_AXIS: Terms = Terms {
    whole: "machining mill milling lathe turning boring spindle load force offset",
    part: "zentrum maschine kraft 加工 车床 旋盤 荷重 载荷 垂直度",
};
/// Beside these, a figure in N·m is no torque of a bolt or a motor.
const TIPPING: Terms = Terms {
    whole: "moment tipping tilting overturning bending",
    part: "kippmoment biegemoment 倾覆 弯矩 モーメント",
};
/// Outside the table, these name a load that an axis may carry.
const PAYLOADS: Terms = Terms {
    whole: "payload workpiece mass force carries",
    part: "nutzlast werkstück masse kraft 工件 负载 負載 切削力 ワーク 質量 质量",
};

/// Whether a text speaks of an axis that is not horizontal, as in `Vertical lift`.
pub(crate) fn mentions_tilt(text: &str) -> bool {
    let folded = text::fold(text);
    TILTED.occur_in(&folded) && !NOT_THE_AXIS.occur_in(&folded)
}

/// The column where a line outside the table names a load and gives its figure. `Press 400 kN` is
/// only a title.
pub(crate) fn states_load(line: Line<'_>) -> Option<u32> {
    let (col, _) = line.texts().find(|(_, text)| PAYLOADS.occur_in(&text::fold(text)))?;
    let rest = line.cells().filter(|cell| cell.col >= col).take(3);
    let words = Vec::from_iter(rest.map(|cell| cell.value.shown())).join(" ");
    let is_labelled = || {
        let label = line.get(col).text().map(Parts::of);
        label.is_some_and(|label| label.without_unit().1.is_some_and(Spelling::is_load))
            && is_figure(line.get(col + 1))
    };
    (mentions_load(Value::Text(&words), false, &Loads::default()) || is_labelled()).then_some(col)
}

/// Whether a mass or a force stands anywhere in the cell that is not one of the `loads` read.
/// In a code, one letter after a number is no unit.
pub(crate) fn mentions_load(cell: Value<&str>, is_code: bool, loads: &Loads) -> bool {
    let text = match cell {
        Value::Measured(..) => cell.shown(),
        Value::Text(text)
            if text.contains(char::is_numeric) && text.contains(char::is_alphabetic) =>
        {
            text::plain(text)
        }
        _ => return false,
    };
    let befores = " ".chars().chain(text.chars());
    let mut starts = text.char_indices().zip(befores).filter(|&((_, c), before)| {
        c.is_ascii_digit() && !before.is_ascii_alphanumeric() && !matches!(before, '.' | ',')
    });
    starts.any(|((at, _), _)| {
        let Ok(typed) = number::parse(&text[at..]) else { return false };
        let length = typed.unit.find(|c: char| !c.is_ascii_alphanumeric() && !"/·*".contains(c));
        let (word, rest) = typed.unit.split_at(length.unwrap_or(typed.unit.len()));
        let in_cjk = || {
            ["公斤", "千克", "千牛", "吨", "噸", "牛", "トン", "キログラム"]
                .into_iter()
                .find(|unit| rest.starts_with(unit))
        };
        let word = match word {
            "" => in_cjk().unwrap_or_default(),
            // It is no unit of ours, since a ton may be short, long or metric.
            _ if lists("ton tons", &word.to_ascii_lowercase()) => "t",
            _ => word,
        };
        let is_torque = rest.split([' ', '-', '.', ',']).nth(1) == Some("m");
        let unit = unit_named(word).filter(|_| !(is_torque || (is_code && word.len() == 1)));
        let Some(unit) = unit else { return false };
        let is_same = |read: f64, symbol| {
            let found = typed
                .digits
                .settle(&Marks::default)
                .map(|found| unit.convert(found, Unit::with_symbol(symbol)));
            found.is_some_and(|found| found == 0.0 || (found - read.abs()).abs() <= 0.005 * found)
        };
        match unit.dimension {
            Dimension::Mass => {
                !loads.masses.iter().map(|mass| mass.kg).chain([0.0]).any(|kg| is_same(kg, "kg"))
            }
            Dimension::Force => {
                !loads.forces.iter().flat_map(|force| force.n).chain([0.0]).any(|n| is_same(n, "N"))
            }
            Dimension::Moment => {
                let folded = text::fold(&text);
                TIPPING.occur_in(&folded) && !NOT_CARRIED.occur_in(&folded)
            }
            _ => false,
        }
    })
}
