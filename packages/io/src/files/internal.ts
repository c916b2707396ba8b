// What the pipeline needs in Node.js. Not for users: anything here may change in any release.
export { streamNewFile } from './whole-file.js';
