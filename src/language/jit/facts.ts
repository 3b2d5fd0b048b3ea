/**
 * What is known of each register at the place being generated. Each check that it spares makes the
 * code shorter, and an engine optimises short code much sooner.
 */
export const enum Fact {
  /** Any value, in the register itself. */
  Value,
  Boolean,
  /** An integer that is a JavaScript number. */
  Number,
  /** A float in its box, and in the register's twin too. */
  Float,
  /** A float in the twin alone. */
  Raw,
}

type Known = Map<number, Fact>;

/** What holds on both of two ways to a place. Undefined is a way that is never taken. */
function meet(a: Known | undefined, b: Known | undefined): Known | undefined {
  if (!a || !b) return a ?? (b && new Map(b));
  const both: Known = new Map();
  for (const [register, fact] of a) {
    const other = b.get(register) ?? Fact.Raw;
    if (b.has(register) && fact === other) both.set(register, fact);
    else if (fact !== Fact.Raw && other !== Fact.Raw) both.set(register, Fact.Value);
  }
  return both;
}

export class Facts {
  /** Undefined after a jump, until the next place that one lands on. */
  #known: Known | undefined = new Map();
  readonly #atTargets = new Map<number, Known | undefined>();

  get(register: number): Fact | undefined {
    return this.#known?.get(register);
  }

  set(register: number, fact: Fact | undefined): void {
    if (fact === undefined) this.#known?.delete(register);
    else this.#known?.set(register, fact);
  }

  jumpTo(target: number): void {
    this.#atTargets.set(target, meet(this.#atTargets.get(target), this.#known));
  }

  /** The next instruction is not reached from this one. */
  stop(): void {
    this.#known = undefined;
  }

  land(pc: number): void {
    this.#known = meet(this.#atTargets.get(pc), this.#known);
  }
}
