//! One view of an axis: its guide, its loads, their dimensions, and the way gravity pulls.

use super::canvas::{Area, Canvas, FONT_PX, LINE_PX, Lettering, Point, width_px};
use super::loads::{Kind, Load};
use crate::model::axis::Direction;
use crate::model::field::Xyz;
use crate::text::figures::figure;

type Vector = [f64; 3];

const FORCE_PX: f64 = 30.0;
const LANE_PX: f64 = 16.0;
/// The most positions that are dimensioned along one direction, and the most names in one label.
const MOST_POSITIONS: usize = 4;
const MOST_NAMES: usize = 3;
const CENTRE_OF_GRAVITY: &str = "M-6 0H6A6 6 0 0 0 0 -6V6A6 6 0 0 1 -6 0";
const INTO_PAPER: &str = "M-4 -4L4 4M-4 4L4 -4";
const OUT_OF_PAPER: &str = "M-1.5 0a1.5 1.5 0 0 0 3 0a1.5 1.5 0 0 0 -3 0";

/// A length along one direction, between two points.
pub(super) type Span = [Vector; 2];

pub(super) struct View {
    pub canvas: Canvas,
    /// The directions of the axis's frame that point right and down on the paper.
    sides: [Direction; 2],
    px_per_mm: f64,
}

impl View {
    pub fn new(sides: [Direction; 2], px_per_mm: f64) -> Self {
        Self { canvas: Canvas::new(), sides, px_per_mm }
    }

    /// A vector's parts to the right and down.
    pub fn flat(&self, vector: Vector) -> Point {
        self.sides.map(|side| vector[side.xyz.index()] * if side.is_negative { -1.0 } else { 1.0 })
    }

    pub fn at(&self, mm: Vector) -> Point {
        self.flat(mm).map(|mm| mm * self.px_per_mm)
    }

    /// However small the scale, a solid can still be seen.
    pub fn solid(
        &mut self,
        centre: Vector,
        size: Vector,
        least_px: f64,
        look: (&str, f64),
    ) -> Area {
        let area = Area::around(self.at(centre), self.at(size).map(|px| px.abs().max(least_px)));
        self.canvas.rectangle(area, look.0, look.1);
        area
    }

    /// The mounting face, hatched on the side `behind`.
    pub fn bed(&mut self, [from, to]: Span, behind: Vector) {
        let (from, to, [x, y]) = (self.at(from), self.at(to), self.flat(behind));
        self.canvas.line(from, to, "");
        let count = ((to[0] - from[0]).abs() + (to[1] - from[1]).abs()) as u32 / 7 + 1;
        for share in (0..=count).map(|index| f64::from(index) / f64::from(count)) {
            let at = [0, 1].map(|i| from[i] + share * (to[i] - from[i]));
            self.canvas.line(at, [at[0] + 5.0 * (x - y), at[1] + 5.0 * (x + y)], "");
        }
    }

    /// Draws the loads, and returns each place that has some, with their names.
    pub fn loads(&mut self, loads: &[Load]) -> Vec<(Area, Vec<String>)> {
        let mut places: Vec<(Area, Vec<String>)> = Vec::new();
        let (masses, forces): (Vec<_>, Vec<_>) =
            loads.iter().partition(|it| matches!(it.kind, Kind::Mass));
        for load in masses.into_iter().chain(forces) {
            let at = self.at(load.at_mm);
            let area = match load.kind {
                Kind::Moments => continue,
                Kind::Mass => self.canvas.symbol(at, 6.0, CENTRE_OF_GRAVITY),
                Kind::Force(n, either_way) => {
                    for xyz in self
                        .sides
                        .map(|side| side.xyz)
                        .into_iter()
                        .filter(|it| n[it.index()] != 0.0)
                    {
                        let own = n[xyz.index()] < 0.0;
                        for is_negative in
                            [own].into_iter().chain(either_way[xyz.index()].then_some(!own))
                        {
                            let way = self.flat(Direction { xyz, is_negative }.vector());
                            self.canvas.arrow(at, way, FORCE_PX, 1.6);
                        }
                    }
                    self.canvas.symbol(at, 3.0, OUT_OF_PAPER)
                }
            };
            let share = load.share_percent.map(|percent| format!(" ({} %)", figure(percent)));
            let name = load.name.clone() + &share.unwrap_or_default();
            match places.iter_mut().find(|(other, _)| other.overlaps(area)) {
                Some((other, names)) => {
                    *other = other.with(area);
                    names.push(name);
                }
                None => places.push((area, vec![name])),
            }
        }
        places
    }

    pub fn name_loads(&mut self, places: Vec<(Area, Vec<String>)>) {
        for (area, mut names) in places {
            if names.len() > MOST_NAMES {
                let more = names.drain(MOST_NAMES - 1..).count();
                names.push(format!("{more} more"));
            }
            self.canvas.label(area, None, &names, Lettering::Plain);
        }
    }

    /// Dimensions the spans, and each of `points` from the origin, along the directions `xyz`.
    /// They stand under and to the right of all that is drawn so far.
    pub fn dimensions(&mut self, xyz: &[Xyz], spans: &[Span], points: &[Vector]) {
        let edge = self.canvas.bounds.high;
        for (along, side) in
            self.sides.into_iter().enumerate().filter(|(_, it)| xyz.contains(&it.xyz))
        {
            let mm = |[from, to]: &Span| to[side.xyz.index()] - from[side.xyz.index()];
            let mut all: Vec<Span> = Vec::new();
            for span in points.iter().map(|&point| [[0.0; 3], point]) {
                let is_new = all.iter().all(|known| figure(mm(known)) != figure(mm(&span)));
                all.extend((is_new && mm(&span).abs() >= 0.01).then_some(span));
            }
            all.truncate(MOST_POSITIONS);
            all.extend(spans.iter().filter(|span| mm(span) != 0.0));
            all.sort_by(|a, b| mm(a).abs().total_cmp(&mm(b).abs()));
            let mut lanes = Vec::new();
            for span in all {
                let ends = span.map(|point| self.at(point));
                self.dimension(along, ends, &figure(mm(&span).abs()), edge, &mut lanes);
            }
        }
    }

    /// In the first lane that has room. `lanes` holds each lane's number with what it covers.
    fn dimension(
        &mut self,
        along: usize,
        ends: [Point; 2],
        text: &str,
        edge: Point,
        lanes: &mut Vec<(u32, f64, f64)>,
    ) {
        let ([from, to], width) = (ends.map(|end| end[along]), width_px(text) + 6.0);
        let way = if to < from { -1.0 } else { 1.0 };
        // A figure that does not fit between the ends stands beyond one, but not round the corner.
        let middle = match (to - from).abs() >= width {
            true => from.midpoint(to),
            false => (to + way * width / 2.0).min(edge[along] - width / 2.0),
        };
        let low = from.min(to).min(middle - width / 2.0);
        let high = from.max(to).max(middle + width / 2.0);
        let is_free =
            |lane: &u32| lanes.iter().all(|it| it.0 != *lane || it.2 <= low || it.1 >= high);
        let lane = (1..).find(is_free).unwrap_or_default();
        lanes.push((lane, low, high));
        let across = edge[1 - along] + LANE_PX * f64::from(lane);
        let point =
            |at: f64, off: f64| if along == 0 { [at, across + off] } else { [across + off, at] };
        self.canvas.line(point(low, 0.0), point(high, 0.0), "");
        for end in ends {
            self.canvas.line(end, point(end[along], 3.0), "");
            self.canvas.line(point(end[along] - 2.5, 2.5), point(end[along] + 2.5, -2.5), "");
        }
        let lettering = if along == 0 { Lettering::Plain } else { Lettering::Upright };
        self.canvas.text(point(middle, -FONT_PX / 2.0 - 1.5), text, lettering);
    }

    /// To the left of the view: gravity, and under it the frame. `gravity` is a unit vector.
    pub fn bearings(&mut self, gravity: Vector) {
        let (bounds, way) = (self.canvas.bounds, self.flat(gravity));
        let (x, y) = (bounds.low[0] - 38.0, bounds.centre()[1]);
        let length = (way[0] * way[0] + way[1] * way[1]).sqrt();
        let centre = [x, y - 34.0];
        let area = if length > 0.01 {
            let way = way.map(|part| part / length);
            let from = [0, 1].map(|i| centre[i] - 16.0 * way[i]);
            // A view shows only the part of gravity that lies in it.
            self.canvas.arrow(from, way, 12.0 + 20.0 * length, 3.0 * length.max(0.3));
            Area::around(centre, way.map(|part| 32.0 * part.abs() + 10.0))
        } else {
            // Only the face view can look along gravity, and it looks from +Z.
            self.canvas.symbol(
                centre,
                6.0,
                if gravity[2] < 0.0 { INTO_PAPER } else { OUT_OF_PAPER },
            )
        };
        self.canvas.label(area, Some([-1.0, 0.0]), &["g".into()], Lettering::Bold);
        for xyz in self.sides.map(|side| side.xyz) {
            let way = self.flat(Direction { xyz, is_negative: false }.vector());
            let tip = self.canvas.arrow([x, y + 28.0], way, 19.0, 0.7);
            self.canvas.text(
                [0, 1].map(|i| tip[i] + 7.5 * way[i]),
                &format!("{xyz:?}"),
                Lettering::Plain,
            );
        }
    }

    pub fn title(&mut self, title: &str, top: f64) {
        let x = self.canvas.bounds.low[0] + width_px(title) / 2.0;
        self.canvas.text([x, top - LINE_PX], title, Lettering::Bold);
    }
}
