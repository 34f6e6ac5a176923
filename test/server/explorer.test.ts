import { EmptyFileSystem } from 'langium';
import { parseHelper } from 'langium/test';
import { expect, test } from 'vitest';
import { OpenModel } from '../../server/open-model.js';
import { createRasServices } from '../../server/services.js';
import { model } from '../support/models.js';

const { ras, shared } = createRasServices(EmptyFileSystem);

async function explored(text, deadlock = {}) {
  const { ConfigurationProvider } = shared.workspace;
  await ConfigurationProvider.initialized({});
  ConfigurationProvider.updateConfiguration({ settings: { ras: { deadlock } } });
  const document = await parseHelper(ras)(text, { validation: true });
  await ras.Explorer.explore(document);
  return ras.Explorer.about(OpenModel.of(document));
}

test.each([
  [{}, true],
  [{ enabled: false }, false],
  [{ maxStates: 1 }, false],
])('with the settings %j, the search has found the deadlock when it ends: %s', async (deadlock, isFound) => {
  expect(Boolean((await explored(model('ezpeleta-cell'), deadlock)).deadlock)).toBe(isFound);
});
