// The demo's DEM ships inside the package, with its licence.
import { cpSync } from 'node:fs';

for (const name of ['jacksboro.tif', 'jacksboro-licence.txt']) cpSync(`../../fixtures/${name}`, `dist/demo/${name}`);
