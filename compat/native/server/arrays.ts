/** The array arguments of one call: fetched when first wanted, and only as far as they are used. */
import type { Call } from '../../call';
import type { Argument } from '../../description';
import { Failure } from '../../failure';
import * as channel from './channel';
import { type Footprint, FOOTPRINTS } from './footprints';
import { Mirror, type Numbers, type Span } from './mirror';
import { CAPACITY, checkWidth, nullPointer, tooLarge } from './scalars';

/** A factorization's room grows from at least this many entries. */
const LEAST_ROOM = 2 ** 12;

const isFilled = ([start, end]: Span): boolean => end > start;

export class Arrays {
  /** A factorization was given less room here than the caller has. */
  cramped = false;
  private opened = false;
  private readonly mirrors = new Map<string, Mirror>();
  private readonly footprint: Footprint;
  private awaited: { name: string; mirror: Mirror; span: Span }[] = [];

  /** @param roomFactor A factorization gets room for this many times nnz, if la allows. */
  constructor(
    private readonly request: channel.Request,
    private readonly call: Call,
    private readonly roomFactor: number,
  ) {
    this.footprint = FOOTPRINTS[request.signature.logic] ?? {};
  }

  fetch(argument: Argument): Numbers {
    const opening = !this.opened;
    this.opened = true; // A footprint may fetch another array on the way.
    const mirror = this.mirror(argument);
    if (opening && this.footprint.atOnce) {
      for (const other of this.request.signature.arguments) {
        if (other.passing === 'array' && other.intent === 'in') this.mirror(other);
      }
    }
    this.receive();
    return mirror.data;
  }

  /** The first `count` elements of an array that the footprint leaves to the logic's own count. */
  leading(argument: Argument, count: number): Numbers | undefined {
    const { name, intent } = argument;
    if (!this.footprint.counted?.includes(name)) return undefined;
    const known = this.mirrors.get(name)?.data;
    if (known && known.length >= count) return known;
    const mirror = new Mirror(argument, this.request, this.address(argument, count), count);
    this.mirrors.set(name, mirror);
    if (known) mirror.data.set(known);
    const span: Span = [known?.length ?? 0, count];
    if (intent === 'out') mirror.data.fill(0, ...span);
    else this.awaited.push({ name, mirror, span });
    this.receive();
    return mirror.data;
  }

  /** Takes `data` as the new content of a growing array. The caller's own grows in `grow`. */
  replace(name: string, data: Numbers): void {
    this.mirrors.get(name)!.data = data;
  }

  grow(length: number): void {
    for (const [name, mirror] of this.mirrors) {
      if (this.call.described(name).passing !== 'growing') continue;
      const pointer = this.request.slots.get(name)!.address;
      mirror.address = channel.grow(pointer, length * mirror.elementBytes);
      if (mirror.address) continue;
      throw new Failure('allocation', `${name} could not be enlarged to ${length} elements.`);
    }
  }

  writeBack(): void {
    for (const [name, mirror] of this.mirrors) {
      const argument = this.call.described(name);
      if (argument.intent === 'in') continue;
      const spans: Span[] = this.footprint.counted?.includes(name)
        ? [[0, mirror.data.length]]
        : this.spans('writes', argument);
      for (const span of spans.filter(isFilled)) channel.write(mirror.outgoing(span));
    }
  }

  private mirror(argument: Argument): Mirror {
    const { name, intent } = argument;
    const known = this.mirrors.get(name);
    if (known) return known;
    const spans = intent === 'out' ? [] : this.spans('reads', argument);
    const length = this.length(argument, spans);
    const mirror = new Mirror(argument, this.request, this.address(argument, length), length);
    this.mirrors.set(name, mirror);
    for (const span of spans.filter(isFilled)) this.awaited.push({ name, mirror, span });
    return mirror;
  }

  private receive(): void {
    const { awaited } = this;
    this.awaited = [];
    channel.read(awaited.map(({ mirror, span }) => mirror.incoming(span)));
    for (const { name, mirror, span } of awaited) {
      if (mirror.elementBytes === 4) {
        checkWidth(this.request.signature, name, mirror.data.subarray(...span) as Int32Array);
      }
      const misfit = mirror.settle(span);
      if (!misfit) continue;
      const label = this.call.element(name, misfit.index);
      throw tooLarge(this.request.signature, name, misfit.value, label);
    }
  }

  private address({ name, passing }: Argument, length: number): bigint {
    const slot = this.request.slots.get(name)!;
    const address = passing === 'growing' ? slot.pointer : slot.address;
    if (!address && length > 0) throw nullPointer(name);
    return address;
  }

  private spans(access: 'reads' | 'writes', argument: Argument): Span[] {
    return (
      this.footprint[access]?.[argument.name]?.(this.call) ?? [[0, this.call.extent(argument)]]
    );
  }

  /** How many elements the copy needs. */
  private length(argument: Argument, reads: Span[]): number {
    const { extent, intent } = argument;
    const reach = (spans: Span[]): number =>
      spans.reduce((most, [, end]) => Math.max(most, end), 0);
    if (intent === 'in' || extent === '*') return reach(reads);
    if (!CAPACITY.test(extent!)) return this.call.extent(argument);
    if (extent !== 'la') return reach(this.spans('writes', argument));
    const room = this.roomFactor * Math.max(reach(reads), LEAST_ROOM);
    this.cramped = room < this.call.extent(argument);
    return Math.min(room, this.call.extent(argument));
  }
}
