import { NO_DEPARTURE } from '../../plant/table.js';
import { IntList } from '../../runtime/int-list.js';
import { strongComponents } from '../chain/components.js';
import type { RestrictedProcess } from '../process/restricted-process.js';

/** A maximal end component: a largest set of nodes within which some policy can stay for ever and visit every node. */
export interface EndComponent {
  member: number;
  /** The processes that can depart in it. */
  products: Set<number>;
}

/** Takes away the actions that may leave their strongly connected component, until none does. */
export function endComponents(process: RestrictedProcess): {
  components: EndComponent[];
  stayingActions(node: number): number[];
} {
  const { size } = process;
  const { firstAction, firstEntry, target, departure } = process.rows;
  const leaves = new Uint8Array(firstAction[size]);
  const eachEntry = (visit: (node: number, action: number, entry: number) => void) => {
    for (let node = 0; node < size; node++) {
      for (let action = firstAction[node]; action < firstAction[node + 1]; action++) {
        for (let entry = firstEntry[action]; !leaves[action] && entry < firstEntry[action + 1]; entry++)
          visit(node, action, entry);
      }
    }
  };

  let componentOf: Int32Array = new Int32Array(size);
  for (let changed = true; changed;) {
    const [first, targets] = [new Int32Array(size + 1), new IntList()];
    eachEntry((node, _action, entry) => {
      targets.push(target[entry]);
      first[node + 1]++;
    });
    for (let node = 0; node < size; node++) first[node + 1] += first[node];
    ({ componentOf } = strongComponents({ first, target: targets.view() }));
    changed = false;
    eachEntry((node, action, entry) => {
      if (componentOf[target[entry]] === componentOf[node]) return;
      leaves[action] = 1;
      changed = true;
    });
  }

  const components = new Map<number, EndComponent>();
  eachEntry((node, _action, entry) => {
    if (departure[entry] === NO_DEPARTURE) return;
    const component = components.get(componentOf[node]) ?? { member: node, products: new Set() };
    components.set(componentOf[node], component);
    component.products.add(departure[entry]);
  });
  const actionsOf = (node: number) => Array.from({ length: process.actionLimit(node) }, (_, index) => index);
  return {
    components: [...components.values()],
    stayingActions: (node) => actionsOf(node).filter((index) => !leaves[firstAction[node] + index]),
  };
}
