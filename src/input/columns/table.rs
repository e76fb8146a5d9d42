//! The one table of inputs, in the template's order. Each entry says where its value goes, what
//! it accepts, and under which headers it is read.

use super::entry::{CATALOG, Column, Sheets, number, text, word};
use crate::input::row::builder::Draft;
use crate::input::words::{
    ACTS, CONDITION, ELEMENT, FAMILY, MOUNTING, MOVING_PART, RULE, SHAPE, direction,
};
use crate::model::field::Field;
use crate::model::field::Xyz::{X, Y, Z};
use crate::spreadsheet::value::Zero;

const AXIS: &str = "Axis and guide";
const LAYOUT: &str = "Layout";
const LOADS: &str = "Loads";
const MOTION: &str = "Motion";
const DUTY: &str = "Duty and requirements";
const STIFFNESS: &str = "Stiffness";
const STACK: &str = "Stacked axes";
const RATINGS: &str = "Typed ratings";
const STEPS: &str = "Cycle steps";

const DIRECTIONS: &[&str] = &["+X", "-X", "+Y", "-Y", "+Z", "-Z"];
const PHASES: &[&str] = &["always", "forward", "return", "at rest"];

/// Makes a list and a `match` of the entries, so that a field without one does not compile.
macro_rules! columns {
    (@first _) => { 1 };
    (@first $xyz:ident) => { $xyz };
    ($($variant:ident $(($($part:tt),+))? => $entry:expr,)*) => {
        pub(crate) static COLUMNS: &[&Column] =
            &[$(column(Field::$variant $(($(columns!(@first $part)),+))?)),*];

        pub(crate) const fn column(field: Field) -> &'static Column {
            match field {
                $(Field::$variant $(($($part),+))? => &const {
                    Column { field: Field::$variant $(($(columns!(@first $part)),+))?, ..$entry }
                },)*
            }
        }
    };
}

/// Each name followed by the letter of a direction.
macro_rules! along {
    ($letter:literal: $($name:literal)*) => { concat!($($name, " ", $letter, "|"),*) };
}

macro_rules! cg {
    ($xyz:ident, $letter:literal $(, $more:literal)?) => {
        number(LOADS, |row, n| row.load(n.load).cg.get_or_insert_default()[$xyz.index()] = n.value)
            .position().common().on(Sheets::Both).empty("0, with a note if all three are empty")
            .also(concat!(along!($letter: "CoG" "CoM" "Centre of gravity" "Center of gravity"
                "Centre of mass" "Center of mass" "Mass CG" "Mass at" "Mass position" "CG position"
                "CG offset" "Schwerpunkt" "Schwerpunktlage" "Massenschwerpunkt" "重心" "重心位置"
                "重心坐标" "重心座標" "质心" "質心") $(, $more)?))
            .with_unit(along!($letter: "Mass"))
    };
}

macro_rules! force {
    ($xyz:ident, $letter:literal) => {
        number(LOADS, |row, n| row.set_force($xyz, n)).either_way()
            .range("N", -1e8, 1e8).common().on(Sheets::Both).empty("0")
            .also(along!($letter: "Force" "External force" "Process force" "Kraft" "Prozesskraft"
                "力" "外力" "作用力"))
            .with_unit(along!($letter: "Load" "Last" "载荷" "負荷" "荷重"))
    };
}

macro_rules! force_at {
    ($xyz:ident, $letter:literal) => {
        number(LOADS, |row, n| row.load(n.load).at.get_or_insert_default()[$xyz.index()] = n.value)
            .position().common().on(Sheets::Both)
            .also(along!($letter: "Force position" "Force point" "Point of application"
                "Kraft bei" "Kraftangriff" "Kraftangriffspunkt" "Angriffspunkt" "作用点" "作用點"
                "力作用点" "力作用點" "受力点" "受力點" "外力位置" "荷重位置" "力点"))
    };
}

macro_rules! drive {
    ($field:ident, $letter:literal) => {
        number(LOADS, |row, n| row.axis.$field = n.value)
            .position()
            .also(along!($letter: "Drive position" "Drive at" "Drive offset" "Antrieb"
                "Antriebsposition" "Antriebslage" "驱动" "驅動" "駆動" "驱动位置" "驅動位置" "駆動位置"))
    };
}

macro_rules! counterbalance {
    ($field:ident, $letter:literal) => {
        number(LOADS, |row, n| row.axis.$field = Some(n.value)).position().lenient().empty("on the drive's line")
            .also(along!($letter: "Counterbalance at" "Counterbalance position" "Gewichtsausgleich"
                "平衡力" "平衡力位置" "カウンタバランス" "カウンターバランス" "バランサ位置"))
    };
}

macro_rules! tool_at {
    ($xyz:ident, $letter:literal) => {
        number(STIFFNESS, |row, n| row.axis.tool_at_mm.get_or_insert_default()[$xyz.index()] = n.value)
            .position().lenient().empty("0; with all three empty, where the first force acts, else the first mass")
            .also(along!($letter: "Tool point" "Tool position" "TCP" "Werkzeug bei" "Werkzeugpunkt"
                "Werkzeugposition" "刀具位置" "刀尖位置" "工具位置" "加工点" "加工點"))
    };
}

macro_rules! mounted_at {
    ($xyz:ident, $letter:literal) => {
        number(STACK, |row, n| row.axis.placement.mounted_at_mm.get_or_insert_default()[$xyz.index()] = n.value)
            .position().lenient()
            .also(along!($letter: "Mounting point" "Montiert bei" "Anbaupunkt" "Anbauposition"
                "Montagepunkt" "安装位置" "安裝位置" "取付位置" "取付け位置"))
    };
}

columns! {
    Axis => text(AXIS, |row, text| row.name = Some(text)).common().on(Sheets::Both).empty("the row's number")
        .help("A name for the axis. Steps on the Cycle sheet find their axis by this name.")
        .also("Axis name|Axes|Achse|Achsname|Achsenname|Achsbezeichnung|轴|軸|轴名|轴名称|軸名|軸名稱|軸名称")
        .loosely("Axis ID|Axis no|轴号|軸號|Name|名称|名稱|名前"),
    Machine => text(AXIS, |row, text| row.machine = Some(text)).common().on(Sheets::Both).empty("none")
        .help("The machine that the axis belongs to. The summary groups axes by it.")
        .also("Machine name|Maschine|机器|機器|机床|機床|机台|機台|機械|機械名")
        .loosely("Anlage|Equipment|设备|設備|设备名称|装置|装置名"),
    Quantity => number(AXIS, |row, n| row.quantity = Some(n.value)).range("", 0.0, 1e6).measured_in("pcs").common().empty("1")
        .help("How many such axes are built. It multiplies the blocks and rails to buy.")
        .also("Number of axes|Axis count|Anzahl Achsen|Qty|Menge|Stückzahl|数量|數量")
        .loosely("Anzahl|Stück|Count|Pcs|台数|個数|員数"),
    Guide => text(AXIS, |row, text| row.axis.guide = text).common().empty("chosen from all rails")
        .help("A model or a full part number, such as HGH20CA. To have one chosen, type a maker, a series (HIWIN HG) or auto.")
        .also("Linear guide|Guideway|Linear guideway|Guide model|Guide type|Guide part number|LM guide|Linear way|Führung|Linearführung|Führungstyp|导轨型号|導軌型號|滑軌型號|直线导轨|線性滑軌|ガイド|リニアガイド|ガイド型式|ガイド型番")
        .loosely("Model|Model number|Model no|Block model|Modell|型号|型號|公称型号|规格型号|規格型號|呼び番号|呼び形番|形番|型番|型式|形式|Carriage model|Runner block|Slide unit|Führungswagen|滑块型号|滑塊型號|Order code|Ordering code|Bestellbezeichnung|Bestellnummer|Part number|Part no|P/N|MPN|Teilenummer|Artikelnummer|Materialnummer|品番|Linear rail|Carriage|Block|Slider|Type|Typ|Part|Article|Artikel|Designation|Bezeichnung|导轨|導軌|滑軌|规格|規格"),
    Maker => text(AXIS, |row, text| row.axis.maker = Some(text)).empty("from the Guide")
        .help("The guide's maker. Needed only where two makers use the same name, or for a part that is not in the catalog.")
        .also("Guide maker|Manufacturer|Hersteller|制造商|製造商|メーカー|メーカ")
        .loosely("Brand|Make|Mfr|Fabrikat|Marke|品牌|廠牌|厂家|厂商|廠商|Mfg|Manufacturer name|Brand name|Producer|Herstellername|生产厂家|生產廠家|品牌名称|メーカー名|ブランド"),

    Rails => number(LAYOUT, |row, n| row.axis.rails = Some(n.value as u32)).count(16.0).common().empty("from the part number, else 2 with a note; 1 for a slide or set")
        .help("The number of parallel rails or shafts.")
        .also("Number of rails|No of rails|Rail count|Rail qty|Schienen|Anzahl Schienen|Schienenanzahl|Schienenzahl|导轨数|導軌數|导轨数量|導軌數量|导轨根数|滑軌數|滑軌數量|レール本数|レール数"),
    BlocksPerRail => number(LAYOUT, |row, n| row.axis.blocks_per_rail = Some(n.value as u32)).count(32.0).common().empty("from the part number, else 2 with a note; 1 for a slide or set")
        .help("The number of blocks on each rail, not on the whole axis.")
        .also("Blocks/rail|Number of blocks per rail|Carriages per rail|Carriages/rail|Slide units per rail|Sliders per rail|Runner blocks per rail|Wagen je Schiene|Wagen pro Schiene|Wagen/Schiene|Führungswagen je Schiene|Führungswagen pro Schiene|每轨滑块数|每軌滑塊數|每根导轨滑块数|单轨滑块数|單軌滑塊數|ブロック数/レール|レールあたりブロック数|レール1本あたりのブロック数"),
    BlockSpacing => number(LAYOUT, |row, n| row.axis.block_spacing_mm = Some(n.value)).spacing().common().empty("an error if a rail has several blocks")
        .help("Along the travel (X): centre to centre of the two outermost blocks on one rail.")
        .also("Block distance|Block pitch|Block span|Carriage spacing|Carriage distance|Slide unit spacing|Spacing of blocks|Distance between blocks|Wagenabstand|Führungswagenabstand|Blockabstand|滑块间距|滑塊間距|滑块距离|滑块跨距|滑塊跨距|ブロック間隔|ブロック間距離|ブロックスパン|スライドユニット間隔"),
    InnerBlockSpacing => number(LAYOUT, |row, n| row.axis.inner_block_spacing_mm = Some(n.value)).spacing().empty("evenly spaced")
        .help("With four blocks per rail: centre to centre of the inner two.")
        .also("Inner spacing|Inner carriage spacing|Block spacing inner|Innerer Wagenabstand|Wagenabstand innen|内侧滑块间距|內側滑塊間距|内側ブロック間隔"),
    RailSpacing => number(LAYOUT, |row, n| row.axis.rail_spacing_mm = Some(n.value)).spacing().common().empty("an error if there are several rails")
        .help("Across the travel (Y): centre to centre of the two outermost rails.")
        .also("Rail distance|Rail span|Rail separation|Spacing of rails|Distance between rails|Shaft spacing|Schienenabstand|Führungsabstand|Spurweite|导轨间距|導軌間距|滑軌間距|导轨距离|导轨跨距|滑軌跨距|レール間隔|レール間距離|レールスパン"),
    Mounting => word(LAYOUT, |row, _, word| MOUNTING.find(word).map(|found| row.set_mounting(found))).common().empty("horizontal").choices(&["horizontal", "vertical", "wall", "inverted"])
        .help("horizontal: the table lies on the rails. vertical: +X points up. wall: the travel is level and +Y points up. inverted: the table hangs under the rails.")
        .also("Orientation|Mounting position|Mounting orientation|Mounting direction|Axis orientation|Einbaulage|Einbau|Ausrichtung|安装方式|安裝方式|安装方向|安裝方向|安装姿态|取付姿勢|取付け姿勢|取付方向|姿勢")
        .loosely("Mount|Installation|Attitude|Lage|Montage|安装|安裝|取付"),
    MovingPart => word(LAYOUT, |row, _, word| MOVING_PART.find(word).map(|found| row.axis.moving_part = found)).lenient().empty("blocks").choices(&["blocks", "rails"])
        .help("blocks, or rails for a ram whose blocks are fixed. With rails, type all positions at mid-stroke.")
        .also("Moving element|Moving member|Bewegtes Teil|Bewegtes Element|运动部件|運動部件|移动部件|移動部件|可動側|移動側")
        .loosely("可動部"),
    Incline => number(LAYOUT, |row, n| row.axis.incline_deg = n.value).range("°", -360.0, 360.0).empty("0")
        .help("The slope along the travel, positive when the +X end is up. It adds to the mounting.")
        .also("Inclination|Incline angle|Slope|Neigung|Neigungswinkel|Längsneigung|倾角|傾角|倾斜角|傾斜角|纵向倾角|縱向傾角|前後傾斜"),
    Tilt => number(LAYOUT, |row, n| row.axis.tilt_deg = n.value).range("°", -360.0, 360.0).empty("0")
        .help("The slope across the rails, positive when the +Y side is up. It adds to the mounting.")
        .also("Tilt angle|Side tilt|Querneigung|Kippwinkel|侧倾角|側傾角|横向倾角|橫向傾角|横傾斜|左右傾斜"),

    Mass(_) => number(LOADS, |row, n| row.load(n.load).kg = Some(n.value)).range("kg", 0.0, 1e6).common().on(Sheets::Both).empty("none")
        .help("A moving mass, such as the table with its workpiece. For more masses add the columns Mass 2, CG 2 X and so on.")
        .also("Moving mass|Moved mass|Moving weight|Masse|Bewegte Masse|质量|質量|移动质量|移動質量|运动质量|可動質量|可動部質量")
        .loosely("Load mass|Payload|Nutzlast|Zuladung|负载质量|負載質量|搬送質量|積載質量|Weight|Gewicht|重量")
        .with_unit("Load|Last|负载|負載|荷重|m|W"),
    Cg(_, X) => cg!(X, "X").help("The mass's centre of gravity along the travel, from the centre of the block pattern."),
    Cg(_, Y) => cg!(Y, "Y").help("The mass's centre of gravity across the rails, from the centre of the block pattern."),
    Cg(_, Z) => cg!(Z, "Z", "CG height|CoG height|Height of CG|Centre of gravity height|Center of gravity height|Schwerpunkthöhe|重心高度|重心高さ")
        .help("The mass's centre of gravity above the raceways, away from the rails' mounting face. On a vertical axis or a wall this is the overhang."),
    MassActs(_) => word(LOADS, |row, load, word| ACTS.find(word).map(|found| row.load(load).mass_acts = found)).empty("always").choices(PHASES)
        .help("When the mass is on the table: always, forward (toward +X), return, or at rest, which counts for f_s and not for life.")
        .also("Mass when|Mass phase|Masse wirkt|质量作用|質量作用|质量作用阶段|質量作用区間"),
    Force(_, X) => force!(X, "X").help("An outside force along the travel, positive toward +X. The drive takes it. For more forces add the columns Fx 2, Force 2 at X and so on."),
    Force(_, Y) => force!(Y, "Y").help("An outside force across the rails, positive toward +Y. Type ±500 for a force that may act either way."),
    Force(_, Z) => force!(Z, "Z").help("An outside force, positive when it presses the table onto the rails. Leave out the weight of the masses."),
    ForceAt(_, X) => force_at!(X, "X").help("Where the force acts along the travel, from the centre of the block pattern."),
    ForceAt(_, Y) => force_at!(Y, "Y").help("Where the force acts across the rails, from the centre of the block pattern."),
    ForceAt(_, Z) => force_at!(Z, "Z").help("Where the force acts above the raceways."),
    ForceActs(_) => word(LOADS, |row, load, word| ACTS.find(word).map(|found| row.load(load).force_acts = found)).empty("always").choices(PHASES)
        .help("When the force acts: always, forward (toward +X), return, or at rest, which counts for f_s and not for life.")
        .also("Force when|Force phase|Kraft wirkt|力作用|外力作用|力作用阶段|外力作用区間"),
    ForceShare(_) => number(LOADS, |row, n| row.load(n.load).share_percent = Some(n.value)).range("%", 0.001, 100.0).lenient().empty("100")
        .help("The share of the travel over which the force acts. It counts for life; f_s always takes the force.")
        .also("Kraftanteil|Kraft Weganteil|力占比|力佔比|外力占比|外力佔比|外力割合|外力作用割合"),
    RollMoment => number(LOADS, |row, n| row.set_moment(X, n)).moment()
        .help("An outside moment about the travel (X), positive when it presses the +Y side down. Leave out the moments of the masses and forces.")
        .also("Rolling moment|Moment roll|Mr|Rollmoment|Wankmoment|滚动力矩|滾動力矩|翻滚力矩|翻滾力矩|ローリングモーメント|ロールモーメント")
        .with_unit("Roll|M0"),
    PitchMoment => number(LOADS, |row, n| row.set_moment(Y, n)).moment()
        .help("An outside moment about Y, positive when it presses the +X end down. Leave out the moments of the masses and forces.")
        .also("Pitching moment|Moment pitch|Mp|Nickmoment|俯仰力矩|ピッチングモーメント|ピッチモーメント")
        .with_unit("Pitch"),
    YawMoment => number(LOADS, |row, n| row.set_moment(Z, n)).moment()
        .help("An outside moment about Z, positive when it pushes the +X end toward +Y. Leave out the moments of the masses and forces.")
        .also("Yawing moment|Moment yaw|My|Giermoment|偏转力矩|偏轉力矩|偏摆力矩|偏擺力矩|偏航力矩|ヨーイングモーメント|ヨーモーメント")
        .with_unit("Yaw"),
    DriveY => drive!(drive_y_mm, "Y").loosely("Yd").help("Where the screw or belt pulls across the rails, from the centre of the block pattern."),
    DriveZ => drive!(drive_z_mm, "Z").loosely("Zd").help("Where the screw or belt pulls above the raceways; negative below them."),
    Counterbalance => number(LOADS, Draft::set_counterbalance).range("N", 0.0, 1e8).or_in(&["%"]).zero(Zero::Empty).lenient().empty("none")
        .help("A pull toward +X from a cylinder, spring or counterweight. For a share of the weight along X, type the unit too: 80 %.")
        .also("Counterbalance force|Counterbalancing|Gewichtsausgleich|Ausgleichskraft|平衡力|配重力|カウンタバランス|カウンターバランス|バランサ力"),
    CounterbalanceY => counterbalance!(counterbalance_y_mm, "Y").help("Where the counterbalance pulls across the rails, from the centre of the block pattern."),
    CounterbalanceZ => counterbalance!(counterbalance_z_mm, "Z").help("Where the counterbalance pulls above the raceways."),

    Stroke => number(MOTION, |row, n| row.axis.motion.stroke_mm = Some(n.value)).range("mm", 1.0, 200_000.0).zero(Zero::Allowed).common().empty("none")
        .help("The travel in one direction.")
        .also("Stroke length|Hub|Hublänge|Verfahrweg|行程|行程长度|行程長度|冲程|衝程|ストローク|ストローク長さ|ストローク長")
        .loosely("Travel|Travel length|Travel distance|Weg|移動量")
        .with_unit("S|Ls"),
    Overtravel => number(MOTION, |row, n| row.axis.overtravel_mm = Some(n.value)).range("mm", 0.0, 10_000.0).lenient().empty("a stated allowance, where the rail's length is worked out")
        .help("The extra travel at each end of the stroke, up to the stops. The rail must hold it too.")
        .also("Overrun|Overtravel per end|Überlauf|Überlaufweg|Überhub|Sicherheitsweg|超程|超行程|越程|オーバートラベル|オーバーラン|オーバーストローク"),
    CyclesPerMin => number(MOTION, |row, n| row.axis.motion.cycles_per_min = Some(n.value)).range("", 1e-6, 6000.0).measured_in("1/min").zero(Zero::Empty).common().empty("life in km only, unless Cycle time or Mean speed is given")
        .help("Cycles per minute; a cycle is out and back. Give this, Cycle time or Mean speed to get the life in hours.")
        .also("Cycles per minute|Cycles/min|Cycles/minute|Cycle rate|cpm|Round trips per min|Reciprocations per minute|Zyklen pro Minute|Zyklen je Minute|Zyklen/min|Doppelhübe pro Minute|Doppelhübe je Minute|Doppelhübe/min|Takte pro Minute|Takte/min|每分钟往返次数|每分鐘往返次數|每分钟往复次数|每分鐘往復次數|每分钟循环次数|毎分往復回数|毎分往復数")
        .loosely("n1|Hubfrequenz|往復頻度|往复频率|往復頻率")
        .with_unit("Cycles|Frequency|Zyklen|Takte|Doppelhübe|Frequenz|往返次数|往返次數|往复次数|往復回数|频率|頻率"),
    CycleTime => number(MOTION, |row, n| row.axis.motion.cycle_time_s = Some(n.value)).range("s", 0.01, 1e8).empty("from Cycles per min")
        .help("The time of one cycle, out and back, with its pauses. In place of Cycles per min.")
        .also("Takt time|Zykluszeit|Taktzeit|循环时间|循環時間|周期|週期|节拍|節拍|サイクルタイム|サイクル時間|タクトタイム"),
    MeanSpeed => number(MOTION, |row, n| row.axis.motion.mean_speed_m_min = Some(n.value)).range("m/min", 1e-6, 1200.0).zero(Zero::Empty).empty("from the stroke and the cycle rate")
        .help("The distance covered per minute of operation, pauses included. In place of Cycles per min.")
        .also("Average speed|Avg speed|Mean velocity|Average velocity|Mittlere Geschwindigkeit|Durchschnittsgeschwindigkeit|平均速度")
        .with_unit("vm"),
    Speed => number(MOTION, |row, n| row.axis.motion.speed_m_s = Some(n.value)).range("m/s", 1e-9, 20.0).zero(Zero::Empty).common().empty("the mean speed")
        .help("The top speed of a stroke.")
        .also("Velocity|Max speed|Maximum speed|Top speed|Peak speed|Max velocity|Travel speed|vmax|Geschwindigkeit|Max Geschwindigkeit|Höchstgeschwindigkeit|Verfahrgeschwindigkeit|速度|最大速度|最高速度|运行速度|運行速度|移動速度")
        .loosely("Rapid|Rapid speed|Rapid traverse|Rapid feed|Traverse speed|Eilgang|Eilganggeschwindigkeit|快移速度|快速移动速度|快速進給|早送り速度")
        .with_unit("v"),
    AccelTime => number(MOTION, |row, n| row.axis.motion.accel_time_s = Some(n.value)).range("s", 1e-4, 30.0).common().empty("no inertia, unless Acceleration is given")
        .help("The time from rest to the top speed. It needs Speed and Stroke.")
        .also("Acceleration time|Acc time|Ramp time|Ramp-up time|Beschleunigungszeit|Hochlaufzeit|加速时间|加速時間")
        .with_unit("t1|ta"),
    DecelTime => number(MOTION, |row, n| row.axis.motion.decel_time_s = Some(n.value)).range("s", 1e-4, 30.0).empty("braking as accelerating")
        .help("The time from the top speed to rest.")
        .also("Deceleration time|Dec time|Braking time|Ramp-down time|Bremszeit|Verzögerungszeit|减速时间|減速時間")
        .with_unit("t3|td"),
    Acceleration => number(MOTION, |row, n| row.axis.motion.acceleration_m_s2 = Some(n.value)).range("m/s²", 1e-6, 1000.0).zero(Zero::Empty).common().on(Sheets::Both).empty("no inertia, unless Accel time is given")
        .help("The rate of speeding up, in place of Accel time. On the Cycle sheet it has a sign: positive along +X.")
        .also("Accel|Max acceleration|Maximum acceleration|amax|Beschleunigung|Max Beschleunigung|加速度|最大加速度")
        .with_unit("Acc|a|a1"),
    Deceleration => number(MOTION, |row, n| row.axis.motion.deceleration_m_s2 = Some(n.value)).range("m/s²", 1e-6, 1000.0).zero(Zero::Empty).empty("braking as accelerating")
        .help("The rate of braking, in place of Decel time.")
        .also("Decel|Verzögerung|Bremsverzögerung|减速度|減速度")
        .with_unit("Dec|Braking|a3"),
    StopDeceleration => number(MOTION, |row, n| row.axis.motion.stop_deceleration_m_s2 = Some(n.value)).range("m/s²", 1e-6, 1000.0).zero(Zero::Empty).lenient().empty("no emergency stop")
        .help("The rate of braking in an emergency stop, in either direction. It counts for f_s and not for life.")
        .also("Stop decel|E-stop decel|E-stop deceleration|Emergency stop deceleration|Emergency stop decel|Emergency deceleration|Emergency decel|Not-Halt-Verzögerung|Not-Aus-Verzögerung|Notstoppverzögerung|Notbremsverzögerung|急停减速度|急停減速度|紧急停止减速度|緊急停止減速度|非常停止減速度|非常停止時減速度")
        .with_unit("E-stop|Emergency stop|Emergency braking|Not-Halt|Not-Aus|Notstopp|急停|非常停止"),
    RotationSpeed => number(MOTION, |row, n| row.axis.motion.rotation_rpm = Some(n.value)).range("rev/min", 0.0, 100_000.0).empty("0")
        .help("How fast the shaft turns in a rotary bushing.")
        .also("Rotational speed|Rotary speed|Shaft speed|Drehzahl|转速|轉速|回転数|回転速度")
        .loosely("rpm"),

    Condition => word(DUTY, |row, _, word| CONDITION.find(word).map(|found| row.axis.condition = found)).common().empty("normal").choices(&["normal", "high performance", "shock"])
        .help("normal, high performance, or shock (vibration). It selects the required f_s and the default fw.")
        .also("Conditions|Operating condition|Operating conditions|Load condition|Service condition|Betriebsbedingung|Betriebsbedingungen|Einsatzbedingung|Einsatzbedingungen|使用条件|使用條件|运行条件|運行條件|運転条件|工况|工況")
        .loosely("Bedingung|条件|條件"),
    Application => text(DUTY, |row, text| row.axis.application = Some(text)).common().empty("general")
        .help("The kind of machine, such as lathe or CNC router. It guides the suggested preload, the accuracy and the choice of a guide.")
        .also("Machine type|Anwendung|Maschinentyp|Maschinenart|应用|應用|用途|机械种类|機械種類"),
    Fw => number(DUTY, |row, n| row.axis.fw = Some(n.value)).range("", 0.5, 10.0).common().empty("1.5; 2 under shock or above 60 m/min")
        .help("The load factor for life. IKO: smooth 1 to 1.2, normal 1.2 to 1.5, shock 1.5 to 3.")
        .also("Load factor|Lastfaktor|Belastungsfaktor|Betriebsfaktor|负荷系数|負荷係數|負荷系數|载荷系数|负载系数|負載係數|荷重係数")
        .loosely("Shock factor|Impact factor|Service factor|Application factor|Stoßfaktor|Stossfaktor|Anwendungsfaktor|冲击系数|衝擊係數|衝撃係数"),
    Fh => number(DUTY, |row, n| row.axis.fh = Some(n.value)).range("", 0.05, 1.0).empty("1")
        .help("The hardness factor from the maker's graph, for raceways under 58 HRC. It scales C and C0.")
        .also("Hardness factor|Härtefaktor|硬度系数|硬度係數|硬さ係数|硬度係数"),
    Ft => number(DUTY, |row, n| row.axis.ft = Some(n.value)).range("", 0.05, 1.0).empty("1")
        .help("The temperature factor from the maker's graph. It scales C and C0.")
        .also("Temperature factor|Temperaturfaktor|温度系数|溫度係數|温度係数"),
    Reliability => number(DUTY, |row, n| row.axis.reliability_percent = Some(n.value)).range("%", 50.0, 100.0).empty("90")
        .help("The share of guides that must reach the life: 90, 95, 96, 97, 98 or 99.")
        .also("Survival probability|Zuverlässigkeit|Erlebenswahrscheinlichkeit|Überlebenswahrscheinlichkeit|可靠度|可靠性|信頼度"),
    RequiredLife => number(DUTY, Draft::set_required_life).range("h", 1.0, 1e9).or_in(&["km", "years", "cycles"]).zero(Zero::Empty).common().empty("none")
        .help("The life that the axis must reach, in hours. For anything else, type the unit too: 50000 km, 10 years or 20 million cycles.")
        .also("Life required|Req life|Life req|Life reqd|Life requirement|Lifetime required|Required L10|Target life|Life target|Design life|Desired life|Min life|Minimum life|Required service life|Required lifetime|Geforderte Lebensdauer|Erforderliche Lebensdauer|Soll-Lebensdauer|Lebensdauer Soll|Mindestlebensdauer|要求寿命|要求壽命|需求壽命|目标寿命|目標壽命|目標寿命|设计寿命|設計壽命|設計寿命|期望寿命|必要寿命|希望寿命")
        .loosely("設定寿命|设定寿命|設定壽命|所需寿命")
        .with_unit("Life|Lifetime|Service life|Required|Target|Lebensdauer|Geforderte|Soll|寿命|壽命|使用寿命|使用壽命|要求|耐用"),
    HoursPerYear => number(DUTY, |row, n| row.axis.hours_per_year = Some(n.value)).range("", 0.0, 8784.0).measured_in("h").zero(Zero::Empty).lenient().empty("Hours per day times Days per year, else no life in years")
        .help("The hours of operation in a year. They give the life in years, and let Required life be in years.")
        .also("Hours/year|Hours/yr|Hrs/yr|h/year|h/yr|h/a|Annual hours|Annual operating hours|Operating hours per year|Operating hours/year|Operating hours h/year|Stunden pro Jahr|Stunden/Jahr|h/Jahr|Betriebsstunden pro Jahr|Betriebsstunden/Jahr|Betriebsstunden h/a|Jahresbetriebsstunden|每年小时数|每年小時數|年运行小时|年运行时间|年運行時間|年工作时间|小时/年|年間稼働時間|年間運転時間|時間/年"),
    HoursPerDay => number(DUTY, |row, n| row.axis.hours_per_day = Some(n.value)).range("", 0.0, 24.0).measured_in("h").zero(Zero::Empty).lenient().empty("none")
        .help("The hours of operation in a day. With Days per year, in place of Hours per year.")
        .also("Hours/day|Hrs/day|h/day|h/d|Daily hours|Operating hours per day|Operating hours/day|Operating hours h/day|Stunden pro Tag|Stunden/Tag|h/Tag|Betriebsstunden pro Tag|Betriebsstunden/Tag|Betriebsstunden h/Tag|每天小时数|每天小時數|每日小时数|每天运行时间|每日运行时间|每日運行時間|每天工作时间|小时/天|1日の稼働時間|1日稼働時間|日稼働時間|時間/日"),
    DaysPerYear => number(DUTY, |row, n| row.axis.days_per_year = Some(n.value)).range("", 0.0, 366.0).zero(Zero::Empty).lenient().empty("none")
        .help("The days of operation in a year, with Hours per day.")
        .also("Days/year|Days/yr|d/a|Operating days per year|Working days per year|Tage pro Jahr|Tage/Jahr|Arbeitstage pro Jahr|Arbeitstage/Jahr|Betriebstage pro Jahr|每年天数|每年天數|年工作天数|年工作天數|年运行天数|天/年|年間稼働日数|年間運転日数|日/年"),
    RequiredFs => number(DUTY, |row, n| row.axis.required_fs = Some(n.value)).range("", 0.5, 1000.0).empty("from the table for the Condition")
        .help("The static safety factor that the axis must reach, in place of the table's.")
        .also("fs required|Req fs|fs req|Min safety factor|Minimum safety factor|Safety factor required|Min fs|fs min|Minimum fs|Target fs|Required safety factor|Required static safety|Required static safety factor|Required S0|S0 min|Geforderte Sicherheit|Erforderliche Sicherheit|Geforderte statische Sicherheit|Mindestsicherheit|要求安全系数|要求安全係數|要求静安全系数|要求fs|必要安全係数|要求安全係数|必要安全率"),
    Preload => text(DUTY, |row, text| row.axis.preload = Some(text)).common().empty("from the part number")
        .help("The preload class in the maker's symbol, such as ZA, T1 or FC. Preload shortens the life.")
        .also("Preload class|Vorspannung|Vorspannklasse|Vorspannungsklasse|预压|預壓|预压等级|預壓等級|预紧|预紧等级|予圧|予圧記号|予圧区分"),
    Accuracy => text(DUTY, |row, text| row.axis.accuracy = Some(text)).common().empty("from the part number")
        .help("The accuracy class in the maker's symbol, such as H, P or SP.")
        .also("Accuracy class|Accuracy grade|Precision class|Genauigkeit|Genauigkeitsklasse|精度|精度等级|精度等級"),
    Temperature => number(DUTY, |row, n| row.axis.temperature_c = Some(n.value)).range("°C", -273.15, 1000.0).empty("not checked")
        .help("The temperature of the guide in operation. It is checked against the maker's limit.")
        .also("Temp|Operating temperature|Max temperature|Temperatur|Betriebstemperatur|温度|溫度|使用温度|使用溫度|工作温度|工作溫度")
        .loosely("Ambient temperature|Umgebungstemperatur|环境温度|環境溫度|周囲温度"),

    BlockStiffness => number(STIFFNESS, |row, n| row.axis.block_stiffness_n_um = Some(n.value)).range("N/µm", 1.0, 50_000.0).zero(Zero::Empty).lenient().empty("estimated, and shown as an estimate")
        .help("The maker's radial stiffness of one block, in its preload class.")
        .also("Block rigidity|Carriage stiffness|Carriage rigidity|Wagensteifigkeit|Steifigkeit je Wagen|滑块刚度|滑塊剛度|滑块刚性|滑塊剛性|ブロック剛性")
        .with_unit("Radial stiffness|Radial rigidity|Radialsteifigkeit|径向刚性|徑向剛性|ラジアル剛性"),
    MaxDeflection => number(STIFFNESS, |row, n| row.axis.max_deflection_um = Some(n.value)).range("µm", 0.1, 100_000.0).zero(Zero::Empty).lenient().empty("not checked")
        .help("The most that the guides may let the tool point move under the forces and inertia. Table, bed and screw add to it.")
        .also("Maximum deflection|Deflection max|Deflection limit|Allowable deflection|Permissible deflection|Max Verlagerung|Zulässige Verlagerung|Max Einfederung|Zulässige Einfederung|Max Verformung|Zulässige Verformung|最大变形|最大變形|最大变形量|最大變形量|允许变形|允許變形|許容変位|許容変位量|最大変位|許容たわみ"),
    ToolAt(X) => tool_at!(X, "X").help("Where the deflection is wanted, along the travel from the centre of the block pattern."),
    ToolAt(Y) => tool_at!(Y, "Y").help("Where the deflection is wanted, across the rails from the centre of the block pattern."),
    ToolAt(Z) => tool_at!(Z, "Z").help("Where the deflection is wanted, above the raceways."),

    CarriedBy => text(STACK, Draft::set_carrier).lenient().empty("it stands on the machine's frame")
        .help("The axis of the same Machine on whose table this one stands. Its loads are then added to that axis.")
        .also("Carrier axis|Parent axis|Rides on|Getragen von|Trägerachse|Sitzt auf|承载轴|承載軸|搭载于|搭載於|搭載先|搭載先軸|親軸")
        .loosely("Mounted on|Montiert auf|安装于|安裝於"),
    RunsAlong => word(STACK, |row, _, word| direction(word).map(|found| row.axis.placement.runs_along = Some(found))).lenient().empty("an error with Carried by").choices(DIRECTIONS)
        .help("The direction of this axis's +X, in the frame of the axis that carries it.")
        .also("Läuft entlang|Laufrichtung|Verfahrrichtung|运行方向|運行方向|运动方向|運動方向|走行方向|移動方向"),
    Faces => word(STACK, |row, _, word| direction(word).map(|found| row.axis.placement.faces = Some(found))).lenient().empty("an error with Carried by").choices(DIRECTIONS)
        .help("The direction of this axis's +Z, away from its rails' mounting face, in the frame of the axis that carries it.")
        .also("Facing|Zeigt nach|Weist nach|Tischnormale|朝向|台面朝向|檯面朝向|向き|テーブル面の向き"),
    MountedAt(X) => mounted_at!(X, "X").help("The centre of this axis's block pattern at mid-stroke, along its carrier's travel."),
    MountedAt(Y) => mounted_at!(Y, "Y").help("The centre of this axis's block pattern at mid-stroke, across its carrier's rails."),
    MountedAt(Z) => mounted_at!(Z, "Z").help("The centre of this axis's block pattern at mid-stroke, above its carrier's raceways."),

    C => number(RATINGS, |row, n| row.axis.ratings.c_n = Some(n.value)).range("N", 1.0, 1e8).empty(CATALOG)
        .help("The dynamic load rating of one block. For a part that is not in the catalog, also give C0, Element and Basis.")
        .also("C dyn|Dynamic load rating|Basic dynamic load rating|Dynamic rating|Dynamische Tragzahl|基本额定动载荷|基本额定动负荷|额定动载荷|基本動額定負荷|基本動定格荷重"),
    C0 => number(RATINGS, |row, n| row.axis.ratings.c0_n = Some(n.value)).range("N", 1.0, 1e8).empty(CATALOG)
        .help("The static load rating of one block.")
        .also("C stat|Static load rating|Basic static load rating|Static rating|Statische Tragzahl|基本额定静载荷|基本额定静负荷|额定静载荷|基本靜額定負荷|基本静定格荷重"),
    T0 => number(RATINGS, |row, n| row.axis.ratings.t0_nm = Some(n.value)).moment_rating()
        .help("The static roll moment rating of one block, or a spline's static torque rating.")
        .also("Mt0|Static roll rating|Roll moment rating|Statisches Torsionstragmoment"),
    Tx => number(RATINGS, |row, n| row.axis.ratings.tx_nm = Some(n.value)).moment_rating()
        .help("The static pitch moment rating of one block.")
        .also("Static pitch rating|Pitch moment rating"),
    Ty => number(RATINGS, |row, n| row.axis.ratings.ty_nm = Some(n.value)).moment_rating()
        .help("The static yaw moment rating of one block.")
        .also("Static yaw rating|Yaw moment rating"),
    TDyn => number(RATINGS, |row, n| row.axis.ratings.t_dyn_nm = Some(n.value)).moment_rating()
        .help("The dynamic roll moment rating, or a spline's dynamic torque rating, where the maker publishes one.")
        .also("Mt dyn|Dynamic roll rating|Dynamic torque rating|Dynamisches Torsionstragmoment"),
    TlDyn => number(RATINGS, |row, n| row.axis.ratings.tl_dyn_nm = Some(n.value)).moment_rating()
        .help("The dynamic pitch and yaw moment rating, where the maker publishes one.")
        .also("ML dyn|Dynamic pitch rating|Dynamisches Längstragmoment"),
    Family => word(RATINGS, |row, _, word| FAMILY.find(word).map(|found| row.axis.ratings.family = Some(found))).empty("from the catalog, else rail")
        .choices(&["rail", "crossed-roller", "ball-slide", "ball-spline", "bushing", "rotary-bushing", "flat-cage"])
        .help("The kind of guide. It selects the life formula and the f_s band.")
        .also("Guide family|Führungsart|导轨类别|導軌類別|ガイド種類"),
    Element => word(RATINGS, |row, _, word| ELEMENT.find(word).map(|found| row.axis.ratings.element = Some(found))).empty(CATALOG).choices(&["ball", "roller"])
        .help("ball or roller. It sets the exponent of the life formula.")
        .also("Rolling element|Wälzkörper|滚动体|滾動體|転動体"),
    Basis => number(RATINGS, |row, n| row.axis.ratings.basis_km = Some(n.value)).range("km", 50.0, 100.0).empty(CATALOG)
        .help("The distance for which the maker states C: 50 or 100 km. A wrong basis doubles the life, so it is never guessed.")
        .also("Rating basis|Rated distance|Bezugsweg|额定距离|額定距離|定格距離"),
    Rule => word(RATINGS, |row, _, word| RULE.find(word).map(|found| row.axis.ratings.rule = Some(found))).empty("from the catalog, else sum")
        .choices(&["iko", "iko-side", "sum", "half", "rexroth", "radial", "flat"])
        .help("How the loads on a block combine into one equivalent load.")
        .also("Load rule|Regel|规则|規則"),
    Size => text(RATINGS, |row, text| row.axis.ratings.size = Some(text)).empty(CATALOG)
        .help("The maker's size, such as 25. Rexroth's miniature sizes are 7, 9/M2, 9/M3, 12, 15 and 20.")
        .also("Guide size|Nominal size|Baugröße|Baugrösse|Nenngröße|Größe|Grösse|公称尺寸|公稱尺寸|サイズ"),
    Bore => number(RATINGS, |row, n| row.axis.ratings.bore_mm = Some(n.value)).range("mm", 1.0, 1000.0).empty(CATALOG)
        .help("The shaft diameter of a bushing.")
        .also("Shaft diameter|Wellendurchmesser|轴径|軸徑|軸径|内接円径"),
    BlockLength => number(RATINGS, |row, n| row.axis.ratings.block_length_mm = Some(n.value)).range("mm", 1.0, 5000.0).empty(CATALOG)
        .help("The length of one block. It tells whether blocks touch, and whether the stroke is short.")
        .also("Carriage length|Wagenlänge|滑块长度|滑塊長度|ブロック長さ"),
    KLift => number(RATINGS, |row, n| row.axis.ratings.k_lift = Some(n.value)).direction_factor().help("The factor on a lifting load, for life."),
    KSide => number(RATINGS, |row, n| row.axis.ratings.k_side = Some(n.value)).direction_factor().help("The factor on a sideways load, for life."),
    K0Lift => number(RATINGS, |row, n| row.axis.ratings.k0_lift = Some(n.value)).direction_factor().help("The factor on a lifting load, for f_s."),
    K0Side => number(RATINGS, |row, n| row.axis.ratings.k0_side = Some(n.value)).direction_factor().help("The factor on a sideways load, for f_s."),

    StepDistance => number(STEPS, |row, n| row.step_distance_mm = Some(n.value)).range("mm", 0.0, 1e9).common().on(Sheets::Cycle).empty("an error")
        .help("The distance covered in this step, in either direction; 0 for a dwell. The steps of an axis make one whole cycle.")
        .also("Step distance|Strecke|Wegstrecke|Distanz|距离|距離|移动距离|移動距離|走行距離")
        .loosely("Travel|Travel distance|Weg|Stroke|Hub|行程|ストローク"),
    StepTime => number(STEPS, |row, n| row.step_time_s = Some(n.value)).range("s", 0.0, 1e8).common().on(Sheets::Cycle).empty("from the axis's cycle rate")
        .help("How long the step takes. Given for every step, it yields the cycle time.")
        .also("Step time|Duration|Zeit|Dauer|时间|時間")
        .with_unit("t"),
    StepShape => word(STEPS, |row, _, word| SHAPE.find(word).map(|found| row.step_shape = found)).common().on(Sheets::Cycle).empty("steady").choices(&["steady", "ramp", "sine", "half sine"])
        .help("How the step's own loads vary between nothing and their full value: steady, ramp, sine or half sine.")
        .also("Load shape|Verlauf|Lastverlauf|波形|变化形式|變化形式|変動形")
        .loosely("Profile|Form|形状|形狀"),
}
