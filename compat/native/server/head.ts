/** The head of a `work` array. It alone identifies a solve, so the rest stays with the caller. */
import { headLength, type Signature } from '../../description';
import { Work } from '../../logic/work';
import * as channel from './channel';

/** Every call uses these in turn. */
const room = new Float64Array(2 * headLength({ api: 'FL', field: 'complex', hermitian: true }));
const roomOnEntry = room.slice();
/** As integers, so that leftover NaNs compare equal. */
const [words, wordsOnEntry] = [room, roomOnEntry].map(({ buffer }) => new Int32Array(buffer));

export class Head {
  readonly data = room;

  constructor(
    private readonly signature: Signature,
    private readonly address: bigint,
    lwork: number,
  ) {
    const width = signature.field === 'complex' ? 2 : 1;
    const length = width * Math.max(0, Math.min(lwork, headLength(signature)));
    channel.read([{ address, data: room.fill(0).subarray(0, length) }]);
    roomOnEntry.set(room);
  }

  /** Leaves `work` as a refused setup does. */
  refuse(): void {
    room.set(roomOnEntry);
    new Work(room, this.signature).erase();
  }

  /** Writes back what has changed, which leaves an input alone. */
  writeBack(): void {
    let end = words.length;
    while (end > 0 && words[end - 1] === wordsOnEntry[end - 1]) end--;
    if (end > 0) channel.write({ address: this.address, data: words.subarray(0, end) });
  }
}
