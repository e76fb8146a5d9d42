//! What to say of a name that the catalog lacks.

use super::Request;
use super::problem::Problem;
use crate::catalog::Catalog;
use crate::catalog::cell_text::{Text, excerpt};

impl Catalog {
    /// Another maker's part is never offered as a spelling of the maker's that the row names.
    pub(super) fn unknown_model(&self, request: &Request<'_>, name: &str) -> Problem {
        let cell = excerpt(request.cell);
        match request.maker.or_else(|| self.maker_named(&request.text)) {
            Some(maker) if !self.has_models_of(maker) => {
                Problem::LackingMaker { cell, maker: excerpt(maker) }
            }
            maker => Problem::UnknownModel { cell, nearest: self.nearest_of(maker, name) },
        }
    }

    /// The names most like the cell or one of its words, the nearest first.
    pub(crate) fn nearest(&self, cell: &str) -> Vec<String> {
        self.nearest_of(None, cell)
    }

    fn nearest_of(&self, maker: Option<&str>, cell: &str) -> Vec<String> {
        const OFFERED: usize = 3;
        const WORDS: usize = 8;
        let text = Text::new(cell);
        let mut near: Vec<(usize, u32, &str)> = Vec::new();
        for (start, end) in text.words(0).filter(|&(start, _)| text.is_letter(start)).take(WORDS) {
            let rest = text.bytes(start, text.len());
            let size = |name: &[u8]| {
                let digits = name.iter().skip_while(|b| !b.is_ascii_digit());
                let digits = digits.take_while(|b| b.is_ascii_digit()).take(6);
                digits.fold(0, |size, digit| size * 10 + u32::from(digit - b'0'))
            };
            // Only names that begin alike and lack at most two characters are compared.
            let alike = |name: &[u8]| name.iter().zip(rest).take(2).any(|(a, b)| a == b);
            let characters =
                |name: &[u8]| name.iter().fold(0u64, |set, byte| set | 1 << (byte % 64));
            for (model, name) in self.models().iter().zip(&self.index().spellings) {
                let typed = text.bytes(start, text.len().min(start + name.len() + 2));
                if maker.is_some_and(|maker| maker != model.maker)
                    || !alike(name)
                    || (characters(name) & !characters(typed)).count_ones() > 2
                {
                    continue;
                }
                let spelled = String::from_utf8_lossy(name);
                let distance =
                    |typed: &[u8]| strsim::osa_distance(&spelled, &String::from_utf8_lossy(typed));
                let word = text.bytes(start, end.min(start + name.len() + 2));
                // What follows a name may be an order code, but only if the series' letters agree.
                let same_start = name.get(..2) == rest.get(..2);
                let start = if same_start { rest.get(..name.len()).unwrap_or(rest) } else { word };
                let distance = distance(start).min(distance(word));
                if distance <= 2 && 3 * distance < name.len() {
                    near.push((distance, size(name).abs_diff(size(rest)), &model.name));
                }
            }
        }
        near.sort_unstable();
        near.dedup_by_key(|near| near.2);
        near.into_iter().take(OFFERED).map(|near| near.2.to_owned()).collect()
    }
}
