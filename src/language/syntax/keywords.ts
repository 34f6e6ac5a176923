export const MODEL_STATEMENTS = ['resource', 'process', 'param', 'mix', 'keep', 'supervisor', 'phases'];
export const PROCESS_STATEMENTS = ['stage', 'route', 'limit', 'keep', 'pin', 'drop'];
export const MEASURES = ['edges', 'stages', 'routes', 'edge', 'stage', 'route'];
export const SUPERVISORS = ['optimal', 'banker', 'run'];

export const STATEMENTS = new Set([...MODEL_STATEMENTS, ...PROCESS_STATEMENTS]);
export const KEYWORDS = new Set([...STATEMENTS, ...MEASURES, ...SUPERVISORS, 'capacity', 'uses', 'time', 'rate']);

/** What people start a statement with in place of its keyword. */
export const SYNONYMS = new Map(
  Object.entries({
    param: ['parameter', 'const', 'let', 'var'],
    resource: ['machine', 'machines', 'station'],
    stage: ['step', 'operation', 'task'],
    route: ['path', 'edge'],
  }).flatMap(([keyword, words]) => words.map((word) => [word, keyword] as const)),
);
