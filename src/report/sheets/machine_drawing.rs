//! A stack of axes as a line drawing: on the left to scale, with every axis at mid-stroke, and on
//! the right each axis's frame by itself. It is plain data, which
//! the report draws as a chart and the browser page as SVG.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::model::axis::{Axis, Member, Pose, Stack};
use crate::text::figures::figure;

/// Pixels from the top left corner.
pub(crate) type Point = [f64; 2];
type Vector = [f64; 3];

pub(crate) const SIZE: Point = [780.0, 360.0];
pub(crate) const FONT_PX: f64 = 12.0;
/// The width of the view to scale, and the room for labels around it.
const TO_SCALE_PX: f64 = 520.0;
const MARGIN: Point = [60.0, 24.0];
/// The directions of right and up on the paper, for a view from the front right and above.
const VIEW: [Vector; 2] = [[0.866, 0.5, 0.0], [-0.211, 0.366, 0.906]];
/// Colours that stay apart for the colour-blind too.
const COLOURS: [u32; 5] = [0x1F3864, 0xC55A11, 0x00857C, 0x8E3C8E, 0x595959];

/// What is drawn of one axis. A line is a list of points.
pub(crate) struct Sketch {
    pub colour: u32,
    /// The rails, the arrows for +Y and +Z, and the lines to the masses.
    pub thin: Vec<Vec<Point>>,
    /// The table and the arrow for +X.
    pub thick: Vec<Vec<Point>>,
    pub masses: Vec<Point>,
    /// Each is centred on its point.
    pub labels: Vec<(Point, String)>,
}

/// The base axis's frame in a room whose Z is up. Its table faces the viewer where it can.
fn in_room(base: &Axis) -> Pose {
    let z = base.up();
    let cross =
        |a: Vector, b: Vector| [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i]);
    // The room's X is the axis's X, or its -Y if X points up.
    let across = cross(z, if z[0].abs() > 0.9 { [0.0, -z[0], 0.0] } else { [1.0, 0.0, 0.0] });
    let length = across.iter().map(|part| part * part).sum::<f64>().sqrt();
    let y = across.map(|part| part / length);
    let room = Pose { axes: [cross(y, z), y, z], ..Pose::SAME };
    Pose { axes: Pose::SAME.axes.map(|axis| room.turn_back(axis)), ..Pose::SAME }
}

/// An axis's lines and points in its own frame.
struct Outline {
    rails: [[Vector; 2]; 2],
    table: [Vector; 5],
    x_tip: Vector,
    masses: Vec<(Vector, f64)>,
}

impl Outline {
    fn of(axis: &Axis) -> Self {
        let stroke_mm = axis.motion.stroke_mm.unwrap_or(0.0);
        let least_mm = (0.04 * stroke_mm).max(15.0);
        let half = |count: Option<u32>, spacing_mm: Option<f64>| {
            (spacing_mm.filter(|_| count != Some(1)).unwrap_or(0.0) / 2.0).max(least_mm)
        };
        let x = half(axis.blocks_per_rail, axis.block_spacing_mm);
        let y = half(axis.rails, axis.rail_spacing_mm);
        let (end, rail_y) = (x + stroke_mm / 2.0, if axis.rails == Some(1) { 0.0 } else { y });
        let masses = axis.loads.masses.iter().map(|it| (it.at_mm.unwrap_or_default(), it.kg));
        Self {
            rails: [rail_y, -rail_y].map(|y| [[-end, y, 0.0], [end, y, 0.0]]),
            table: [(x, y), (x, -y), (-x, -y), (-x, y), (x, y)].map(|(x, y)| [x, y, 0.0]),
            x_tip: [1.15 * end, 0.0, 0.0],
            masses: masses.collect(),
        }
    }

    fn extremes(&self) -> impl Iterator<Item = Vector> {
        let masses = self.masses.iter().map(|&(at_mm, _)| at_mm);
        self.rails.into_iter().flatten().chain([self.x_tip]).chain(masses)
    }
}

/// Where a vector of the room points on the paper.
fn flat(vector: Vector) -> Point {
    let [right, up] = VIEW.map(|view| (0..3).map(|i| view[i] * vector[i]).sum::<f64>());
    [right, -up]
}

/// One sketch for each axis, the base first.
pub(crate) fn drawing(stack: &Stack) -> Vec<Sketch> {
    let room = in_room(&stack.members[0].axis);
    let placed = |(member, pose): (&Member, Pose)| (Outline::of(&member.axis), room.then(&pose));
    let outlines: Vec<_> = stack.seen_from(0).into_iter().map(placed).collect();
    let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
    for (outline, pose) in &outlines {
        for point in outline.extremes().map(|at_mm| flat(pose.point(at_mm))) {
            low = [0, 1].map(|i| low[i].min(point[i]));
            high = [0, 1].map(|i| high[i].max(point[i]));
        }
    }
    let size = [TO_SCALE_PX, SIZE[1]];
    let [across, down] = [0, 1].map(|i| (size[i] - 2.0 * MARGIN[i]) / (high[i] - low[i]).max(1.0));

    let mut taken = Vec::new();
    let mut sketches = Vec::new();
    for (index, ((outline, pose), member)) in outlines.iter().zip(&stack.members).enumerate() {
        let at = |at_mm| {
            let point = flat(pose.point(at_mm));
            [0, 1].map(|i| size[i] / 2.0 + across.min(down) * (point[i] - low[i].midpoint(high[i])))
        };
        let (origin, x_tip) = (at([0.0; 3]), at(outline.x_tip));
        let masses: Vec<Point> = outline.masses.iter().map(|&(at_mm, _)| at(at_mm)).collect();
        let rails = outline.rails.map(|rail| rail.map(at).to_vec());
        let mut sketch = Sketch {
            colour: COLOURS[index % COLOURS.len()],
            thin: rails.into_iter().chain(masses.iter().map(|&mass| vec![origin, mass])).collect(),
            thick: vec![outline.table.map(at).to_vec(), arrow(origin, x_tip)],
            masses,
            labels: vec![label(&mut taken, origin, x_tip, member.name.clone())],
        };
        // The frames stand one above the other, the base lowest.
        let height = SIZE[1] / outlines.len() as f64;
        let origin = [TO_SCALE_PX + 80.0, SIZE[1] - height * (index as f64 + 0.45)];
        let length = (0.3 * height).min(45.0);
        for (axis, name) in pose.axes.into_iter().zip(["+X", "+Y", "+Z"]) {
            let tip = [0, 1].map(|i| origin[i] + length * direction([0.0; 2], flat(axis))[i]);
            if name == "+X" { &mut sketch.thick } else { &mut sketch.thin }
                .push(arrow(origin, tip));
            sketch.labels.push(label(&mut taken, origin, tip, name.into()));
        }
        let kg: Vec<String> = outline.masses.iter().map(|&(_, kg)| figure(kg)).collect();
        let kg = if kg.is_empty() { "no mass".into() } else { kg.join(" + ") + " kg" };
        for (text, below) in [(member.name.clone(), -0.6), (kg, 0.6)] {
            let at = [SIZE[0] - 55.0, origin[1] + below * FONT_PX];
            sketch.labels.push(label(&mut taken, at, at, text));
        }
        sketches.push(sketch);
    }
    sketches
}

fn direction(from: Point, to: Point) -> Point {
    let [x, y] = [to[0] - from[0], to[1] - from[1]];
    let length = (x * x + y * y).sqrt().max(1e-9);
    [x / length, y / length]
}

fn arrow(from: Point, tip: Point) -> Vec<Point> {
    let [x, y] = direction(from, tip);
    let barb = |side: f64| [tip[0] - 8.0 * x - side * y, tip[1] - 8.0 * y + side * x];
    vec![from, tip, barb(3.0), tip, barb(-3.0)]
}

/// Puts a label beyond `tip`, or on another side of it where that place is taken. `taken` holds
/// the centre and the half width of each label so far.
fn label(taken: &mut Vec<(Point, f64)>, from: Point, tip: Point, text: String) -> (Point, String) {
    let half = [0.29 * FONT_PX * text.width() as f64, 0.55 * FONT_PX];
    let beside = |side: Point| {
        let within = |i: usize, at: f64| at.min(SIZE[i] - half[i]).max(half[i]);
        [0, 1].map(|i| within(i, tip[i] + (1.5 * side[i]).clamp(-1.0, 1.0) * (half[i] + 6.0)))
    };
    let is_free = |at: &Point| {
        taken.iter().all(|(other, other_half)| {
            (at[0] - other[0]).abs() > half[0] + other_half || (at[1] - other[1]).abs() > FONT_PX
        })
    };
    let sides =
        [direction(from, tip), [1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0]].map(beside);
    let further = (1..20).map(|row| [sides[0][0], sides[0][1] + FONT_PX * f64::from(row)]);
    let at = sides.into_iter().chain(further).find(is_free).unwrap_or(sides[0]);
    taken.push((at, half[0]));
    (at, text)
}

/// The drawing as an SVG document.
pub(crate) fn svg(stack: &Stack) -> String {
    let [width, height] = SIZE;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" \
         font-family=\"sans-serif\" font-size=\"{FONT_PX}\" text-anchor=\"middle\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
    );
    // Writing to a String cannot fail.
    for Sketch { colour, thin, thick, masses, labels } in drawing(stack) {
        for (lines, width) in [(thin, 1), (thick, 2)] {
            let _ = write!(
                svg,
                "<path fill=\"none\" stroke=\"#{colour:06X}\" stroke-width=\"{width}\" stroke-linejoin=\"round\" d=\""
            );
            for (index, [x, y]) in lines.iter().flat_map(|line| line.iter().enumerate()) {
                let _ = write!(svg, "{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' });
            }
            svg.push_str("\"/>\n");
        }
        for [x, y] in masses {
            let _ = writeln!(
                svg,
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"5\" fill=\"#{colour:06X}\"/>"
            );
        }
        for ([x, y], text) in labels {
            let (y, text) = (y + FONT_PX / 3.0, quick_xml::escape::escape(text));
            let _ = writeln!(
                svg,
                "<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"#{colour:06X}\">{text}</text>"
            );
        }
    }
    svg + "</svg>\n"
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;
    use std::path::Path;

    use crate::catalog::Catalog;
    use crate::input::{Row, Workbook};

    /// `RAILSIZE_UPDATE=1 cargo test` draws them again.
    #[test]
    fn the_manual_shows_the_sample_as_it_is_drawn() {
        let project = Path::new(env!("CARGO_MANIFEST_DIR"));
        let bytes = std::fs::read(project.join("samples/machines.xlsx")).unwrap();
        let book = Workbook::open(bytes.into(), None, &Default::default()).unwrap();
        let catalog = Catalog::builtin();
        let (table, mut drawn) = (&book.tables()[0], Vec::new());
        let mut draw = |chunk: crate::spreadsheet::cells::Chunk| {
            for index in 0..chunk.len() {
                if let Row::Axis(row) = book.read_row(table, &chunk, index, &catalog) {
                    let base = row.axis.stack.filter(|own| own.index == 0);
                    drawn.extend(base.map(|base| super::svg(&base.stack)));
                }
            }
            ControlFlow::Continue(())
        };
        book.read_rows(table, 64, &mut draw).unwrap();
        assert_eq!(drawn.len(), 3);
        for (svg, name) in drawn.iter().zip(["router", "centre", "pick-and-place"]) {
            let file = format!("docs/images/machine-{name}.svg");
            crate::report::tests::assert_current(&file, svg.as_bytes(), |a, b| a == b);
        }
    }
}
