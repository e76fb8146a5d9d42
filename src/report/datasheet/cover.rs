//! The first page: whose calculation it is, all axes at a glance, and the lines to sign on.

use serde::Serialize;

use super::fit::{self, Fact, HEADING, LEAST_PT, ROW};
use super::{Run, Subject, class_of};
use crate::model::remark::Remark;
use crate::report::closeness;
use crate::report::context::provenance;
use crate::report::row::{SizedRow, words};
use crate::report::sheets::summary::{assumptions, headline};
use crate::report::style::Shade;
use crate::report::tally::Counts;
use crate::text::figures::count;
use crate::text::table::clipped;

/// The list has one column up to so many axes. Past that it has two, and then further pages.
const ONE_COLUMN: usize = 32;
const TWO_COLUMNS: usize = 64;
const ON_FURTHER_PAGES: usize = 112;
const MOST_WARNINGS: usize = 5;
const MOST_ALTERNATIVES: usize = 6;
const SIGNATURES_PT: f64 = 77.0;

#[derive(Clone, Serialize)]
struct Line {
    title: String,
    guide: String,
    shade: &'static str,
    verdict: &'static str,
    reserve: String,
    page: usize,
}

type Columns = Vec<Vec<Line>>;

#[derive(Serialize)]
pub(super) struct Cover {
    points: f64,
    headline: String,
    title_block: Vec<Fact>,
    axes: Columns,
    foot: String,
    remarks: Vec<Fact>,
    assumed: Vec<Fact>,
    continued: Vec<Columns>,
}

/// With the pages on which its list goes on.
pub(super) fn pages(axes: usize) -> usize {
    1 + axes.saturating_sub(TWO_COLUMNS).div_ceil(ON_FURTHER_PAGES)
}

impl Cover {
    pub fn new(subjects: &[Subject], run: &Run, common: &[&Remark]) -> Self {
        let lines: Vec<Line> = subjects.iter().zip(pages(subjects.len()) + 1..).map(line).collect();
        let (first, rest) = lines.split_at(lines.len().min(TWO_COLUMNS));
        let halved =
            |lines: &[Line]| lines.chunks(lines.len().div_ceil(2)).map(Vec::from).collect();
        let mut counts = Counts::default();
        let built = subjects.iter().filter(|it| it.row.input.alternative.is_none());
        built.for_each(|it| counts.count(it.row.shade()));
        let part = (run.axes_in_file > subjects.len())
            .then(|| format!(". The file has {}", count(run.axes_in_file, "axis", "axes")));
        let sized = || subjects.iter().filter_map(|it| it.row.outcome.shown());
        let mut foot = String::from(
            "The reserve is the factor on all loads at which life, f_s or deflection is just met.",
        );
        if lines.iter().any(|line| line.reserve.ends_with('*')) {
            foot += " * No life is required, so the usual 20,000 h or 10,000 km counts.";
        }
        let has_reserve = |row: &SizedRow| row.outcome.load_reserve() >= Some(1.0);
        if subjects.iter().any(|it| it.row.shade() == Shade::Fail && has_reserve(&it.row)) {
            foot += " A FAIL with a reserve breaks another limit, which its page names.";
        }
        if subjects.iter().any(|it| it.row.shade() == Shade::Doubtful) {
            foot += " ⚠ The axis passes as read, but its page has a warning to settle.";
        }

        let alternatives = subjects.iter().filter_map(|Subject { row, .. }| {
            let it = row.input.alternative.as_ref()?;
            let text = format!(
                "{}, in place of {} and not counted: {}.",
                row.title(),
                it.original,
                it.differences
            );
            Some(("↳ Alternative", clipped(&text, 200)))
        });
        let warnings =
            run.warnings.iter().take(MOST_WARNINGS).map(|text| ("⚠ Warning", clipped(text, 330)));
        let more = run.warnings.len().checked_sub(MOST_WARNINGS).filter(|&more| more > 0);
        let more =
            more.map(|more| ("⚠ Warning", format!("And {more} more, on the report's Summary.")));
        let notes = common.iter().map(|note| ("Note", clipped(&note.text, 330)));
        let mut editions: Vec<&str> =
            sized().map(|sizing| &*sizing.model.edition).filter(|it| !it.is_empty()).collect();
        editions.sort_unstable();
        editions.dedup();
        let editions = editions.join("; ") + if editions.is_empty() { "" } else { ". " };
        let catalog =
            format!("{}Fingerprint {}.", clipped(&editions, 500), run.catalog.fingerprint());
        let options = provenance(run.catalog, run.options)
            .into_iter()
            .filter(|(label, _)| *label == "Options");
        let mut assumed = assumptions(run.requirements);
        assumed.extend(
            notes
                .chain([("Catalog", catalog)])
                .chain(options.map(|(label, text)| (label, clipped(&text, 300)))),
        );

        let mut cover = Self {
            points: LEAST_PT,
            headline: headline(counts) + &part.unwrap_or_default(),
            title_block: run
                .title_block
                .iter()
                .map(|(label, text)| (*label, clipped(text, 160)))
                .collect(),
            axes: if first.len() <= ONE_COLUMN { vec![first.into()] } else { halved(first) },
            foot,
            remarks: warnings.chain(more).chain(alternatives.take(MOST_ALTERNATIVES)).collect(),
            assumed,
            continued: rest.chunks(ON_FURTHER_PAGES).map(halved).collect(),
        };
        let size_pt = fit::size_pt(SIGNATURES_PT, |room| {
            let title_block = 1.15 * (fit::facts(&cover.title_block, room / 1.15) + 3.0);
            let list = ROW * (1 + cover.axes[0].len()) as f64 + fit::paragraph(&cover.foot, room);
            let facts = fit::facts(&cover.remarks, room) + fit::facts(&cover.assumed, room);
            4.5 + title_block + 4.0 * HEADING + list + facts + ROW
        });
        cover.points = size_pt.unwrap_or(LEAST_PT);
        cover
    }
}

fn line((Subject { row, .. }, page): (&Subject, usize)) -> Line {
    let sizing = row.outcome.sizing.as_ref();
    let guide = sizing.map(|sizing| {
        words([
            &sizing.model.maker,
            &sizing.model.name,
            sizing.code.preload.as_deref().unwrap_or_default(),
        ])
    });
    let reserve =
        sizing.map(|it| closeness::reserve(it) + if it.required_life.is_none() { "*" } else { "" });
    Line {
        title: row.input.alternative.as_ref().map_or("", |_| "↳ ").to_owned()
            + &clipped(&row.title(), 100),
        guide: clipped(guide.as_deref().unwrap_or(row.guide()), 100),
        shade: class_of(row.shade()),
        verdict: row.shade().shown(),
        reserve: reserve.unwrap_or_default(),
        page,
    }
}
