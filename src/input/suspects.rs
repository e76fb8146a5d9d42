//! Headers that are not ours but may have been meant to be. Leaving out a load, or a harder
//! condition, would let a weak guide pass.

use super::columns::{Fields, column, is_load, load_number, split_number, with_number};
use super::header::{Parts, Rank, Vocabulary};
use super::limits::MAX_LOADS;
use super::problem::Problem;
use super::text::{self, quoted};
use super::units::Dimension;
use crate::field::Field;
use crate::remark::Severity;

/// Words that name a load. An English one stands alone; the others may be part of a word.
const LOADS: Terms = Terms {
    whole: "mass masses weight force forces load loads payload thrust moment torque cg cog last",
    part: "masse gewicht kraft nutzlast traglast moment schwerpunkt 质量 質量 重量 外力 切削力 推力 \
           力矩 载荷 負荷 负载 負載 荷重 モーメント 重心",
};
/// Words that put a load on the table.
const CARRIED: Terms = Terms {
    whole: "payload workpiece work tool table slide gripper fixture spindle moving extra added \
            additional second third 2nd 3rd cutting process machining pressing clamping external \
            radial lateral side vertical horizontal cg cog",
    part: "nutz werkstück werkzeug tisch schlitten zusatz schnitt prozess schwerpunkt 工件 工作台 \
           切削 第二 第三 外力 ワーク テーブル 搬送 積載 重心",
};
/// Words that make it a rating, a result, or the weight of a part to buy.
const NOT_CARRIED: Terms = Terms {
    whole: "rating rated capacity allowable permissible equivalent mean factor ratio inertia price \
            cost unit each rail block guide motor shipping net gross case class changed modified",
    part: "zulässig trägheit stück einzel faktor motor 额定 額定 定格 当量 等価 容许 許容 系数 係数 单重",
};
const TOTALS: Terms =
    Terms { whole: "total sum overall", part: "gesamt summe 总 總 総 合计 合計" };
/// Headers that by themselves say "a load" but not which.
const VAGUE: &str = "f force load moment cg cog mx my mz mass masse kraft last schwerpunkt \
                     centreofgravity centerofgravity forceat 力 外力 力矩 载荷 负载 負荷 荷重 重心";
const LIVES: &str = "life lifetime servicelife lebensdauer 寿命 壽命";

struct Terms {
    whole: &'static str,
    part: &'static str,
}

fn lists(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

impl Terms {
    fn occur_in(&self, folded: &str) -> bool {
        folded.split(|c: char| !c.is_alphanumeric()).any(|word| {
            lists(self.whole, word) || lists(self.whole, word.trim_end_matches(char::is_numeric))
        }) || self.part.split_whitespace().any(|part| folded.contains(part))
    }
}

pub(super) fn is_total(header: &str) -> bool {
    TOTALS.occur_in(&text::fold(header))
}

/// What to say of a header that is not read. `has` tells whether the table has a field.
pub(super) fn judge(names: &Fields, header: &str, has: &dyn Fn(Field) -> bool) -> Option<Problem> {
    let parts = Parts::of(header);
    let (name, unit) = parts.without_unit();
    let near_miss = |meant, severity| Problem::NearMiss { header: quoted(header), meant, severity };
    let keys = [text::key(&parts.name), text::key(name)];
    if keys[0].is_empty() || header.len() > 100 {
        return None;
    }
    let known = keys.iter().find_map(|key| names.find(key));
    if known.is_none()
        && let Some(meant) = keys.iter().find_map(|key| slip(names, key, has))
    {
        return Some(near_miss(
            meant,
            if is_label(meant) { Severity::Warning } else { Severity::Error },
        ));
    }
    let dimension = unit.map(|unit| unit.usual().dimension);
    if let Some(severity) = as_load(names, header, &keys[1], dimension, has) {
        return Some(Problem::UnreadLoad { header: quoted(header), severity });
    }
    let lacks = |field: &Field| !has(*field) && !is_label(*field) && *field != Field::Guide;
    let as_symbol = known.filter(|&(_, rank)| rank == Rank::Symbol && unit.is_none());
    let as_life =
        lists(LIVES, &keys[1]).then_some(Field::RequiredLife).filter(|_| !names.is_cycle());
    let fits = |field: Field| {
        let measure = column(field).measure();
        unit.is_none_or(|unit| measure.is_some_and(|measure| measure.accept(unit).is_some()))
    };
    let within = names.exact_keys().filter(|&(key, field)| {
        key.len() >= 6 && keys[1].contains(key) && fits(field) && lacks(&field)
    });
    let meant = as_symbol.map(|(field, _)| field).or(as_life).filter(lacks);
    let meant = meant.or(within.max_by_key(|(key, _)| key.len()).map(|(_, field)| field));
    meant.map(|meant| near_miss(meant, Severity::Warning))
}

/// Fields without which the verdict stays the same.
fn is_label(field: Field) -> bool {
    use Field::{Accuracy, Application, Axis, Machine, Maker, Quantity, Size};
    matches!(field, Axis | Machine | Quantity | Maker | Application | Accuracy | Size)
}

/// The field whose name `key` is with a slip of the finger, or with a number that it cannot take.
fn slip(names: &Fields, key: &str, has: &dyn Fn(Field) -> bool) -> Option<Field> {
    let (typed, number) = split_number(key);
    let number = number.filter(|number| (1..=MAX_LOADS).contains(number));
    let sorted = |text: &str| {
        let mut letters: Vec<char> = text.chars().collect();
        letters.sort_unstable();
        letters.dedup();
        letters
    };
    let is_near = |meant: &str, field: Field| {
        let length = meant.chars().count();
        if meant.is_ascii() && length < 4 {
            // One letter off would be any other short word.
            is_load(field) && typed.len() >= 3 && sorted(&typed) == sorted(meant)
        } else {
            let starts_alike = typed.chars().next() == meant.chars().next();
            let is_long = length >= 6 || sorted(&typed) == sorted(meant);
            length >= 3 && (starts_alike || is_long) && text::is_slip(&typed, meant)
        }
    };
    let wanted = |field: Field| load_number(field).is_some() || is_load(field) || !has(field);
    let near = names.exact_keys().filter(|&(meant, field)| is_near(meant, field) && wanted(field));
    let (_, field) = near.min_by_key(|(meant, _)| strsim::osa_distance(&typed, meant))?;
    Some(with_number(field, number.unwrap_or(1)))
}

fn as_load(
    names: &Fields,
    header: &str,
    key: &str,
    dimension: Option<Dimension>,
    has: &dyn Fn(Field) -> bool,
) -> Option<Severity> {
    let folded = text::fold(header);
    let (stem, number) = split_number(key);
    let is_load_unit =
        matches!(dimension, Some(Dimension::Mass | Dimension::Force | Dimension::Moment));
    let is_load_word = LOADS.occur_in(&folded) && !folded.starts_with("last ");
    let is_letter = stem.len() == 1 && dimension.is_some() && !is_load_unit;
    let is_mass_symbol = stem == "m" && number.is_some() && header.starts_with('m');
    // "Mass B", "Load Z".
    let is_lettered = VAGUE
        .split_whitespace()
        .any(|word| word.len() > 3 && stem.strip_prefix(word).is_some_and(|rest| rest.len() <= 2));
    if ((lists(VAGUE, &stem) || is_mass_symbol) && !is_letter) || is_lettered {
        return Some(Severity::Error);
    }
    if matches!(stem.as_str(), "x" | "y" | "z") && !names.is_cycle() {
        return Some(Severity::Warning);
    }
    if !is_load_word && !is_load_unit {
        return None;
    }
    if is_total(header) {
        (!has(Field::Mass(1))).then_some(Severity::Warning)
    } else if CARRIED.occur_in(&folded)
        && !folded.contains("rating")
        && !folded.contains("capacity")
    {
        Some(Severity::Error)
    } else {
        (!NOT_CARRIED.occur_in(&folded)).then_some(Severity::Warning)
    }
}
