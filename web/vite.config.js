import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that the pages work under any path.
  base: './',
  logLevel: 'error',
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    reportCompressedSize: false,
    // The licences of what is bundled, which ship in the package beside it.
    license: { fileName: 'licenses.md' },
    rolldownOptions: { input: ['demo.html', 'graphiql.html'] },
  },
});
