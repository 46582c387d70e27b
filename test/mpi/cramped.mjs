// Loaded before a program. It takes the last page of the C heap, blocks the addresses above as V8 sometimes
// does, and writes to the page at the end.
import koffi from 'koffi';

const libc = koffi.load('libc.so.6');
const sbrk = libc.func('intptr_t sbrk(intptr_t)');
const mmap = libc.func('intptr_t mmap(intptr_t, size_t, int, int, int, long)');
const memset = libc.func('intptr_t memset(intptr_t, int, size_t)');

const PAGE = libc.func('int getpagesize()')();
const PRIVATE_AND_ANONYMOUS = 0x22;

const page = Number(sbrk(PAGE));
// If that has failed, V8 is there already.
if (page > 0) {
  mmap(page + PAGE, PAGE, 0, PRIVATE_AND_ANONYMOUS, -1, 0);
  process.on('exit', () => memset(page, 0, PAGE));
}
