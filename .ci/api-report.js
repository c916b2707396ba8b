// Checks the API report of each public entry point of the package in the current folder. With --local, updates it.
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
mkdirSync('api', { recursive: true });

for (const [entry, { types }] of Object.entries(exports).filter(([entry]) => !entry.startsWith('./internal'))) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: resolve(types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: { compilerOptions: { target: 'es2023', module: 'nodenext', skipLibCheck: true, types: [] } },
      },
      apiReport: {
        enabled: true,
        reportFileName: entry === '.' ? basename(name) : `${basename(name)}-${basename(entry)}`,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('temp'),
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'error' },
          'ae-missing-release-tag': { logLevel: 'none' },
          'ae-undocumented': { logLevel: 'none' },
          // A second entry point uses the types of the first.
          'ae-forgotten-export': { logLevel: entry === '.' ? 'error' : 'none' },
        },
      },
    },
  });
  if (!Extractor.invoke(config, { localBuild: process.argv.includes('--local') }).succeeded) {
    console.error(`The API of ${name} differs from its report. If that is meant, run pnpm api:update.`);
    process.exitCode = 1;
  }
}
