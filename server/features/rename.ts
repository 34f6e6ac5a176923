import type { RenameProvider } from 'langium/lsp';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { Declarations } from '../../src/language/declarations.js';
import type * as ast from '../../src/language/generated/ast.js';
import { readName, shown, writeName } from '../../src/language/names.js';
import { NOUNS } from '../../src/language/references.js';
import { HOURS_PER_UNIT } from '../../src/language/units.js';
import type { Mention } from '../mentions.js';
import { OpenModel } from '../open-model.js';

const IN_QUOTES = /^"(\\.|[^"\\])*"$/;

export const rename: RenameProvider = {
  prepareRename(document, { position }) {
    const mention = OpenModel.of(document).mentions.at(position);
    return (mention?.declaration ?? mention?.owner) && mention?.range;
  },

  rename(document, { position, newName }) {
    const model = OpenModel.of(document);
    const mention = model.mentions.at(position);
    if (!mention?.declaration && !mention?.owner) return undefined;
    const typed = newName.trim();
    const name = IN_QUOTES.test(typed) ? readName(typed) : typed;
    const objection = objectionTo(name, mention, model);
    if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);
    const newText = writeName(name);
    return { changes: { [model.uri]: model.mentions.alike(position).map(({ range }) => ({ range, newText })) } };
  },
};

function objectionTo(name: string, mention: Mention, model: OpenModel): string | undefined {
  if (name === '') return 'A name cannot be empty.';
  if (mention.kind === 'Param' && HOURS_PER_UNIT.has(name))
    return `${shown(name)} is a unit, so no parameter can be called so.`;
  const taken = name === mention.name ? undefined : holderOf(name, mention, model);
  if (taken) return `There is already a ${taken} ${shown(name)}. Choose another name.`;
  if (model.scan.gaps.length > 0 && model.scan.doubtfulNames.has(mention.name))
    return `${shown(mention.name)} also stands in a statement with a syntax error, where it would be missed. Mend that first.`;
  return undefined;
}

/** What kind of thing has this name already, if renaming would make the two one. */
function holderOf(
  name: string,
  { kind, declaration, owner }: Mention,
  { root, mentions }: OpenModel,
): string | undefined {
  const declarations = Declarations.around(root);
  const isCarrier = (resource?: ast.Resource) => resource?.$container.$type === 'Carrier';
  if (declaration && declarations.visible(kind, declaration).get(name)) return NOUNS[declaration.$type];
  if (isCarrier(owner) && declarations.resources.get(name)) return 'resource';
  const isRival = (other: Mention) => (kind === 'Resource' ? isCarrier(other.owner) : !!owner && other.owner === owner);
  return mentions.all.some((other) => other.name === name && isRival(other)) ? 'setting' : undefined;
}
