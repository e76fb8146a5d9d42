//! The facts in words: a comment, a name, a heading or a footnote.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::Label;
use super::quantity::{Quantity, quantities};
use super::subject::Subject;
use crate::catalog::{Catalog, Guide};
use crate::input::doubt::{Fact, Meaning};
use crate::input::ledger::Kind;
use crate::input::row::builder::Given;
use crate::lexicon::{self, Mentions};
use crate::model::field::Field;
use crate::spreadsheet::header::Parts;
use crate::spreadsheet::text;
use crate::spreadsheet::units::Dimension;

/// The reader knows the built-in guides before any catalog of the user's is laid over them.
pub(crate) static BUILTIN: LazyLock<Catalog> = LazyLock::new(Catalog::builtin);

/// So many g may be an acceleration as well as a mass.
const MOST_G: f64 = 20.0;

/// Whether the user has marked it with `(info)`.
pub(crate) fn is_set_aside(text: &str) -> bool {
    text.contains([')', ']', '）'])
        && Parts::of(text).notes.iter().any(|note| lexicon::is("info", note))
}

pub(super) fn word(field: Field, word: &str) -> Fact {
    Meaning::Word(field, word.to_owned()).into()
}

/// The mountings, conditions and layouts that these words affirm, or only suggest.
pub(crate) fn said(words: &Mentions) -> Vec<Fact> {
    let one = |field| Meaning::Number(field, Given::new(1.0, Dimension::Count)).into();
    let fact = |topic| match topic {
        "shock" => word(Field::Condition, topic),
        "one rail" => one(Field::Rails),
        "one block" => one(Field::BlocksPerRail),
        "moving rails" => word(Field::MovingPart, "rails"),
        _ => match topic.strip_prefix("preload.") {
            Some(level) => word(Field::Preload, level),
            None => word(Field::Mounting, topic),
        },
    };
    let mut facts: Vec<Fact> = words.affirmed("says").map(fact).collect();
    let is_new =
        |hint: &Fact| facts.iter().all(|it| it.meanings[0].field() != hint.meanings[0].field());
    let hints = words.affirmed("suggests").map(|topic| Fact { is_hint: true, ..fact(topic) });
    let hints: Vec<_> = hints.filter(is_new).collect();
    facts.extend(hints);
    facts.dedup();
    facts
}

/// A symbol with a digit, such as C3, is also a screw's accuracy or a revision.
pub(super) fn is_preload_symbol(word: &str, may_have_digit: bool) -> bool {
    static SYMBOLS: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let classes = BUILTIN.models().iter().flat_map(|model| &model.preloads);
        classes.map(|class| class.symbol.as_str()).collect()
    });
    word.len() == 2
        && word.starts_with(|c: char| c.is_ascii_uppercase())
        && (may_have_digit || !word.contains(char::is_numeric))
        && SYMBOLS.contains(word)
}

/// Whether the text has a model's name, which takes letters and a digit.
pub(crate) fn mentions_guide(text: &str) -> bool {
    text.contains(char::is_numeric)
        && text.contains(char::is_alphabetic)
        && BUILTIN.mentions_guide(&text::plain(text))
}

/// All that a text says. `label` is its header, which may be empty.
pub(crate) fn facts(cell: &str, label: &Label) -> Vec<Fact> {
    if is_set_aside(cell) {
        return Vec::new();
    }
    let words = Mentions::of(cell);
    let mut facts = said(&words);
    let has = |topic| words.has(topic) || label.mentions.has(topic);
    let tokens = cell.split(|c: char| !c.is_ascii_alphanumeric());
    let symbols = tokens.filter(|token| is_preload_symbol(token, has("about.preload")));
    facts.extend(symbols.map(|symbol| word(Field::Preload, symbol)));
    let mut has_load = false;
    if cell.contains(char::is_numeric) {
        let plain = text::plain(cell);
        for clause in clauses(&plain) {
            let figures = quantities(clause);
            // The oven may be named in one clause, and its degrees in the next.
            let about =
                if words.has("about.temperature") && clause.len() < 16 { &plain } else { clause };
            let context = || Mentions::of(&format!("{} : {about}", label.text));
            let context = figures.first().map(|_| context()).unwrap_or_default();
            for figure in &figures {
                let meanings = meanings(figure, clause, &context, label);
                has_load |= meanings.iter().any(Meaning::is_load);
                let may_repeat = !context.has("missing") && !clause.contains('+');
                facts.extend((!meanings.is_empty()).then_some(Fact {
                    meanings,
                    is_hint: false,
                    may_repeat,
                }));
            }
        }
        if !has("other part")
            && let Some(model) = model_in(&plain)
        {
            facts.push(word(Field::Guide, &model));
        }
    }
    // "Mass without workpiece" names a load and gives no figure.
    if !has_load
        && words.affirmed("missing").next().is_some()
        && words.has("load")
        && words.has_any(&["carried", "acting"])
    {
        facts.push(Fact::default());
    }
    facts
}

fn model_in(text: &str) -> Option<String> {
    // Most texts have no word with both capitals and digits.
    let is_name = |word: &&str| {
        word.len() > 3 && word.contains(char::is_numeric) && word.starts_with(char::is_uppercase)
    };
    let mut names = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(is_name);
    names.find_map(|name| {
        match mentions_guide(name).then(|| BUILTIN.resolve(name, None, &Default::default()))? {
            Ok(Guide::Model(named)) => Some(named.model.name.clone()),
            _ => None,
        }
    })
}

/// The parts of a text between its commas and full stops. `max. 20` and `1,5` are not parted.
fn clauses(text: &str) -> impl Iterator<Item = &str> {
    let (mut before, mut word_length) = (' ', 0);
    let mut afters = text.chars().skip(1);
    text.split(move |c: char| {
        let after = afters.next().unwrap_or(' ');
        let ends = match c {
            ';' | '。' | '、' | '|' => true,
            ',' => !(before.is_ascii_digit() && after.is_ascii_digit()),
            '.' => after == ' ' && word_length > 5,
            _ => false,
        };
        (before, word_length) = (c, if c.is_alphabetic() { word_length + 1 } else { 0 });
        ends
    })
}

fn meanings(figure: &Quantity, clause: &str, context: &Mentions, label: &Label) -> Vec<Meaning> {
    let unit = figure.unit(label.harmless().is_some());
    // "Take 60 % of the ratings" is a hardness factor.
    if unit.is_some_and(|it| it.usual().symbol == "%")
        && context.has("rating")
        && !context.has("thing")
    {
        let share = |it: f64| Meaning::Number(Field::Fh, Given::new(it / 100.0, Dimension::Count));
        return figure.values().filter(|it| (10.0..100.0).contains(it)).map(share).collect();
    }
    let mut subject = Subject::of(context, unit, true);
    if unit.is_none() {
        // A bare figure counts where it is plainly that of the words before it, or has no unit to state.
        let (before, after) = (&clause[..figure.span.start], &clause[figure.span.end..]);
        let is_given = before.trim_end().ends_with([':', '=', '≥', '>', '→']);
        let near = |text: &str, topics: &[&str]| Mentions::of(text).has_any(topics);
        let last_words = &before[before.floor_char_boundary(before.len().saturating_sub(32))..];
        let next_word = &after[..after.ceil_char_boundary(after.len().min(16))];
        subject.kinds.retain(|kind| match kind {
            Kind::Input(Field::Fw | Field::RequiredFs) => {
                near(last_words, &["about.factor", "about.safety"])
                    || near(next_word, &["about.factor", "about.safety"])
            }
            Kind::Input(Field::BlocksPerRail | Field::Rails) => {
                is_given || near(next_word, &["blocks", "rails"])
            }
            Kind::Input(Field::CyclesPerMin) => is_given || near(next_word, &["about.rate"]),
            Kind::Mass | Kind::Force => {
                is_given
                    || (after.trim().is_empty()
                        && near(
                            last_words.trim_end().rsplit(' ').next().unwrap_or_default(),
                            &["load"],
                        ))
            }
            _ => is_given,
        });
    }
    // A life that is quoted from elsewhere is no requirement.
    if context.has("citation") {
        subject
            .kinds
            .retain(|it| !matches!(it, Kind::Input(Field::RequiredLife | Field::RequiredFs)));
    }
    // A press is named by its force.
    if label.text.is_empty()
        && context.has("suggests.shock")
        && !context.has_any(&["load", "carried", "acting"])
    {
        subject.kinds.retain(|kind| !kind.is_load());
    }
    let may_be_g =
        unit.is_some_and(|it| it.usual().symbol == "g") && !context.has_any(&["thing", "load"]);
    subject.kinds.extend(
        (may_be_g && figure.values().all(|it| it <= MOST_G))
            .then_some(Kind::Input(Field::Acceleration)),
    );
    figure.values().flat_map(|value| subject.meanings(value, unit)).collect()
}
