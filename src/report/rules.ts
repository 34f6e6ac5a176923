import type { Step } from './report.js';

// The one language of dispatch rules. The rules that the solver finds, the simple rules, the tuned rule and a user's own
// are all written in it. docs/rules.md says what they mean.

/** Users store rule sets. Fields and kinds of rule may be added; any other change needs a new version. */
export const RULES = { format: 'ras-rules', version: 1 } as const;

export const BASELINES = ['fifo', 'last-stage-first', 'shortest-time'] as const;
export type Baseline = (typeof BASELINES)[number];

/** A rule set as it is stored. Without a `version`, it is read as version 1. */
export interface RuleFile {
  format?: typeof RULES.format;
  version?: typeof RULES.version;
  rules: (RuleTerms & { text?: string })[];
}

/** A rule set that has not been read yet. Errors name the `file`, and a line in it. */
export interface RuleFileText {
  file: string;
  text: string;
}

/** `text` is the rule as a sentence, without a full stop. */
export type Rule<Terms extends RuleTerms = RuleTerms> = Terms & { text: string };

/** The kinds that the search for rules writes. */
export type FoundTerms =
  /** The move is not made while all the conditions are true. Without conditions, it is never made. */
  | { kind: 'hold'; move: Step; while: Condition[] }
  /** While all the conditions are true and `move` is allowed, `over` stands back. */
  | { kind: 'prefer'; move: Step; over: Step; while: Condition[] }
  /** Processes are loaded in this order, over and over. */
  | { kind: 'sequence'; processes: string[] };

export type RuleTerms =
  | FoundTerms
  /** Nothing is loaded that would put more jobs in the system: of one process, or of all together. */
  | { kind: 'cap'; process?: string; jobs: number }
  /** The order in which moves are tried: that of a simple rule, or by rank, with the lowest first and the unlisted last. */
  | { kind: 'priority'; by: Baseline | (Step & { rank: number })[] }
  /** The mix is loaded in rounds of `batch` jobs, and a process may be ahead of the round by its share of `lead` jobs. */
  | { kind: 'mix'; batch: number; lead: number };

export interface Condition {
  count: Count;
  is: 'at-most' | 'at-least';
  jobs: number;
}

/** The jobs that a condition counts. */
export type Count =
  | { of: 'system' }
  | { of: 'process'; process: string }
  | { of: 'resource'; resource: string }
  | { of: 'stage' | 'working' | 'finished'; process: string; stage: string };
