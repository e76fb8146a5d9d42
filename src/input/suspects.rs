//! Headers that are not ours but may have been meant to be. Leaving out a load, or a harder
//! condition, would let a weak guide pass.

use super::columns::{Fields, column, split_number};
use super::doubt::Doubt;
use super::problem::Problem;
use super::unread::{Summed, Total, Unread};
use super::words::WEIGHT;
use crate::model::field::{Field, Xyz};
use crate::model::remark::Severity;
use crate::spreadsheet::header::{Parts, Rank, Vocabulary};
use crate::spreadsheet::limits::MAX_LOADS;
use crate::spreadsheet::text::{self, quoted};
use crate::spreadsheet::units::{Dimension, Unit};

/// Words that name a load. An English one stands alone; the others may be part of a word.
const LOADS: Terms = Terms {
    whole: "mass masses weight force forces load loads payload thrust moment torque cg cog last",
    part: "masse gewicht kraft nutzlast traglast ladung belastung moment schwerpunkt 质量 質量 重量 外力 切削力 推力 \
           力矩 载荷 負荷 负载 負載 荷重 モーメント 重心",
};
/// Words that put a load on the table.
const CARRIED: Terms = Terms {
    whole: "payload workpiece work tool table slide gripper fixture spindle moving extra added \
            additional second third 2nd 3rd cutting process machining pressing clamping external \
            radial lateral side vertical horizontal cg cog",
    part: "nutz ladung werkstück werkzeug tisch schlitten zusatz schnitt prozess schwerpunkt 工件 工作台 \
           切削 第二 第三 外力 ワーク テーブル 搬送 積載 重心",
};
/// Words that make it a rating, a result, or the weight of a part to buy.
const NOT_CARRIED: Terms = Terms {
    whole: "rating rated capacity allowable permissible equivalent mean factor ratio inertia price \
            cost unit each rail block guide motor shipping net gross case class changed modified rate fyi",
    part: "zulässig trägheit stück einzel faktor motor 额定 額定 定格 当量 等価 容许 許容 系数 係数 单重",
};
/// Words that leave it open whether the guide carries it.
const PERHAPS_CARRIED: Terms = Terms {
    whole: "torque friction drag preload part item screw bolt drive belt brake calculated result \
            cycles cell no number id code",
    part: "drehmoment anzug reib vorspann antrieb teil 摩擦 预压 予圧",
};
const MASSES: Terms = Terms { whole: "mass masses payload", part: "masse 质量 質量" };
const WEIGHTS: Terms = Terms { whole: "weight", part: "gewicht 重量 总重 總重" };
const FORCES: Terms = Terms { whole: "force forces thrust", part: "kraft 力" };
/// Words that place a load away from the blocks.
const LEVERS: Terms = Terms {
    whole: "overhang cantilever lever eccentricity",
    part: "überhang ausladung auskragung hebelarm exzentrizität 悬臂 懸臂 力臂 偏心 オーバーハング",
};
const BLOCKS: Terms =
    Terms { whole: "blocks carriages sliders", part: "wagen 滑块数 滑塊數 ブロック数" };
const DIRECTIONS: Terms = Terms {
    whole: "direction dir position type orientation mounting",
    part: "richtung lage 方向",
};
/// Under these, `500 kg` is what a part weighs or can bear.
const OF_A_PART: Terms = Terms {
    whole: "rating rated capacity allowable permissible unit each shipping net gross",
    part: "zulässig stück einzel 额定 額定 定格 容许 許容 单重",
};
/// Under these, `500N` is a code.
const CODES: Terms = Terms {
    whole: "drawing dwg pos no nr number id code rev revision price",
    part: "zeichnung nummer preis 图号 図番",
};
const AXES: Terms = Terms { whole: "axis axes", part: "achs 轴 軸" };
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

pub(super) fn names_axes(header: &str) -> bool {
    AXES.occur_in(&text::fold(header))
}

/// The column as one that each row can be checked against, if it is such a one.
pub(super) fn as_total(header: &str) -> Option<Total> {
    let parts = Parts::of(header);
    let (name, spelling) = parts.without_unit();
    let (folded, unit) = (text::fold(header), spelling.map(|spelling| spelling.usual()));
    let dimension = unit.map(|unit| unit.dimension);
    let is_weight = WEIGHTS.occur_in(&folded);
    let is_sum = is_total(header) && !NOT_CARRIED.occur_in(&folded);
    let of = match (unit, dimension) {
        (Some(unit), Some(Dimension::Force)) if WEIGHT.has(name) || (is_sum && is_weight) => {
            Summed::Masses { unit, may_be_parts: false }
        }
        (Some(unit), Some(Dimension::Mass)) if is_sum => {
            Summed::Masses { unit, may_be_parts: is_weight }
        }
        (None, _) if is_sum && (is_weight || MASSES.occur_in(&folded)) => {
            Summed::Masses { unit: Unit::with_symbol("kg"), may_be_parts: is_weight }
        }
        _ if counts_blocks(&text::fold(name)) => {
            Summed::Blocks { may_be_per_rail: !is_total(header) }
        }
        _ => return None,
    };
    Some(Total { header: quoted(header), of })
}

/// "Total blocks" and "Anzahl Wagen", but not "Spare blocks".
fn counts_blocks(name: &str) -> bool {
    const COUNTS: &str = "number no of qty count per axis anzahl wagen führungswagen wagenanzahl \
                          滑块数 滑块数量 滑塊數 滑塊數量 ブロック数";
    let mut words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    (BLOCKS.occur_in(name) || matches!(name, "block count" | "block qty"))
        && words.all(|word| {
            lists(COUNTS, word) || lists(BLOCKS.whole, word) || word == "block" || is_total(word)
        })
}

/// What the cells under a header that tells nothing are watched for.
pub(super) fn watch(header: &str, is_named: bool, lacks_mounting: bool) -> Unread {
    let folded = text::fold(header);
    let is_judged = LOADS.occur_in(&folded) || NOT_CARRIED.occur_in(&folded);
    let is_no_load = [LOADS, OF_A_PART, CODES].iter().any(|terms| terms.occur_in(&folded));
    Unread {
        header: quoted(header),
        may_be_load: !is_named && !is_no_load,
        may_be_mounting: lacks_mounting && !is_judged,
        names_direction: DIRECTIONS.occur_in(&folded),
    }
}

/// Inputs in other terms than ours.
fn as_other_input(header: &str, key: &str, has: &dyn Fn(Field) -> bool) -> Option<Problem> {
    let starts = |list: &str| list.split_whitespace().any(|start| key.starts_with(start));
    let (doubt, is_error) = if starts("strokesper strokesmin strokerate huebepro huebeje huebemin")
    {
        let rates = [Field::CyclesPerMin, Field::CycleTime, Field::MeanSpeed];
        (Doubt::StrokeRate, !rates.into_iter().any(has))
    } else if (starts(
        "safetyfactor staticsafety factorofsafety sicherheitsfaktor 安全系数 安全係数",
    ) || lists("safety sf fos fs s0 sicherheit statischesicherheit 安全率", key))
        && !has(Field::RequiredFs)
    {
        (Doubt::SafetyFactor, false)
    } else if starts("raillength lengthofrail schienenlaenge 导轨长度 導軌長度 滑軌長度 レール長")
    {
        (Doubt::RailLength, false)
    } else {
        return None;
    };
    Some(Problem::doubt(
        doubt,
        &quoted(header),
        if is_error { Severity::Error } else { Severity::Warning },
    ))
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
    if let Some(problem) = keys.iter().find_map(|key| as_other_input(header, key, has))
        && !names.is_cycle()
    {
        return Some(problem);
    }
    let known = keys.iter().find_map(|key| names.find(key));
    if known.is_none()
        && let Some(meant) = keys.iter().find_map(|key| slip(names, key, has))
    {
        return Some(near_miss(
            meant,
            if is_label(meant) || column(meant).is_lenient {
                Severity::Warning
            } else {
                Severity::Error
            },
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
            field.is_load() && typed.len() >= 3 && sorted(&typed) == sorted(meant)
        } else {
            let starts_alike = typed.chars().next() == meant.chars().next();
            let is_long = length >= 6 || sorted(&typed) == sorted(meant);
            length >= 3 && (starts_alike || is_long) && text::is_slip(&typed, meant)
        }
    };
    let wanted = |field: Field| field.load_number().is_some() || field.is_load() || !has(field);
    let near = names.exact_keys().filter(|&(meant, field)| is_near(meant, field) && wanted(field));
    let (_, field) = near.min_by_key(|(meant, _)| strsim::osa_distance(&typed, meant))?;
    Some(field.with_number(number.unwrap_or(1)))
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
    // "Fz peak", "Peak Fz", "FzDyn".
    let mut words = folded.split(|c: char| !c.is_alphabetic());
    let is_symbol = ["fx", "fy", "fz"].iter().any(|symbol| key.starts_with(symbol))
        || words.any(|word| lists("fx fy fz mx mz", word));
    // "My" and "Mr" are words too, so the whole header must be of this kind.
    let is_symbol = is_symbol
        || ["my", "mr", "mp"].iter().any(|symbol| {
            let rest = key.strip_prefix(symbol).or(key.strip_suffix(symbol));
            rest.is_some_and(|rest| lists("peak max ext extra dyn dynamic stat static cut", rest))
        });
    let is_lever = LEVERS.occur_in(&folded);
    if !is_load_word && !is_load_unit && !is_symbol && !is_lever {
        return (stem == "offset").then_some(Severity::Warning);
    }
    let is_rating = folded.contains("rating") || folded.contains("capacity");
    if is_total(header) {
        let has_force = [Xyz::X, Xyz::Y, Xyz::Z].into_iter().any(|xyz| has(Field::Force(1, xyz)));
        if has_force || NOT_CARRIED.occur_in(&folded) {
            return (!has(Field::Mass(1))).then_some(Severity::Warning);
        }
        let is_force = is_symbol || FORCES.occur_in(&folded);
        Some(if is_force { Severity::Error } else { Severity::Warning })
    } else if CARRIED.occur_in(&folded) && !is_rating {
        Some(Severity::Error)
    } else if NOT_CARRIED.occur_in(&folded) {
        // A motor may ride on the table.
        let is_mass = MASSES.occur_in(&folded) || WEIGHTS.occur_in(&folded);
        (is_mass && folded.contains("motor")).then_some(Severity::Warning)
    } else {
        // Beside a Mass, a bare Weight is most likely the part's. "Last" is English too.
        let is_open = PERHAPS_CARRIED.occur_in(&folded)
            || WEIGHT.has(key)
            || (!is_load_unit && !is_lever && (dimension.is_some() || has_word(&folded, "last")));
        Some(if is_open && !is_symbol { Severity::Warning } else { Severity::Error })
    }
}

fn has_word(folded: &str, word: &'static str) -> bool {
    Terms { whole: word, part: "" }.occur_in(folded)
}
