/** Vertex v has the edges from `first[v]` to before `first[v + 1]`. */
export interface Digraph {
  first: Int32Array;
  target: Int32Array;
}

/** Tarjan's strongly connected components, without recursion. */
export function strongComponents({ first, target }: Digraph): { count: number; componentOf: Int32Array } {
  const size = first.length - 1;
  const componentOf = new Int32Array(size).fill(-1);
  const [visitedAt, lowest, open, path] = Array.from({ length: 4 }, () => new Int32Array(size));
  const nextEdge = first.slice(0, size);
  let [visits, opened, count] = [0, 0, 0];
  for (let root = 0; root < size; root++) {
    if (visitedAt[root] !== 0) continue;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const vertex = path[depth];
      if (visitedAt[vertex] === 0) {
        visitedAt[vertex] = lowest[vertex] = ++visits;
        open[opened++] = vertex;
      }
      if (nextEdge[vertex] < first[vertex + 1]) {
        const next = target[nextEdge[vertex]++];
        if (visitedAt[next] === 0) path[++depth] = next;
        else if (componentOf[next] < 0) lowest[vertex] = Math.min(lowest[vertex], visitedAt[next]);
        continue;
      }
      if (lowest[vertex] === visitedAt[vertex]) {
        while (componentOf[vertex] < 0) componentOf[open[--opened]] = count;
        count++;
      }
      if (--depth >= 0) lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[vertex]);
    }
  }
  return { count, componentOf };
}

/** The components that no edge leaves, each as its vertices in rising order. */
export function closedClasses(graph: Digraph): Int32Array[] {
  const { count, componentOf } = strongComponents(graph);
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
