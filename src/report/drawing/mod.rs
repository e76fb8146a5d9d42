//! An axis to scale, as SVG, for the browser page and the datasheet.
//!
//! Two `View`s stand side by side, each turned so that gravity points down: one looks at the table's
//! face, and one across it. A `Canvas` grows with what is drawn, so no label is cut. The SVG has no
//! style sheet and no ids, so any number of them can stand in one document.

mod canvas;
mod loads;
#[cfg(test)]
mod tests;
mod view;

use serde::Serialize;

use self::canvas::{FONT_PX, INK, Lettering};
use self::loads::{Kind, Load};
use self::view::{Span, View};
use crate::model::axis::{Axis, Direction, Mounting, MovingPart};
use crate::model::field::Xyz::{X, Y, Z};
use crate::sizing::{Limit, Outcome, Sizing};
use crate::text::figures::{count, exact, figure};

/// More would hide the blocks. The calculation lists them all.
const MOST_LOADS: usize = 12;
/// Of more blocks, only the worst have labels.
const MOST_LABELLED: usize = 8;
/// The room for both views' shapes, and the least width of the picture.
const ROOM_PX: [f64; 2] = [380.0, 140.0];
const LEAST_WIDTH_PX: f64 = 700.0;
const SIDE_BY_SIDE_PX: f64 = 95.0;
const GAP_PX: f64 = 24.0;
const MARGIN_PX: f64 = 4.0;

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Drawing {
    /// An `<svg>` element on white, in which all text is escaped.
    pub svg: String,
    /// Each load's name in the picture, and what it is.
    pub legend: Vec<(String, String)>,
    pub caption: String,
    /// At which its letters have their full size.
    #[serde(skip)]
    pub height_px: f64,
}

/// Where no guide passes it shows the nearest. `None` for an axis that cannot be sized.
pub(crate) fn drawing(axis: &Axis, outcome: &Outcome) -> Option<Drawing> {
    let sizing = outcome.shown()?;
    let mut loads = loads::of(axis);
    let further = loads.drain(MOST_LOADS.min(loads.len())..).count();
    let (svg, height_px) = svg(&Scene::new(axis, sizing, &loads).views());
    let model = &sizing.model;
    let is_sketch = [model.length_mm, model.width_mm].contains(&None);
    let travel = axis.moving_part == MovingPart::Rails
        || axis.stack.as_ref().is_some_and(|it| !it.carried().is_empty());
    let kind = if shows_peaks(sizing) { "peak" } else { "mean" };
    let sentences = [
        (outcome.sizing.is_none()).then(|| {
            format!("No model passes; this is the nearest, {} {}.", model.maker, model.name)
        }),
        (further > 0).then(|| {
            format!("{} in the calculation.", count(further, "more load is", "more loads are"))
        }),
        Some(format!(
            "Positions (X; Y; Z) and dimensions in mm. Blocks show their {kind} load. The dashed line is the drive."
        )),
        is_sketch.then(|| "The block's outline is a sketch.".into()),
        travel.then(|| {
            "Loads that travel are drawn at mid-stroke, and sized at their worst end.".into()
        }),
    ];
    Some(Drawing {
        svg,
        height_px,
        legend: loads.into_iter().map(|load| (load.name, load.words)).collect(),
        caption: Vec::from_iter(sentences.into_iter().flatten()).join(" "),
    })
}

/// The mean loads would not show why f_s gives out first.
fn shows_peaks(sizing: &Sizing) -> bool {
    sizing.reserve.limit == Limit::Fs || sizing.fs < sizing.safety.required
}

/// Such as `worst by life`; `None` for a block that is neither. Blocks count from 1.
pub(crate) fn worst_by(sizing: &Sizing, number: usize) -> Option<&'static str> {
    let wears = sizing.life.amount.is_finite();
    match (wears && number == sizing.worst_block, number == sizing.fs_block) {
        (true, true) => Some("worst by life and f_s"),
        (true, false) => Some("worst by life"),
        (false, true) => Some("worst by f_s"),
        (false, false) => None,
    }
}

/// The views side by side, with their titles at one height, and the picture's height.
fn svg(views: &[View; 2]) -> (String, f64) {
    let bounds = views.each_ref().map(|view| view.canvas.bounds);
    let used = bounds[0].size()[0] + GAP_PX + bounds[1].size()[0];
    let width = (used + 2.0 * MARGIN_PX).max(LEAST_WIDTH_PX).ceil();
    let height = (bounds[0].size()[1].max(bounds[1].size()[1]) + 2.0 * MARGIN_PX).ceil();
    let spare = (width - used) / 3.0;
    let lefts = [spare.max(MARGIN_PX), width - spare.max(MARGIN_PX) - bounds[1].size()[0]];
    let groups = [0, 1].map(|i| views[i].canvas.group([lefts[i], MARGIN_PX]));
    let svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         aria-label=\"The axis to scale\" font-family=\"Calibri, Carlito, Arial, sans-serif\" \
         font-size=\"{FONT_PX}\" text-anchor=\"middle\" fill=\"{INK}\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>",
        groups.concat()
    );
    (svg, height)
}

/// What both views show, in mm.
struct Scene<'a> {
    axis: &'a Axis,
    sizing: &'a Sizing<'a>,
    loads: &'a [Load],
    block: [f64; 3],
    rail: [f64; 3],
    /// Where the loads and the drive are.
    points: Vec<[f64; 3]>,
}

impl<'a> Scene<'a> {
    /// Sizes that the catalog lacks are drawn in a usual proportion.
    fn new(axis: &'a Axis, sizing: &'a Sizing<'a>, loads: &'a [Load]) -> Self {
        let (model, layout) = (&sizing.model, &sizing.layout);
        let gaps = [layout.closest_blocks_mm(), layout.closest_rails_mm()];
        let sketched = gaps.into_iter().flatten().reduce(f64::min).map_or(40.0, |mm| mm / 4.0);
        let length = model.length_mm.unwrap_or(sketched);
        let width = model.width_mm.unwrap_or(0.6 * length);
        let height = model.height_mm.unwrap_or(0.6 * width);
        let rail_width = model.rail_width_mm.unwrap_or(0.45 * width);
        let placed = loads.iter().filter(|load| !matches!(load.kind, Kind::Moments));
        let drive = [0.0, axis.drive_y_mm, axis.drive_z_mm];
        Self {
            axis,
            sizing,
            loads,
            block: [length, width, 0.8 * height],
            rail: [layout.block_spacing_mm + 1.8 * length, rail_width, 0.7 * height],
            points: placed.map(|load| load.at_mm).chain([drive]).collect(),
        }
    }

    fn views(&self) -> [View; 2] {
        let way = |xyz, is_negative| Direction { xyz, is_negative };
        let Direction { xyz: up, is_negative: is_flipped } = Direction::nearest(self.axis.up());
        let down = way(up, !is_flipped);
        let (sides, titles) = match up {
            X => ([[way(Y, !is_flipped), down], [way(Z, false), down]], ["the front", "the side"]),
            Y => ([[way(X, is_flipped), down], [way(Z, false), down]], ["the front", "the end"]),
            Z => (
                [[way(X, false), way(Y, true)], [way(X, false), down]],
                [if is_flipped { "below" } else { "above" }, "the side"],
            ),
        };
        let half =
            [self.rail[0], self.sizing.layout.rail_spacing_mm + self.block[1], self.block[2]];
        let extent_mm = |side: Direction| {
            let i = side.xyz.index();
            let reach = |sign: f64| {
                self.points.iter().fold(half[i] / 2.0, |most, it| most.max(sign * it[i]))
            };
            reach(1.0) + reach(-1.0)
        };
        let [[face_across, face_down], [across, down]] = sides.map(|sides| sides.map(extent_mm));
        let scale = (ROOM_PX[0] / (face_across + across)).min(ROOM_PX[1] / face_down.max(down));
        let mut views = sides.map(|sides| View::new(sides, scale));
        self.draw_face(&mut views[0]);
        self.draw_side(&mut views[1], if up == Y { 1 } else { 0 });
        views.iter_mut().for_each(|view| view.bearings(self.axis.up().map(|part| -part)));
        // Views that share their upright direction keep their origins at one height.
        let tops = views.each_ref().map(|view| view.canvas.bounds.low[1]);
        let tops = if up == Z { tops } else { [tops[0].min(tops[1]); 2] };
        views[0].title(&format!("{}, from {}", self.mounting(), titles[0]), tops[0]);
        views[1].title(&format!("From {}", titles[1]), tops[1]);
        views
    }

    fn mounting(&self) -> String {
        let mut words = String::from(match self.axis.mounting {
            Mounting::Horizontal => "Horizontal",
            Mounting::Vertical => "Vertical",
            Mounting::Wall => "On a wall",
            Mounting::Inverted => "Inverted",
        });
        for (name, degrees) in [("inclined", self.axis.incline_deg), ("tilted", self.axis.tilt_deg)]
        {
            if degrees != 0.0 {
                words += &format!(", {name} by {}°", exact((10.0 * degrees).round() / 10.0));
            }
        }
        words
    }

    fn draw_rails(&self, view: &mut View) {
        let rails = self.sizing.blocks.iter().step_by(self.sizing.layout.blocks_per_rail as usize);
        for block in rails {
            view.solid([0.0, block.y_mm, -0.2 * self.rail[2]], self.rail, 2.5, ("#d5d9df", 0.6));
        }
        let end =
            |sign: f64| [sign * self.rail[0] / 2.0, self.axis.drive_y_mm, self.axis.drive_z_mm];
        view.canvas.line(view.at(end(-1.0)), view.at(end(1.0)), "6 3");
    }

    fn draw_face(&self, view: &mut View) {
        let (sizing, blocks) = (self.sizing, &self.sizing.blocks);
        self.draw_rails(view);
        let loads_n = Vec::from_iter(
            blocks.iter().map(|it| if shows_peaks(sizing) { it.static_n } else { it.mean_n }),
        );
        let most_n = loads_n.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let mut labels = Vec::new();
        for ((block, load_n), number) in blocks.iter().zip(loads_n).zip(1..) {
            // From pale to dark, so that the order also shows in grey.
            let fill = format!("hsl(216,55%,{:.0}%)", 95.0 - 36.0 * load_n / most_n);
            let worst = worst_by(sizing, number);
            let look = (fill.as_str(), if worst.is_some() { 2.0 } else { 0.8 });
            let area = view.solid([block.x_mm, block.y_mm, 0.0], self.block, 5.0, look);
            let lines = [format!("{number}: {} N", figure(load_n))]
                .into_iter()
                .chain(worst.map(Into::into));
            // Where the ends of a rail are too close for two labels, each takes its own corner.
            let is_end = 2.0 * block.x_mm.abs() >= sizing.layout.block_spacing_mm - 1e-9;
            let is_close = view.at([2.0 * block.x_mm, 0.0, 0.0])[0].abs() < SIDE_BY_SIDE_PX;
            let aside = is_end && is_close && view.at([block.x_mm, 0.0, 0.0])[0] != 0.0;
            let along = if aside { block.x_mm.signum() } else { 0.0 };
            let outward = view.flat([along, if block.y_mm < 0.0 { -1.0 } else { 1.0 }, 0.0]);
            labels.push((worst.is_none(), area, outward, Vec::from_iter(lines)));
        }
        let places = view.loads(self.loads);
        labels.retain(|&(is_plain, ..)| !is_plain || blocks.len() <= MOST_LABELLED);
        labels.sort_by_key(|&(is_plain, ..)| is_plain);
        for (is_plain, area, outward, lines) in labels {
            let lettering = if is_plain { Lettering::Plain } else { Lettering::Bold };
            view.canvas.label(area, Some(outward), &lines, lettering);
        }
        view.name_loads(places);

        let layout = &sizing.layout;
        let (x, y) = (layout.block_spacing_mm / 2.0, layout.rail_spacing_mm / 2.0);
        let inner = layout.inner_spacing_mm.map(|mm| [[-mm / 2.0, y, 0.0], [mm / 2.0, y, 0.0]]);
        let outer = [[[-x, y, 0.0], [x, y, 0.0]], [[x, -y, 0.0], [x, y, 0.0]]];
        let spans: Vec<Span> = outer.into_iter().chain(inner).collect();
        view.dimensions(&[X, Y], &spans, &self.points);
    }

    /// `along` is the index of the direction in which the mounting face runs across the view.
    fn draw_side(&self, view: &mut View, along: usize) {
        let reach = [self.rail[0], self.sizing.layout.rail_spacing_mm + 1.5 * self.block[1]][along];
        let end = |sign: f64| {
            let mut end = [0.0, 0.0, -0.7 * self.rail[2]];
            end[along] = sign * reach / 2.0;
            end
        };
        view.bed([end(-1.0), end(1.0)], [0.0, 0.0, -1.0]);
        self.draw_rails(view);
        let per_rail = self.sizing.layout.blocks_per_rail as usize;
        let blocks = self.sizing.blocks.iter().enumerate();
        for (_, block) in blocks
            .filter(|(index, _)| if along == 0 { *index < per_rail } else { index % per_rail == 0 })
        {
            view.solid(
                [block.x_mm, block.y_mm, 0.125 * self.block[2]],
                self.block,
                4.0,
                ("#eef2f8", 0.8),
            );
        }
        let places = view.loads(self.loads);
        view.name_loads(places);
        view.dimensions(&[Z], &[], &self.points);
    }
}
