import { AstUtils, DefaultScopeProvider, stream, type ReferenceInfo, type Scope } from 'langium';
import { Declarations, type Declaration } from './declarations.js';

export class RasScopeProvider extends DefaultScopeProvider {
  override getScope(context: ReferenceInfo): Scope {
    const { container } = context;
    const namespace = Declarations.around(container).visible(this.reflection.getReferenceType(context), container);
    const describe = (node: Declaration) =>
      this.descriptions.createDescription(node, node.name, AstUtils.getDocument(node));
    const getElement = (name: string) => {
      const node = namespace.get(name);
      return node && describe(node);
    };
    return {
      getElement,
      getElements: (name) => stream([getElement(name)]).nonNullable(),
      getAllElements: () =>
        stream(namespace.all)
          .filter(({ name }) => name !== undefined)
          .map(describe),
    };
  }
}
