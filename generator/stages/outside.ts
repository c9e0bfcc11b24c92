// Points beyond the range of an axis.
import { add, type Expr, isMissing, less, NOT_A_NUMBER, named, or, select } from '../ir/expr.js';
import { AxisView, COUNT, gridField, result, row } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';

export function isOutside(axis: AxisView): Expr {
  const coordinate = named('coordinate', load(axis.coordinate));
  return named('isOutside', or(less(coordinate, axis.field('least')), less(axis.field('greatest'), coordinate)));
}

export function markOutsideStage(): Routine {
  const doc = 'Adds 1 to the marks of points outside the axis, and NaN to those of points with a NaN coordinate.';
  return routine('markOutside', doc, ['target', 'marks', 'axis'], (code, target, marks, index) => {
    const axis = new AxisView(index);
    const mark = select(isMissing(load(axis.coordinate)), NOT_A_NUMBER, select(isOutside(axis), 1, 0));
    code.eachPoint(COUNT, () => code.store(row(target), add(load(row(marks)), mark)));
  });
}

export function fillOutsideStage(): Routine {
  const doc = "Replaces the results of marked points with the grid's fill value.";
  return routine('fillOutside', doc, ['marks', 'column', 'channels'], (code, marks, column, channels) => {
    code.repeat('channel', channels, (channel) => {
      const place = result(column, channels, channel);
      code.eachPoint(COUNT, () => code.store(place, select(less(0, load(row(marks))), gridField('fill'), load(place))));
    });
  });
}
