const MOST_KEPT_NUMBERS = 2 ** 16;

/** Arrays for a scheduler to read, one for each length. Under packet traffic the length changes in most turns. */
export class ReusedArrays {
  #byLength: Map<number, Float64Array> | undefined;
  #numbers = 0;

  of(length: number): Float64Array {
    return this.#byLength?.get(length) ?? this.#add(length);
  }

  #add(length: number): Float64Array {
    if (!this.#byLength || this.#numbers > MOST_KEPT_NUMBERS)
      [this.#byLength, this.#numbers] = [new Map(), 0];
    const array = new Float64Array(length);
    this.#byLength.set(length, array);
    this.#numbers += length;
    return array;
  }
}
