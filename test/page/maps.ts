/** Two ways round between a dock and a line, in millimetres, and a slow lane across. */
export const LOOP = `zone Dock at (0, 0), North at (4000, 3000)
zone South at (4000, -3000), Line at (8000, 0)
resource AGV capacity 3
lane Dock <-> North <-> Line time 20 s
oneway Dock <-> South <-> Line time 25 s
lane North -> South time 5 min
process Supply {
  stage load uses AGV + Dock time 30 s
  trip out from Dock to Line uses AGV
  stage drop uses AGV + Line time 30 s cost 1200
  trip back from Line to Dock uses AGV
  route load -> out -> drop -> back
}
keep 2 paths`;

/** A grid without positions, and one vehicle that crosses it. */
export function grid(rows, columns) {
  const names = Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, at) => `Z${row}_${at}`));
  const aisles = [...names, ...names[0].map((_, at) => names.map((row) => row[at]))];
  const last = names.at(-1).at(-1);
  return `zone ${names.flat().join(', ')}
    resource AGV
    ${aisles.map((aisle) => `lane ${aisle.join(' <-> ')} time 1`).join('\n')}
    process Move { trip go from Z0_0 to ${last} uses AGV paths 1  stage drop uses AGV + ${last} time 3  route go -> drop }`;
}

export function mapOf(page, name = 'Map') {
  return page.getByRole('group', { name, exact: true }).getByRole('application');
}

export function titlesOf(within, selector) {
  return within.locator(`${selector} > title`).allTextContents();
}

/** By name: the middle of each zone, in pixels from the map's top left. */
export async function placesOf(map) {
  await map.waitFor();
  const places = await map.evaluate((svg) => {
    const frame = svg.getBoundingClientRect();
    return [...svg.querySelectorAll('.zone')].map((zone) => {
      const { x, y, width, height } = zone.getBoundingClientRect();
      return [/^Zone ([^,]*)/.exec(zone.textContent)[1], { x: x + width / 2 - frame.x, y: y + height / 2 - frame.y }];
    });
  });
  return Object.fromEntries(places);
}
