// Points beyond the range of an axis.
import { add, constant, type Expr, isMissing, less, NOT_A_NUMBER, named, or, select } from '../ir/expr.js';
import { AxisView, COUNT, result } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';

export function isOutside(axis: AxisView): Expr {
  const { coordinate } = axis;
  return named('isOutside', or(less(coordinate, axis.field('least')), less(axis.field('greatest'), coordinate)));
}

export function fillOutsideStage(): Routine {
  const doc = 'In one output, gives a point with no NaN coordinate the fill of the first axis that fills it.';
  return routine('fillOutside', doc, ['dimension', 'column', 'channels'], (code, dimension, column, channels) => {
    code.eachPoint(COUNT, () => {
      const marks = code.variable('marks', constant(0));
      const fill = code.variable('chosenFill', constant(0));
      code.repeat('each', dimension, (each) => {
        const axis = new AxisView(each);
        fill.set(select(less(0, marks.get()), fill.get(), axis.field('fill')));
        const mark = select(isOutside(axis), axis.field('fills'), 0);
        marks.set(add(marks.get(), select(isMissing(axis.coordinate), NOT_A_NUMBER, mark)));
      });
      code.repeat('channel', channels, (channel) => {
        const place = result(column, channels, channel);
        code.store(place, select(less(0, marks.get()), fill.get(), load(place)));
      });
    });
  });
}
