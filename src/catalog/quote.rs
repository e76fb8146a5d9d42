//! One supplier's answer, with its prices by order code.

use super::entry::Entry;
use super::part_number::list;
use super::price_rows::QuoteReader;
use super::prices::PriceList;
use super::quote_table::{QuoteRow, QuoteTable};
use super::{Catalog, CatalogError};
use crate::spreadsheet::Error;
use crate::spreadsheet::formats::Source;
use crate::xlsx::Bytes;

pub(super) const NO_PRICES: &str = "it has no prices. Fill in Unit price";

pub(crate) struct Quote {
    pub file: String,
    /// Who the file says it is from.
    pub supplier: Option<String>,
    /// Its codes are ours, so each of its prices should be for an item of the order.
    pub is_enquiry: bool,
    pub rows: Vec<QuoteRow>,
    /// The `source` of each price is an index into `rows`.
    pub prices: PriceList,
    pub warnings: Vec<String>,
}

impl Quote {
    /// Refuses a file without a price.
    pub(crate) fn read(file: &str, bytes: Bytes, catalog: &Catalog) -> Result<Self, CatalogError> {
        let fault = |problem| CatalogError::Table { file: file.into(), problem };
        let table = QuoteTable::read(bytes).map_err(|error| fault(error.to_string()))?;
        let quote = Some(Self::of(file, table, catalog)).filter(Self::has_prices);
        quote.ok_or_else(|| fault(NO_PRICES.into()))
    }

    /// What was typed into the Enquiry of a report, if anything was. `source` holds the `bytes`.
    pub(crate) fn in_report(
        file: &str,
        source: &Source,
        bytes: &Bytes,
        catalog: &Catalog,
    ) -> Result<Option<Self>, Error> {
        for sheet in (0..source.names().len()).filter(|&it| source.name(it).starts_with("Enquiry"))
        {
            let table = QuoteTable::of_sheet(source, sheet, bytes)?;
            if let Some(table) = table.filter(|it| it.is_enquiry && !it.rows.is_empty()) {
                return Ok(Some(Self::of(file, table, catalog)));
            }
        }
        Ok(None)
    }

    fn of(file: &str, table: QuoteTable, catalog: &Catalog) -> Self {
        let QuoteTable { rows, is_enquiry, supplier, stray } = table;
        let mut prices = PriceList { is_quote: true, ..PriceList::default() };
        let mut warnings = catalog.add_rows(&mut prices, &rows, is_enquiry, file);
        warnings.extend((!stray.is_empty()).then(|| {
            format!("{file}: no part stands beside {}, so it is not counted", list(&stray, "or"))
        }));
        Self { file: file.into(), supplier, is_enquiry, rows, prices, warnings }
    }

    pub(crate) fn has_prices(&self) -> bool {
        self.rows.iter().any(|row| row.price.or(row.rail_price_per_m).is_some())
    }
}

impl Catalog {
    /// With the prices that were typed into a report's own Enquiry. Where they cannot be added
    /// up with the others, a warning says so, and they are only written back.
    pub(crate) fn with_answers(&self, Quote { file, rows, .. }: Quote) -> Self {
        let (mut prices, mut warnings) = (self.prices().clone(), self.warnings().to_vec());
        let mut currencies = rows.iter().filter_map(|row| row.currency.as_deref());
        if currencies.all(|currency| prices.add_currency(currency).is_ok()) {
            let own: Vec<_> = rows.iter().filter(|row| row.offered.is_none()).cloned().collect();
            warnings.extend(self.add_rows(&mut prices, &own, true, &file));
        } else {
            prices = self.prices().clone();
            warnings.push(format!(
                "{file}: the Enquiry's prices are not added up, since there are several \
                 currencies. `railsize order` converts them at your rate"
            ));
        }
        Self::of(self.models().to_vec(), PriceList { answers: rows, ..prices }, warnings)
    }

    /// Gives the warnings.
    fn add_rows(
        &self,
        prices: &mut PriceList,
        rows: &[QuoteRow],
        is_enquiry: bool,
        file: &str,
    ) -> Vec<String> {
        let mut reader = QuoteReader::new(self, is_enquiry);
        for (source, row) in rows.iter().enumerate() {
            let is_guide = |name: &&String| is_enquiry || self.mentions_guide(name);
            let name = row.names.iter().find(|name| row.names.len() > 1 && is_guide(name));
            let entry = Entry {
                maker: row.maker.clone(),
                model: name.or(row.names.first()).cloned(),
                unit: row.unit.clone(),
                price: row.price,
                rail_price_per_m: row.rail_price_per_m,
                ..Entry::default()
            };
            reader.add(prices, &entry, row.row + 1, source);
        }
        reader.warnings(file).collect()
    }
}
