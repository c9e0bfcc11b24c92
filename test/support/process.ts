import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a program to its end. One that hangs is killed, and then has no exit code. */
export function run(command, args, options = {}) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd: ROOT, timeout: 170_000, maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Like `run`, but returns the output and throws on failure. */
export async function output(command, args, options = {}) {
  const { code, stdout, stderr } = await run(command, args, options);
  if (code !== 0) throw new Error(`${command} ${args.join(' ').slice(0, 200)} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs one scenario of a script in test/scenarios in a fresh Node process, and returns what it reports. */
export async function scenario(script, name, flags = []) {
  return JSON.parse(await output(process.execPath, [...flags, `test/scenarios/${script}.mjs`, name]));
}
