import {
  Comment,
  type CommentDisplayPart,
  type DeclarationReflection,
  type ProjectReflection,
  type Reflection,
  ReflectionFlag,
  ReflectionKind,
  type SomeType,
} from 'typedoc';

/**
 * What there is to say of a type named `…Options` is which functions take it, and a list kept by hand would go stale. So
 * one without a comment is given that list. One that nothing takes stays undocumented, and fails the build. Each is also
 * spelt out on the pages of those functions.
 */
export function describeOptionTypes(project: ProjectReflection): void {
  const takers = new Map<DeclarationReflection, Set<Reflection>>();
  const visit = (type: SomeType | undefined, taker: Reflection): void => {
    if (type?.type === 'union' || type?.type === 'intersection') for (const part of type.types) visit(part, taker);
    if (type?.type !== 'reference') return;
    if (!type.reflection?.isDeclaration()) {
      // Such as Omit<Options, 'out'>.
      visit(type.typeArguments?.[0], taker);
      return;
    }
    const options = type.reflection;
    if (!options.name.endsWith('Options')) return;
    takers.set(options, (takers.get(options) ?? new Set<Reflection>()).add(taker));
    for (const base of [options.type, ...(options.extendedTypes ?? [])]) visit(base, taker);
  };
  for (const signature of Object.values(project.reflections)) {
    if (!signature.isSignature()) continue;
    const { parent } = signature;
    const taker = parent.kindOf(ReflectionKind.Constructor) ? parent.parent : parent;
    if (!taker || parent.kindOf(ReflectionKind.TypeLiteral) || parent.inheritedFrom) continue;
    for (const { type } of signature.parameters ?? []) visit(type, taker);
  }

  for (const [options, functions] of takers) {
    const links = [...functions].flatMap((target, index): CommentDisplayPart[] => [
      { kind: 'text', text: index === 0 ? 'Taken by ' : index === functions.size - 1 ? ' and ' : ', ' },
      { kind: 'inline-tag', tag: '@linkcode', text: target.name, target },
    ]);
    options.comment ??= new Comment([...links, { kind: 'text', text: '.' }]);
    options.comment.modifierTags.add('@expand');
    for (const option of options.children ?? []) option.setFlag(ReflectionFlag.Readonly, false);
  }
}
