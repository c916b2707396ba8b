import { join } from 'node:path';
import { buildSite } from './site/build-site.js';
import { ROOT } from './workspace.js';

const out = join(ROOT, 'apps/docs/dist/site');
const problems = await buildSite(ROOT, out);
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
else console.log(`The site is at ${join(out, 'index.html')}`);
