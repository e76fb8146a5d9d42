//! How much a number weighs under a header that is neither read nor known to be harmless. It is a
//! warning, unless the header nearly names an input or plainly speaks of a load.

use super::terms::{
    self, AXES, CARRIED, FORCES, LOADS, MASSES, NOT_CARRIED, Terms, WEIGHTS, lists,
};
use super::totals::is_total;
use crate::input::columns::{Fields, column, split_number};
use crate::input::doubt::{Concern, Doubt};
use crate::lexicon;
use crate::model::field::{Field, Xyz};
use crate::spreadsheet::header::{Heading, Parts, Rank, Vocabulary};
use crate::spreadsheet::limits::MAX_LOADS;
use crate::spreadsheet::text;
use crate::spreadsheet::units::Dimension;

/// Words that leave it open whether the guide carries it.
const PERHAPS_CARRIED: Terms = Terms {
    whole: "torque friction drag preload part item screw bolt drive belt brake calculated result \
            cycles cell no number id code",
    part: "drehmoment anzug reib vorspann antrieb teil 摩擦 预压 予圧",
};
/// Words that place a load away from the blocks.
const LEVERS: Terms = Terms {
    whole: "overhang cantilever lever eccentricity",
    part: "überhang ausladung auskragung hebelarm exzentrizität 悬臂 懸臂 力臂 偏心 オーバーハング",
};
/// Headers that by themselves say "a load" but not which.
const VAGUE: &str = "f force load moment cg cog mx my mz mass masse kraft last schwerpunkt \
                     centreofgravity centerofgravity forceat 力 外力 力矩 载荷 负载 負荷 荷重 重心";
const GUIDES: Terms = Terms {
    whole: "guide guides rail rails carriage carriages block blocks slider sliders bushing bushings",
    part: "führung schiene wagen 导轨 導軌 滑軌 滑块 滑塊 ガイド レール ブロック",
};
const TRAVELS: Terms = Terms {
    whole: "axis spacing span gauge apart stroke travel speed",
    part: "achse abstand spurweite verfahr 轴 軸 间距 間距 跨距 間隔 行程 速度 ストローク",
};

pub(crate) fn names_axes(header: &str) -> bool {
    AXES.occur_in(&text::fold(header))
}

/// Whether a row of headers is plainly about axes, though too few of them are known. A parts list
/// has guides and weights too, but neither spacings nor travel.
pub(crate) fn is_about_axes(headings: &[Heading<Field>]) -> bool {
    let named = || headings.iter().filter_map(|heading| heading.named.as_ref());
    let count =
        |terms: Terms| headings.iter().filter(|h| terms.occur_in(&text::fold(&h.text))).count();
    let is_load = |heading: &Heading<Field>| match &heading.named {
        Some(named) => {
            named.meaning.is_load()
                && !lexicon::is("weight", Parts::of(&heading.text).without_unit().0)
        }
        None => judge(Fields::axes(), &heading.text, &|_| false).is_surely_load(),
    };
    let has_spacing =
        named().any(|n| matches!(n.meaning, Field::BlockSpacing | Field::RailSpacing));
    let counts_parts = named().any(|named| named.meaning == Field::Quantity);
    let has_guide = || named().any(|named| named.meaning == Field::Guide) || count(GUIDES) > 0;
    headings.len() >= 3
        && named().next().is_some()
        && (has_spacing
            || (has_guide()
                && count(TRAVELS) > usize::from(counts_parts)
                && headings.iter().any(is_load)))
}

/// What to say of the numbers under a header. `has` tells whether the table has a field.
pub(crate) fn judge(names: &Fields, header: &str, has: &dyn Fn(Field) -> bool) -> Doubt {
    let doubt = |concern| Doubt::new(header, concern);
    let parts = Parts::of(header);
    let (name, unit) = parts.without_unit();
    let keys = [text::key(&parts.name), text::key(name)];
    if keys[0].is_empty() || header.len() > 100 {
        return doubt(Concern::Number);
    }
    let starts = |list: &str| list.split(' ').any(|start| keys[0].starts_with(start));
    if starts("strokesper strokesmin strokerate huebepro huebeje huebemin") && !names.is_cycle() {
        let rates = [Field::CyclesPerMin, Field::CycleTime, Field::MeanSpeed];
        return doubt(Concern::StrokeRate).error_if(!rates.into_iter().any(has));
    }
    if starts("raillength lengthofrail schienenlaenge 导轨长度 導軌長度 滑軌長度 レール長")
    {
        return doubt(Concern::RailLength);
    }
    let is_safety =
        starts("safetyfactor staticsafety factorofsafety sicherheitsfaktor 安全系数 安全係数")
            || lists("safety sf fos fs s0 sicherheit statischesicherheit 安全率", &keys[1]);
    if is_safety && !has(Field::RequiredFs) {
        return doubt(Concern::Number).guessing(Field::RequiredFs);
    }
    let known = keys.iter().find_map(|key| names.find(key));
    if let Some(meant) =
        keys.iter().filter(|_| known.is_none()).find_map(|key| slip(names, key, has))
    {
        // "Force F" is as near to Fx as to Fz, and a direction is never guessed.
        if let Field::Force(_, xyz) | Field::Cg(_, xyz) | Field::ForceAt(_, xyz) = meant
            && !keys[0].contains(['x', 'y', 'z'][xyz.index()])
        {
            return doubt(Concern::Load).error_if(true);
        }
        return doubt(Concern::NearMiss)
            .guessing(meant)
            .error_if(!is_label(meant) && !column(meant).is_lenient);
    }
    let dimension = unit.map(|unit| unit.usual().dimension);
    if let Some(is_carried) = as_load(header, &keys[1], dimension, has) {
        let folded = text::fold(header);
        let is_mass = dimension
            .map_or(MASSES.occur_in(&folded) || WEIGHTS.occur_in(&folded), |kind| {
                kind == Dimension::Mass
            });
        let free = (1..=MAX_LOADS).map(Field::Mass).find(|&mass| !has(mass));
        let guess = free.filter(|_| is_mass && !FORCES.occur_in(&folded));
        return Doubt { guess, ..doubt(Concern::Load) }.error_if(is_carried);
    }
    let may_be = |field: Field| {
        let fits = unit.is_none_or(|unit| {
            column(field).measure().is_some_and(|measure| measure.accept(unit).is_some())
        });
        fits && !has(field) && !is_label(field) && field != Field::Guide && !field.is_placement()
    };
    let plural =
        names.find(keys[1].trim_end_matches('s')).filter(|&(_, rank)| rank != Rank::Symbol);
    let within = names
        .exact_keys()
        .filter(|&(key, field)| key.len() >= 6 && keys[1].contains(key) && may_be(field));
    let meant = known.or(plural).map(|(field, _)| field).filter(|&field| may_be(field));
    match meant.or(within.max_by_key(|(key, _)| key.len()).map(|(_, field)| field)) {
        Some(meant) => doubt(Concern::NearMiss).guessing(meant),
        None => doubt(Concern::Number),
    }
}

/// Fields without which the verdict stays the same.
pub(crate) fn is_label(field: Field) -> bool {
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
    let wanted = |field: Field| {
        field.load_number().is_some() || field.is_load() || !(has(field) || field.is_placement())
    };
    let near = names.exact_keys().filter(|&(meant, field)| is_near(meant, field) && wanted(field));
    let (_, field) = near.min_by_key(|(meant, _)| strsim::osa_distance(&typed, meant))?;
    Some(field.with_number(number.unwrap_or(1)))
}

/// Whether a header that speaks of a load is surely of one that the guide carries. `None` if it
/// speaks of none.
fn as_load(
    header: &str,
    key: &str,
    dimension: Option<Dimension>,
    has: &dyn Fn(Field) -> bool,
) -> Option<bool> {
    let folded = text::fold(header);
    let (stem, number) = split_number(key);
    let is_load_unit = dimension.is_some_and(Dimension::is_load);
    let is_load_word = LOADS.occur_in(&folded) && !folded.starts_with("last ");
    let is_letter = stem.len() == 1 && dimension.is_some() && !is_load_unit;
    let is_mass_symbol = stem == "m" && number.is_some() && header.starts_with('m');
    // "Mass B", "Load Z".
    let is_lettered = VAGUE
        .split_whitespace()
        .any(|word| word.len() > 3 && stem.strip_prefix(word).is_some_and(|rest| rest.len() <= 2));
    if ((lists(VAGUE, &stem) || is_mass_symbol) && !is_letter) || is_lettered {
        return Some(true);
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
        return None;
    }
    let is_rating = folded.contains("rating") || folded.contains("capacity");
    Some(if is_total(header) {
        let has_force = Xyz::ALL.into_iter().any(|xyz| has(Field::Force(1, xyz)));
        !has_force && !NOT_CARRIED.occur_in(&folded) && (is_symbol || FORCES.occur_in(&folded))
    } else if CARRIED.occur_in(&folded) && !is_rating {
        true
    } else {
        // Beside a Mass, a bare Weight is most likely the part's. "Last" is English too.
        let is_open = PERHAPS_CARRIED.occur_in(&folded)
            || lexicon::is("weight", key)
            || (!is_load_unit
                && !is_lever
                && (dimension.is_some() || terms::words(&folded).any(|word| word == "last")));
        !NOT_CARRIED.occur_in(&folded) && (is_symbol || !is_open)
    })
}
