import type { Rates } from './classes.js';
import type { CtMdp } from './ct-mdp.js';

/** ψ(σ; s) for the actions of one state that have any chance. */
export type Distribution = [action: number, probability: number][];

/**
 * The policy of one closed class, by decision state: first the recurrent states, and then the others in the order in
 * which Figure 5 adds them. The probabilities are x / Σx. Equation 17 weighs x by τ, which gives shares of time.
 */
export function policyOf({ actions }: CtMdp, rates: Rates): Map<number, Distribution> {
  const policy = new Map<number, Distribution>();
  for (const [action, rate] of rates)
    policy.set(actions[action].from, [...(policy.get(actions[action].from) ?? []), [action, rate]]);
  for (const distribution of policy.values()) {
    const total = distribution.reduce((sum, [, rate]) => sum + rate, 0);
    for (const entry of distribution) entry[1] /= total;
  }

  const actionsInto = new Map<number, number[]>();
  actions.forEach(({ tangible }, action) => {
    for (const { to } of tangible.branches)
      actionsInto
        .set(to, actionsInto.get(to) ?? [])
        .get(to)
        ?.push(action);
  });
  // Figure 5. The loop also visits the states that it adds.
  for (const reached of policy.keys()) {
    for (const action of actionsInto.get(reached) ?? []) {
      if (!policy.has(actions[action].from)) policy.set(actions[action].from, [[action, 1]]);
    }
  }
  return policy;
}
