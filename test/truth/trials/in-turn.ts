import { KINDS, type Kind } from './types.js';

export interface Turns {
  firstSeed?: number;
  kinds?: readonly Kind[];
}

/** From a maker of one trial, a maker of `count` trials, of each kind in turn, made one at a time. */
export function inTurn<Options extends object, Made>(
  make: (kind: Kind, seed: number, options?: Options) => Made,
) {
  return function* (count: number, options?: Options & Turns): Generator<Made> {
    const { firstSeed = 1, kinds = KINDS }: Turns = options ?? {};
    for (let index = 0; index < count; index++)
      yield make(kinds[index % kinds.length] as Kind, firstSeed + Math.floor(index / kinds.length), options);
  };
}
