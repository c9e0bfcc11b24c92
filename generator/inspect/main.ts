// `npm run inspect` shows how one kernel came to be.
import { HELP, readRequest, UsageError } from './options.js';
import { emittedCode, report } from './report.js';

try {
  const request = readRequest(process.argv.slice(2));
  if (request === 'help') console.log(HELP);
  else console.log(request.emit ? emittedCode(request, request.emit) : report(request));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`inspect: ${error.message}\nRun \`npm run inspect -- --help\` for the options.`);
  process.exitCode = 2;
}
