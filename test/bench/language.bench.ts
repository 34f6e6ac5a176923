import { EmptyFileSystem, URI } from 'langium';
import { createRasServices } from '../../server/services.js';
import { compile } from '../../src/language/compile.js';
import { EXTREMES, MANY_PLANS, shop } from '../language/large-models.js';
import { bareServices } from '../support/bare-langium.js';
import { duration, secondsOf, show, sideBySide } from './measure.js';

/** What a language server does after a keystroke: parse the whole text, link it, and perhaps validate it. */
function editing({ workspace }, text, validation) {
  const uri = URI.parse(`memory:/${text.length}.ras`);
  return async () => {
    const document = workspace.LangiumDocumentFactory.fromString(text, uri);
    await workspace.DocumentBuilder.build([document], { validation });
    if (document.parseResult.parserErrors.length > 0) throw new Error('The model does not parse.');
    if (validation && !document.diagnostics) throw new Error('The model was not validated.');
  };
}

const bare = bareServices().shared;
const { shared: ours } = createRasServices(EmptyFileSystem);
const [model, tenfold] = [shop(2000), shop(20_000)];
const faulty = model.replace('op4 -> (op5', 'op4 -> -> (op5').replace('+ Robot', '+ Robto');
const edit = await sideBySide(
  {
    bare: editing(bare, model, false),
    ours: editing(ours, model, true),
    faulty: editing(ours, faulty, true),
    tenfold: editing(ours, tenfold, true),
  },
  12,
);
const against = (a, b) => `${duration(a)} against ${duration(b)}`;
for (const [name, seconds] of [
  ['an edit of 2,000 lines', edit.ours],
  ['the same with two mistakes', edit.faulty],
])
  show(`${name} / Langium's bare parse and link`, seconds / edit.bare, against(seconds, edit.bare), { atMost: 2 });
show('an edit of 20,000 lines / of 2,000', edit.tenfold / edit.ours, against(edit.tenfold, edit.ours), { atMost: 13 });

const plans = await sideBySide(
  Object.fromEntries(MANY_PLANS.map(({ text }, index) => [index, editing(ours, text, true)])),
);
const slowestPlans = Math.max(...Object.values(plans));
show('the slowest edit with 2^40 plans / of 2,000 lines', slowestPlans / edit.ours, duration(slowestPlans));

const extremes = [];
for (const [name, [make]] of Object.entries(EXTREMES)) {
  const text = make(60_000);
  extremes.push({ name, seconds: await secondsOf(() => compile(text)) });
}
const { name, seconds } = extremes.reduce((a, b) => (a.seconds > b.seconds ? a : b));
show('the slowest extreme text / an edit of 20,000 lines', seconds / edit.tenfold, `${duration(seconds)}: ${name}`);
