use super::mentions::ENTRIES;
use super::*;

#[test]
fn a_text_is_reduced_to_its_words() {
    assert_eq!(normal("UnitPrice2 (€)"), "unit price 2 €");
    assert_eq!(normal("Ｆｚ　Stöße/Durée, kW"), "fz stosse duree kw");
    assert_eq!(normal("工件500kgです"), "工件 500 kg です");
    assert_eq!([key("Führungs-Typ"), key("FUHRUNGSTYP")], ["fuhrungstyp"; 2]);
}

#[test]
fn a_whole_cell_is_looked_up_in_any_spelling() {
    for cell in ["über Kopf", "UEBER-KOPF", "uberkopf", "天吊り"] {
        assert_eq!(meaning("mounting", cell), Some("inverted"), "{cell}");
    }
    assert!(is("yes", "✓") && !is("yes", "?") && !is("mounting", "vertical lift"));
}

#[test]
fn a_longer_word_hides_those_inside_it() {
    let has = |text, topic| Mentions::of(text).has(topic);
    assert!(has("Shocks", "says.shock") && !has("Shock absorber", "says"));
    assert!(has("Werkstückgewicht", "load") && has("切削力", "load") && !has("モータ出力", "load"));
    assert!(has("Fx peak", "load") && !has("FX rate", "load") && !has("Massive", "load"));
}

#[test]
fn what_is_denied_is_not_affirmed() {
    let says = |text| Mentions::of(text).affirmed("says").count();
    for text in ["no shock or vibration", "stoßfrei", "keine Stöße", "无冲击", "振動・衝撃なし"]
    {
        assert_eq!(says(text), 0, "{text}");
    }
    for text in ["No. 3 vertical", "no cover and shock", "无杆气缸垂直"] {
        assert_eq!(says(text), 1, "{text}");
    }
}

#[test]
fn no_word_is_both_harmless_and_dangerous() {
    let is_among = |families: &[&str], topic| families.iter().any(|it| within(it, topic).is_some());
    let dangerous = ["load", "offset", "carried", "acting", "about", "says", "suggests"];
    let mut both = Vec::new();
    for entries in ENTRIES.values() {
        for harmless in entries.iter().filter(|it| is_among(&["thing", "harmless"], it.topic)) {
            let same = entries.iter().filter(|it| it.word == harmless.word);
            let same = same.filter(|it| is_among(&dangerous, it.topic));
            both.extend(same.map(|it| format!("{}: {}, {}", it.word, it.topic, harmless.topic)));
        }
    }
    assert_eq!(both, [""; 0]);
}

#[test]
fn every_topic_is_one_that_english_has() {
    let english = include_str!("../../lexicon/en.txt");
    let is_known = |it: &&Listing| {
        let (open, close) = if it.is_in_text { ('{', '}') } else { ('[', ']') };
        let is_free = ["header", "loose", "symbol", "unit", "times"];
        english.contains(&format!("{open}{}{close}", it.topic))
            || is_free.iter().any(|family| within(family, it.topic).is_some())
    };
    let unknown: Vec<_> = LISTINGS.iter().filter(|it| !is_known(it)).map(|it| it.topic).collect();
    assert_eq!(unknown, [""; 0]);
}
