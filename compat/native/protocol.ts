/**
 * What the library and its server agree on; runtime/runtime.h has the structures. The library sends
 * a request, with each argument's address and each scalar's value. The server then orders it to
 * read or grow the caller's memory or measure a string there, and last to finish: with an outcome,
 * and the results to write.
 *
 * Waking the other process costs more than a small call does. So the start of each input array
 * comes with the request, and the server orders only what that does not cover.
 */
import { SIGNATURES } from '../description';

/** The server's one argument. A static program may be older than the server in its prefix. */
export const PROTOCOL = 'v2';

/** The server's descriptors. */
export const SERVER_SOCKET = 3;
export const SERVER_LIFELINE = 4;

/** `ifail` and `fail` stay on the caller's side. */
export const SLOT_COUNT = Math.max(...Object.values(SIGNATURES).map((s) => s.arguments.length - 1));
/** No printer has so many arguments, and here it says where it wants its text. */
export const PRINTOUT_SLOT = SLOT_COUNT - 1;
export const SLOT_TEXT_BYTES = 24;
export const MESSAGE_BYTES = 512;
/** The most that comes with a request, from one array and in all. The kernel sends it in one piece. */
export const ENCLOSED_ELEMENTS = 512;
export const ENCLOSED_BYTES = 28 * 1024;

export const ORDERS = { read: 1, grow: 2, finish: 3, measure: 4 } as const;
export const STATUSES = { success: 0, pending: 1, failure: 2 } as const;
