// Compiles each assembly/NAME.kernel.ts of the package in the current folder to src/generated/NAME.ts, which holds the
// WebAssembly as text and the types of its functions. Users then need no loader, no await and no bundler setting.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FLAGS = ['--enable', 'simd', '-O3', '--runtime', 'stub', '--noAssert', '--use', 'abort=', '--bindings', 'raw'];
// Warning 112 is about vectors crossing to JavaScript; ours only pass between AssemblyScript files.
FLAGS.push('--disableWarning', '112');

async function compile(file) {
  const outputs = new Map();
  const { error } = await asc.main([file, ...FLAGS, '--outFile', 'kernel.wasm'], {
    stderr: process.stderr,
    writeFile: (name, contents) => void outputs.set(name, contents),
  });
  if (error) throw error;
  return { wasm: outputs.get('kernel.wasm'), declarations: outputs.get('kernel.d.ts') };
}

rmSync('src/generated', { recursive: true, force: true });
mkdirSync('src/generated');
const runner = process.env.npm_package_name === '@terrain/grid' ? '../kernel/kernel.js' : '@terrain/grid/internal';

for (const file of readdirSync('assembly').filter((name) => name.endsWith('.kernel.ts'))) {
  const name = file.slice(0, -'.kernel.ts'.length);
  const { wasm, declarations } = await compile(`assembly/${file}`);
  const signatures = [...declarations.matchAll(/^ +export function (.+)$/gm)].map(([, signature]) => `  ${signature}`);
  const source = `// Generated from assembly/${file}.
import { defineKernel, type Kernel } from '${runner}';

export interface Functions {
${signatures.join('\n')}
}

export const kernel: Kernel<Functions> = /* @__PURE__ */ defineKernel('${Buffer.from(wasm).toString('base64')}');
`;
  writeFileSync(`src/generated/${name}.ts`, source);
}
