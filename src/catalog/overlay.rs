//! Lays a user's rows over a catalog.

use rustc_hash::FxHashMap;

use super::cell_text::{Text, excerpt, key};
use super::edition::mark_edition;
use super::entry::{Entry, Essential, Flaw, SharedRules};
use super::part_number::{is_spelled, list};
use super::price_rows::{self, PriceUnit, QuoteReader};
use super::prices::PriceList;
use super::quote::NO_PRICES;
use super::quote_table::is_enquiry_header;
use super::{Catalog, CatalogError, Model, RECORD_SPEC, columns, makers};
use crate::spreadsheet::records::{Kind, Record, RecordCell, Records};

/// A row that was laid, and the model that it is about.
pub(super) struct Laid {
    pub file: String,
    pub row: u32,
    pub model: usize,
    /// An earlier row of the same file for the same model.
    pub repeats: Option<u32>,
}

/// A catalog under change. It notes every fault and goes on, so that a check can list them all.
pub(super) struct Overlay<'a> {
    base: &'a Catalog,
    pub models: Vec<Model>,
    prices: PriceList,
    pub laid: Vec<Laid>,
    pub faults: Vec<CatalogError>,
    pub warnings: Vec<String>,
    by_key: FxHashMap<String, Vec<usize>>,
    /// The first spelling of each maker and series, by its key.
    spellings: FxHashMap<(Option<String>, String), String>,
    shared: SharedRules,
}

/// A fault in a row: the name of its column, if the cell is filled, and the sentence.
type RowFault = (&'static str, String);

impl<'a> Overlay<'a> {
    pub fn of<'f>(
        base: &'a Catalog,
        files: impl IntoIterator<Item = (&'f str, &'f Records)>,
    ) -> Self {
        let mut by_key = FxHashMap::<String, Vec<usize>>::default();
        for (id, model) in base.models().iter().enumerate() {
            by_key.entry(key(&model.name)).or_default().push(id);
        }
        let unrated =
            makers::MAKERS.iter().flat_map(|m| m.unrated.iter().map(|u| (&m.name, &u.series)));
        let rated =
            base.index().series.values().flatten().map(|series| (&series.maker, &series.name));
        let spelling = |(maker, series): (&String, &String)| {
            ((Some(maker.clone()), key(series)), series.clone())
        };
        let mut overlay = Self {
            base,
            models: base.models().to_vec(),
            prices: base.prices().clone(),
            laid: Vec::new(),
            faults: Vec::new(),
            warnings: Vec::new(),
            by_key,
            spellings: rated.chain(unrated).map(spelling).collect(),
            shared: SharedRules::default(),
        };
        files.into_iter().for_each(|(name, records)| overlay.lay(name, records));
        overlay
    }

    pub fn finish(mut self) -> Result<Catalog, CatalogError> {
        if self.faults.is_empty() {
            self.warnings.extend(self.base.first_doubts(&self));
        }
        match self.faults.into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(Catalog::of(
                self.models,
                self.prices,
                [self.base.warnings(), &self.warnings].concat(),
            )),
        }
    }

    fn lay(&mut self, file: &str, records: &Records) {
        let is_price = |cell: &RecordCell| RECORD_SPEC.columns[cell.column].kind == Kind::Money;
        let has_prices = records.records.iter().flat_map(|record| &record.cells).any(is_price);
        let mut quotes =
            QuoteReader::new(self.base, records.ignored.iter().any(|it| is_enquiry_header(it)));
        if quotes.is_enquiry && !has_prices {
            let problem = NO_PRICES.to_owned();
            return self.faults.push(CatalogError::Table { file: file.to_owned(), problem });
        }
        let ignored =
            records.ignored.iter().filter(|header| !has_prices || !price_rows::is_needless(header));
        let quoted: Vec<String> =
            ignored.map(|header| format!("\"{}\"", excerpt(header))).collect();
        if !quoted.is_empty() {
            let problem = format!(
                "no catalog has a column {}. `railsize catalog export` writes the columns that it can have",
                list(&quoted, "or")
            );
            let names_only = |record: &Record| {
                record
                    .cells
                    .iter()
                    .all(|cell| ["maker", "series", "model"].contains(&name_of(cell.column)))
            };
            if !records.records.is_empty() && records.records.iter().all(names_only) {
                return self.faults.push(CatalogError::Table { file: file.to_owned(), problem });
            }
            self.warnings.push(format!("{file}: not all was read, since {problem}"));
        }
        // Only the name goes into editions, so that a report does not depend on where the file lies.
        let source = file.rsplit(['/', '\\']).next().unwrap_or(file);
        let mut earlier = FxHashMap::<usize, Vec<&Record>>::default();
        for record in &records.records {
            let row = record.row.saturating_add(1);
            let laid = self.add_currencies(record).and_then(|()| {
                match self.quote_in(record, quotes.is_enquiry)?.filter(|_| has_prices) {
                    Some(quote) => {
                        quotes.add(&mut self.prices, &quote, row, 0);
                        Ok(None)
                    }
                    None => self.lay_row(source, record, &earlier).map(Some),
                }
            });
            match laid {
                Ok(None) => {}
                Ok(Some(model)) => {
                    let rows = earlier.entry(model).or_default();
                    let repeats = rows.first().map(|first| first.row.saturating_add(1));
                    // Later repeats are compared with the first row that filled each column.
                    let is_new =
                        |column| rows.iter().flat_map(|r| &r.cells).all(|c| c.column != column);
                    if record.cells.iter().any(|cell| is_new(cell.column)) {
                        rows.push(record);
                    }
                    self.laid.push(Laid { file: file.to_owned(), row, model, repeats });
                }
                Err((column, problem)) => {
                    let cell = record.cells.iter().find(|cell| name_of(cell.column) == column);
                    let (file, cell) = (file.to_owned(), cell.map(|cell| cell.cell.clone()));
                    self.faults.push(CatalogError::Row { file, row, cell, problem });
                }
            }
        }
        self.warnings.extend(quotes.warnings(file));
    }

    /// Prices in two currencies cannot be added up.
    fn add_currencies(&mut self, record: &Record) -> Result<(), RowFault> {
        let has_price =
            record.cells.iter().any(|cell| RECORD_SPEC.columns[cell.column].kind == Kind::Money);
        record.cells.iter().filter(|_| has_price).try_for_each(|cell| {
            let column = name_of(cell.column);
            let in_column = (column == "currency").then(|| columns::shown(&cell.value));
            let Some(new) = in_column.or_else(|| cell.currency.clone()) else { return Ok(()) };
            self.prices.add_currency(&new).map_err(|old| {
                let new = excerpt(&new);
                (column, format!("this price is in {new}, but others are in {old}. Convert them all to one currency"))
            })
        })
    }

    /// A row that holds only a price, unless it is the price of a known model's bare name.
    fn quote_in(&self, record: &Record, is_enquiry: bool) -> Result<Option<Entry>, RowFault> {
        const PRICING: [&str; 8] =
            ["maker", "series", "model", "size", "price", "rail_price_per_m", "currency", "unit"];
        if !record.cells.iter().all(|cell| PRICING.contains(&name_of(cell.column))) {
            return Ok(None);
        }
        let mut row = Entry::default();
        fill(&mut row, record)?;
        let maker = row.maker.as_deref().and_then(|maker| self.base.maker_name(maker));
        let is_its = |model: &Model| {
            maker.is_none_or(|maker| model.maker.is_empty() || key(maker) == key(&model.maker))
        };
        let namesakes = self.namesakes(row.model.as_deref().unwrap_or_default());
        let is_known = namesakes.iter().any(|(_, model)| is_its(model));
        Ok((is_enquiry || !is_known || PriceUnit::of(&row) != PriceUnit::Piece).then_some(row))
    }

    fn lay_row(
        &mut self,
        source: &str,
        record: &Record,
        earlier: &FxHashMap<usize, Vec<&Record>>,
    ) -> Result<usize, RowFault> {
        let mut row = Entry::default();
        fill(&mut row, record)?;
        let name = row.model.clone().unwrap_or_default();
        if key(&name).is_empty() {
            return Err(("model", format!("model is \"{name}\". Write the model's name")));
        }
        let maker = row.maker.as_deref().and_then(|maker| self.base.maker_name(maker));
        let maker = maker.map(|maker| self.spelling(None, maker));

        let mut known = self.find(&name, maker.as_deref())?;
        // Complete ratings owe nothing to a supplementary model. Without a maker they stand beside it.
        let is_supplementary =
            |id: usize| self.models[id].rules.supplementary && !earlier.contains_key(&id);
        let stands_alone = row.missing().is_empty() && known.is_some_and(is_supplementary);
        known = known.filter(|_| !stands_alone || maker.is_some());
        let old = known.filter(|_| !stands_alone).map(|id| Entry::of(&self.models[id]));
        let mut entry = old.clone().unwrap_or_else(|| self.base.identify(&name, maker.as_deref()));
        let identity = (entry.maker.clone(), entry.model.clone());
        fill(&mut entry, record)?;
        if PriceUnit::of(&row) != PriceUnit::Piece {
            let unit = excerpt(row.unit.as_deref().unwrap_or_default());
            entry.price = old.as_ref().and_then(|old| old.price);
            let warning = format!(
                "{source}: the unit \"{unit}\" was not applied, and no price is taken beside it. \
                 Write a rating's unit in its header, and a rail's price under rail_price_per_m"
            );
            self.warnings.extend(Some(warning).filter(|new| !self.warnings.contains(new)));
        }
        (entry.maker, entry.model) = (maker.or(identity.0), identity.1.or(row.model));
        if let Some(series) = &row.series {
            entry.series =
                Some(self.spelling(Some(entry.maker.as_deref().unwrap_or_default()), series));
        }
        if old.is_none() {
            self.inherit(&mut entry);
        }
        let mut model = entry
            .imply_from_series()
            .and_then(|()| entry.into_model(&mut self.shared))
            .map_err(|flaw| self.describe(flaw, &name, known.is_some()))?;
        // A model's own price replaces one that an earlier file quoted under its name.
        if row.price.is_some() {
            for maker in [model.maker.as_str(), ""] {
                self.prices.by_text.remove(&(key(&name), key(maker)));
            }
        }
        mark_edition(&mut model, known.map(|id| &self.models[id]), source);

        match known {
            Some(id) => {
                let mut before = earlier.get(&id).into_iter().flatten();
                if let Some(fault) = before.find_map(|first| conflict(first, record, &name)) {
                    return Err(fault);
                }
                self.models[id] = model;
                Ok(id)
            }
            None => {
                let id = self.models.len();
                self.by_key.entry(key(&name)).or_default().push(id);
                self.models.push(model);
                Ok(id)
            }
        }
    }

    /// One spelling for a maker (`of` is `None`) or for a maker's series, however rows write it.
    fn spelling(&mut self, of: Option<&str>, typed: &str) -> String {
        let first = self.spellings.entry((of.map(str::to_owned), key(typed)));
        first.or_insert_with(|| typed.to_owned()).clone()
    }

    fn namesakes(&self, name: &str) -> Vec<(usize, &Model)> {
        let text = Text::new(name);
        let ids = self.by_key.get(&key(name)).into_iter().flatten();
        let models = ids.map(|&id| (id, &self.models[id]));
        models.filter(|(_, model)| is_spelled(model, &text, 0, text.len())).collect()
    }

    fn find(&self, name: &str, maker: Option<&str>) -> Result<Option<usize>, RowFault> {
        let mut fits = self.namesakes(name);
        fits.retain(|(_, model)| {
            maker.is_none_or(|maker| maker == model.maker || model.maker.is_empty())
        });
        if fits.iter().any(|(_, model)| !model.rules.supplementary) {
            fits.retain(|(_, model)| !model.rules.supplementary);
        }
        match *fits.as_slice() {
            [] => Ok(None),
            [(id, _)] => Ok(Some(id)),
            _ => {
                let makers: Vec<&String> = fits.iter().map(|(_, model)| &model.maker).collect();
                Err((
                    "model",
                    format!(
                        "more than one maker has a {name}. Fill in maker: {}",
                        list(&makers, "or")
                    ),
                ))
            }
        }
    }

    /// A new model of a known series has that series' family and rule.
    fn inherit(&self, entry: &mut Entry) {
        let is_sibling = |model: &&Model| {
            Some(&model.series) == entry.series.as_ref()
                && Some(&model.maker) == entry.maker.as_ref()
        };
        if let Some(sibling) = self.base.models().iter().find(is_sibling)
            && entry.family.is_none_or(|family| family == sibling.family)
        {
            entry.family = Some(sibling.family);
            entry.rule = entry.rule.or(Some(sibling.rule));
        }
    }

    fn describe(&self, flaw: Flaw, name: &str, is_known: bool) -> RowFault {
        match flaw {
            Flaw::Missing(missing) => {
                let column = |essential: &Essential| match essential {
                    Essential::C => "c_n",
                    Essential::C0 => "c0_n",
                    Essential::Element => "element (ball or roller)",
                    Essential::Basis => "basis_km (50 or 100)",
                };
                let columns = list(&missing.iter().map(column).collect::<Vec<_>>(), "and");
                if is_known {
                    return ("", format!("{name} now needs {columns}. Fill that in"));
                }
                let hint = match (self.namesakes(name).first(), self.base.nearest(name)) {
                    (Some((_, other)), _) => format!(", or correct the maker to {}", other.maker),
                    (None, near) if near.is_empty() || missing.len() < 3 => String::new(),
                    (None, near) => format!(", or correct the name to {}", list(&near, "or")),
                };
                ("", format!("{name} is a new model. Fill in {columns}{hint}"))
            }
            Flaw::UnknownClass(symbol) => (
                "preload_classes",
                format!(
                    "preload_classes has \"{symbol}\", whose force is not known. \
                     Write a built-in maker's symbol for a class as firm, or leave it out"
                ),
            ),
            Flaw::UnknownSize { series, sizes } => (
                "size",
                format!(
                    "{series} comes in the sizes {}. Write one of them in size",
                    list(&sizes, "and")
                ),
            ),
        }
    }
}

fn name_of(column: usize) -> &'static str {
    RECORD_SPEC.columns[column].name
}

fn fill(entry: &mut Entry, record: &Record) -> Result<(), RowFault> {
    record.cells.iter().try_for_each(|cell| {
        columns::set(entry, cell.column, &cell.value)
            .map_err(|problem| (name_of(cell.column), problem))
    })
}

/// Two rows of one file that give a model different values, which is an error.
fn conflict(first: &Record, second: &Record, name: &str) -> Option<RowFault> {
    let figures =
        second.cells.iter().filter(|cell| !["maker", "model"].contains(&name_of(cell.column)));
    let mut differing =
        figures.filter(|b| first.cells.iter().any(|a| a.column == b.column && a.value != b.value));
    let column = name_of(differing.next()?.column);
    let row = first.row.saturating_add(1);
    Some((
        column,
        format!("{name} is also in row {row}, with another {column}. Delete one of the rows"),
    ))
}
