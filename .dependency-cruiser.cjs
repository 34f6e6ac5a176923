// The import rules of docs/architecture.md.
const only = (name, from, allowed) => ({ name, severity: 'error', from: { path: from }, to: { pathNot: allowed } });
const never = (name, from, to) => ({ name, severity: 'error', from, to: { path: to } });

const base = '^src/(model|report|runtime)/';
const lpTypes = '^src/lp/program\\.ts$';
const pureLibraries = 'node_modules/(pure-rand|flatqueue)/';

module.exports = {
  forbidden: [
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    only('model-imports-nothing', '^src/model/', '^src/model/'),
    only('report-imports-nothing', '^src/report/', '^src/report/'),
    only('runtime-is-plain', '^src/runtime/', [base, lpTypes]),
    only('logic-is-plain', '^src/logic/', [base, '^src/logic/', pureLibraries]),
    only('control-is-plain', '^src/control/', [base, lpTypes, '^src/(logic|control)/', pureLibraries]),
    only('thinning-is-plain', '^src/thinning/', [base, lpTypes, '^src/(logic|control|thinning)/', pureLibraries]),
    only('simulation-is-plain', '^src/simulation/', [base, lpTypes, '^src/(logic|control|simulation)/', pureLibraries]),
    only('explain-is-plain', '^src/explain/', [
      base,
      lpTypes,
      '^src/(logic|control|simulation|explain)/',
      pureLibraries,
    ]),
    never(
      'language-knows-no-solver',
      { path: '^src/language/' },
      '^src/(logic|control|thinning|simulation|explain|lp|analysis|jobs)/',
    ),
    never('only-lp-knows-glpk', { pathNot: '^src/lp/' }, 'node_modules/glpk\\.js/'),
    never('only-the-client-knows-vscode', { pathNot: '^client/' }, '^vscode$|@types/vscode'),
    never('client-knows-only-reports-and-messages', { path: '^client/' }, '^src/(?!report/)|^server/(?!protocol/)'),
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
