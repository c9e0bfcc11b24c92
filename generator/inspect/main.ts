// `npm run inspect` shows how one kernel came to be.
import { inspect } from './command.js';

const { code, stdout, stderr } = inspect(process.argv.slice(2));
process.stdout.write(stdout);
process.stderr.write(stderr);
process.exitCode = code;
