import { writeName } from '../../language/names.js';
import { counted } from '../../wording/numbers.js';
import { UniqueNames, type Draft, type DraftResource, type DraftStage } from '../draft.js';
import { groupBy } from '../group.js';
import { listed, type Warnings } from '../source.js';
import { withAddedStages } from './added-stages.js';
import { oddsIn } from './draws.js';
import { named, outsideClass, type Net, type NetPlace } from './net.js';
import { readNotes, type NotedProcess } from './notes.js';
import { isLoad, passageKey, waysOn, type NetStage } from './passages.js';
import { limitOf, processesOf } from './processes.js';
import { outcomePlacesIn, routingOf } from './routes.js';
import { stagesOf } from './stages.js';
import { timingsOf } from './timing.js';

/** Makes a model with the net's reachable markings. It has further states only where a transition takes it two moves. */
export function draftOfNet(given: Net, warnings: Warnings): Draft {
  const odds = oddsIn(given, warnings);
  const transitions = given.transitions.map((transition) => ({ ...transition, odds: odds.get(transition) }));
  const net = withAddedStages({ ...given, transitions }, warnings);
  const stages = stagesOf(net, warnings);
  stages.forEach(requireReachable);
  for (const stage of stages) warnOfTwins(stage, warnings);
  const notes = net.notes && readNotes(net.notes, net, stages);
  if (net.notes && !notes) {
    const message =
      'The notes that the export left here no longer fit the net. Their times, breakdowns, costs, demand, mix and budgets are left out.';
    warnings.add('left-out', message, net.notes.at);
  }
  const found: NotedProcess[] = notes?.processes ?? processesOf(stages);
  const holdsOf = (stage: NetStage) => notes?.holdings.get(stage) ?? stage.holds;
  const limits = found.map((process) => limitOf(process, holdsOf));
  const alone = new Set(found.flatMap((process, index) => (limits[index] === 1 ? process.stages : [])));
  const timings = new Map([...(notes?.timings ?? []), ...timingsOf(stages, alone, warnings)]);
  const outcomePlaces = outcomePlacesIn(stages);
  const nameOf = (place: NetPlace) => notes?.names.get(place) ?? place.name;

  const [processNames, resourceNames] = [new UniqueNames(), new UniqueNames()];
  const terms = new Map([...(notes?.constraints ?? [])].map((place): [NetPlace, string[]] => [place, []]));
  const limiting = new Set([...found.flatMap(({ idle }) => idle), ...terms.keys()]);
  const resources = new Map<NetPlace, DraftResource>();
  const addResource = (place: NetPlace, name: string, capacity: number) =>
    resources.set(place, {
      name: resourceNames.take(name),
      capacity,
      breakdowns: notes?.breakdowns.get(place),
      cost: notes?.costs.get(place),
      at: place.at,
    });
  for (const place of net.places)
    if (place.tokens > 0 && !limiting.has(place)) addResource(place, nameOf(place), place.tokens);
  // Room in a place of limited capacity is one more resource. A marked place never exceeds its first marking.
  for (const { place } of stages) if (place.capacity) addResource(place, `${nameOf(place)}_room`, place.capacity);

  const processes = found.map(
    ({ name, stages: all, idle: idlePlaces, weight, namesStarts = false, statements }, index) => {
      const [members, idle] = [all.filter((stage) => !outcomePlaces.has(stage)), idlePlaces.at(0)];
      const [processName, stageNames] = [
        processNames.take(name ?? idle?.name ?? `Process${index + 1}`),
        new UniqueNames(),
      ];
      const drafts = new Map<NetStage, DraftStage>();
      for (const stage of members) {
        const { place, leaving } = stage;
        const needs = [...holdsOf(stage), [place, 1] as const].flatMap(([held, amount]) => {
          const resource = resources.get(held)?.name;
          return resource === undefined ? [] : { resource, amount };
        });
        const good = leaving.flatMap(({ transition }) => transition.yield ?? []).at(0);
        const stageName = stageNames.take(nameOf(place));
        for (const [held, amount] of holdsOf(stage))
          terms
            .get(held)
            ?.push(`${amount === 1 ? '' : `${amount} * `}${writeName(processName)}.${writeName(stageName)}`);
        drafts.set(stage, {
          name: stageName,
          needs,
          timing: timings.get(stage),
          yield: good,
          cost: notes?.costs.get(place),
          at: place.at,
        });
      }
      return {
        name: processName,
        stages: [...drafts.values()],
        ...routingOf(members, outcomePlaces, namesStarts, (own) => own.flatMap((stage) => drafts.get(stage) ?? [])),
        limit: limits[index],
        weight,
        statements,
        at: (idle ?? members[0].place).at,
      };
    },
  );
  const lacksTimes = stages.some((stage) => !timings.has(stage) && !outcomePlaces.has(stage));
  const comments = lacksTimes ? ['Give each stage a `time` or `rate` to find the throughput.'] : [];
  const constraints = [...terms].flatMap(([{ tokens }, own]) =>
    own.length > 0 ? `require ${own.join(' + ')} <= ${tokens}` : [],
  );
  return {
    comments,
    resources: [...resources.values()],
    processes,
    statements: [...constraints, ...(notes?.statements ?? [])],
  };
}

function requireReachable({ place, holds }: NetStage): void {
  for (const [held, amount] of holds) {
    if (amount <= held.tokens) continue;
    const lack = `${counted(amount, 'token')} of ${named(held)}, which has ${held.tokens}`;
    throw outsideClass(`No job can reach place ${named(place)}: it would hold ${lack}.`, place.at);
  }
}

function warnOfTwins(stage: NetStage, warnings: Warnings): void {
  const ways = [...stage.entering.filter(isLoad), ...waysOn(stage).filter(({ from }) => from[0] === stage)];
  for (const twins of groupBy(ways, passageKey)) {
    if (twins.length < 2) continue;
    const names = listed(
      twins.map(({ transition }) => transition.name),
      ' and ',
    );
    warnings.add('merged', `The transitions ${names} do the same, and become one step.`, twins[1].transition.at);
  }
}
