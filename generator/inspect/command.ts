import { HELP, type Request, readRequest, UsageError } from './options.js';
import { emittedCode, report } from './report.js';
import { shaderSource } from './shader.js';

export interface Outcome {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

function textFor(request: Request): string {
  const { emit } = request;
  if (emit === undefined) return report(request);
  return emit === 'glsl' || emit === 'wgsl' ? shaderSource(request, emit) : emittedCode(request, emit);
}

export function inspect(args: string[]): Outcome {
  try {
    const request = readRequest(args);
    if (request === 'help') return { code: 0, stdout: `${HELP}\n`, stderr: '' };
    return { code: 0, stdout: `${textFor(request)}\n`, stderr: '' };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const stderr = `inspect: ${error.message}\nRun \`npm run inspect -- --help\` for the options.\n`;
    return { code: 2, stdout: '', stderr };
  }
}
