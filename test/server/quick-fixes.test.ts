import { describe, expect, test } from 'vitest';
import { Adjacency } from '../../src/model/graph.js';
import { systemOf } from '../support/models.js';
import { open, ras } from './features.js';

/** The text after the first quick fix with such a title at the first diagnostic, if there is such a fix. */
async function afterFix(text, title) {
  const { document, params, uri, edited } = await open(text);
  const request = { ...params, range: document.diagnostics[0].range, context: { diagnostics: [] } };
  const actions = await ras.lsp.CodeActionProvider.getCodeActions(document, request);
  const action = actions.find((action) => action.title.startsWith(title));
  return action && edited(action.edit.changes[uri]);
}

describe('declaring a stage for the second visit', () => {
  /** A process with these routes, and with the stages that they name. */
  function cell(routes, rest = '') {
    const stages = [...new Set(routes.join(' ').match(/\w+/g))].map((name) => `  stage ${name} uses M time 1\n`);
    return `resource M\nprocess P {\n${stages.join('')}${routes.map((route) => `  route ${route}\n`).join('')}${rest}}`;
  }

  function plansOf(text) {
    const [{ stages, inService }] = systemOf(text).processes;
    const { sources, successors } = new Adjacency(inService);
    const onward = (stage) => (successors[stage].length > 0 ? successors[stage].flatMap(from) : [[]]);
    const from = (stage) => onward(stage).map((rest) => [stages[stage].name, ...rest]);
    return sources
      .flatMap(from)
      .map((plan) => plan.join(' '))
      .sort();
  }

  test.each([
    [['carry -> cut', 'cut -> carry', 'carry -> turn'], ['carry cut carry2 turn']],
    [['carry -> turn', 'carry -> cut', 'cut -> carry'], ['carry cut carry2 turn']],
    [['carry -> cut -> carry', 'carry -> turn', 'load -> carry'], ['load carry cut carry2 turn']],
    [['load -> carry -> turn', 'carry -> cut -> carry'], ['load carry cut carry2 turn']],
    [['carry -> carry', 'carry -> turn'], ['carry carry2 turn']],
    [
      ['carry -> cut', 'cut -> carry', 'carry -> (turn | mill)'],
      ['carry cut carry2 mill', 'carry cut carry2 turn'],
    ],
    [
      ['carry -> (cut | saw)', 'cut -> carry', 'saw -> carry', 'carry -> turn'],
      ['carry cut carry2 turn', 'carry saw carry2 turn'],
    ],
    [
      ['carry -> cut -> carry', 'carry -> saw -> carry'],
      ['carry cut carry2', 'carry saw carry2'],
    ],
    [
      ['carry -> cut -> carry -> pack', 'carry -> scrap'],
      ['carry cut carry2 pack', 'carry scrap'],
    ],
  ])('turns %j into the plans %j', async (routes, plans) => {
    expect(plansOf(await afterFix(cell(routes), 'Declare `carry2`'))).toEqual(plans);
  });

  test('can be repeated for a third visit', async () => {
    const text = cell(['carry -> cut', 'cut -> carry', 'carry -> turn', 'turn -> carry', 'carry -> pack']);
    const twice = await afterFix(await afterFix(text, 'Declare `carry2`'), 'Declare `carry3`');
    expect(plansOf(twice)).toEqual(['carry cut carry2 turn carry3 pack']);
  });

  test('takes pins along with their edges', async () => {
    const text = cell(['carry -> cut', 'cut -> carry', 'carry -> turn'], '  pin carry -> cut -> carry -> turn\n');
    expect(await afterFix(text, 'Declare `carry2`')).toContain('pin carry -> cut -> carry2 -> turn');
  });

  test('is not offered where it would cut off the way to the first visit', async () => {
    expect(await afterFix(cell(['carry -> cut', '(load | cut) -> carry']), 'Declare')).toBeUndefined();
  });
});

describe('a fix that changes a number keeps its parameter', () => {
  const model = (head, rest) => `${head}\nprocess P { stage a uses ${rest} }`;

  test.each([
    ['param n = 1 resource M capacity n', 'param n = 3 resource M capacity n', '3 * M'],
    ['param k = 1 param n = k resource M capacity n', 'param k = 3 param n = k resource M capacity n', '3 * M'],
    ['param n = 1 resource M capacity 2 * n', 'param n = 1 resource M capacity 2 * n + 1', '3 * M'],
    ['param n = 1 resource M capacity n', 'param n = 1 resource M capacity n + 2', '3 * M time n'],
    ['param n = 2 resource M capacity n', 'param n = 2 resource M capacity n + 1', 'n * M + M'],
    [
      'param n = 1 resource M, N capacity n',
      'param n = 1 resource N capacity n resource M capacity n + 2',
      '3 * M + N',
    ],
  ])('raising the capacity turns `%s` into `%s`', async (written, meant, rest) => {
    expect(await afterFix(model(written, rest), 'Raise the capacity')).toBe(model(meant, rest));
  });

  test('using less lowers the parameter, unless that has other uses', async () => {
    expect(await afterFix(model('param n = 3 resource M', 'n * M'), 'Use only')).toContain('param n = 1');
    expect(await afterFix(model('param n = 3 resource M', 'n * M time n'), 'Use only')).toBeUndefined();
  });

  test('raising a budget raises the parameter', async () => {
    const line = (n) => model(`param n = ${n} resource M`, 'M stage b uses M route a -> b keep n stages');
    expect(await afterFix(line(1), 'Raise the budget')).toBe(line(2));
  });
});
