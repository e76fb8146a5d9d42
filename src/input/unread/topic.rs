//! The headers whose numbers have no bearing on a guide, and those that name a part or its vendor.

use super::terms::{CARRIED, FORCES, MASSES, Terms, WEIGHTS, lists, words};
use crate::spreadsheet::header::Parts;
use crate::spreadsheet::text;
use crate::spreadsheet::units::Dimension;

/// What a harmless column is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Topic {
    /// The motor, the screw and the rest of the drive.
    Drive,
    /// Numbers, prices, dates, stock and the like.
    Records,
    Comments,
}

const DRIVE: Terms = Terms {
    whole: "drive belt nut gear rpm kw volt volts poles rated holding power voltage current efficiency \
            kgt nema spindle ip",
    part: "motor servo stepper microstep screw gearbox reducer reduction pulley pinion encoder coupling inertia \
           antrieb spindel gewinde getriebe übersetzung uebersetzung riemen ritzel kupplung geber \
           trägheit traegheit leistung wirkungsgrad nennd nennm nenns strom steigung 电机 電機 马达 馬達 伺服 丝杠 絲槓 \
           丝杆 絲桿 螺杆 螺桿 螺母 减速机 減速機 减速比 減速比 传动 傳動 惯量 慣量 功率 电压 電壓 电流 電流 导程 導程 螺距 \
           额定 額定 编码器 皮带 同步带 モータ サーボ ねじ ネジ ベルト プーリ ギヤ ギア エンコーダ イナーシャ 慣性モーメント \
           出力 電圧 定格 リード",
};
/// The lengths that belong to a drive. Any other may say where it is.
const DRIVE_SIZES: Terms = Terms {
    whole: "lead pitch dia diam d od size frame flange width shaft bore root",
    part: "diameter length backlash resolution accuracy ø steigung durchmesser länge laenge breite \
           flansch spiel 导程 導程 螺距 径 徑 长 長 宽 寬 幅 精度 リード ピッチ",
};
const RATINGS: Terms = Terms {
    whole: "rating ca c0a",
    part: "tragzahl 额定动 额定静 額定動 額定靜 動額定 靜額定 動定格 静定格",
};
const INERTIAS: Terms = Terms {
    whole: "",
    part: "inertia trägheit traegheit 惯量 慣量 イナーシャ 慣性モーメント",
};
const MONEY: Terms = Terms {
    whole: "eur usd gbp chf jpy cny rmb vat tax fx amount",
    part: "price cost discount currency budget € $ £ ¥ preis kosten betrag rabatt währung mwst 价 價 \
           価 金额 金額 成本 费 費 税 稅 折扣 币 幣 通貨 コスト",
};
const RECORDS: Terms = Terms {
    whole: "drg ecn eco lt cc reorder available änd ek wbz kst \
            dwg rev date dates due eta moq po order ordered stock inventory bin shelf week weeks status \
            changed modified updated created checked approved author owner spare spares phone wbs \
            account invoice quote sap erp sku ean serial batch lot colour color received hand",
    part: "drawing revision version supplier vendor distributor dealer deliver leadtime purchas \
           warranty warehouse storage zeichnung änderung geändert datum termin liefer bestell \
           bestand lagerort lagerplatz vorrat beschaffung ersatzteil 图号 圖號 图纸 圖紙 図番 図面 版本 版次 版数 \
           改訂 改版 修订 修訂 日期 日付 年月日 更新 交期 交货 交貨 货期 納期 納入 供应 供應 供货 仕入 購入 调达 調達 発注 \
           订单 訂單 订货 采购 採購 库存 庫存 在庫 库位 棚番 手配 担当 部門 部门 リードタイム リビジョン サプライヤ",
};
const COMMENTS: Terms = Terms {
    whole: "note notes memo text",
    part: "comment remark description bemerkung kommentar anmerkung hinweis notiz beschreibung \
           bezeichnung benennung 备注 備註 備注 说明 說明 描述 注释 備考 注記 摘要 説明 コメント メモ",
};
/// Words that are harmless only among themselves: `Item position`, but not `Tool position`.
const PLAIN: &str = "pos position posn item no nr num number id line row index idx level lvl code ref \
    reference name type part article model sheet page year step phase seq sequence unit units uom qty \
    quantity total group category class station project assembly machine location material bom find \
    balloon tag of per in on lead ratio variant component issue lfd zeile ebene stufe stand blatt \
    jahr schritt einheit me lager projekt baugruppe werkstoff artikel teil summe gesamt 位置 位号 项次 \
    項次 项目 項目 序 行 层级 階層 版 单位 單位 単位 材料 材质 材質 步骤 ステップ 名称 名稱 品名 品目 合计 合計";
/// How the header of an identifier ends.
const IDENTIFIERS: Terms = Terms {
    whole: "no nr number id code",
    part: "nummer nr 号 號 番 编码 編碼 代码 代碼 コード",
};
/// What `Block number` may be a count of.
const COUNTED: Terms = Terms {
    whole: "block blocks rail rails carriage carriages slider sliders shaft shafts",
    part: "wagen schiene",
};
/// Words that outweigh a harmless one, as in `Motor offset`.
const SIZING: Terms = Terms {
    whole: "load loads cg cog arm life stop stroke travel tilt angle cycle cycles lage hub pull ramp \
            press",
    part: "tension attraction braking removal riemenspann riemenzug 张力 張力 吸引 \
           offset height distance spacing overhang lever eccentric factor accel decel shock impact \
           vibration abstand versatz höhe hoehe hebel ausladung schwerpunkt faktor beschleunig \
           verzöger stoß lebensdauer belastung 偏移 偏置 偏心 高度 高さ 距离 距離 间距 間距 間隔 重心 系数 係数 係數 \
           加速 减速度 減速度 冲击 衝擊 衝撃 寿命 壽命 载荷 負荷 负载 負載 荷重 オフセット",
};
const POSITIONS: Terms =
    Terms { whole: "position pos location at centre center com", part: "position 位置" };
const PARTS: Terms = Terms {
    whole: "name item part parts article product title model type spec desc rail guide block carriage \
            bearing bushing teil typ",
    part: "description variant component designation specification nomenclature configuration \
           bezeichnung benennung beschreibung kurztext bauteil komponente artikel ausführung schiene \
           führung wagen 名称 名稱 品名 描述 规格 規格 型号 型號 零件 部件 部品 物料 品目 仕様 型式 形式 型番",
};
/// Words for a part that is not the row's own.
const OTHER_PARTS: Terms = Terms {
    whole: "old alt was former previous spare instead statt",
    part: "alternativ replace equivalent substitut ersatz ersetzt bisher 旧 舊 替代 代替",
};
const VENDORS: Terms = Terms {
    whole: "source make mfr mfg oem",
    part: "vendor supplier distributor dealer brand maker manufacturer lieferant händler bezugsquelle \
           hersteller marke fabrikat 供应商 供應商 供货 厂 廠 品牌 仕入 購入先 調達先 発注先 メーカ サプライヤ",
};

/// The header in lower case, and again with the words of `UnitPrice` apart.
fn folded(header: &str) -> String {
    let mut spaced = String::new();
    for (before, c) in " ".chars().chain(header.chars()).zip(header.chars()) {
        spaced.extend((before.is_lowercase() && c.is_uppercase()).then_some(' '));
        spaced.push(c);
    }
    text::fold(&spaced)
}

impl Topic {
    /// `None` unless the header is known to be harmless.
    pub fn of(header: &str) -> Option<Self> {
        use Dimension::{Acceleration, Angle, Force, Length, Mass, Moment, Rate, Speed};
        if lists(PLAIN, &text::fold(header)) {
            return Some(Self::Records);
        }
        // The N of "Vendor P/N" is no newton.
        let parts = Parts::of(&header.replace("P/N", "number"));
        let (name, unit) = parts.without_unit();
        let unit = unit.map(|spelling| spelling.usual());
        let kind = unit.map(|unit| unit.dimension);
        // These have the character for force in them, but mean power or torque.
        let all = ["出力", "電力", "电力"]
            .iter()
            .fold(text::fold(header) + " " + &folded(header), |all, word| {
                all.replace(word, " power ")
            })
            .replace("力矩", " torque ");
        let (name, all) = (
            folded(name),
            all.replace("lead time", "leadtime")
                .replace("lead-time", "leadtime")
                .replace("lead_time", "leadtime"),
        );
        let has = |terms: Terms| terms.occur_in(&all);

        let is_drive = has(DRIVE) || unit.is_some_and(|unit| unit.symbol == "rev/min");
        let is_money = has(MONEY);
        let is_load = has(FORCES) || (matches!(kind, Some(Mass | Force)) && !is_money);
        if is_drive && (is_drive_rating(header) || (has(INERTIAS) && !is_load)) {
            return Some(Self::Drive);
        }
        let last = words(&name).next_back().unwrap_or_default();
        // "Motorlast" is a load, but "Last order" is none.
        let is_german_load = words(&all).any(|word| word.len() > 4 && word.ends_with("last"));
        if is_load
            || is_german_load
            || has(MASSES)
            || has(WEIGHTS)
            || has(SIZING)
            || lists("x y z", last)
        {
            return None;
        }
        if is_money {
            return Some(Self::Records);
        }
        if (is_drive && !lists("spindle drive", &name)) || name == "lead" {
            let is_torque =
                kind == Some(Moment) || all.contains("torque") || all.contains("moment");
            let may_matter = match kind {
                Some(Speed | Acceleration) => true,
                Some(Length) => !has(DRIVE_SIZES),
                _ => is_torque && has(CARRIED),
            };
            return (!may_matter && !has(POSITIONS) && !has(COUNTED)).then_some(Self::Drive);
        }
        if matches!(kind, Some(Length | Speed | Acceleration | Moment | Angle | Rate))
            || lists("length speed", last)
        {
            return None;
        }
        let is_identifier = lists(IDENTIFIERS.whole, last)
            || IDENTIFIERS.part.split(' ').any(|end| last.ends_with(end));
        let is_plain = !last.is_empty() && words(&name).all(|word| lists(PLAIN, word));
        let is_index = matches!(name.as_str(), "#" | "unnamed: 0");
        let is_record = has(RECORDS) || is_plain || is_index || (is_identifier && !has(COUNTED));
        if has(COMMENTS) { Some(Self::Comments) } else { is_record.then_some(Self::Records) }
    }
}

/// Whether the header gives what a screw can bear, which is no force that acts.
pub(crate) fn is_drive_rating(header: &str) -> bool {
    let all = folded(header);
    DRIVE.occur_in(&all) && RATINGS.occur_in(&all)
}

/// Whether the column may hold the name of the row's own part.
pub(crate) fn names_part(header: &str) -> bool {
    let all = folded(header);
    PARTS.occur_in(&all) && ![DRIVE, OTHER_PARTS, VENDORS].iter().any(|terms| terms.occur_in(&all))
}

/// Whether a text is about a part that is not the row's own, as `Replaces MGN9C` is.
pub(crate) fn is_about_other_part(text: &str) -> bool {
    OTHER_PARTS.occur_in(&folded(text))
}

pub(crate) fn names_vendor(header: &str) -> bool {
    let all = folded(header);
    VENDORS.occur_in(&all) && ![DRIVE, OTHER_PARTS].iter().any(|terms| terms.occur_in(&all))
}
