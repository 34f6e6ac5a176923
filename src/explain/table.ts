import type { Limits } from '../logic/explore.js';
import { describeMove, namesOf } from '../plant/names.js';
import { type NodeGraph, type Regime } from '../policy/table/policy-table.js';
import { policyRow, transientChoices } from '../policy/table/summary.js';
import type { TablePage } from '../report/questions.js';
import { IntList } from '../runtime/int-list.js';
import { count } from '../wording/numbers.js';
import { stepText } from '../wording/phrases.js';

/** A word to look for, and what the words after it say about the jobs of the stage that it names. */
interface Term {
  word: string;
  jobs?: number;
  status?: 'working' | 'finished';
}

/** Every row of one regime. It keeps the rows of the last search, so that paging through them is quick. */
export class FullTable {
  private last?: { key: string; nodes: Int32Array };

  constructor(
    private readonly graph: NodeGraph,
    private readonly regime: Regime,
  ) {}

  page(query: { search: string; transient: boolean; offset: number; limit: number }, limits: Limits): TablePage {
    const { search, transient, offset, limit } = query;
    const key = JSON.stringify([search, transient]);
    if (this.last?.key !== key) this.last = { key, nodes: this.find(termsOf(search), transient, limits) };
    const { nodes } = this.last;
    const rows = [...nodes.subarray(offset, offset + limit)];
    return { rows: rows.map((node) => policyRow(this.graph, this.regime, node)), offset, total: nodes.length };
  }

  private find(terms: Term[], transient: boolean, { monitor, memory }: Limits): Int32Array {
    const { graph, regime } = this;
    memory.require(12 * graph.size, () => `A table of ${count(graph.size)} states`);
    const tests = terms.map((term) => testOf(term, graph, regime));
    const found = new IntList();
    const consider = (node: number) => {
      if (node % 4096 === 4095) monitor.throwIfInterrupted();
      if (tests.every((matches) => matches(node))) found.push(node);
    };
    regime.mostVisited(Infinity).nodes.forEach(consider);
    if (transient) for (const node of transientChoices(graph, regime)) consider(node);
    return found.view();
  }
}

function termsOf(search: string): Term[] {
  const terms: Term[] = [];
  for (const word of search.toLowerCase().match(/[^\s,;:]+/g) ?? []) {
    const isStatus = word === 'working' || word === 'finished';
    if (!isStatus && !/^\d+$/.test(word)) {
      terms.push({ word });
      continue;
    }
    const last = terms.at(-1);
    const continues = last && !last.status && (isStatus || last.jobs === undefined);
    const term = continues ? last : terms[terms.push({ word: last?.word ?? '' }) - 1];
    if (isStatus) term.status = word;
    else term.jobs = Number(word);
  }
  return terms;
}

function testOf({ word, jobs, status }: Term, graph: NodeGraph, regime: Regime): (node: number) => boolean {
  const { plant } = graph;
  const stageWords = plant.stages.map((_, stage) => {
    const names = namesOf(plant, stage);
    return [names.process, names.stage, `${names.process}.${names.stage}`];
  });
  const decisionWords = [...plant.moves.map((move) => stepText(describeMove(plant, move)).split(' ')), ['wait']];
  // `m1` should not find `m10` where there is an `m1`.
  const isWhole = [...stageWords, ...decisionWords].flat().some((known) => known.toLowerCase() === word);
  const hasWord = (words: string[]) =>
    words.some((known) => (isWhole ? known.toLowerCase() === word : known.toLowerCase().includes(word)));
  const stages = [...stageWords.keys()].filter((stage) => hasWord(stageWords[stage]));
  const decisions = decisionWords.map((words) => jobs === undefined && !status && hasWord(words));
  const isInDecisions = decisions.includes(true);
  const isEnough = (present: number) => (jobs === undefined ? present > 0 : present === jobs);

  const isInState = (node: number) => {
    const present = graph.jobsAt(node);
    if (!status) return stages.some((stage) => isEnough(present[stage]));
    if (jobs !== 0 && stages.every((stage) => present[stage] === 0)) return false;
    const marking = graph.markingOf(node);
    return stages.some((stage) => {
      const finished = marking[plant.stages[stage].finished];
      return isEnough(status === 'working' ? present[stage] - finished : finished);
    });
  };
  return (node) =>
    (stages.length > 0 && isInState(node)) ||
    (isInDecisions && regime.choicesAt(node).some(({ move }) => decisions[move?.id ?? plant.moves.length]));
}
