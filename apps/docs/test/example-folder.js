import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { format } from 'node:util';
import { commandRunner, scratchFolder } from '@terrain/fixtures';
import { onTestFinished, vi } from 'vitest';
import { GIVEN_FILES } from './given-files.js';

const COMMAND = new URL('../../cli/dist/main.js', import.meta.url);
let runCount = 0;
// Each run of the command listens for a closed pipe.
process.stdout.setMaxListeners(0);

/** Makes a folder with the given files that `text` names, and works in it until the test ends. All runs in this process. */
export async function exampleFolder(text) {
  const path = scratchFolder();
  for (const [name, make] of Object.entries(GIVEN_FILES)) if (text.includes(name)) await make(path(name));
  symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), path('node_modules'), 'junction');
  const [before, { argv }] = [process.cwd(), process];
  process.chdir(path());
  onTestFinished(() => {
    process.chdir(before);
    process.argv = argv;
  });

  // Vitest leaves what is in a folder of this name to Node.js, as a user's code would be.
  mkdirSync(path('dist'));
  const load = (code) => {
    const module = path(`dist/${runCount++}.mjs`);
    writeFileSync(module, code);
    return import(pathToFileURL(module).href);
  };
  return {
    path,
    /** Runs JavaScript, and gives the lines that it logs. */
    async runModule(code) {
      const log = vi.spyOn(console, 'log').mockImplementation(() => {});
      try {
        await load(code);
        return log.mock.calls.flatMap((values) => format(...values).split('\n'));
      } finally {
        log.mockRestore();
      }
    },
    terrain: commandRunner((words) => {
      process.argv = [process.execPath, 'terrain', ...words];
      return load(`import '${COMMAND.href}?${runCount}';`);
    }),
  };
}
