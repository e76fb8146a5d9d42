//! An order line as a supplier sees it: codes, units, quantities and descriptions.

use super::OrderLine;
use super::specification::Specification;
use crate::catalog::{Model, OrderCode, Style, write_order_code};
use crate::model::kinds::{Element, Family, Rule};
use crate::text::figures::{count, exact};

/// Above these lengths we ask whether a rail comes in one piece, unless its maker says so.
const ASK_ABOVE_MM: f64 = 2000.0;
const ASK_ABOVE_MINIATURE_MM: f64 = 500.0;

/// What a supplier prices. Loose blocks and their rails are two.
pub(super) struct Article {
    /// The order code, or else the model with what is known of it.
    pub code: String,
    pub description: String,
    pub quantity: f64,
    pub unit: &'static str,
    pub is_loose_rail: bool,
}

impl Specification {
    /// The code without the classes that cannot be ordered as they stand.
    fn orderable(&self, model: &Model) -> OrderCode {
        let mut code = self.code.clone();
        let is_offered = |symbol: &String| {
            model.rules.accuracy_classes.is_empty() || model.accuracy_class(symbol).is_some()
        };
        code.preload
            .take_if(|symbol| self.preload_is_ambiguous || model.offered_preload(symbol).is_none());
        code.accuracy.take_if(|symbol| !is_offered(symbol));
        code
    }

    pub(super) fn order_code(&self, model: &Model) -> Option<String> {
        let code = self.orderable(model);
        match model.family {
            Family::Rail => write_order_code(model, &code),
            Family::BallSpline => None,
            _ => Some(designation(model, &code)).filter(|text| *text == model.name),
        }
    }
}

impl OrderLine<'_> {
    fn code(&self) -> &OrderCode {
        &self.specification.code
    }

    /// Whether rails are ordered with their blocks, and not apart.
    pub(super) fn is_set(&self) -> bool {
        let orders_sets = self.model.rules.grammar.is_some_and(|grammar| grammar.orders_sets());
        self.model.family == Family::Rail && orders_sets && self.code().rail_mm.is_some()
    }

    pub(super) fn orderable(&self) -> OrderCode {
        self.specification.orderable(&self.model)
    }

    pub(super) fn order_code(&self) -> Option<String> {
        self.specification.order_code(&self.model)
    }

    /// Why a rail has no order code.
    fn lacks_for_code(&self) -> String {
        let (typed, code) = (self.code(), self.orderable());
        let has_form = self.model.rules.grammar.is_some_and(|grammar| grammar.writes_codes());
        let unoffered = [(&typed.preload, &code.preload), (&typed.accuracy, &code.accuracy)];
        let unoffered = unoffered
            .into_iter()
            .find_map(|(typed, kept)| typed.as_ref().filter(|_| kept.is_none()));
        let missing = [("Preload", code.preload.is_none()), ("Accuracy", code.accuracy.is_none())];
        let missing: Vec<&str> =
            missing.into_iter().filter_map(|(name, lacks)| lacks.then_some(name)).collect();
        match unoffered {
            _ if self.specification.preload_is_ambiguous => {
                "No code: type the Preload as the maker's symbol.".into()
            }
            Some(class) => format!("No code: {} is not offered in {class}.", self.model.name),
            None if self.totals.lacks_length && missing.is_empty() => "No code without it.".into(),
            None if has_form && !missing.is_empty() => {
                format!("No code: give {}.", missing.join(", "))
            }
            None => "No code: ask the supplier for it.".into(),
        }
    }

    /// How many rails the maker counts as one set.
    pub(super) fn rails_in_set(&self) -> f64 {
        let counts_rails = self.model.rules.grammar.is_some_and(|grammar| grammar.counts_rails());
        self.code().rails.filter(|_| !counts_rails).map_or(1.0, f64::from)
    }

    /// How many the maker counts, and what one is.
    pub(super) fn sets(&self) -> (f64, String) {
        let (model, totals) = (&self.model, &self.totals);
        if !self.is_set() {
            let one = match model.family {
                _ if model.rules.rated_as_set => "4 ways with their cages",
                Family::Rail => "1 block, without rail",
                Family::Bushing | Family::RotaryBushing => "1 bushing, without shaft",
                Family::BallSpline => "1 nut; state the shaft",
                Family::FlatCage => "1 cage",
                _ => "1 unit",
            };
            return (totals.blocks, one.into());
        }
        let (blocks, rails) = (self.code().blocks.unwrap_or(1), self.code().rails.unwrap_or(1));
        let blocks = count(blocks as usize, "block", "blocks");
        match model.rules.grammar.is_some_and(|grammar| grammar.counts_rails()) {
            _ if rails == 1 => (totals.rails, format!("1 rail with {blocks}")),
            true => (totals.rails, format!("1 rail with {blocks}, in matched groups of {rails}")),
            false => (
                totals.rails / f64::from(rails),
                format!("{rails} matched rails with {blocks} each"),
            ),
        }
    }

    /// What to know of a rail that may be too long for one piece.
    fn joints(&self) -> Option<String> {
        let (mm, rules) = (self.code().rail_mm?, &self.model.rules);
        let ask_above_mm = if rules.miniature { ASK_ABOVE_MINIATURE_MM } else { ASK_ABOVE_MM };
        match rules.longest_rail_mm {
            Some(longest_mm) => (mm > longest_mm).then(|| {
                let joints = count((mm / longest_mm).ceil() as usize - 1, "joint", "joints");
                format!("Each rail has {joints}: the longest piece is {} mm.", exact(longest_mm))
            }),
            None => {
                (mm > ask_above_mm).then(|| "Ask whether this length comes in one piece.".into())
            }
        }
    }

    /// What a buyer must settle before ordering.
    pub(super) fn cautions(&self) -> impl Iterator<Item = String> {
        let has_form = matches!(self.model.family, Family::Rail | Family::BallSpline);
        let cautions = [
            (self.specification.misses_life)
                .then(|| "With this preload the required life is missed.".into()),
            self.totals.lacks_length.then(|| "No length: give a Stroke.".into()),
            (has_form && self.order_code().is_none()).then(|| self.lacks_for_code()),
            self.joints(),
            self.model.rules.second_hand.then(|| "The ratings are second-hand.".into()),
        ];
        cautions.into_iter().flatten()
    }

    pub(super) fn articles(&self) -> Vec<Article> {
        let (model, code, (quantity, one)) = (&self.model, self.orderable(), self.sets());
        let is_set = self.is_set() || model.rules.rated_as_set;
        let block_code = OrderCode { blocks: None, rail_mm: None, ..code.clone() };
        let length = code.rail_mm.map(|mm| {
            let ends = code.end_distances.as_ref().map(|ends| format!(", end distances {ends} mm"));
            let joints = self.joints().filter(|_| model.rules.longest_rail_mm.is_some());
            let asks = self.joints().map(|_| " Please say if it is jointed.".to_owned());
            let joints = joints.map(|joints| format!(" {joints}")).or(asks).unwrap_or_default();
            format!(" Rail length {} mm{}.{joints}", exact(mm), ends.unwrap_or_default())
        });
        let mut articles = vec![Article {
            code: self
                .order_code()
                .unwrap_or_else(|| designation(model, if is_set { &code } else { &block_code })),
            description: format!(
                "{} {}: {one}.{}",
                self.description(&code),
                if is_set { "One set" } else { "One piece" },
                length.as_deref().filter(|_| is_set).unwrap_or_default()
            ),
            quantity,
            unit: if is_set { "set" } else { "pc" },
            is_loose_rail: false,
        }];
        if model.family == Family::Rail && !is_set {
            let rail = OrderCode {
                rail_mm: code.rail_mm,
                accuracy: code.accuracy.clone(),
                ..OrderCode::default()
            };
            let by_metre = length.is_none() && !self.totals.lacks_length;
            let cut = if by_metre { " Cutting list to follow." } else { " Length to follow." };
            articles.push(Article {
                code: format!("Rail for {}", designation(model, &rail)),
                description: format!(
                    "Rail for the blocks {}.{}",
                    model.name,
                    length.as_deref().unwrap_or(cut)
                ),
                quantity: if by_metre { self.totals.rail_m } else { self.totals.rails },
                unit: if by_metre { "m" } else { "pc" },
                is_loose_rail: true,
            });
        }
        articles
    }

    /// Such as `Ball guide, size 25, flanged block, preload ZA, accuracy H.`
    fn description(&self, code: &OrderCode) -> String {
        let (model, specification) = (&self.model, &self.specification);
        let is_rail = model.family == Family::Rail;
        let kind = match model.family {
            Family::Rail if model.element == Element::Roller => "Roller guide",
            Family::Rail => "Ball guide",
            Family::CrossedRoller => "Crossed roller guide",
            Family::BallSlide => "Ball slide",
            Family::BallSpline => "Ball spline",
            Family::Bushing if model.rules.open_type => "Open linear bushing",
            Family::Bushing => "Linear bushing",
            Family::RotaryBushing => "Stroke rotary bushing",
            Family::FlatCage => "Flat roller cage",
        };
        let style = model.style.filter(|_| is_rail).map(|style| match style {
            Style::Square => "square block",
            Style::Flange => "flanged block",
            Style::Side => "side-mounted block",
        });
        let class = |name, symbol: &Option<String>, is_suggested| match symbol.as_deref() {
            Some("std") => Some(format!("standard {name}{}", to_confirm(is_suggested))),
            Some(symbol) => Some(format!("{name} {symbol}{}", to_confirm(is_suggested))),
            None => is_rail.then(|| format!("{name} to be agreed")),
        };
        let parts = [
            Some(kind.to_owned()),
            model.size.as_ref().map(|size| format!("size {size}")),
            style.map(str::to_owned),
            class("preload", &code.preload, specification.preload_is_suggested),
            class("accuracy", &code.accuracy, specification.accuracy_is_suggested),
            (!code.options.is_empty()).then(|| format!("options {}", code.options.join(", "))),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ") + "."
    }
}

pub(super) fn to_confirm(is_suggested: bool) -> &'static str {
    if is_suggested { " (to confirm)" } else { "" }
}

/// What stands in for an order code: `HGH25CA ZA, 2 × 2 blocks, L=1000`. Different goods differ in it.
pub(super) fn designation(model: &Model, code: &OrderCode) -> String {
    // Rexroth's miniature rails have one name for all sizes, and digits for their classes.
    let size = model.size.as_ref().filter(|size| {
        model.family == Family::Rail && (model.rule == Rule::Rexroth || !model.name.contains(*size))
    });
    let preload = code.preload.as_ref().filter(|symbol| *symbol != "std").map(|symbol| {
        if symbol.starts_with(char::is_numeric) {
            format!("preload {symbol}")
        } else {
            symbol.clone()
        }
    });
    let mut words = vec![model.name.clone()];
    words.extend(size.map(|size| format!("size {size}")).into_iter().chain(preload));
    words.extend(code.accuracy.iter().chain(&code.options).chain(&code.version).cloned());
    let parts = [
        Some(words.join(" ")),
        code.blocks.map(|blocks| {
            format!("{} × {}", code.rails.unwrap_or(1), count(blocks as usize, "block", "blocks"))
        }),
        code.rail_mm.map(|mm| format!("L={mm}")),
        code.end_distances.as_ref().map(|ends| format!("ends {ends}")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
