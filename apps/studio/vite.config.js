import { readFileSync } from 'node:fs';
import { defineConfig } from 'vite';

/** Nothing is loaded from, or sent to, anywhere else. `terrain studio` repeats it as a header, for the workers. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const offline = {
  name: 'offline',
  transformIndexHtml: () => [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } }],
  generateBundle() {
    for (const fileName of ['jacksboro.tif', 'jacksboro-licence.txt'])
      this.emitFile({ type: 'asset', fileName, source: readFileSync(`../../fixtures/${fileName}`) });
    this.emitFile({ type: 'asset', fileName: 'policy.txt', source: POLICY });
  },
};

export default defineConfig({
  base: './',
  plugins: [offline],
  worker: { format: 'es' },
  build: {
    target: 'es2023',
    chunkSizeWarningLimit: Infinity,
    reportCompressedSize: false,
    license: { fileName: 'licences.md' },
  },
});
