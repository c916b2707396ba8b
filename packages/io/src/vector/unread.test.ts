import { expect, test } from 'vitest';
import { readPoints } from '../index.js';

test.each([
  ['lat,lon,ele,name,beds\n42,1,2000,Hut,12\n', /columns that were not read: \["beds"\]/],
  [
    '{"type":"Feature","properties":{"Name":"Hut","beds":12},"geometry":{"type":"Point","coordinates":[1,42]}}',
    /properties that were not read: \["beds"\]/,
  ],
])('what a point cannot hold is named in a warning: %s', async (text, message) => {
  const warnings = [];
  await readPoints(new Blob([text]), { onWarning: (warning) => warnings.push(warning.message) });
  expect(warnings).toEqual([expect.stringMatching(message)]);
});
