export const MODEL_STATEMENTS = ['resource', 'process', 'param', 'mix', 'keep', 'supervisor', 'phases'];
export const PROCESS_STATEMENTS = ['stage', 'route', 'limit', 'keep', 'pin', 'drop'];
export const MEASURES = ['edges', 'stages', 'routes', 'edge', 'stage', 'route'];
export const SUPERVISORS = ['optimal', 'banker', 'run'];

export const STATEMENTS = new Set([...MODEL_STATEMENTS, ...PROCESS_STATEMENTS]);
export const KEYWORDS = new Set([...STATEMENTS, ...MEASURES, ...SUPERVISORS, 'capacity', 'uses', 'time', 'rate']);
