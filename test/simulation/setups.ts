import { optimise } from '../../src/control/optimise.js';
import { fullSelection } from '../../src/model/system.js';
import { Random } from '../../src/simulation/random.js';
import { SimulationSetup } from '../../src/simulation/setup.js';
import { INITIAL_SETTINGS, guidedRule, guideOf } from '../../src/simulation/tuning/guide.js';
import { Learner } from '../../src/simulation/tuning/learner.js';
import { environmentFor, systemOf } from '../support/models.js';
import { tableEntrant } from '../../src/simulation/entrants.js';

export async function setupOf(text, kind = 'optimal') {
  const system = systemOf(text);
  return new SimulationSetup(system, fullSelection(system), { kind }, await environmentFor());
}

/** One policy of each form. The guided rule is as strict as it can be, and the value is nonsense. */
export function policiesOf(setup) {
  const { plant, supervisor, trials, fluid, environment } = setup;
  const guide = guideOf(trials.layout, fluid);
  const random = new Random([1]);
  const value = new Learner(guide, random, 8).policy();
  const scrambled = (weights) => weights.map(() => 20 * random.normal());
  const strict = { ...INITIAL_SETTINGS, detour: 0, followsFlows: false, crowdingEach: 1, batch: 10, lead: 3 };
  return [
    setup.local(
      tableEntrant(optimise(plant, supervisor, { tolerance: 1e-6 }, environment).solution().policy, {
        campaignLength: 20,
      }),
    ),
    ...setup.baselines(),
    setup.portable('guided', guidedRule(guide, strict)),
    setup.portable('value', { ...value, singles: scrambled(value.singles), pairs: scrambled(value.pairs) }),
  ];
}
