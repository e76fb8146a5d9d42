//! The words that a cell may hold, in each language.

use crate::model::axis::{Acts, Condition, Direction, Mounting, MovingPart, Shape};
use crate::model::field::Xyz;
use crate::model::kinds::{Element, Family, Rule};
use crate::spreadsheet::text;
use crate::spreadsheet::words::Words;

#[rustfmt::skip]
pub(super) static MOUNTING: Words<Mounting> = Words::new(&[
    (Mounting::Horizontal, "horizontal|horizontally|horiz|hor|h|level|flat|floor|waagerecht|waagrecht|liegend|水平|水平安装|水平安裝|水平使用|水平取付|水平取付け|卧式|臥式"),
    (Mounting::Vertical, "vertical|vertically|vert|v|senkrecht|vertikal|垂直|竖直|豎直|垂直安装|垂直安裝|直立|立式|鉛直|垂直使用|垂直取付|垂直取付け|縦"),
    (Mounting::Wall, "wall|wall mount|wall mounted|wall mounting|side|side mount|side mounted|sideways|on its side|Wand|Wandmontage|seitlich|壁挂|壁掛|侧挂|側掛|侧装|側裝|挂壁|掛壁|壁掛け|壁掛使用|壁面|壁|横向き"),
    (Mounting::Inverted, "inverted|upside down|ceiling|ceiling mounted|overhead|über Kopf|kopfüber|Decke|Deckenmontage|倒装|倒裝|倒挂|倒掛|倒吊|倒置|吊装|逆さ|逆使用|天吊り|天吊|天井"),
]);

#[rustfmt::skip]
pub(super) static CONDITION: Words<Condition> = Words::new(&[
    (Condition::Normal, "normal|standard|ordinary|general|normal operation|Normalbetrieb|一般|普通|正常|通常|标准|標準"),
    (Condition::HighPerformance, "high performance|high running performance|high precision|precision|smooth running|hohe Leistung|Hochleistung|hohe Laufgüte|Präzision|高性能|高精度|高运行性能|高運行性能|高走行性能"),
    (Condition::Shock, "shock|shocks|vibration|vibrations|impact|vibration or shock|shock or vibration|vibration and shock|shock and vibration|vibration/shock|shock/vibration|Stoß|Stoss|Stöße|Stösse|Schwingung|Schwingungen|Erschütterung|冲击|衝擊|衝撃|振动|振動|震动|震動|振动冲击|振動衝擊|振動・衝撃|冲击振动"),
]);

#[rustfmt::skip]
pub(super) static ACTS: Words<Acts> = Words::new(&[
    (Acts::Always, "always|both|both ways|constant|permanent|immer|ständig|beide|始终|始終|总是|總是|一直|全程|往返|常時|常に|往復"),
    (Acts::Forward, "forward|forwards|fwd|out|outward|advance|vorwärts|vor|hin|Vorhub|Hinweg|前进|前進|去程|正向|往路|行き"),
    (Acts::Return, "return|on return|back|backward|backwards|reverse|rückwärts|zurück|Rückhub|Rückweg|返回|回程|返程|后退|後退|反向|復路|戻り"),
    (Acts::AtRest, "at rest|rest|standstill|at standstill|stationary|Stillstand|im Stillstand|Ruhe|in Ruhe|静止|靜止|静止时|靜止時|静止時|停止|停止時"),
]);

#[rustfmt::skip]
pub(super) static SHAPE: Words<Shape> = Words::new(&[
    (Shape::Steady, "steady|constant|konstant|gleichbleibend|恒定|恆定|一定"),
    (Shape::Ramp, "ramp|linear|monotonic|Rampe|斜坡|线性|線性|单调|單調|単調|ランプ"),
    (Shape::Sine, "sine|sin|sinusoidal|full sine|Sinus|正弦|正弦波"),
    (Shape::HalfSine, "half sine|half sin|Halbsinus|半正弦|半正弦波|正弦半波"),
]);

#[rustfmt::skip]
pub(super) static FAMILY: Words<Family> = Words::new(&[
    (Family::Rail, "rail|profile rail|linear guide|linear way|Schiene|Profilschiene|Schienenführung|导轨|導軌|直线导轨|線性滑軌|レール|リニアガイド"),
    (Family::CrossedRoller, "crossed roller|cross roller|crossed rollers|Kreuzrolle|Kreuzrollenführung|交叉滚子|交叉滾子|交叉滾柱|クロスローラ|クロスローラー"),
    (Family::BallSlide, "ball slide|Kugelschlitten|滚珠滑组|滾珠滑組|ボールスライド"),
    (Family::BallSpline, "ball spline|spline|Keilwelle|Drehmomentwelle|滚珠花键|滾珠花鍵|ボールスプライン"),
    (Family::Bushing, "bushing|linear bushing|bush|Kugelbuchse|Kugelbüchse|直线轴承|直線軸承|直线衬套|リニアブッシュ|リニアブッシング"),
    (Family::RotaryBushing, "rotary bushing|stroke rotary bushing|Hubdrehbuchse|旋转衬套|旋轉襯套|ストロークロータリブッシング"),
    (Family::FlatCage, "flat cage|flat roller cage|Flachkäfig|平面保持架|フラットケージ"),
]);

#[rustfmt::skip]
pub(super) static ELEMENT: Words<Element> = Words::new(&[
    (Element::Ball, "ball|balls|Kugel|Kugeln|滚珠|滾珠|钢球|鋼珠|鋼球|球|ボール|玉"),
    (Element::Roller, "roller|rollers|Rolle|Rollen|滚柱|滾柱|滚子|滾子|ローラ|ローラー|ころ"),
]);

pub(super) static RULE: Words<Rule> = Words::new(&[
    (Rule::Iko, "iko"),
    (Rule::IkoSide, "iko-side"),
    (Rule::Sum, "sum"),
    (Rule::Half, "half"),
    (Rule::Rexroth, "rexroth"),
    (Rule::Radial, "radial"),
    (Rule::Flat, "flat"),
]);

#[rustfmt::skip]
pub(super) static MOVING_PART: Words<MovingPart> = Words::new(&[
    (MovingPart::Blocks, "blocks|block|carriages|carriage|Wagen|Führungswagen|滑块|滑塊|ブロック"),
    (MovingPart::Rails, "rails|rail|Schienen|Schiene|导轨|導軌|滑軌|レール"),
]);

/// What stands under Carried by for an axis that no other carries.
#[rustfmt::skip]
pub(super) static NO_CARRIER: Words<()> = Words::new(&[
    ((), "none|nothing|floor|ground|kein|keine|Boden|Fundament|无|無|なし|地面|床"),
]);

/// `+X`, `X+` or `X`, and likewise with a minus.
pub(super) fn direction(word: &str) -> Option<Direction> {
    let word = text::fold(word).replace(['−', '–', '‐', '—', 'ー'], "-").replace(' ', "");
    let xyz = match word.trim_matches(['+', '-']) {
        _ if word.len() > 2 => return None,
        "x" => Xyz::X,
        "y" => Xyz::Y,
        "z" => Xyz::Z,
        _ => return None,
    };
    Some(Direction { xyz, is_negative: word.contains('-') })
}

/// The label of a row that sums up the others.
#[rustfmt::skip]
pub(super) static TOTAL: Words<()> = Words::new(&[
    ((), "total|totals|subtotal|grand total|sum|average|Summe|Gesamt|Gesamtsumme|Zwischensumme|Ergebnis|Gesamtergebnis|Mittelwert|合计|合計|总计|總計|総計|小计|小計|計|汇总|集計|平均"),
]);

/// A tick in a column that asks a question.
pub(super) static YES: Words<()> = Words::new(&[((), "yes|y|x|true|ja|j|wahr|是|はい|有")]);

/// What a part has as well as a load.
pub(super) static WEIGHT: Words<()> = Words::new(&[((), "weight|Gewicht|重量")]);

/// The headers of Guide under which other parts stand too.
#[rustfmt::skip]
pub(super) static PART_NUMBER: Words<()> = Words::new(&[
    ((), "part number|part no|P/N|MPN|part|article|order code|designation|Teilenummer|Artikelnummer|Materialnummer|Bestellnummer|Artikel|Bezeichnung|品番|规格型号|規格型號|规格|規格"),
]);

/// Other headers of a parts list.
#[rustfmt::skip]
pub(super) static PARTS_LIST: Words<()> = Words::new(&[
    ((), "pos|item|item no|description|material|supplier|vendor|price|unit price|Benennung|Beschreibung|Werkstoff|Lieferant|Preis|序号|品名|材料|材質|供应商|单价|単価"),
]);

/// The names of the sheet of steps.
#[rustfmt::skip]
pub(super) static CYCLE_SHEET: Words<()> = Words::new(&[
    ((), "Cycle|Cycles|Duty cycle|Duty cycles|Zyklus|Zyklen|Lastzyklus|Lastkollektiv|循环|循環|工作循环|工作循環|サイクル|動作サイクル"),
]);

/// The names of the sheet that says how to read headers.
pub(super) static COLUMNS_SHEET: Words<()> = Words::new(&[((), "Columns|Spalten|列|欄位")]);

/// Under Read as, for a column that does not matter.
pub(super) static IGNORE: Words<()> = Words::new(&[((), "ignore|ignored|ignorieren|忽略|無視")]);

/// The words before "unit" in the header of a column that gives the unit of all inputs of one
/// kind, by the unit that those are read in.
#[rustfmt::skip]
pub(super) static QUANTITY_KIND: Words<&str> = Words::new(&[
    ("N", "force|forces|Kraft|Kräfte|力|外力|力的|力の"),
    ("kg", "mass|masses|Masse|Massen|质量|質量"),
    ("mm", "length|lengths|dimension|Länge|Längen|Maß|长度|長度|尺寸|長さ|寸法"),
    ("N·m", "moment|moments|Momenten|力矩|モーメント"),
]);

/// A header over the columns of one load, without its number.
#[rustfmt::skip]
pub(super) static LOAD_GROUP: Words<()> = Words::new(&[
    ((), "load|force|external force|body|Kraft|Last|Körper|力|外力|载荷|負荷|负载|負載|荷重"),
]);
