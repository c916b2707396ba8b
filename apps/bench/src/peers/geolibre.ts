import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

interface Tools {
  initTools(wasm: Uint8Array): Promise<unknown>;
  runTool(
    tool: string,
    options: { args: string[]; input: Record<string, Uint8Array> },
  ): Promise<{ exitCode: number; stdout: string[]; files: Partial<Record<string, Uint8Array>> }>;
}

/** Runs a tool with its flags, on files by name, and returns the bytes of the file that it writes. */
export type Geolibre = (command: string, files: Record<string, Uint8Array>) => Promise<Uint8Array>;

/** Undefined unless `npm install --prefix apps/bench/rivals` has been run. */
export async function loadGeolibre(): Promise<Geolibre | undefined> {
  let entry: URL;
  try {
    entry = pathToFileURL(createRequire(new URL('../../rivals/', import.meta.url)).resolve('geolibre-wasm/tools'));
  } catch {
    return undefined;
  }
  const tools = (await import(entry.href)) as Tools;
  await tools.initTools(readFileSync(new URL('geolibre-cli.wasm', entry)));
  return async (command, input) => {
    const [tool = '', ...flags] = command.replace(/=(\w+\.\w{3,})/g, '=/work/$1').split(' ');
    const { exitCode, stdout, files } = await tools.runTool(tool, { args: flags, input });
    const result = files[/--output=(\S+)/.exec(command)?.[1] ?? ''];
    if (exitCode !== 0 || !result) throw new Error(`geolibre-wasm failed at ${command}: ${stdout.join('\n')}`);
    return result;
  };
}
