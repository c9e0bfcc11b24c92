import { defineConfig } from 'vite';

export default defineConfig({
  cacheDir: '../../node_modules/.vite',
  server: { host: '127.0.0.1' },
  optimizeDeps: { include: ['npyjs'] },
});
