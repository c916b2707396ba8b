// The root's `prepare` script. When npm installs the repository from a git URL it knows nothing of the workspace, so
// this builds it with pnpm and leaves the command, with all it needs, in apps/cli/standalone.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { basename } from 'node:path';

const STANDALONE = 'apps/cli/standalone';
// Not by the user agent, which an npm that is started from a pnpm script inherits.
const isPnpm = basename(process.env.npm_execpath ?? '').startsWith('pnpm');

// npm runs `prepare` twice for a git dependency: first while installing its devDependencies, with this variable set.
if (!isPnpm && !process.env._PACOTE_NO_PREPARE_) {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  // The outer install's settings would send the inner one to the same place.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|prefix|omit|local_prefix)$/i.test(name),
  );
  const env = { ...Object.fromEntries(inherited), CI: 'true', TURBO_TELEMETRY_DISABLED: '1' };
  const pnpm = (...args) =>
    execFileSync('npx', ['-y', packageManager, ...args], {
      env,
      stdio: ['ignore', 2, 2],
      shell: process.platform === 'win32',
    });

  for (const folder of ['node_modules', STANDALONE]) rmSync(folder, { recursive: true, force: true });
  pnpm('install', '--frozen-lockfile', '--ignore-scripts');
  pnpm('--config.verify-deps-before-run=false', 'build');
  // npm cannot pack hard links or symbolic links, so the files are copied into one flat node_modules.
  const layout = ['node-linker=hoisted', 'package-import-method=copy', 'inject-workspace-packages=true'];
  pnpm(
    '--filter',
    '@terrain/cli',
    'deploy',
    '--prod',
    '--ignore-scripts',
    ...layout.map((setting) => `--config.${setting}`),
    STANDALONE,
  );
  // The native module is a dependency of the root, so that npm builds it for the user's own Node.js.
  rmSync(`${STANDALONE}/node_modules/better-sqlite3`, { recursive: true });
}
