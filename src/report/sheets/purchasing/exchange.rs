//! Amounts of money, and the rates at which the user has them converted.

use std::collections::BTreeMap;
use std::str::FromStr;

use crate::spreadsheet::money;
use crate::text::figures::exact;

/// One `from` is worth `factor` of `to`.
#[derive(Debug, Clone)]
pub(crate) struct Rate {
    from: String,
    to: String,
    factor: f64,
}

impl FromStr for Rate {
    type Err = &'static str;

    /// `USD=0.92EUR`, or `100 JPY = 0,61 EUR`.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let side = |text: &str| {
            let is_figure = |c: &char| c.is_ascii_digit() || ".,".contains(*c);
            let (number, name): (String, String) = text.chars().partition(is_figure);
            // 1,500 is a thousand and a half in half the world.
            let is_grouped = number.split_once(',').is_some_and(|(a, b)| a != "0" && b.len() == 3);
            let number =
                if number.is_empty() { 1.0 } else { number.replace(',', ".").parse().ok()? };
            let is_code =
                |code: &String| code.len() == 3 && code.bytes().all(|it| it.is_ascii_uppercase());
            let is_sound = number > 0.0 && !is_grouped && !name.contains('-');
            Some((number, money::code(&name).filter(is_code)?)).filter(|_| is_sound)
        };
        let rate = || {
            let (left, right) = text.split_once('=').filter(|_| text.contains(char::is_numeric))?;
            let ((units, from), (worth, to)): ((f64, _), (f64, _)) = (side(left)?, side(right)?);
            Some(Self { factor: worth / units, from, to })
                .filter(|it| it.from != it.to && it.factor.is_normal())
        };
        rate().ok_or("expected what one currency is worth in another, such as USD=0.92EUR")
    }
}

impl std::fmt::Display for Rate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "1 {} = {} {}", self.from, exact(self.factor), self.to)
    }
}

#[derive(Debug, Clone)]
pub(super) struct Money {
    pub amount: f64,
    /// Empty if nobody has stated one.
    pub currency: String,
}

impl Rate {
    pub(super) fn currencies(&self) -> [&str; 2] {
        [&self.from, &self.to]
    }
}

impl Money {
    /// In the currency that the first rate leads to, if the rates lead there from its own.
    pub fn converted(self, rates: &[Rate]) -> Self {
        let Some(common) = rates.first().map(|rate| rate.to.as_str()) else { return self };
        let mut worth = BTreeMap::from([(common, 1.0)]);
        for Rate { from, to, factor } in rates.iter().flat_map(|_| rates) {
            match (worth.get(&**from), worth.get(&**to)) {
                (None, Some(&known)) => worth.insert(from, known * factor),
                (Some(&known), None) => worth.insert(to, known / factor),
                _ => None,
            };
        }
        match worth.get(&*self.currency) {
            Some(factor) => Self { amount: self.amount * factor, currency: common.into() },
            None => self,
        }
    }

    /// A sum for each currency.
    pub fn sums<'a>(amounts: impl Iterator<Item = &'a Self>) -> Vec<Self> {
        let mut sums = BTreeMap::<&str, f64>::new();
        amounts.for_each(|it| *sums.entry(&it.currency).or_default() += it.amount);
        sums.into_iter().map(|(it, amount)| Self { amount, currency: it.into() }).collect()
    }

    /// Such as `120.00 EUR + 35.50 USD`.
    pub fn words(sums: &[Self]) -> String {
        let one = |it: &Self| format!("{:.2} {}", it.amount, it.currency).trim_end().to_owned();
        sums.iter().map(one).collect::<Vec<_>>().join(" + ")
    }
}
