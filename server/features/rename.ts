import type { RenameProvider } from 'langium/lsp';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { Declarations, type Declaration } from '../../src/language/declarations.js';
import { readName, shown, writeName } from '../../src/language/names.js';
import { NOUNS } from '../../src/language/references.js';
import { HOURS_PER_UNIT } from '../../src/language/units.js';
import { OpenModel } from '../open-model.js';

const IN_QUOTES = /^"(\\.|[^"\\])*"$/;

export const rename: RenameProvider = {
  prepareRename(document, { position }) {
    const mention = OpenModel.of(document).mentions.at(position);
    return mention?.declaration && mention.range;
  },

  rename(document, { position, newName }) {
    const model = OpenModel.of(document);
    const declaration = model.mentions.at(position)?.declaration;
    if (!declaration) return undefined;
    const typed = newName.trim();
    const name = IN_QUOTES.test(typed) ? readName(typed) : typed;
    const objection = objectionTo(name, declaration, model);
    if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);
    const newText = writeName(name);
    return { changes: { [model.uri]: model.mentions.of(declaration).map(({ range }) => ({ range, newText })) } };
  },
};

function objectionTo(name: string, declaration: Declaration, { scan }: OpenModel): string | undefined {
  const kind = declaration.$type;
  if (name === '') return 'A name cannot be empty.';
  if (kind === 'Param' && HOURS_PER_UNIT.has(name))
    return `${shown(name)} is a unit, so no parameter can be called so.`;
  const other = Declarations.around(declaration).visible(kind, declaration).get(name);
  if (other && other !== declaration) return `There is already a ${NOUNS[kind]} ${shown(name)}. Choose another name.`;
  if (scan.gaps.length > 0 && scan.doubtfulNames.has(declaration.name))
    return `${shown(declaration.name)} also stands in a statement with a syntax error, where it would be missed. Mend that first.`;
  return undefined;
}
