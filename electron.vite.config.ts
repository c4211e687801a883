import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

/** stdlib's distributions test for generators with `eval`, which the content security policy reports. */
const stdlibWithoutEval = {
  name: 'stdlib-without-eval',
  load: (id: string) => (/has-generator-support.lib.index\.js$/.test(id) ? 'module.exports = () => true;' : null),
};

export default defineConfig({
  main: {
    // fflate's Node build declares `require`, and so does the shim that electron-vite puts above it.
    resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] },
    plugins: [
      {
        // Unpacked from an asar archive, the threads' files have no package.json above them to say what they are.
        name: 'declare-module-type',
        generateBundle() {
          this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "module" }\n' });
        },
      },
    ],
    build: {
      license: { fileName: 'licenses.md' },
      rolldownOptions: {
        input: {
          desktop: 'src-main/desktop/main.ts',
          launcher: 'src-main/cli/launcher.ts',
          cli: 'src-main/cli/main.ts',
          'sample-writer': 'src-main/acquisition/sample-writer.ts',
          'scan-thread': 'src-main/import/recordings/text/scan-thread.ts',
          worker: 'src-main/backend/worker.ts',
        },
        // Flat, so that any chunk finds the worker and the renderer by the same relative path.
        output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [react(), stdlibWithoutEval],
    // In development, libraries are bundled apart from the page.
    optimizeDeps: { rolldownOptions: { plugins: [stdlibWithoutEval] } },
    // The backend passes the page on from here; hot updates come directly.
    server: { host: '127.0.0.1', port: 5173, strictPort: true, hmr: { clientPort: 5173 } },
    build: {
      license: { fileName: 'licenses.md' },
      minify: true,
      // The content security policy allows no data: fonts.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2500,
      rolldownOptions: { input: resolve('src-renderer/index.html') },
    },
  },
});
