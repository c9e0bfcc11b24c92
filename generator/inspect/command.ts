import { HELP, readRequest, UsageError } from './options.js';
import { emittedCode, report } from './report.js';

export interface Outcome {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function inspect(args: string[]): Outcome {
  try {
    const request = readRequest(args);
    if (request === 'help') return { code: 0, stdout: `${HELP}\n`, stderr: '' };
    const text = request.emit ? emittedCode(request, request.emit) : report(request);
    return { code: 0, stdout: `${text}\n`, stderr: '' };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const stderr = `inspect: ${error.message}\nRun \`npm run inspect -- --help\` for the options.\n`;
    return { code: 2, stdout: '', stderr };
  }
}
