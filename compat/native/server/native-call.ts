/**
 * Runs the logic of a routine on a native caller's arguments. Each is fetched when the logic asks
 * for it, so one that does not apply, or that comes after a bad size, is never touched.
 */
import { attempt, type Outcome } from '../../attempt';
import { Call } from '../../call';
import type { Caller } from '../../caller';
import { type Argument, type Cause, ERROR_CODES, type Signature } from '../../description';
import { Failure } from '../../failure';
import type { Ref } from '../../types';
import { Arrays } from './arrays';
import * as channel from './channel';
import { Head } from './head';
import { hollow, type Numbers } from './mirror';
import { CAPACITY, checkResult, decode, encode, nullPointer } from './scalars';
import { fetchTexts, sendPrintout } from './text';

/** The arrays that the logic reads while it is still checking sizes. */
const BLOCK_ARRAYS = /^(istb|indb|lfill|dtol|pstrat|milu)$/;

function isFailure({ api, exits }: Signature, outcome: Outcome, cause: Cause): boolean {
  const { ifail, code } = exits[cause]!;
  return (
    outcome.status === 'failure' && outcome.code === (api === 'FL' ? ifail : ERROR_CODES[code])
  );
}

class Accessor<T> implements Ref<T> {
  constructor(
    private readonly read: () => T,
    private readonly write: (value: T) => void,
  ) {}

  get value(): T {
    return this.read();
  }

  set value(value: T) {
    this.write(value);
  }
}

/** Made once, as an error is costly to make. Any failure ends the logic. */
const END_OF_REHEARSAL = new Failure('internal', 'The rehearsal is over.');

class NativeCall implements Caller {
  readonly checksLengths = false;
  readonly print = sendPrintout;
  readonly arrays: Arrays;
  private readonly signature: Signature;
  private readonly call: Call;
  private readonly values = new Map<string, unknown>();
  /** The scalars that the logic has set. */
  private readonly results = new Map<string, number>();
  private head?: Head;
  /** An argument could not be fetched. */
  private refused = false;

  constructor(
    private readonly request: channel.Request,
    roomFactor: number,
  ) {
    this.signature = request.signature;
    this.call = new Call(this.signature, this.onDemand(this.value), this);
    this.arrays = new Arrays(request, this.call, roomFactor);
  }

  run(): Outcome {
    return this.rehearse() ?? attempt(this.signature, this.onDemand(this.value), this);
  }

  leading(argument: Argument, count: number): Numbers | undefined {
    return this.arrays.leading(argument, count);
  }

  deliver(outcome: Outcome): void {
    if (this.hasWrittenArrays(outcome)) this.arrays.writeBack();
    let k = 0;
    for (const [name, value] of this.results) {
      const data = encode(this.call.described(name), value, this.request.integerBytes, k++);
      channel.write({ address: this.request.slots.get(name)!.address, data });
    }
    this.head?.writeBack();
  }

  /**
   * lwork and liwork are the last sizes to be checked, and may be what exposes a wrong n. So the
   * logic first runs on hollow arrays until it asks for the workspace. Returns any failure on the way.
   */
  private rehearse(): Outcome | undefined {
    const workspace = this.signature.arguments.find(
      ({ intent, extent }) => intent === 'scratch' && CAPACITY.test(extent!),
    );
    if (!workspace) return undefined;
    let reached = false;
    const standIn = (argument: Argument): unknown => {
      reached ||= argument === workspace;
      if (reached) throw END_OF_REHEARSAL;
      const bulky = argument.passing === 'array' && !BLOCK_ARRAYS.test(argument.name);
      return bulky ? hollow(argument) : this.value(argument);
    };
    const outcome = attempt(this.signature, this.onDemand(standIn), this);
    return reached ? undefined : outcome;
  }

  /** A solve that fails still returns its last iterate. Any other failure leaves the arrays alone. */
  private hasWrittenArrays(outcome: Outcome): boolean {
    if (outcome.status !== 'failure' || this.results.has('itn')) return true;
    const cutShort = (['allocation', 'internal'] as const).some((cause) =>
      isFailure(this.signature, outcome, cause),
    );
    return this.signature.logic === 'iterate' && !this.refused && !cutShort;
  }

  private onDemand(supply: (argument: Argument) => unknown): Record<string, unknown> {
    return new Proxy(
      {},
      {
        has: (_, name: string) => this.request.slots.has(name),
        get: (_, name: string) => supply(this.call.described(name)),
      },
    );
  }

  private readonly value = (argument: Argument): unknown => {
    try {
      if (!this.values.has(argument.name)) this.values.set(argument.name, this.fetch(argument));
      return this.values.get(argument.name);
    } catch (error) {
      this.refused = true;
      throw error;
    }
  };

  private fetch(argument: Argument): unknown {
    const { name, type, passing, intent } = argument;
    const slot = this.request.slots.get(name)!;
    if (intent === 'scratch') return hollow(argument);
    if (passing === 'array' && (type === 'letter' || type === 'text')) {
      return fetchTexts(this.request, argument, this.call.extent(argument));
    }
    if (type === 'text') return fetchTexts(this.request, argument, 1)[0];
    if (passing === 'array' && name !== 'work') return this.arrays.fetch(argument);
    const byValue = passing === 'value' && this.signature.api === 'CL';
    if (!slot.address && !byValue) throw nullPointer(name);
    if (passing === 'value') return decode(this.signature, argument, slot);
    if (passing === 'ref') return this.variable(argument, slot);
    if (passing === 'growing') return this.growingArray(argument);
    this.head = new Head(this.signature, slot.address, this.call.integer('lwork'));
    return this.head.data;
  }

  private variable(argument: Argument, slot: channel.Slot): Ref<number> {
    const { name } = argument;
    return new Accessor(
      () => this.results.get(name) ?? (decode(this.signature, argument, slot) as number),
      (value) => {
        if (name === 'la') this.arrays.grow(value);
        try {
          checkResult(argument, value, this.request.integerBytes);
        } catch (error) {
          // A setup whose lwreq the caller cannot hold has failed after all.
          if (this.head) this.head.refuse();
          throw error;
        }
        this.results.set(name, value);
      },
    );
  }

  private growingArray(argument: Argument): Ref<Numbers> {
    return new Accessor(
      () => this.arrays.fetch(argument),
      (longer) => this.arrays.replace(argument.name, longer),
    );
  }
}

/** la may promise far more than a factor needs, so room is found in steps until it is enough. */
export function answer(request: channel.Request): Outcome {
  for (let roomFactor = 16; ; roomFactor *= 8) {
    const call = new NativeCall(request, roomFactor);
    const outcome = call.run();
    if (call.arrays.cramped && isFailure(request.signature, outcome, 'allocation')) continue;
    call.deliver(outcome);
    return outcome;
  }
}
