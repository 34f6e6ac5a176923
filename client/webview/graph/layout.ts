import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';

export interface Point {
  x: number;
  y: number;
}

export interface BoxSize {
  width: number;
  height: number;
}

/** Its point is its centre. */
export type Box = Point & BoxSize;

export interface Link {
  from: number;
  to: number;
  label: BoxSize;
}

export interface GraphLayout extends BoxSize {
  boxes: Box[];
  /** For each link, the points that it passes between its two boxes. */
  paths: { through: Point[] }[];
}

/** Past this, ranking by network simplex takes seconds. */
const MOST_LINKS_RANKED_WELL = 200;

/** A layered drawing of a directed graph. */
export function layOut(sizes: BoxSize[], links: Link[], options: GraphLabel): GraphLayout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ ranker: links.length > MOST_LINKS_RANKED_WELL ? 'tight-tree' : 'network-simplex', ...options });
  // Dagre puts what it is given last at the top or left, and readers expect the order of the text.
  for (const [index, size] of [...sizes.entries()].reverse()) graph.setNode(`n${index}`, { ...size });
  const ends = ({ from, to }: Link, index: number) => ({ v: `n${from}`, w: `n${to}`, name: `e${index}` });
  for (const [index, link] of [...links.entries()].reverse())
    graph.setEdge(ends(link, index), { ...link.label, labelpos: 'c' });
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: sizes.map((size, index) => {
      const { x = 0, y = 0 } = graph.node(`n${index}`);
      return { ...size, x, y };
    }),
    paths: links.map((link, index) => ({ through: (graph.edge(ends(link, index)).points ?? []).slice(1, -1) })),
  };
}
