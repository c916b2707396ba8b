// The demo's DEM ships inside the package, with its licence.
import { cpSync, rmSync } from 'node:fs';

for (const name of ['jacksboro.tif', 'jacksboro-licence.txt']) cpSync(`../../fixtures/${name}`, `dist/demo/${name}`);

// So does the built studio, whose own dependencies then need no installing.
rmSync('dist/studio/app', { recursive: true, force: true });
cpSync('../studio/dist', 'dist/studio/app', { recursive: true });
