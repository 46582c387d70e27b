/** Delivers the outcome of a call as each interface does: through `ifail`, or through `fail`. */
import { attempt } from './attempt';
import { isRef } from './call';
import { ERROR_CODES, type Signature } from './description';
import { show } from './failure';
import { HardFailure, type NagError, type Ref } from './types';

const MARGIN = ' ** ';

/** Up to 76 characters, ending at a blank if possible: with the margin, FL's 80 columns. */
const LINE = /\S.{0,75}(?=\s|$)|\S{76}/g;

/** What an FL routine prints. The last two lines keep NAG's layout, which scripts search for. */
export function flReport(name: string, code: number, message: string, hard: boolean): string {
  const lines = [
    ...(message.match(LINE) ?? []),
    `ABNORMAL EXIT from NAG Library routine ${name}: IFAIL =${String(code).padStart(6)}`,
    hard ? 'NAG hard failure - execution terminated' : 'NAG soft failure - control returned',
  ];
  return lines.map((line) => MARGIN + line).join('\n');
}

export function callFl(
  signature: Signature,
  values: Record<string, unknown>,
  ifail: Ref<number>,
): void {
  const { name } = signature;
  if (!isRef(ifail) || typeof ifail.value !== 'number') {
    throw new TypeError(
      `${name}: ifail = ${show(ifail)}, but it must be ref(0), ref(-1) or ref(1).`,
    );
  }
  const onEntry = ifail.value;
  const outcome = attempt(signature, values);
  if (outcome.status === 'success') ifail.value = 0;
  if (outcome.status !== 'failure') return;
  const { code, message } = outcome;
  ifail.value = code;
  if (onEntry <= 0) console.error(flReport(name, code, message, onEntry === 0));
  if (onEntry === 0) throw new HardFailure(name, code, message);
}

export function callCl(
  signature: Signature,
  values: Record<string, unknown>,
  fail: NagError | null = null,
): void {
  const { name } = signature;
  if (typeof fail !== 'object') {
    throw new TypeError(
      `${name}: fail = ${show(fail)}, but it must be a NagError or NAGERR_DEFAULT.`,
    );
  }
  const outcome = attempt(signature, values);
  if (outcome.status === 'success' && fail) {
    Object.assign(fail, { code: ERROR_CODES.NE_NOERROR, message: '', errnum: 0 });
  }
  if (outcome.status !== 'failure') return;
  const { code, message, errnum } = outcome;
  if (!fail || fail.print) console.error(`${name}: ${message}`);
  if (!fail) throw new HardFailure(name, code, message);
  Object.assign(fail, { code, message, errnum });
  fail.handler?.(message, code, name);
}
