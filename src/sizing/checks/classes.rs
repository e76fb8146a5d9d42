//! The preload and accuracy classes that a row states. A column wins over the part number.

use crate::catalog::{Application, Model, OrderCode, PreloadClass, accuracy_rank};
use crate::model::axis::Axis;
use crate::model::field::Field;
use crate::sizing::diagnostics::note::Note;
use crate::sizing::diagnostics::refusal::Refusal;
use crate::sizing::diagnostics::warning::Warning;
use crate::sizing::selection::preload;

/// Where the preload class that is counted in the life comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ClassSource {
    /// No class is counted.
    None,
    Typed,
    /// A typed word could mean two classes, and the heavier is counted.
    Ambiguous,
    /// We chose the guide, and its class too.
    Suggested,
}

pub(crate) fn stated_preload(
    axis: &Axis,
    model: &Model,
    code: &OrderCode,
    notes: &mut Vec<Note>,
) -> Result<Option<PreloadClass>, Refusal> {
    let Some(text) = axis.preload.as_ref().or(code.preload.as_ref()) else { return Ok(None) };
    let coded = code.preload.as_ref().and_then(|coded| preload::stated(model, coded).ok());
    let class = match (model.preload_word(text), coded) {
        // The part number settles which class the word means.
        (Some((lighter, _)), Some(Some(coded))) if coded == lighter => Some(lighter),
        (Some((_, heavier)), _) => Some(heavier),
        (None, _) => preload::stated(model, text)?,
    };
    if let Some(symbol) = code.preload.as_ref().filter(|_| coded != Some(class)) {
        let (typed, coded) = (text.clone(), symbol.clone());
        notes.push(Note::ColumnOverridesCode { field: Field::Preload, typed, coded });
    }
    Ok(class.cloned())
}

/// A word in the Preload column that could mean two classes, unless the part number settles it.
pub(crate) fn ambiguity(
    axis: &Axis,
    model: &Model,
    code: &OrderCode,
    class: &PreloadClass,
) -> Option<Warning> {
    let word = axis.preload.as_ref()?;
    let (lighter, heavier) = model.preload_word(word).filter(|(a, b)| a != b)?;
    let coded = code.preload.as_ref().and_then(|symbol| model.preload_class(symbol));
    (coded != Some(class)).then(|| Warning::AmbiguousPreload {
        word: word.clone(),
        symbols: [lighter, heavier, class].map(|class| class.symbol.clone()),
    })
}

/// Lays the Accuracy column over the part number's class.
pub(crate) fn settle_accuracy(
    axis: &Axis,
    model: &Model,
    code: &mut OrderCode,
    notes: &mut Vec<Note>,
) {
    let Some(typed) = &axis.accuracy else { return };
    let typed = model.accuracy_class(typed).unwrap_or(typed).to_owned();
    if let Some(coded) = code.accuracy.replace(typed.clone())
        && !coded.eq_ignore_ascii_case(&typed)
    {
        notes.push(Note::ColumnOverridesCode { field: Field::Accuracy, typed, coded });
    }
}

/// A series whose classes are not known is not held to any.
pub(crate) fn offers_accuracy(model: &Model, stated: &str) -> bool {
    model.rules.accuracy_classes.is_empty() || model.accuracy_class(stated).is_some()
}

pub(crate) fn not_offered(
    model: &Model,
    class: Option<&PreloadClass>,
    code: &OrderCode,
) -> Vec<Warning> {
    let preload =
        class.filter(|class| model.offered_preload(&class.symbol).is_none()).map(|class| {
            let offered = model.preloads.iter().map(|class| class.symbol.clone()).collect();
            Warning::PreloadNotOffered { symbol: class.symbol.clone(), offered }
        });
    let accuracy = code.accuracy.as_ref().filter(|stated| !offers_accuracy(model, stated));
    let accuracy = accuracy.map(|stated| Warning::AccuracyNotOffered {
        stated: stated.clone(),
        offered: model.rules.accuracy_classes.clone(),
    });
    let pair = code.accuracy.as_ref().zip(class).and_then(|(accuracy, class)| {
        let tied = model.preload_tied_to(accuracy).filter(|tied| tied.symbol != class.symbol)?;
        let [stated, tied] = [class, tied].map(|class| class.symbol.clone());
        Some(Warning::PairNotOffered { accuracy: accuracy.clone(), stated, tied })
    });
    preload.into_iter().chain(accuracy).chain(pair).collect()
}

pub(crate) fn accuracy_too_low(application: &Application, stated: &str) -> Option<Note> {
    let listed = &application.accuracy_classes;
    (accuracy_rank(stated)? < accuracy_rank(listed.first()?)?).then(|| Note::AccuracyTooLow {
        stated: stated.into(),
        application: application.name.clone(),
        listed: listed.clone(),
    })
}

/// The lowest class of the series that is at least what PMI lists for the application, and that
/// comes in the preload class to be ordered.
pub(crate) fn suggested_accuracy(
    application: &Application,
    model: &Model,
    preload: Option<&str>,
) -> Option<String> {
    let least = accuracy_rank(application.accuracy_classes.first()?)?;
    let suits = |class: &&String| {
        accuracy_rank(class) >= Some(least)
            && model.preload_tied_to(class).is_none_or(|tied| Some(&*tied.symbol) == preload)
    };
    model.rules.accuracy_classes.iter().find(suits).cloned()
}
