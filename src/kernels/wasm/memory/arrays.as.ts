// Arrays as bare addresses, without bounds.

export type int = i32;

@unmanaged
@final
export class Integers {
  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * i);
  }

  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + 4 * i, value);
  }
}

@unmanaged
@final
export class Doubles {
  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * i);
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + 8 * i, value);
  }
}

@unmanaged
@final
export class Singles {
  @inline @operator('[]') get(i: i32): f64 {
    return load<f32>(changetype<usize>(this) + 4 * i);
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f32>(changetype<usize>(this) + 4 * i, <f32>value);
  }
}
