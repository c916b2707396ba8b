import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** Gives what a program prints. If it fails, the error holds all that it said. */
export function run(program, args, cwd) {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd }, (error, stdout) =>
      error ? reject(new Error(error.message + stdout)) : resolve(stdout),
    );
  });
}

/** The tarballs in a folder, each with its manifest. */
export function tarballsIn(folder) {
  const paths = readdirSync(folder).map((name) => join(folder, name));
  if (paths.length === 0) throw new Error(`${folder} has no tarballs.`);
  return Promise.all(
    paths.map(async (path) => ({ path, ...JSON.parse(await run('tar', ['-xOf', path, 'package/package.json'])) })),
  );
}

/** Checks all, a few at a time, and reports every one that fails. */
export async function checkEach(tarballs, claim, check) {
  const waiting = [...tarballs];
  const work = async () => {
    for (let tarball; (tarball = waiting.shift());) {
      await check(tarball).catch((error) => {
        console.error(`${tarball.name}: ${error.message}`);
        process.exitCode = 1;
      });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (!process.exitCode) console.log(`All ${tarballs.length} packages ${claim}.`);
}
