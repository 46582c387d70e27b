import { doubles, indices, refuse } from '../arguments';
import { widthOf } from '../kernels/scalar';
import type { Field } from '../kernels/scalar';
import type { Coordinates } from '../kernels/storage';

type Given = { readonly n: number } & Record<'rows' | 'columns' | 'values', ArrayLike<number>>;

/** A caller's triplets, for an n that has been checked. */
export function checkedEntries(input: Given, field: Field, hermitian: boolean): Coordinates {
  const rows = indices('rows', input.rows, input.n - 1);
  const count = rows.length;
  const columns = indices('columns', input.columns, input.n - 1, count);
  const values = doubles(
    'values',
    input.values,
    count * widthOf(field),
    ` for ${count} ${field} entries`,
  );
  for (let k = 0; hermitian && k < count; k++) {
    if (columns[k] > rows[k])
      refuse(`columns[${k}]`, columns[k], `at most its row, ${rows[k]}, in a lower triangle`);
    if (field === 'complex' && columns[k] === rows[k] && values[2 * k + 1] !== 0)
      refuse(`values[${2 * k + 1}]`, values[2 * k + 1], '0: a Hermitian diagonal is real');
  }
  return { field, count, rows, columns, values, base: 0 };
}
