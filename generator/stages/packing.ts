// Values that are stored with a scale and an offset. The weights sum to 1, so results can be unpacked in their place.
import { add, less, mul, named, select, toReal } from '../ir/expr.js';
import { at, COUNT, result } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';

export function unpackStage(): Routine {
  const doc = "Applies each channel's scale to one output, and its offset unless that is a derivative.";
  return routine('unpack', doc, ['column', 'channels', 'isDerivative'], (code, column, channels, isDerivative) => {
    code.repeat('channel', channels, (channel) => {
      const place = result(column, channels, channel);
      const scale = named('scale', load(at('tables', channel)));
      const offset = named(
        'offset',
        select(less(0, toReal(isDerivative)), 0, load(at('tables', add(channels, channel)))),
      );
      code.eachPoint(COUNT, () => code.store(place, add(mul(load(place), scale), offset)));
    });
  });
}
