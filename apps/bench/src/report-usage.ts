// Loaded before a command with --import, it prints what the whole process used.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { peakMemory } from './peak-memory.js';

if (isMainThread) {
  process.on('exit', () => {
    const { user, system } = process.cpuUsage();
    writeSync(1, JSON.stringify({ cpuSeconds: (user + system) / 1e6, bytes: peakMemory() }));
  });
}
