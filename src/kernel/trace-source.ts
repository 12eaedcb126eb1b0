/** A typed hook that a model fires and any number of listeners hear. */
export class TraceSource<Value> {
  #listeners: readonly ((value: Value) => void)[] = [];

  /** Lets the sender skip building a value that nobody would hear. */
  get connected(): boolean {
    return this.#listeners.length > 0;
  }

  /** Returns the function that disconnects the listener. */
  connect(listener: (value: Value) => void): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }

  emit(value: Value): void {
    for (const listener of this.#listeners) listener(value);
  }
}
