import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { chromiumPath } from '../../../fixtures/helpers/availability.js';

const COMMAND = fileURLToPath(new URL('../../cli/bin/terrain.js', import.meta.url));

/** Runs the built `terrain studio` on a free port. */
export async function startStudio({ file, command = COMMAND } = {}) {
  const child = spawn(process.execPath, [command, 'studio', ...(file ? [file] : []), '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [output] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  const [address] = /http:\S+/.exec(String(output)) ?? [];
  if (!address) throw new Error('terrain studio did not start. Is it built?');
  return { address, stop: () => child.kill() };
}

export function startBrowser() {
  // Without a graphics chip, plain software composes a page far more cheaply than an emulated one.
  return chromium.launch({ executablePath: chromiumPath(), args: ['--disable-quic', '--disable-gpu-compositing'] });
}
