import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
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

const pathOf = (file: string) => fileURLToPath(new URL(file, import.meta.url));

/** Runs the tests of files again, with the oldest release of each reader in place of the newest. */
const oldestReaders = {
  resolve: {
    alias: [
      { find: /^(geotiff|zarrita)$/, replacement: 'oldest-$1' },
      { find: /^h5wasm\/node$/, replacement: pathOf('node_modules/oldest-h5wasm/dist/node/hdf5_hl.js') },
      { find: /^netcdfjs$/, replacement: pathOf('test/support/oldest-netcdfjs.ts') },
    ],
  },
  test: {
    ...project('oldest-readers', ['test/extras/files/*.test.ts']).test,
    fileParallelism: true,
    env: { READERS: 'oldest' },
    // The entry for Zarr imports zarrita itself, so it must pass through the aliases.
    server: { deps: { external: [/\/dist\/index\.js/] } },
  },
};

export default defineConfig({
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    projects: [
      project('unit', ['test/**/*.test.ts'], ['test/browser/**', 'test/package/**']),
      oldestReaders,
      project('browser', ['test/browser/*.test.ts']),
      project('package', ['test/package/*.test.ts']),
    ],
  },
});
