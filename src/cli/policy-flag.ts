import { existsSync } from 'node:fs';
import { decode } from '../import/decode.js';
import { MOST_CHARACTERS } from '../language/limits.js';
import type { RuleFileText } from '../report/rules.js';
import { POLICY_NAMES } from '../report/simulate.js';
import { Refusal } from '../runtime/refusal.js';
import { badOption } from '../runtime/settings.js';
import { readBytes } from './files.js';

/** The options with the rule set's text in place of its file, if `--policy` names one. A policy's name always wins. */
export async function withPolicyFile<Flags extends object>(flags: Flags, modelFile: string): Promise<Flags> {
  const file = policyFileOf(flags);
  if (file === undefined) return flags;
  if (file === '-' && modelFile === '-') throw badOption('Standard input takes the model or the rules, not both.');
  try {
    const policy: RuleFileText = { file, text: decode(await readBytes(file, MOST_CHARACTERS)).text };
    return { ...flags, policy };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.diagnostics.map((own) => ({ ...own, file }))) : error;
  }
}

export function policyFileOf({ policy }: { policy?: unknown }): string | undefined {
  if (typeof policy !== 'string' || POLICY_NAMES.some((name) => name === policy)) return undefined;
  // A word that is neither a policy nor a file is most likely a misspelt policy, and is refused as one.
  return policy === '-' || /[./\\]/.test(policy) || existsSync(policy) ? policy : undefined;
}
