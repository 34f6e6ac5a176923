import * as vscode from 'vscode';
import * as protocol from '../../server/protocol/studies.js';
import type { Outline } from '../../src/report/page.js';
import type { PointAnalysis } from '../../src/report/studies.js';
import { settingText } from '../../src/wording/studies.js';
import type { SweepChoice } from '../messages.js';
import type { LanguageServer } from './language-server.js';

const ANALYSES: { label: string; analysis?: PointAnalysis; meetDemand?: boolean }[] = [
  { label: 'Maximize throughput', analysis: 'solve' },
  { label: 'Thin routes', analysis: 'thin' },
  { label: 'Meet the demand', analysis: 'thin', meetDemand: true },
  { label: 'Simulate', analysis: 'simulate' },
];

/** Asks for parameters, their values and the analysis. It offers to repeat the last sweep, and suggests its values. */
export async function askForSweep(
  server: LanguageServer,
  { text, outline }: { text: string; outline: Outline },
  first: string | undefined,
  last: SweepChoice | undefined,
): Promise<SweepChoice | undefined> {
  let offers = await server.request<protocol.ParameterOffer[]>(protocol.PARAMETERS, { text });
  if (offers.length === 0) {
    const advice = 'Declare one, as in "param speed = 3", and use its name in place of a number.';
    return void vscode.window.showInformationMessage(`The model has no parameter to sweep. ${advice}`);
  }
  const lastValues = new Map(Object.entries(last?.vary ?? {}));
  let repeatable = [...lastValues.keys()].every((name) => offers.some((offer) => offer.name === name))
    ? last
    : undefined;
  let vary: SweepChoice['vary'] = {};
  for (let given = offers.find(({ name }) => name === first); ; given = repeatable = undefined) {
    const offer = given ?? (await pickParameter(offers, repeatable));
    if (!offer || 'vary' in offer) return offer;
    const values = await askForValues(server, offer, { text, vary }, lastValues.get(offer.name));
    if (values === undefined) return undefined;
    vary = { ...vary, [offer.name]: values };
    offers = offers.filter((other) => other !== offer);
    const choices: typeof ANALYSES = [
      ...ANALYSES.filter(({ meetDemand }) => !meetDemand || outline.hasDemand),
      ...(offers.length > 0 ? [{ label: 'Vary another parameter too' }] : []),
    ];
    const picked = await vscode.window.showQuickPick(choices, {
      title: `Sweep ${settingText(vary)}`,
      placeHolder: 'What to run at each point',
      ignoreFocusOut: true,
    });
    if (!picked) return undefined;
    const { analysis, meetDemand } = picked;
    if (analysis) return { vary, analysis, ...(meetDemand && { meetDemand }) };
  }
}

async function pickParameter(
  offers: protocol.ParameterOffer[],
  last?: SweepChoice,
): Promise<protocol.ParameterOffer | SweepChoice | undefined> {
  const again = last && {
    label: 'The last sweep again',
    description: `${last.meetDemand ? 'meet the demand' : last.analysis} at ${settingText(last.vary)}`,
    choice: last,
  };
  const parameters = offers.map((offer) => ({ label: offer.name, description: `= ${offer.written}`, choice: offer }));
  const options = { title: 'Sweep', placeHolder: 'Which parameter to vary', ignoreFocusOut: true };
  return (await vscode.window.showQuickPick([...(again ? [again] : []), ...parameters], options))?.choice;
}

function askForValues(
  server: LanguageServer,
  { name, written, suggestion }: protocol.ParameterOffer,
  { text, vary }: protocol.CheckGridParams,
  last?: string,
): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: `Sweep ${name}, now ${written}`,
    prompt: 'A range FROM:TO:STEP, or a list such as 1,2,5. Numbers are in the unit of the parameter.',
    value: last ?? suggestion,
    ignoreFocusOut: true,
    validateInput: (values) =>
      server.request<string | null>(protocol.CHECK_GRID, {
        text,
        vary: { ...vary, [name]: values },
      } satisfies protocol.CheckGridParams),
  });
}
