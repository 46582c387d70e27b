import { Integers } from '../../kernels/dual/host';
import { SquarePattern } from '../../ordering/graph';
import { columnEliminationTree, postorder } from '../../ordering/tree';

export class OrderedColumns {
  constructor(
    public pattern: SquarePattern,
    public order: Integers,
  ) {}
}

export class Order {
  constructor(public order: Integers) {}
}

/** A postorder of the column elimination tree brings together the columns that can share a supernode. */
export function postorderColumns(given: OrderedColumns): Order {
  const n = given.pattern.n;
  const order = postorder(columnEliminationTree(given.pattern, given.order), n);
  for (let k = 0; k < n; k++) order[k] = given.order[order[k]];
  return new Order(order);
}
