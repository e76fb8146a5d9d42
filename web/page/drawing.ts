// An axis to scale, in its own frame: a plan view (X and Y) and a side view (X and Z).

import { type Child, html, svg } from "./dom.ts";
import type { Block, Geometry, Load } from "./protocol.ts";

// In the picture's own units, which are about pixels.
const WIDTH = 700;
const DIVIDE = 385;
const MOST_WIDTH = 245;
const MOST_HEIGHT = 200;
const MARGIN = 52;
const ARROW = 36;
const LABEL_WIDTH = 56;

type At = [across: number, down: number];

/** Where a view puts millimetres. `up` is Y in the plan view, and Z in the side view. */
interface View {
  at: (x: number, up: number) => At;
  scale: number;
}

interface Sizes {
  length: number;
  width: number;
  height: number;
  rail: number;
}

function extent(values: number[]): [low: number, high: number] {
  return [Math.min(...values), Math.max(...values)];
}

/** Sizes that the catalog lacks are drawn in a usual proportion, and the caption says so. */
function sizesOf(geometry: Geometry): Sizes {
  const reach = Math.max(...geometry.blocks.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]));
  const length = geometry.blockLength ?? (reach / 2 || 40);
  const width = geometry.blockWidth ?? length * 0.6;
  return { length, width, height: geometry.height ?? width * 0.6, rail: geometry.railWidth ?? width * 0.45 };
}

/** From pale to dark blue, so that the order also shows in grey. */
function colour(share: number): string {
  return `hsl(216 62% ${Math.round(93 - 63 * share)}%)`;
}

function line([x1, y1]: At, [x2, y2]: At, style: string): SVGElement {
  return svg("line", { x1, y1, x2, y2, class: style });
}

function text([x, y]: At, words: string, style = "", anchor = "middle"): SVGElement {
  return svg("text", { x, y, class: style, "text-anchor": anchor }, words);
}

function box(view: View, [x, up]: At, length: number, breadth: number, style: string): SVGElement {
  const [across, down] = view.at(x, up);
  const [width, height] = [Math.max(length * view.scale, 3), Math.max(breadth * view.scale, 2)];
  return svg("rect", { x: across - width / 2, y: down - height / 2, width, height, class: style });
}

function arrow([x, y]: At, [dx, dy]: At, length: number, style: string): SVGElement {
  const angle = (Math.atan2(dy, dx) * 180) / Math.PI;
  return svg("path", {
    d: `M0 0H${length}m0 0l-7 -3v6z`,
    transform: `translate(${x} ${y}) rotate(${angle})`,
    class: style,
  });
}

function frame([x, y]: At, title: string, up: string): SVGElement[] {
  return [
    text([x, 18], title, "title", "start"),
    arrow([x + 4, y], [1, 0], 22, "frame"),
    arrow([x + 4, y], [0, -1], 22, "frame"),
    text([x + 29, y + 4], "X", "", "start"),
    text([x + 4, y - 26], up),
  ];
}

function dimension(from: At, to: At, mm: number): Child[] {
  if (mm === 0) return [];
  const words = `${mm.toLocaleString("en", { maximumFractionDigits: 1 })} mm`;
  const isUpright = from[0] === to[0];
  const tick = ([x, y]: At) =>
    isUpright ? line([x - 4, y], [x + 4, y], "thin") : line([x, y - 4], [x, y + 4], "thin");
  // An upright label stands off the centre line, where most loads are drawn.
  const label = isUpright
    ? text([from[0] + 7, (from[1] + 4 * to[1]) / 5 + 4], words, "", "start")
    : text([(from[0] + to[0]) / 2, from[1] + 14], words);
  return [line(from, to, "thin"), tick(from), tick(to), label];
}

/** Loads at one point share a label. `up` is the index of the view's upward coordinate. */
function loadMarks(view: View, loads: Load[], up: 1 | 2): SVGElement[] {
  const marks: SVGElement[] = [];
  const labels: { at: At; names: string[] }[] = [];
  for (const { name, at, force } of loads) {
    if (!at) continue;
    const [cx, cy] = view.at(at[0], at[up]);
    if (force) {
      // A positive Fz presses toward the rails, which is down in the side view.
      const direction: At = [force[0], up === 1 ? -force[1] : force[2]];
      const share = Math.hypot(...direction) / Math.hypot(...force);
      if (share > 0) marks.push(arrow([cx, cy], direction, Math.max(ARROW * share, 14), "force"));
      marks.push(svg("circle", { cx, cy, r: 3.5, class: "force" }));
    } else {
      marks.push(
        svg("circle", { cx, cy, r: 7, class: "mass" }),
        svg("path", { d: `M${cx - 7} ${cy}h14a7 7 0 0 0 -7 -7v14a7 7 0 0 1 -7 -7`, class: "quarters" }),
      );
    }
    const near = labels.find(({ at: [x, y] }) => Math.abs(x - cx) < 30 && Math.abs(y - cy) < 13);
    if (near) near.names.push(name);
    else labels.push({ at: [cx, cy], names: [name] });
  }
  return [
    ...marks,
    ...labels.map(({ at: [x, y], names }) => text([x + 9, y - 7], names.join(", "), "load", "start")),
  ];
}

function planView(view: View, geometry: Geometry, sizes: Sizes, railLength: number): Child[] {
  const { blocks, markedBlock } = geometry;
  const most = Math.max(...blocks.map(({ load }) => load));
  const rails = [...new Set(blocks.map(({ y }) => y))];
  const stations = [...new Set(blocks.map(({ x }) => x))];
  const isRoomy =
    rails.length <= 2 &&
    stations.every((x) =>
      stations.every((other) => x === other || Math.abs(x - other) * view.scale > LABEL_WIDTH),
    );

  const block = ({ x, y, load, loadText }: Block, index: number): SVGElement => {
    const isWorst = index + 1 === markedBlock;
    const shape = box(view, [x, y], sizes.length, sizes.width, isWorst ? "block worst" : "block");
    shape.setAttribute("fill", colour(most > 0 ? load / most : 0));
    const [across, down] = view.at(x, y + ((y < 0 ? -1 : 1) * sizes.width) / 2);
    const name = isWorst ? `${index + 1} worst` : String(index + 1);
    const lines = isRoomy ? [name, `${loadText} N`] : isWorst || blocks.length <= 24 ? [name] : [];
    const first = y < 0 ? down + 15 : down + 7 - 13 * lines.length;
    const labels = lines.map((words, line) =>
      text([across, first + 13 * line], words, isWorst ? "worst" : "load"),
    );
    return svg("g", {}, svg("title", {}, `Block ${index + 1}: ${loadText} N`), shape, ...labels);
  };

  const [low, high] = extent(rails);
  const right = view.at(railLength / 2, 0)[0] + 12;
  const [driveY] = geometry.drive;
  return [
    ...rails.map((y) => box(view, [0, y], railLength, sizes.rail, "rail")),
    line(view.at(-railLength / 2, driveY), view.at(railLength / 2, driveY), "drive"),
    ...dimension([right, view.at(0, high)[1]], [right, view.at(0, low)[1]], high - low),
    ...blocks.map(block),
    ...loadMarks(view, geometry.loads, 1),
  ];
}

function sideView(view: View, geometry: Geometry, sizes: Sizes, railLength: number): Child[] {
  const stations = [...new Set(geometry.blocks.map(({ x }) => x))];
  const [low, high] = extent(stations);
  const { height, length } = sizes;
  const below = view.at(0, -height / 2)[1] + 12;
  const [, driveZ] = geometry.drive;
  return [
    box(view, [0, -height * 0.15], railLength, height * 0.7, "rail"),
    ...stations.map((x) => box(view, [x, height * 0.1], length, height * 0.8, "block plain")),
    line(view.at(-railLength / 2, driveZ), view.at(railLength / 2, driveZ), "drive"),
    ...dimension([view.at(low, 0)[0], below], [view.at(high, 0)[0], below], high - low),
    ...loadMarks(view, geometry.loads, 2),
  ];
}

export function drawing(geometry: Geometry): HTMLElement {
  const { blocks, loads, drive } = geometry;
  const sizes = sizesOf(geometry);
  const points = loads.flatMap(({ at }) => (at ? [at] : []));
  const railLength = 2 * Math.max(...blocks.map(({ x }) => x)) + 1.8 * sizes.length;
  const [left, right] = extent([-railLength / 2, railLength / 2, ...points.map(([x]) => x)]);
  const [front, back] = extent([
    ...blocks.flatMap(({ y }) => [y - sizes.width / 2, y + sizes.width / 2]),
    drive[0],
    ...points.map(([, y]) => y),
  ]);
  const [bottom, top] = extent([
    -sizes.height / 2,
    sizes.height / 2,
    drive[1],
    ...points.map(([, , z]) => z),
  ]);
  const tallest = Math.max(back - front, top - bottom);
  const scale = Math.min(MOST_WIDTH / (right - left), MOST_HEIGHT / tallest);
  const height = tallest * scale + 2 * MARGIN;
  const view = (centre: number, middle: number): View => ({
    scale,
    at: (x, up) => [centre + (x - (left + right) / 2) * scale, height / 2 + 6 + (middle - up) * scale],
  });
  const picture = svg(
    "svg",
    {
      viewBox: `0 0 ${WIDTH} ${height}`,
      role: "img",
      "aria-label": `The axis to scale. Block ${geometry.markedBlock} is the worst.`,
    },
    ...frame([10, height - 12], "Plan view", "Y"),
    ...planView(view(DIVIDE / 2 - 14, (front + back) / 2), geometry, sizes, railLength),
    line([DIVIDE, 0], [DIVIDE, height], "divide"),
    ...frame([DIVIDE + 10, height - 12], "Side view", "Z"),
    ...sideView(view((DIVIDE + WIDTH) / 2 + 8, (bottom + top) / 2), geometry, sizes, railLength),
  );

  const isSketch = [geometry.blockLength, geometry.blockWidth, geometry.railWidth].includes(null);
  const sketched = isSketch ? " The guide's own outline is a sketch, since the catalog lacks its sizes." : "";
  return html(
    "figure",
    {},
    picture,
    html(
      "figcaption",
      {},
      html("ul", {}, ...loads.map(({ name, text }) => html("li", {}, html("b", {}, name), ` ${text}`))),
      geometry.furtherLoads > 0 && html("p", {}, `${geometry.furtherLoads} more are in the calculation.`),
      `Mounting: ${geometry.mounting}. A darker block carries a higher ${geometry.loadKind} load. The dashed line is the drive.${sketched}`,
      geometry.loadsTravel && " Loads that travel are drawn at mid-stroke, and sized at their worst end.",
    ),
  );
}
