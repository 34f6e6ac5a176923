import type { Need, Resource, Stage, System } from '../system.js';

/** A declared resource, or the hands of a carrier. */
export interface ExpandedResource extends Resource {
  /** For a carrier's hands: the index of that carrier. */
  handsOf?: number;
}

/** One of the three stages that a carried edge stands for. */
export interface Transfer {
  step: 'pick' | 'hold' | 'place';
  /** The carrier's index among the resources. */
  carrier: number;
}

/** The declared resources under their own indexes, and then the hands of each carrier. */
export function expandResources({ resources }: System): ExpandedResource[] {
  const hands = resources.flatMap(({ name, carrier, at }, handsOf) =>
    carrier ? { name: `hands of ${name}`, capacity: carrier.hands, handsOf, at } : [],
  );
  return [...resources, ...hands];
}

/** `held` is what the job holds besides the carrier and its hand. */
export function transferStage(
  stage: Stage,
  { step, carrier }: Transfer,
  held: Need[],
  resources: ExpandedResource[],
): Stage {
  const { name, settings = [], carrier: times } = resources[carrier];
  const { at } = stage;
  const hand = { resource: resources.findIndex(({ handsOf }) => handsOf === carrier), amount: 1 };
  if (step === 'hold')
    return { name: `on ${name} after ${stage.name}`, needs: [hand, ...held], time: { kind: 'instant' }, at };
  const position = settings.indexOf(resources[stage.needs[0].resource].name);
  // A place is granted the stage's resources, so it is the place that must find them in their settings.
  const found = step === 'place' ? (stage.settings ?? []).map((use) => ({ ...use, leaves: use.needs })) : [];
  return {
    name: `${name} ${step === 'pick' ? 'picks from' : 'places at'} ${stage.name}`,
    needs: [{ resource: carrier, amount: 1 }, hand, ...held],
    time: times?.[step] ?? { kind: 'instant' },
    settings: [{ resource: carrier, needs: position, leaves: position }, ...found],
    at,
  };
}

export function inCommon(needs: Need[], others: Need[]): Need[] {
  return needs.flatMap(({ resource, amount }) => {
    const other = others.find((need) => need.resource === resource);
    return other ? { resource, amount: Math.min(amount, other.amount) } : [];
  });
}
