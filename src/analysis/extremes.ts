interface Entry<Item> {
  readonly step: number;
  readonly value: number;
  readonly item: Item;
}

type Stretch<Item> = [low: Entry<Item>, high: Entry<Item>];

/** Thins a series of any length to its ends and the least and greatest of each of at most `limit` equal stretches. */
export class Extremes<Item> {
  #stretches = new Map<number, Stretch<Item>>();
  #width = 1;
  #first: Entry<Item> | undefined;
  #last: Entry<Item> | undefined;

  constructor(private readonly limit: number) {}

  get isThinned(): boolean {
    return this.#width > 2;
  }

  /** Steps rise by 1, or by more across a gap. */
  add(step: number, value: number, item: Item): void {
    this.#last = { step, value, item };
    this.#first ??= this.#last;
    while (this.#placeOf(this.#last) >= this.limit) {
      const entries = [...this.#stretches.values()].flat();
      [this.#width, this.#stretches] = [2 * this.#width, new Map()];
      for (const entry of entries) this.#insert(entry);
    }
    this.#insert(this.#last);
  }

  /** In order, with null for each gap of a stretch or more. */
  items(): (Item | null)[] {
    if (!this.#first || !this.#last) return [];
    let previous = this.#first;
    const items: (Item | null)[] = [previous.item];
    const append = (entry: Entry<Item>): void => {
      if (entry === previous) return;
      if (this.#placeOf(entry) > this.#placeOf(previous) + 1) items.push(null);
      items.push(entry.item);
      previous = entry;
    };
    for (const [low, high] of this.#stretches.values()) {
      append(low.step < high.step ? low : high);
      append(low.step < high.step ? high : low);
    }
    append(this.#last);
    return items;
  }

  #placeOf({ step }: Entry<Item>): number {
    return Math.floor((step - (this.#first?.step ?? 0)) / this.#width);
  }

  #insert(entry: Entry<Item>): void {
    const stretch = this.#stretches.get(this.#placeOf(entry));
    if (!stretch) this.#stretches.set(this.#placeOf(entry), [entry, entry]);
    else if (entry.value < stretch[0].value) stretch[0] = entry;
    else if (entry.value >= stretch[1].value) stretch[1] = entry;
  }
}
