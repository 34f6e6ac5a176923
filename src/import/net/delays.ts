import { quoted } from '../source.js';
import { childOf, childrenOf, isTrue, type XmlElement } from '../xml.js';
import { labelOf } from './labels.js';
import { INSTANT, type Transition } from './net.js';

/** WoPeD numbers its seven units in this order. Its month has 30 days, and its year 360. */
const WOPED_UNITS: [amount: number, unit: string][] = [
  [1, 's'],
  [1, 'min'],
  [1, 'h'],
  [1, 'd'],
  [7, 'd'],
  [30, 'd'],
  [360, 'd'],
];

/** A delay is a transition's time as it is written in a model, or the problem that keeps it from being written. */
export interface Delay extends Pick<Transition, 'timing' | 'isSingleServer' | 'weight'> {
  problem?: string;
}

/** @param definitions These are PIPE's rate parameters. */
export function delayOf(transition: XmlElement, definitions: Map<string, string>): Delay {
  const interval = childOf(childOf(transition, 'delay'), 'interval');
  if (interval) return tinaDelay(interval);
  const tools = childrenOf(transition, 'toolspecific');
  const woped = tools.find((tool) => tool.attributes.tool === 'WoPeD' && childOf(tool, 'time'));
  if (woped) return wopedDelay(woped);
  // PIPE takes a rate from its parameter, whatever the transition's own label says.
  const parameter = tools.map(({ attributes }) => definitions.get(attributes.rateDefinition ?? '')).find(Boolean);
  const [timed, rate] = [labelOf(transition, 'timed'), parameter ?? labelOf(transition, 'rate')];
  const value = rate === undefined ? undefined : numberIn(definitions.get(rate) ?? rate);
  if (timed !== undefined && !isTrue(timed)) {
    if (rate === undefined || value !== undefined) return { timing: INSTANT, weight: value };
    return { timing: INSTANT, problem: `the weight ${quoted(rate)}, which is not a number` };
  }
  if (rate !== undefined) {
    if (!value) return { problem: `the rate ${quoted(rate)}, which is not a number above 0` };
    return { timing: `rate ${value}`, isSingleServer: !isTrue(labelOf(transition, 'infiniteServer')) };
  }
  const isTime = ({ name, attributes }: XmlElement) => /rate$|delay|time$|distribution/i.test(attributes.key ?? name);
  const hasTime = childOf(transition, 'delay') || tools.some(({ children }) => children.some(isTime));
  return hasTime ? { problem: 'a time in a form that is not known' } : {};
}

/** TINA gives the interval within which a transition fires, in MathML. A transition has only one clock. */
function tinaDelay({ children }: XmlElement): Delay {
  const ends = children.filter(({ name }) => name !== 'graphics').map(({ name, text }) => text.trim() || name);
  const [low, high] = ends.map(numberIn);
  if (low === 0 && high === undefined) return {};
  if (low === undefined || high === undefined || high < low)
    return { problem: `the interval ${quoted(ends.join(', '))}, which has no mean` };
  if (high === 0) return { timing: INSTANT };
  return { timing: low === high ? `time fixed(${low})` : `time uniform(${low}, ${high})`, isSingleServer: true };
}

/** WoPeD gives a mean service time. */
function wopedDelay(tool: XmlElement): Delay {
  const written = labelOf(tool, 'time') ?? '';
  const time = numberIn(written);
  const [amount, unit] = WOPED_UNITS[Number(labelOf(tool, 'timeUnit') || 1)] ?? [];
  if (time === 0) return { timing: INSTANT };
  return time && unit
    ? { timing: `time ${time * amount} ${unit}` }
    : { problem: `the time ${quoted(written)} in no known unit` };
}

export function numberIn(text: string): number | undefined {
  const value = /^[\d.]/.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}
