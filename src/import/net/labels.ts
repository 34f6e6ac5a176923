import { LARGEST_COUNT } from '../../language/limits.js';
import { Refusal } from '../../runtime/refusal.js';
import { count } from '../../wording/numbers.js';
import { quoted } from '../source.js';
import { childOf, type XmlElement } from '../xml.js';
import { outsideClass } from './net.js';

export const COLOURED =
  'Only place/transition nets with one kind of token can be imported; unfold a coloured net first.';

/** The standard puts a label's content in `text`, PIPE in `value`, and some tools in an attribute. */
export function labelOf(element: XmlElement, name: string): string | undefined {
  const label = childOf(element, name);
  if (!label) return element.attributes[name]?.trim();
  return ((childOf(label, 'text') ?? childOf(label, 'value'))?.text ?? label.attributes.value ?? label.text).trim();
}

export function badNet(message: string, { at }: XmlElement): Refusal {
  return Refusal.because('bad-net', message, at);
}

/** Reads markings and weights. PIPE writes them by colour, as `Default,2`: one colour is as good as none. */
export class TokenCounter {
  private colour?: string;

  /** @param owner These words start a message, as "Place `p`" does. */
  count(element: XmlElement, label: string, owner: string): number | undefined {
    const text = labelOf(element, label);
    const unread = childOf(element, label)?.children.find(
      ({ name }) => !/^(text|value|graphics|toolspecific)$/.test(name),
    );
    if (!text && unread)
      throw badNet(`${owner} gives its ${label} as ${quoted(unread.name)}, and not as text.`, unread);
    if (!text) return undefined;
    const number = (written = '') => {
      if (/^\+?\d+(\.0*)?$/.test(written) && Number(written) <= LARGEST_COUNT) return Number(written);
      const wanted = `a whole number from 0 to ${count(LARGEST_COUNT)}`;
      throw badNet(`${owner} has the ${label} ${quoted(text)}, which is not ${wanted}.`, element);
    };
    if (!/^[^\d,][^,]*,/.test(text)) return number(text);
    const fields = text.split(',').map((field) => field.trim());
    let total = 0;
    for (let index = 0; index < fields.length; index += 2) {
      const [colour, tokens] = [fields[index], number(fields[index + 1])];
      if (tokens > 0 && (this.colour ??= colour) !== colour) {
        const message = `${owner} has ${quoted(colour)} tokens, and the net also ${quoted(this.colour)} ones.`;
        throw outsideClass(`${message} ${COLOURED}`, element.at);
      }
      total += tokens;
    }
    return total;
  }
}
