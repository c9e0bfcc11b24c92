import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const project = (name: string, include: string[], exclude: string[] = []) => ({
  test: {
    name,
    // Packing rebuilds dist/, and the browsers are heavy.
    fileParallelism: name === 'unit',
    // Node would read extra certificates at each of many starts, and only the package tests use the network.
    env: name === 'package' ? {} : { NODE_EXTRA_CA_CERTS: '' },
    include,
    exclude,
    testTimeout: 180_000,
    hookTimeout: 300_000,
    // The tests run the built package as it is.
    server: { deps: { external: [/\/dist\/\w+\.js/] } },
  },
});

export default defineConfig({
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    projects: [
      project('unit', ['test/**/*.test.ts'], ['test/browser/**', 'test/package/**']),
      project('browser', ['test/browser/*.test.ts']),
      project('package', ['test/package/*.test.ts']),
    ],
  },
});
