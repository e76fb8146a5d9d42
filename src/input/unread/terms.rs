//! Words to look for in a header, and the lists that several rules share.

pub(super) struct Terms {
    /// Words that must stand alone, perhaps with a number after them.
    pub whole: &'static str,
    /// Words that may be part of a longer one, as in German, Chinese and Japanese.
    pub part: &'static str,
}

/// Words that name a load.
pub(super) const LOADS: Terms = Terms {
    whole: "mass masses weight force forces load loads payload thrust moment torque cg cog last",
    part: "masse gewicht kraft nutzlast traglast ladung belastung moment schwerpunkt 质量 質量 重量 外力 切削力 推力 \
           力矩 载荷 負荷 负载 負載 荷重 モーメント 重心",
};
/// Words that put a load on the table.
pub(super) const CARRIED: Terms = Terms {
    whole: "payload workpiece work tool table slide gripper fixture spindle moving extra added \
            additional second third 2nd 3rd cutting process machining pressing clamping external \
            radial lateral side vertical horizontal cg cog",
    part: "nutz ladung werkstück werkzeug tisch schlitten zusatz schnitt prozess schwerpunkt 工件 工作台 \
           切削 第二 第三 外力 ワーク テーブル 搬送 積載 重心",
};
/// Words that make it a rating, a result, or the weight of a part to buy.
pub(super) const NOT_CARRIED: Terms = Terms {
    whole: "rating rated capacity allowable permissible equivalent mean factor ratio inertia price \
            cost unit each rail block guide motor shipping net gross case class changed modified rate fyi",
    part: "zulässig trägheit stück einzel faktor motor 额定 額定 定格 当量 等価 容许 許容 系数 係数 单重",
};
pub(super) const MASSES: Terms =
    Terms { whole: "mass masses payload", part: "masse 质量 質量" };
pub(super) const WEIGHTS: Terms = Terms { whole: "weight", part: "gewicht 重量 总重 總重" };
pub(super) const FORCES: Terms = Terms { whole: "force forces thrust", part: "kraft 力" };
/// Under these, `500 kg` is what a part weighs or can bear.
pub(super) const OF_A_PART: Terms = Terms {
    whole: "rating rated capacity allowable permissible unit each shipping net gross",
    part: "zulässig stück einzel 额定 額定 定格 容许 許容 单重",
};
pub(super) const TOTALS: Terms =
    Terms { whole: "total sum overall", part: "gesamt summe 总 總 総 合计 合計" };
pub(super) const BLOCKS: Terms =
    Terms { whole: "blocks carriages sliders", part: "wagen 滑块数 滑塊數 ブロック数" };
pub(super) const AXES: Terms = Terms { whole: "axis axes", part: "achs 轴 軸" };

pub(super) fn lists(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

impl Terms {
    pub fn occur_in(&self, folded: &str) -> bool {
        let is_listed = |word: &str| {
            lists(self.whole, word) || lists(self.whole, word.trim_end_matches(char::is_numeric))
        };
        words(folded).any(is_listed)
            || self.part.split_whitespace().any(|part| folded.contains(part))
    }
}
