//! The look-up tables over a catalog's models.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::cell_text::{Text, key};
use super::{Model, Style, makers};
use crate::model::kinds::Family;

/// Indices of models.
pub(super) type Ids = SmallVec<[usize; 2]>;

/// What the start of a name can stand for.
#[derive(Debug, Default)]
pub(super) struct Name {
    /// The models of exactly this name; several when makers share it.
    pub exact: Ids,
    /// The models that it is short for: `HGH25` and `HG25` for HGH25CA.
    pub longer: Ids,
}

/// A maker's series, or one shape of it.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Series {
    pub maker: String,
    pub name: String,
    pub is_supplementary: bool,
}

#[derive(Debug, Default)]
pub(super) struct ModelIndex {
    pub names: FxHashMap<Box<[u8]>, Name>,
    /// Each model's name as it is looked up.
    pub spellings: Vec<Box<[u8]>>,
    pub longest_name: usize,
    /// Series, and groups of series, by the key of their name.
    pub series: FxHashMap<String, Vec<Series>>,
    /// Series by the letters before the size: HG under `HGH`.
    pub shapes: FxHashMap<Box<[u8]>, Vec<Series>>,
    /// Every maker that has models, by the key of its name.
    pub makers: FxHashMap<String, String>,
    pub by_footprint: FxHashMap<Footprint, Vec<usize>>,
    pub has_prices: bool,
}

/// What a drop-in equivalent shares: the style, and in µm the height, width, hole pattern and
/// rail width.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Footprint(Style, [i64; 5]);

impl Footprint {
    pub fn of(model: &Model) -> Option<Self> {
        let figures_mm = [
            model.height_mm?,
            model.width_mm?,
            model.holes_across_mm?,
            model.holes_along_mm?,
            model.rail_width_mm?,
        ];
        let footprint = Self(model.style?, figures_mm.map(|mm| (mm * 1e3).round() as i64));
        (model.family == Family::Rail).then_some(footprint)
    }
}

impl ModelIndex {
    pub fn new(models: &[Model]) -> Self {
        let mut index = Self::default();
        index.names.reserve(2 * models.len());
        let mut previous: Option<&Model> = None;
        for (id, model) in models.iter().enumerate() {
            index.add_name(id, model);
            if previous.is_none_or(|p| p.series != model.series || p.maker != model.maker) {
                add_series(index.series.entry(key(&model.series)).or_default(), model);
                index.makers.insert(key(&model.maker), model.maker.clone());
            }
            previous = Some(model);
            if let Some(footprint) = Footprint::of(model) {
                index.by_footprint.entry(footprint).or_default().push(id);
            }
            index.has_prices |= model.price.is_some() || model.rail_price_per_m.is_some();
        }
        index.series.remove("");
        index.makers.remove("");
        for maker in makers::MAKERS.iter() {
            for (group, names) in &maker.groups {
                let series = |name: &String| Series {
                    maker: maker.name.clone(),
                    name: name.clone(),
                    is_supplementary: false,
                };
                index.series.entry(key(group)).or_default().extend(names.iter().map(series));
            }
        }
        index
    }

    fn add_name(&mut self, id: usize, model: &Model) {
        let name = Text::new(&model.name);
        self.spellings.push(name.all().into());
        self.longest_name = self.longest_name.max(name.len());
        self.names.entry(name.all().into()).or_default().exact.push(id);

        let letters_end = name.letters_end(0);
        if letters_end < 2 || !name.is_digit(letters_end) {
            return;
        }
        add_series(self.shapes.entry(name.bytes(0, letters_end).into()).or_default(), model);
        let size_end = name.number_end(letters_end);
        for end in size_end..name.len() {
            if name.is_boundary(end) || !name.is_between_digits(end) {
                self.names.entry(name.bytes(0, end).into()).or_default().longer.push(id);
            }
        }
        // People write `HG25` for any block of that series and size.
        let series = model.series.as_bytes();
        if series.len() == 2 && model.family == Family::Rail && letters_end > series.len() {
            let short = [series, name.bytes(letters_end, size_end)].concat();
            self.names.entry(short.into()).or_default().longer.push(id);
        }
    }
}

fn add_series(list: &mut Vec<Series>, model: &Model) {
    let is_supplementary = model.rules.supplementary;
    if !list.iter().any(|series| series.maker == model.maker && series.name == model.series) {
        list.push(Series {
            maker: model.maker.clone(),
            name: model.series.clone(),
            is_supplementary,
        });
    }
}
