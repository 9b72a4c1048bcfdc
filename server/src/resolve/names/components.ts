// Divides a graph into its cycles, by Tarjan's method and without recursion.

interface Visit<Node> {
  readonly next: readonly Node[];
  /** Its place in the list of open nodes. */
  readonly place: number;
  /** The earliest such place that it leads to. */
  lowest: number;
  done: number;
}

const CLOSED = Infinity;

/** The groups of nodes that all lead to each other. Each comes after those that it leads to, so that of `start` is last. */
export function componentsFrom<Node>(start: Node, nextOf: (node: Node) => readonly Node[]): Node[][] {
  const components: Node[][] = [];
  const places = new Map<Node, number>();
  const open: Node[] = [];
  const visits: Visit<Node>[] = [];
  const enter = (node: Node): void => {
    const place = open.push(node) - 1;
    places.set(node, place);
    visits.push({ next: nextOf(node), place, lowest: place, done: 0 });
  };
  enter(start);
  for (let visit = visits.at(-1); visit; visit = visits.at(-1)) {
    if (visit.done < visit.next.length) {
      const next = visit.next[visit.done++];
      const place = places.get(next);
      if (place === undefined) enter(next);
      else visit.lowest = Math.min(visit.lowest, place);
      continue;
    }
    visits.pop();
    if (visit.lowest < visit.place) {
      const outer = visits[visits.length - 1];
      outer.lowest = Math.min(outer.lowest, visit.lowest);
    } else {
      const component = open.splice(visit.place);
      for (const node of component) places.set(node, CLOSED);
      components.push(component);
    }
  }
  return components;
}
