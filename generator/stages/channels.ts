// A plan with very many channels loops over groups of them. The steps inside the loop are written for the first group.
import { add, constant, lessOrEqual, mul, named, select, toInt, toReal } from '../ir/expr.js';
import { BLOCK_SIZE, COUNT, gridField, result, row } from '../ir/memory.js';
import { load, type Routine, routine } from '../ir/routine.js';
import { FLAG_ROW } from '../layout.js';

export function startChannelsStage(): Routine {
  return routine('startChannels', 'Sets the row that counts the channels to 0.', ['counter'], (code, counter) => {
    code.eachPoint(COUNT, () => code.store(row(counter), constant(0)));
  });
}

export function swapChannelsStage(): Routine {
  const doc = 'Swaps the results of the first `size` channels with those from the counter on, in each output.';
  return routine(
    'swapChannels',
    doc,
    ['counter', 'size', 'column', 'outputs'],
    (code, counter, size, column, outputs) => {
      const channels = gridField('channels');
      const groupStart = named('groupStart', toInt(load(row(counter))));
      code.repeat('output', outputs, (output) =>
        code.repeat('channel', size, (channel) =>
          // Points that are retried keep their results where they were, anywhere in the block.
          code.eachPoint(BLOCK_SIZE, () => {
            const inFirstGroup = result(add(column, mul(output, channels)), channels, channel);
            const inOwnGroup = { ...inFirstGroup, index: add(inFirstGroup.index, groupStart) };
            const held = code.variable('held', load(inFirstGroup));
            code.store(inFirstGroup, load(inOwnGroup));
            code.store(inOwnGroup, held.get());
          }),
        ),
      );
    },
  );
}

export function nextChannelsStage(): Routine {
  const doc = 'Moves the counter on by `size` channels, and sets the flag row once it has reached `end`.';
  return routine('nextChannels', doc, ['counter', 'size', 'end'], (code, counter, size, end) => {
    code.eachPoint(COUNT, () => {
      const next = code.variable('next', add(load(row(counter)), toReal(size)));
      code.store(row(counter), next.get());
      code.store(row(FLAG_ROW), select(lessOrEqual(toReal(end), next.get()), 1, 0));
    });
  });
}
