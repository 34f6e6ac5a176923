import { quoted } from '../source.js';
import { childOf, childrenOf, type XmlElement } from '../xml.js';
import { labelOf } from './labels.js';
import { INSTANT } from './net.js';

const WOPED_UNITS = ['s', 'min', 'h'];

/** A transition's time as it is written in a model, or why it cannot be. */
export interface Delay {
  timing?: string;
  isSingleServer?: boolean;
  problem?: string;
}

/** @param definitions PIPE's rate parameters. */
export function delayOf(transition: XmlElement, definitions: Map<string, string>): Delay {
  const interval = childOf(childOf(transition, 'delay'), 'interval');
  if (interval) return tinaDelay(interval);
  const tools = childrenOf(transition, 'toolspecific');
  const woped = tools.find((tool) => tool.attributes.tool === 'WoPeD' && childOf(tool, 'time'));
  if (woped) return wopedDelay(woped);
  const [timed, rate] = [labelOf(transition, 'timed'), labelOf(transition, 'rate')];
  if (timed === 'false') return { timing: INSTANT };
  if (rate !== undefined) {
    const value = numberIn(definitions.get(rate) ?? rate);
    if (!value) return { problem: `the rate ${quoted(rate)}, which is not a number above 0` };
    return { timing: `rate ${value}`, isSingleServer: labelOf(transition, 'infiniteServer') === 'false' };
  }
  const isTime = ({ name, attributes }: XmlElement) => /rate$|delay|time$|distribution/i.test(attributes.key ?? name);
  const hasTime = childOf(transition, 'delay') || tools.some(({ children }) => children.some(isTime));
  return hasTime ? { problem: 'a time in a form that is not known' } : {};
}

/** A MathML interval within which the transition fires. */
function tinaDelay({ children }: XmlElement): Delay {
  const ends = children.filter(({ name }) => name !== 'graphics').map(({ name, text }) => text.trim() || name);
  const [low, high] = ends.map(numberIn);
  if (low === 0 && high === undefined) return {};
  if (low === undefined || high === undefined || high < low)
    return { problem: `the interval ${quoted(ends.join(', '))}, which has no mean` };
  return { timing: high === 0 ? INSTANT : low === high ? `time fixed(${low})` : `time uniform(${low}, ${high})` };
}

/** A mean service time. */
function wopedDelay(tool: XmlElement): Delay {
  const written = labelOf(tool, 'time') ?? '';
  const [time, unit] = [numberIn(written), WOPED_UNITS[Number(labelOf(tool, 'timeUnit') ?? 1)]];
  if (time === 0) return { timing: INSTANT };
  return time && unit
    ? { timing: `time ${time} ${unit}` }
    : { problem: `the time ${quoted(written)} in no known unit` };
}

function numberIn(text: string): number | undefined {
  const value = /^[\d.]/.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}
