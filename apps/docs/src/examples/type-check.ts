import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../workspace.js';
import { completeExample } from './complete-example.js';
import type { Example } from './find-examples.js';

/** Those of a user's strict project. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
  strict: true,
  skipLibCheck: true,
};

/** "Cannot find name", with and without a suggestion, and the same in a shorthand property. */
const UNKNOWN_NAME = [2304, 2552, 18004];
/** As in a callback that is passed to a method of such a name. */
const UNTYPED_PARAMETER = 7006;
const READERS_FUNCTIONS = ['draw', 'plot'];

/** The type errors of examples, as `page:line: message`. One program checks all, against the built packages. */
export function typeErrors(examples: readonly Example[]): string[] {
  const files = new Map(
    examples.map((example, index) => [join(ROOT, `apps/docs/example-${index}.mts`).replaceAll('\\', '/'), example]),
  );
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (path) => {
    const example = files.get(path);
    return example ? completeExample(example) : ts.sys.readFile(path);
  };
  const program = ts.createProgram([...files.keys()], OPTIONS, host);
  return [...files].flatMap(([path, { page, line }]) => {
    const file = program.getSourceFile(path);
    if (!file) throw new Error(`The example at ${page}:${line} was not read.`);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
      .filter((error) => !(page.endsWith('.ts') && isStandIn(error, file.text)))
      .map(({ start = 0, messageText }) => {
        const at = line + file.getLineAndCharacterOfPosition(start).line - 1;
        return `${page}:${at}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
      });
  });
}

/** A doc comment may name a value, such as `island`, that it does not make. What it calls must exist, or be the reader's. */
function isStandIn({ code, start = 0, length = 0 }: ts.Diagnostic, text: string): boolean {
  if (code === UNTYPED_PARAMETER) return true;
  const isCalled = text[start + length] === '(' && !READERS_FUNCTIONS.includes(text.slice(start, start + length));
  return UNKNOWN_NAME.includes(code) && !isCalled;
}

export function toJavaScript(example: Example): string {
  const compilerOptions = { target: OPTIONS.target, module: ts.ModuleKind.ESNext };
  return ts.transpileModule(completeExample(example), { compilerOptions }).outputText;
}
