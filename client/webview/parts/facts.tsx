import type { ComponentChildren } from 'preact';

/** A value with more characters than this, such as a long name, is set smaller. */
const LONGEST_LARGE_VALUE = 20;

export interface Fact {
  label: string;
  value: string;
  unit?: string;
  /** Says what kind of figure it is. */
  detail?: ComponentChildren;
}

/** Shows key figures in a row. */
export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <dl class="facts">
      {facts.map(({ label, value, unit, detail }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd class={value.length > LONGEST_LARGE_VALUE ? 'value long' : 'value'}>
            {value} {unit && <span class="unit">{unit}</span>}
          </dd>
          {detail && <dd>{detail}</dd>}
        </div>
      ))}
    </dl>
  );
}
