// The feeder to scale: distance runs across a wide screen and down a narrow one, a lane a branch.
import { svg } from './dom.js';
import { unit } from './format.js';

const NARROW = 560;
const CHARACTER = 8;
const LONGEST_LABEL = 14;

/** Gives each node its lane. A node's longest branch carries straight on; later forks lie nearer. */
function assignLanes(nodes) {
  const tree = nodes.map((node) => ({ ...node, children: [], reach: node.km, lane: 0 }));
  for (const node of tree.slice(1).reverse()) {
    node.up = tree[node.parent];
    node.up.children.push(node);
    node.up.reach = Math.max(node.up.reach, node.reach);
  }
  let lanes = 0;
  const open = [tree[0]];
  while (open.length) {
    let node = open.pop();
    node.lane = lanes++;
    while (node.children.length) {
      const [straight, ...others] = node.children.sort((a, b) => b.reach - a.reach);
      open.push(...others);
      straight.lane = node.lane;
      node = straight;
    }
  }
  return { tree, lanes };
}

/** Maps a distance, a lane and an offset to the side of the lane onto the picture. */
function frame(width, lanes, lengthKm, nodeCount) {
  if (width >= NARROW) {
    const height = lanes * 96 + 44;
    const along = (km) => 24 + (km / lengthKm) * (width - 64);
    return { width, height, along, across: true, at: (km, lane, side = 0) => [along(km), 56 + lane * 96 + side] };
  }
  const pitch = Math.max(96, Math.min(150, (width - 56) / lanes));
  const height = Math.min(900, Math.max(360, nodeCount * 34));
  const along = (km) => 28 + (km / lengthKm) * (height - 56);
  return {
    width: Math.max(width, 56 + lanes * pitch), height, along, across: false,
    at: (km, lane, side = 0) => [102 + lane * pitch + side, along(km)],
  };
}

const line = (style, [x1, y1], [x2, y2]) => svg('line', { class: style, x1, y1, x2, y2 });
const text = (style, [x, y], anchor, words) => svg('text', { class: style, x, y, 'text-anchor': anchor }, words);

function axis(view, lengthKm) {
  const length = lengthKm * unit.per_km;
  const decade = 10 ** Math.floor(Math.log10(length / 10));
  const step = [1, 2, 5, 10].map((n) => n * decade).find((size) => length / size <= 12);
  return Array.from({ length: Math.floor(length / step) + 1 }, (_, i) => {
    const at = view.along((i * step) / unit.per_km);
    const label = `${Number((i * step).toPrecision(6))}${i ? '' : ` ${unit.symbol}`}`;
    return view.across
      ? [line('grid', [at, view.height - 34], [at, view.height - 24]), text('', [at, view.height - 8], 'middle', label)]
      : [line('grid', [44, at], [52, at]), text('', [40, at + 4], 'end', label)];
  }).flat().concat(view.across
    ? line('grid', [view.along(0), view.height - 29], [view.along(lengthKm), view.height - 29])
    : line('grid', [48, view.along(0)], [48, view.along(lengthKm)]));
}

function wire(view, node) {
  const points = [view.at(node.up.km, node.up.lane), view.at(node.up.km, node.lane), view.at(node.km, node.lane)];
  return svg('polyline', { class: 'wire', points: points.join(' ') });
}

function equipment(view, node) {
  const [x, y] = view.at(node.km, node.lane);
  const turn = `translate(${x} ${y}) rotate(${view.across ? 0 : -90})`;
  return [
    node.up && svg('circle', { class: 'node', cx: x, cy: y, r: 4 }),
    node.turbines > 0 && svg('path', { class: 'turbine', transform: turn, d: 'M0 0V-32M0-21l-9.5 5.5M0-21l9.5 5.5' }),
    node.grounding && svg('path', { class: 'earth', transform: turn, d: 'M0 0l14-10v-8m-7 0h14m-11-4h8m-5.5-4h3' }),
  ];
}

/** The parts of the sections that lie within an interval, which can reach past a fork. */
function band(view, tree, end, { low_km: low, high_km: high }) {
  const related = new Set([end]);
  for (const node of tree) if (related.has(node.up)) related.add(node);
  for (let node = end; node.up; node = node.up) related.add(node);
  return [...related].filter((node) => node.up.km < high && node.km > low).map((node) =>
    line('interval', view.at(Math.max(low, node.up.km), node.lane), view.at(Math.min(high, node.km), node.lane)));
}

function marker(view, end, { place, label, lesser }) {
  const [x, y] = view.at(place.distance_km, end.lane, -38);
  return svg('g', { class: lesser ? 'place lesser' : 'place' },
    line('', view.at(place.distance_km, end.lane, 11), view.at(place.distance_km, end.lane, -26)),
    svg('circle', { cx: x, cy: y, r: 12 }),
    text('', [x, y + 5], 'middle', label));
}

/** Names as many nodes as there is room for, beginning with the ends of the faulted spans. */
function labels(view, tree, near) {
  const taken = [];
  return [...near, ...tree.filter((node) => !near.has(node))].map((node) => {
    const name = node.name.length > LONGEST_LABEL ? `${node.name.slice(0, LONGEST_LABEL - 1)}…` : node.name;
    const forks = !node.up || node.children.length > 1;
    const size = view.across ? name.length * CHARACTER + 4 : 15;
    const from = view.along(node.km) + (forks ? (view.across ? 7 : -20) : -size / 2);
    const free = (tier) => !taken.some((other) =>
      other.lane === node.lane && other.tier === tier && other.from < from + size && from < other.to);
    const tier = (near.has(node) ? [0, 1] : [0]).find(free);
    if (tier === undefined) return null;
    taken.push({ lane: node.lane, tier, from, to: from + size });
    const [x, y] = view.at(node.km, node.lane);
    const style = near.has(node) ? 'near' : '';
    return view.across
      ? text(style, [from + size / 2, y + 27 + 15 * tier], 'middle', name)
      : text(style, [x + 16, from + 12 + 14 * tier], 'start', name);
  });
}

export function feederDrawing(nodes, marks, width) {
  const { tree, lanes } = assignLanes(nodes);
  const view = frame(width, lanes, tree[0].reach, tree.length);
  const ends = marks.map(({ place }) => tree.find((node) => node.name === place.to));
  return svg('svg', { viewBox: `0 0 ${view.width} ${view.height}`, role: 'img', 'aria-label': 'The feeder, with the fault marked' },
    axis(view, tree[0].reach),
    marks.flatMap(({ place }, i) => (place.low_km == null ? [] : band(view, tree, ends[i], place))),
    tree.slice(1).map((node) => wire(view, node)),
    ends.map((end) => line('span', view.at(end.up.km, end.lane), view.at(end.km, end.lane))),
    line('bus', view.at(0, 0, -22), view.at(0, 0, 22)),
    tree.flatMap((node) => equipment(view, node)),
    labels(view, tree, new Set(ends.flatMap((end) => [end.up, end]))),
    marks.map((mark, i) => marker(view, ends[i], mark)));
}
