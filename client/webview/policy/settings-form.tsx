import type { FullState, ResourceSetting } from '../../../src/report/policy.js';
import type { SettingLimits } from '../../../src/report/questions.js';
import { resourceSettingText } from '../../../src/wording/phrases.js';

interface SettingsFormProps {
  limits: SettingLimits;
  full: FullState;
  setState(full: FullState): void;
}

/** Has a list for each resource's setting or position, and a field for each process's loads in the round. */
export function SettingsForm({ limits: { resources, round }, full, setState }: SettingsFormProps) {
  const { settings = [] } = full;
  const loaded = new Map(Object.entries(full.round ?? {}));
  const choose = (chosen: ResourceSetting) =>
    setState({ ...full, settings: [...settings.filter(({ resource }) => resource !== chosen.resource), chosen] });
  const load = (process: string, jobs: number) =>
    setState({ ...full, round: Object.fromEntries([...loaded, [process, Math.max(0, Math.floor(jobs) || 0)]]) });
  return (
    <>
      {resources.length > 0 && (
        <table aria-label="Settings">
          <Head titles={['Resource', resources.every(({ isCarrier }) => isCarrier) ? 'position' : 'setting']} />
          <tbody>
            {resources.map(({ resource, isCarrier, states }) => (
              <tr key={resource}>
                <th scope="row">{resource}</th>
                <td>
                  <select
                    aria-label={`${resource} ${isCarrier ? 'position' : 'setting'}`}
                    value={resourceSettingText(settings.find((own) => own.resource === resource) ?? states[0])}
                    onChange={({ currentTarget }) => choose(states[currentTarget.selectedIndex])}
                  >
                    {states.map(resourceSettingText).map((text) => (
                      <option value={text}>{text}</option>
                    ))}
                  </select>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {round.length > 0 && (
        <table aria-label="The round so far">
          <Head titles={['This round', 'loaded so far']} />
          <tbody>
            {round.map(({ process, loads }) => (
              <tr key={process}>
                <th scope="row">{process}</th>
                <td>
                  <input
                    type="number"
                    aria-label={`${process} loaded in this round`}
                    class={loaded.get(process) ? 'filled' : undefined}
                    min={0}
                    max={loads}
                    placeholder="0"
                    value={loaded.get(process) || ''}
                    onInput={({ currentTarget }) => load(process, currentTarget.valueAsNumber)}
                  />{' '}
                  of {loads}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}

function Head({ titles }: { titles: string[] }) {
  return (
    <thead>
      <tr>
        {titles.map((title) => (
          <th scope="col">{title}</th>
        ))}
      </tr>
    </thead>
  );
}
