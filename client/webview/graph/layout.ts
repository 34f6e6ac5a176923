import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';

export interface Point {
  x: number;
  y: number;
}

export interface BoxSize {
  width: number;
  height: number;
  /** A diamond, whose sides slope. */
  isPointed?: boolean;
}

/** The point of a box is its centre. */
export type Box = Point & BoxSize;

export interface LayoutLink {
  from: number;
  to: number;
  label: BoxSize;
}

export interface GraphLayout extends BoxSize {
  boxes: Box[];
  /** Lists for each link the points that it passes between its two boxes. */
  paths: { through: Point[] }[];
}

/** With more links than this, ranking by network simplex takes seconds. */
const MOST_LINKS_RANKED_WELL = 200;

/** Lays a directed graph out in layers. */
export function layOut(sizes: BoxSize[], links: LayoutLink[], options: GraphLabel): GraphLayout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ ranker: links.length > MOST_LINKS_RANKED_WELL ? 'tight-tree' : 'network-simplex', ...options });
  // Dagre puts what it is given last at the top or left, and readers expect the order of the text.
  for (const [index, size] of [...sizes.entries()].reverse()) graph.setNode(`n${index}`, { ...size });
  const ends = ({ from, to }: LayoutLink, index: number) => ({ v: `n${from}`, w: `n${to}`, name: `e${index}` });
  for (const [index, link] of [...links.entries()].reverse())
    graph.setEdge(ends(link, index), { ...link.label, labelpos: 'c' });
  layout(graph);
  const { width = 0, height = 0, marginx = 0 } = graph.graph();
  const paths = links.map((link, index) => ({ through: (graph.edge(ends(link, index)).points ?? []).slice(1, -1) }));
  // Dagre's width leaves out the edges that pass beside all boxes.
  const bends = paths.flatMap(({ through }) => through);
  const left = bends.reduce((least, { x }) => Math.min(least, x - marginx), 0);
  const right = bends.reduce((most, { x }) => Math.max(most, x + marginx), width);
  const shifted = ({ x = 0, y = 0 }: Partial<Point>) => ({ x: x - left, y });
  return {
    width: right - left,
    height,
    boxes: sizes.map((size, index) => ({ ...size, ...shifted(graph.node(`n${index}`)) })),
    paths: paths.map(({ through }) => ({ through: through.map(shifted) })),
  };
}
