//! Whose part a row names, and what to say when that is in doubt.

use std::borrow::Cow;

use super::problem::Problem;
use super::scan::Mention;
use super::words::{Token, Word};
use super::{Request, surroundings};
use crate::catalog::cell_text::{Text, excerpt, key};
use crate::catalog::word_list::DEALER;
use crate::catalog::{Catalog, Model, makers};
use crate::model::kinds::Element;
use crate::model::remark::Remark;

impl Catalog {
    /// A guide maker that the text names, whether or not we have its ratings.
    pub(crate) fn guide_maker_in(&self, text: &str) -> Option<&str> {
        self.maker_named(&Text::new(text))
    }

    pub(super) fn maker_named(&self, text: &Text) -> Option<&str> {
        let ours = text.words(0).find_map(|(start, _)| self.any_maker_at(text, start));
        ours.map(|(maker, _)| maker).or_else(|| surroundings::other_maker(text, None))
    }

    pub(super) fn has_models_of(&self, maker: &str) -> bool {
        self.index().makers.values().any(|known| known == maker)
    }

    /// The one of a name's models that agrees with the Maker cell and with a maker in the Guide cell.
    pub(super) fn of_maker(
        &self,
        request: &Request<'_>,
        mention: &Mention,
    ) -> Result<(Cow<'_, Model>, Option<Problem>), Problem> {
        let text = &request.text;
        let before = text.words(0).take_while(|&(start, _)| start < mention.start);
        let in_cell = before.filter_map(|(start, end)| {
            let of_user = || self.index().makers.get(&text.string(start, end));
            makers::maker_at(text, start).map(|(maker, _)| &maker.name).or_else(of_user)
        });
        let (other, copy) = match mention.is_whole_cell(text) {
            true => (None, None),
            false => (
                surroundings::other_maker(text, Some(mention)),
                surroundings::copy_word(text, mention),
            ),
        };
        let stated = [
            request.maker,
            in_cell.last().map(String::as_str),
            other.and_then(|name| self.maker_name(name)),
        ];
        let all = || mention.kind.models().iter().map(|&id| self.model(id));
        let other_maker = |model: &Model| {
            let mut stated = stated.into_iter().flatten();
            // A user's own catalog may well describe the copy.
            let copy = || copy.filter(|_| !makers::maker(&model.maker).name.is_empty());
            stated.find(|&maker| !model.maker.is_empty() && maker != model.maker).or_else(copy)
        };
        let agreeing = || all().filter(|model| other_maker(model).is_none());
        let Some(weakest) = agreeing().min_by(|a, b| c_on_100_km(a).total_cmp(&c_on_100_km(b)))
        else {
            let model = self.model(mention.kind.models()[0]);
            return Err(Problem::OtherMaker {
                model: model.name.clone(),
                maker: model.maker.clone(),
                stated: excerpt(other_maker(model).unwrap_or_default()),
                in_column: other_maker(model) == request.maker,
            });
        };
        let names = || (weakest.name.clone(), weakest.maker.clone());
        if agreeing().nth(1).is_some() {
            let makers = agreeing().map(|model| model.maker.clone()).collect();
            let ((model, maker), lowest) = (names(), with_lowest_ratings(weakest, agreeing()));
            return Ok((lowest, Some(Problem::SharedName { model, maker, makers })));
        }
        let is_unbranded = weakest.rules.generic_name && stated == [None; 3];
        let remark =
            is_unbranded.then(names).map(|(model, maker)| Problem::GenericName { model, maker });
        Ok((Cow::Borrowed(weakest), remark))
    }

    /// A warning if a vendor cell names a guide maker other than that of the model in `guide`.
    pub(crate) fn vendor_doubt(&self, guide: &str, vendor: &str) -> Option<Remark> {
        let text = Text::new(vendor);
        let named = self.maker_named(&text).or_else(|| surroundings::copy_brand(&text))?;
        let model = self.model_in(guide, None)?.model;
        // A dealer may list several makers.
        let names_maker = |(start, _)| {
            self.any_maker_at(&text, start).is_some_and(|(maker, _)| maker == model.maker)
        };
        let is_sound = model.maker.is_empty()
            || DEALER.has(named.as_bytes())
            || text.words(0).any(names_maker);
        let (vendor, maker, model) = (excerpt(vendor), model.maker.clone(), model.name.clone());
        (!is_sound).then(|| Problem::OtherVendor { vendor, model, maker }.into())
    }
}

/// Only to rank the makers of one name. ISO 14728-1 gives the conversion.
fn c_on_100_km(model: &Model) -> f64 {
    let exponent = if model.element == Element::Ball { 1.0 / 3.0 } else { 0.3 };
    model.c_n * (model.basis_km.unwrap_or(100.0) / 100.0).powf(exponent)
}

/// The maker with the lowest C need not have the lowest static ratings too.
fn with_lowest_ratings<'a>(
    weakest: &'a Model,
    all: impl Iterator<Item = &'a Model>,
) -> Cow<'a, Model> {
    let lower = |a: Option<f64>, b: Option<f64>| a.map(|a| b.map_or(a, |b| a.min(b)));
    let lowest = all.fold(weakest.clone(), |lowest, other| Model {
        c0_n: lowest.c0_n.min(other.c0_n),
        t0_nm: lower(lowest.t0_nm, other.t0_nm),
        tx_nm: lower(lowest.tx_nm, other.tx_nm),
        ty_nm: lower(lowest.ty_nm, other.ty_nm),
        ..lowest
    });
    if lowest == *weakest { Cow::Borrowed(weakest) } else { Cow::Owned(lowest) }
}

/// The keys of the words in the names of a model's maker and series.
pub(super) fn names_of(model: &Model) -> Vec<String> {
    let names =
        [&model.maker, &model.series].into_iter().chain(&makers::maker(&model.maker).aliases);
    names.flat_map(|name| name.split([' ', '-']).chain([name.as_str()])).map(key).collect()
}

/// A warning about a word that may be another brand. A Maker cell settles all but the known brands.
pub(super) fn doubt(request: &Request<'_>, model: &Model, tokens: &[Token]) -> Option<Remark> {
    let text = &request.text;
    let is_brand = |token: &&Token| {
        token.word == Word::Unknown
            && (request.maker.is_none()
                || makers::maker_at(text, token.start).is_some()
                || surroundings::copy_brand(text).is_some_and(|brand| text.has(token.start, brand)))
    };
    let token = tokens.iter().find(is_brand).filter(|_| !model.maker.is_empty())?;
    let (word, maker) = (excerpt(&text.string(token.start, token.end)), model.maker.clone());
    Some(Problem::MayBeBrand { word, model: model.name.clone(), maker }.into())
}
