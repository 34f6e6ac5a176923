/** Vertex v has the edges from `first[v]` to before `first[v + 1]`. */
export interface Digraph {
  first: Int32Array;
  target: Int32Array;
}

/** Tarjan's strongly connected components, without recursion. */
export function strongComponents({ first, target }: Digraph): { count: number; componentOf: Int32Array } {
  const size = first.length - 1;
  // As in Pearce's variant, one number says all about a vertex, so that an edge costs one look at memory. It is zero
  // before the visit, then the lowest visit that the vertex reaches, and at last `closed` plus its component.
  const mark = new Int32Array(size);
  const closed = size + 1;
  const [open, path, edgeOnPath, visitOnPath] = Array.from({ length: 4 }, () => new Int32Array(size));
  let [visits, opened, count] = [0, 0, 0];
  for (let root = 0; root < size; root++) {
    if (mark[root] !== 0) continue;
    open[opened++] = path[0] = root;
    edgeOnPath[0] = first[root];
    mark[root] = visitOnPath[0] = ++visits;
    for (let depth = 0; depth >= 0;) {
      const vertex = path[depth];
      const end = first[vertex + 1];
      let edge = edgeOnPath[depth];
      let lowest = mark[vertex];
      for (let seen; edge < end && (seen = mark[target[edge]]) !== 0; edge++) lowest = Math.min(lowest, seen);
      mark[vertex] = lowest;
      if (edge < end) {
        const next = target[edge];
        edgeOnPath[depth++] = edge;
        open[opened++] = path[depth] = next;
        edgeOnPath[depth] = first[next];
        mark[next] = visitOnPath[depth] = ++visits;
      } else if (lowest === visitOnPath[depth--]) {
        while (mark[vertex] < closed) mark[open[--opened]] = closed + count;
        count++;
      }
    }
  }
  for (let vertex = 0; vertex < size; vertex++) mark[vertex] -= closed;
  return { count, componentOf: mark };
}

/** The components that no edge leaves, each as its vertices in rising order. */
export function closedClasses(graph: Digraph): Int32Array[] {
  const { count, componentOf } = strongComponents(graph);
  if (count === 1) return [componentOf.map((_, vertex) => vertex)];
  const sizes = new Int32Array(count);
  const isLeft = new Uint8Array(count);
  for (let vertex = 0; vertex < componentOf.length; vertex++) {
    const component = componentOf[vertex];
    sizes[component]++;
    for (let edge = graph.first[vertex]; edge < graph.first[vertex + 1]; edge++) {
      if (componentOf[graph.target[edge]] !== component) isLeft[component] = 1;
    }
  }
  const classes = new Map<number, Int32Array>();
  for (let vertex = componentOf.length - 1; vertex >= 0; vertex--) {
    const component = componentOf[vertex];
    if (isLeft[component]) continue;
    let members = classes.get(component);
    if (!members) classes.set(component, (members = new Int32Array(sizes[component])));
    members[--sizes[component]] = vertex;
  }
  return [...classes.values()];
}
