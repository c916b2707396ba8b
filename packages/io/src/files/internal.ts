// What the store, the pipeline and the command line need in Node.js. Not for users: anything here may change in any release.
export { checkNotTile } from './check-not-tile.js';
export { databaseKind, removeJournals } from './database-files.js';
export { checkFilePath } from './file-errors.js';
export { checkWritable, makeWholeFile, streamNewFile } from './whole-file.js';
