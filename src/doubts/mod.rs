//! Tries each doubt and each risky default, by sizing the axis with what it might mean.
//!
//! `variants` turns a meaning into changed axes, and a `Trier` sizes them on the guide of the row.
//! A doubt that matters is a warning that says what is at stake. Any other is a note, and the PASS
//! stays green. `defaults` tries what we assume ourselves. No trial changes a reported figure.

mod defaults;
mod trier;
mod variants;

use self::trier::{Finding, Trier};
use crate::catalog::Catalog;
use crate::input::{AxisRow, Concern, Doubt};
use crate::model::remark::{Remark, Severity};
use crate::sizing::diagnostics::refusal::Refusal;
use crate::sizing::{self, Depth, Outcome, Purpose, Requirements};

/// More doubts than this about one axis are not tried, and are warnings.
const MOST_TRIED: usize = 24;

/// The outcome of a row, with the remarks of its reading and of its trials.
pub(crate) fn size<'c>(
    depth: Depth,
    row: &AxisRow,
    catalog: &'c Catalog,
    requirements: &Requirements,
) -> Outcome<'c> {
    let is_error = |remark: &Remark| remark.severity == Severity::Error;
    let mut outcome = match row.remarks.iter().any(is_error) {
        true => Outcome::error(Vec::new()),
        false => sizing::size_to(depth, &row.axis, catalog, requirements),
    };
    let mut remarks = row.remarks.clone();
    if let Some(sizing) = &outcome.sizing {
        let trier = Trier::new(&row.axis, sizing, catalog, requirements);
        let (tried, untried) = row.doubts.split_at(row.doubts.len().min(MOST_TRIED));
        remarks.extend(weigh(&trier, tried));
        remarks.extend(as_written(untried));
        remarks.extend(defaults::weigh(&trier, &mut outcome.remarks));
    } else {
        remarks.extend(as_written(&row.doubts));
    }
    if remarks.iter().any(is_error) {
        let mut errors = std::mem::take(&mut outcome.remarks);
        // A load that was not read is the reason that there is none.
        let no_load = Remark::from(Refusal::NoLoad { on_the_drive: false }).code;
        errors.retain(|it| is_error(it) && it.code != no_load);
        outcome = Outcome::error(errors);
    }
    // A smaller guide has not been tried with what was not read.
    if row.doubts.iter().any(|doubt| !doubt.is_about_default()) {
        outcome.recommended.take_if(|recommended| recommended.purpose == Purpose::Smaller);
    }
    outcome.add_remarks(remarks);
    outcome
}

fn weigh(trier: &Trier, doubts: &[Doubt]) -> Vec<Remark> {
    let mut findings: Vec<Option<Finding>> =
        doubts.iter().map(|doubt| trier.try_doubt(doubt)).collect();
    let is_harmless = |(doubt, finding): &(&Doubt, &Option<Finding>)| {
        !doubt.is_about_default() && finding.as_ref().is_some_and(|it| it.stake.is_none())
    };
    let harmless = Vec::from_iter(doubts.iter().zip(&findings).filter(is_harmless));
    let together = harmless
        .iter()
        .filter_map(|(doubt, finding)| Some((*doubt, finding.as_ref()?.worst.as_ref()?)));
    if harmless.len() > 1
        && let Some(stake) = trier.try_together(together)
    {
        for (_, finding) in
            doubts.iter().zip(&mut findings).filter(|(doubt, _)| !doubt.is_about_default())
        {
            finding.iter_mut().for_each(|it| it.stake = it.stake.take().or(Some(stake.clone())));
        }
    }
    one_for_each_cell(doubts.iter().zip(findings).filter_map(|(doubt, finding)| {
        Some(match finding {
            Some(Finding { stake: Some(stake), .. })
                if trier.passes() || !doubt.is_about_default() =>
            {
                doubt.remark(doubt.severity(), &stake)
            }
            _ if matches!(doubt.concern, Concern::FromLabel(_) | Concern::FurtherLoad) => {
                doubt.remark(Severity::Note, "")
            }
            Some(_) if doubt.is_figure_left_out() => {
                doubt.remark(Severity::Note, "It would change little.")
            }
            _ => return None,
        })
    }))
}

/// The remarks for doubts that are not tried.
fn as_written(doubts: &[Doubt]) -> Vec<Remark> {
    one_for_each_cell(doubts.iter().filter_map(Doubt::untried).take(MOST_TRIED))
}

/// One cell may state several facts. The heaviest is told.
fn one_for_each_cell(all: impl Iterator<Item = Remark>) -> Vec<Remark> {
    let mut remarks = Vec::<Remark>::new();
    for remark in all {
        match remarks.iter_mut().find(|told| told.cell == remark.cell && told.cell.is_some()) {
            Some(told) if remark.severity < told.severity => *told = remark,
            Some(_) => {}
            None => remarks.push(remark),
        }
    }
    remarks
}
