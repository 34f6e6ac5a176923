// jsonc-parser's main file loads its parts in a way that a bundler cannot follow.
export const alias = { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' };
