// The import rules of docs/architecture.md. They count imports of types too.
const { readdirSync } = process.getBuiltinModule('node:fs');

/** The folders of src/, lowest first. Each may import only from the rows above its own. */
const LAYERS = [
  ['model', 'report', 'lp'],
  ['wording'],
  ['runtime'],
  ['language', 'plant'],
  ['logic', 'import', 'studies'],
  ['policy'],
  ['control', 'cyclic'],
  ['simulation'],
  ['thinning', 'explain'],
  ['export'],
  ['analysis'],
  ['jobs', 'page'],
  ['cli', 'library'],
];

/** The engine runs anywhere, so it imports no module of Node's, and no parser. */
const ENGINE = ['model', 'report', 'wording', 'runtime', 'plant', 'logic', 'policy', 'control', 'simulation'].concat(
  'cyclic',
  'thinning',
  'explain',
);

const anyOf = (folders) => `^src/(${folders.join('|')})/`;
const only = (name, from, allowed) => ({ name, severity: 'error', from: { path: from }, to: { pathNot: allowed } });
const never = (name, from, to) => ({ name, severity: 'error', from, to: { path: to } });

const unplaced = readdirSync('src', { withFileTypes: true }).filter(
  (entry) => entry.isDirectory() && !LAYERS.flat().includes(entry.name),
);
if (unplaced.length > 0) throw new Error(`Give src/${unplaced[0].name} a layer in .dependency-cruiser.cjs.`);

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    ...LAYERS.flatMap((layer, level) =>
      layer.map((folder) =>
        only(`layer-of-${folder}`, anyOf([folder]), ['^(?!src/)', anyOf([folder, ...LAYERS.slice(0, level).flat()])]),
      ),
    ),
    only('engine-is-plain', anyOf(ENGINE), [
      anyOf(ENGINE),
      '^src/lp/program\\.ts$',
      'node_modules/(pure-rand|flatqueue|zod)/',
    ]),
    never(
      'only-control-knows-how-nodes-are-stored',
      { pathNot: ['^src/control/', '^src/jobs/'] },
      '^src/control/(?!chain/|paper/|[^/]+\\.ts$)',
    ),
    never('only-lp-knows-glpk', { pathNot: '^src/lp/' }, 'node_modules/glpk\\.js/'),
    never('only-the-client-knows-vscode', { pathNot: '^client/' }, '^vscode$|@types/vscode'),
    never(
      'client-knows-only-reports-and-messages',
      { path: '^client/' },
      '^src/(?!report/|wording/)|^server/(?!protocol/)',
    ),
    never('server-knows-no-client', { path: '^server/' }, '^client/'),
    never('core-knows-no-editor', { path: '^src/' }, '^(server|client)/'),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    preserveSymlinks: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
