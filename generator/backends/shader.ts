// Turns straight-line arithmetic into a shader's formula. extras/shaders/ prints that in either language.
import type Fraction from 'fraction.js';
import type { ShaderExpression, ShaderFormula, ShaderOperator } from '../../runtime/types/generated.js';
import type { Expr } from '../ir/expr.js';
import type { Routine } from '../ir/routine.js';

const SHADER_OPERATORS: Partial<Record<Expr['op'], ShaderOperator>> = {
  add: '+',
  sub: '-',
  neg: '-',
  mul: '*',
  div: '/',
  less: '<',
  lessOrEqual: '<=',
  equal: '==',
  or: '||',
  floor: 'floor',
  min: 'min',
  max: 'max',
  select: 'select',
};

/** Whole numbers, halves and quarters are plain as decimals. Any other fraction stays a quotient. */
function fractionOf(value: Fraction): ShaderExpression {
  return value.mul(4).d === 1n ? value.valueOf() : ['/', Number(value.s * value.n), Number(value.d)];
}

/** The routine's stores are the outputs, in their order. */
export function formulaOf({ body }: Routine): ShaderFormula<ShaderExpression[]> {
  // A value with no label is written out wherever it is used. A GPU's compiler shares it.
  const unlabelled = new Map<string, ShaderExpression>();
  const expressionOf = (expr: Expr): ShaderExpression => {
    if (expr.op === 'constant') return fractionOf(expr.value);
    if (expr.op === 'name') return unlabelled.get(expr.name) ?? expr.name;
    const operator = SHADER_OPERATORS[expr.op];
    if (!operator) throw new Error(`A shader has no form for ${expr.op}.`);
    return [operator, ...expr.args.map(expressionOf)];
  };

  const definitions: Record<string, ShaderExpression> = {};
  const outputs: ShaderExpression[] = [];
  for (const statement of body) {
    const [value] = statement.args;
    if (statement.kind === 'store') outputs.push(expressionOf(value));
    else if (statement.kind !== 'let') throw new Error(`A shader's formula cannot have a ${statement.kind}.`);
    else if (value.label) definitions[statement.name] = expressionOf(value);
    else unlabelled.set(statement.name, expressionOf(value));
  }
  return { definitions, outputs };
}
