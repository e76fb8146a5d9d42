//! An SVG that grows with what is drawn on it, and puts each label where nothing else is.

use std::fmt::Write;

use quick_xml::escape::escape;
use unicode_width::UnicodeWidthChar;

/// Pixels to the right and down.
pub(super) type Point = [f64; 2];

pub(super) const FONT_PX: f64 = 12.0;
pub(super) const LINE_PX: f64 = 13.0;
pub(super) const INK: &str = "#1b2430";
/// A label tries ring after ring round its subject, this far apart.
const RING_PX: f64 = 9.0;
const MOST_RINGS: u32 = 400;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Area {
    pub low: Point,
    pub high: Point,
}

impl Area {
    pub fn around(centre: Point, size: Point) -> Self {
        let corner = |sign: f64| [0, 1].map(|i| centre[i] + sign * size[i] / 2.0);
        Self { low: corner(-1.0), high: corner(1.0) }
    }

    pub fn centre(self) -> Point {
        [0, 1].map(|i| self.low[i].midpoint(self.high[i]))
    }

    pub fn size(self) -> Point {
        [0, 1].map(|i| self.high[i] - self.low[i])
    }

    pub fn with(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|i| self.low[i].min(other.low[i])),
            high: [0, 1].map(|i| self.high[i].max(other.high[i])),
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        (0..2).all(|i| self.low[i] < other.high[i] && other.low[i] < self.high[i])
    }
}

/// No narrower than in Calibri's bold, or in Arial.
pub(super) fn width_px(text: &str) -> f64 {
    let ems = text.chars().map(|c| match c {
        ' ' | ',' | '.' | 'i' | 'l' | 'j' | 't' | 'f' | '·' => 0.3,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.9,
        'a'..='z' | '0'..='9' | '_' => 0.56,
        _ if c.width() == Some(2) => 1.05,
        _ => 0.72,
    });
    FONT_PX * ems.sum::<f64>()
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Lettering {
    Plain,
    Bold,
    /// Read from below, as on an upright dimension.
    Upright,
}

/// Writing to a `String` cannot fail, so those results are dropped.
pub(super) struct Canvas {
    /// Thin lines, which shapes may cover.
    back: String,
    shapes: String,
    /// Over all else.
    texts: String,
    /// What a label must keep clear of.
    taken: Vec<Area>,
    pub bounds: Area,
    /// Where the texts are.
    #[cfg(test)]
    pub lettered: Vec<Area>,
}

impl Canvas {
    pub fn new() -> Self {
        Self {
            back: String::new(),
            shapes: String::new(),
            texts: String::new(),
            taken: Vec::new(),
            bounds: Area::around([0.0; 2], [0.0; 2]),
            #[cfg(test)]
            lettered: Vec::new(),
        }
    }

    fn take(&mut self, area: Area) {
        self.taken.push(area);
        self.bounds = self.bounds.with(area);
    }

    /// A thin line that a label may interrupt. `dashes` is SVG's list of lengths.
    pub fn line(&mut self, from: Point, to: Point, dashes: &str) {
        let ([x1, y1], [x2, y2]) = (from, to);
        self.bounds =
            [from, to].iter().fold(self.bounds, |it, &at| it.with(Area::around(at, [0.0; 2])));
        let dashes = if dashes.is_empty() {
            String::new()
        } else {
            format!(" stroke-dasharray=\"{dashes}\"")
        };
        let _ = write!(self.back, "<path d=\"M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}\"{dashes}/>");
    }

    pub fn rectangle(&mut self, area: Area, fill: &str, stroke_px: f64) {
        let ([x, y], [width, height]) = (area.low, area.size());
        self.take(area);
        let _ = write!(
            self.shapes,
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
             fill=\"{fill}\" stroke-width=\"{stroke_px}\"/>"
        );
    }

    /// A circle, and on it the path `sign`, whose origin is the centre.
    pub fn symbol(&mut self, [x, y]: Point, radius: f64, sign: &str) -> Area {
        let area = Area::around([x, y], [2.0 * radius + 1.0; 2]);
        self.take(area);
        let _ = write!(
            self.shapes,
            "<g transform=\"translate({x:.1} {y:.1})\"><circle r=\"{radius}\" fill=\"#fff\"/>\
             <path d=\"{sign}\" fill=\"{INK}\" stroke-width=\"0.8\"/></g>"
        );
        area
    }

    /// `way` is a unit vector. Returns the tip.
    pub fn arrow(&mut self, from: Point, way: Point, length: f64, stroke_px: f64) -> Point {
        let at = |ahead: f64, aside: f64| {
            [from[0] + ahead * way[0] - aside * way[1], from[1] + ahead * way[1] + aside * way[0]]
        };
        let (head, half) = (4.0 + 2.5 * stroke_px, 1.2 + 1.2 * stroke_px);
        let points = [
            at(length - head, 0.0),
            at(length, 0.0),
            at(length - head, half),
            at(length - head, -half),
        ];
        let [neck, tip, left, right] = points.map(|[x, y]| format!("{x:.1} {y:.1}"));
        self.take(
            Area::around(from, [2.0 * half; 2]).with(Area::around(points[1], [2.0 * half; 2])),
        );
        let _ = write!(
            self.shapes,
            "<path d=\"M{:.1} {:.1}L{neck}\" stroke-width=\"{stroke_px}\"/>\
             <path d=\"M{tip}L{left}L{right}z\" fill=\"{INK}\" stroke=\"none\"/>",
            from[0], from[1]
        );
        points[1]
    }

    /// Centred on the point, and on white, so that no thin line runs through it.
    pub fn text(&mut self, [x, y]: Point, text: &str, lettering: Lettering) {
        let (size, look) = match lettering {
            Lettering::Plain => ([width_px(text), FONT_PX], String::new()),
            Lettering::Bold => ([width_px(text), FONT_PX], " font-weight=\"bold\"".into()),
            Lettering::Upright => {
                ([FONT_PX, width_px(text)], format!(" transform=\"rotate(-90 {x:.1} {y:.1})\""))
            }
        };
        let area @ Area { low: [left, top], .. } = Area::around([x, y], size);
        self.take(area);
        #[cfg(test)]
        self.lettered.push(area);
        // XML has no place for control characters.
        let text = text.replace(char::is_control, " ");
        let _ = write!(
            self.texts,
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{:.1}\" height=\"{:.1}\" fill=\"#fff\"/>\
             <text x=\"{x:.1}\" y=\"{:.1}\"{look}>{}</text>",
            size[0],
            size[1],
            y + 0.35 * FONT_PX,
            escape(text)
        );
    }

    /// Puts the lines as near to `subject` as there is room, first on the side `toward`. From
    /// further off, or with no side given, a line leads to it.
    pub fn label(
        &mut self,
        subject: Area,
        toward: Option<Point>,
        lines: &[String],
        lettering: Lettering,
    ) {
        let width = lines.iter().map(|line| width_px(line)).fold(0.0, f64::max);
        let size = [width + 4.0, LINE_PX * lines.len() as f64 + 1.0];
        let mut sides =
            [[1., -1.], [0., -1.], [1., 0.], [-1., -1.], [1., 1.], [-1., 0.], [0., 1.], [-1., 1.]];
        let (is_led, toward) = (toward.is_none(), toward.unwrap_or(sides[0]));
        let miss = |side: &Point| (side[0] - toward[0]).abs() + (side[1] - toward[1]).abs();
        sides.sort_by(|a, b| miss(a).total_cmp(&miss(b)));
        let (centre, own) = (subject.centre(), subject.size());
        let places = (0..MOST_RINGS).flat_map(|ring| {
            let reach = move |i: usize| (own[i] + size[i]) / 2.0 + 1.0 + RING_PX * f64::from(ring);
            sides.map(|side| {
                (ring, Area::around([0, 1].map(|i| centre[i] + side[i] * reach(i)), size))
            })
        });
        let mut free = places.filter(|(_, area)| !self.taken.iter().any(|it| it.overlaps(*area)));
        let Some((ring, area)) = free.next() else { return };
        if ring > 0 || is_led {
            self.line(centre, [0, 1].map(|i| centre[i].max(area.low[i]).min(area.high[i])), "");
        }
        for (line, index) in lines.iter().zip(0..) {
            let y = area.low[1] + LINE_PX * (f64::from(index) + 0.5);
            self.text([area.centre()[0], y], line, lettering);
        }
        self.take(area);
    }

    /// As a group whose top left corner lies at `corner`.
    pub fn group(&self, corner: Point) -> String {
        let [x, y] = [0, 1].map(|i| corner[i] - self.bounds.low[i]);
        let Self { back, shapes, texts, .. } = self;
        format!(
            "<g transform=\"translate({x:.1} {y:.1})\"><g stroke=\"#59626e\" stroke-width=\"0.6\">{back}</g>\
             <g stroke=\"{INK}\">{shapes}</g>{texts}</g>\n"
        )
    }
}
