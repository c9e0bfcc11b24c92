// Minified bundles for the browser, with no configuration but the entry. A warning is an error.
import { dirname } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

export const BUNDLERS = {
  async esbuild(entry) {
    const { outputFiles, warnings } = await esbuild.build({
      entryPoints: [entry],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    });
    if (warnings.length > 0) throw new Error(warnings[0].text);
    return outputFiles[0].text;
  },
  async vite(entry) {
    const warn = (message) => {
      throw new Error(message);
    };
    const customLogger = { ...vite.createLogger('silent'), warn, warnOnce: warn };
    const { output } = await vite.build({
      root: dirname(entry),
      configFile: false,
      customLogger,
      build: { write: false, rollupOptions: { input: entry } },
    });
    if (output.length !== 1) throw new Error(`Vite wrote ${output.length} files.`);
    return output[0].code;
  },
};
