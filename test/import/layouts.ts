import { meanOf } from '../../src/model/time.js';
import { imported } from '../formats/support.js';

/** An import with its layout in plain terms: positions by zone, and lanes as `A -> B 4 + Block`, in seconds. */
export async function importedLayout(content, options = {}) {
  const report = await imported(content, options);
  const { resources, layout, unit } = report.system;
  const nameOf = (index) => resources[index].name;
  const lanes = layout.lanes.map(({ from, to, directions, time, needs, cost }) =>
    [
      `${nameOf(from)} ${{ one: '->', both: '<->', either: '<?>' }[directions]} ${nameOf(to)}`,
      Number((meanOf(time) * (unit === 'h' ? 3600 : 1)).toFixed(2)),
      ...needs.map(({ resource }) => `+ ${nameOf(resource)}`),
      ...(cost ? [`$${cost}`] : []),
    ].join(' '),
  );
  const zones = Object.fromEntries(layout.zones.map(({ resource, position }) => [nameOf(resource), position]));
  return { ...report, lanes, zones, vehicles: resources.find(({ name }) => name === 'AGV').capacity };
}
