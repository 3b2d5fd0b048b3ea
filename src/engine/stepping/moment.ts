/** The program as it was at one step. Nothing is read until it is asked for. */
import type { Located } from '../../language/errors.js';
import type { Notation } from '../../language/values/printing.js';
import type { Result } from '../../process/program.js';
import type { Extent } from './extents.js';
import type { Pause } from './pause.js';
import type { Place, Recording, Scope, Step, Variable } from './recording.js';
import type { Transcript } from './transcript.js';
import { steadyNotation, UNCHANGED, ValueView } from './value-view.js';

export interface VariableView {
  readonly value: ValueView;
  /** A later variable of the same name hides it. */
  readonly isShadowed: boolean;
  /** It belongs to an enclosing function. */
  readonly isCaptured: boolean;
}

export interface FrameView {
  /** Empty for the top level. */
  readonly name: string;
  /** 0 at the top level once the program is over. */
  readonly line: number;
  /** In the order in which they were declared. */
  readonly variables: VariableView[];
}

const notations = new WeakMap<Step, Notation>();

function listOf(scope?: Scope): Scope[] {
  const list = [];
  for (; scope; scope = scope.outer) list.push(scope);
  return list.reverse();
}

export class Moment {
  readonly #recording: Recording;
  readonly #step: Step;
  readonly #notation: Notation;

  /** `result` is given for the last step, and `error` if that failed in the source itself. */
  constructor(
    recording: Recording,
    readonly number: number,
    readonly result?: Result,
    readonly error?: Located,
  ) {
    this.#recording = recording;
    this.#step = recording.at(number);
    this.#notation = notations.get(this.#step) ?? steadyNotation();
    notations.set(this.#step, this.#notation);
  }

  /** The statement that runs next, that has given the value which is returned, or that has failed. */
  get statement(): Extent | undefined {
    return this.#step.site;
  }

  /** How many calls are under way. */
  get depth(): number {
    return this.#step.call.depth;
  }

  /** The length that the transcript had. */
  get written(): number {
    return this.#step.written;
  }

  /** What the innermost call gives back, if it does so at this step. */
  get returned(): ValueView | undefined {
    const { returned } = this.#step;
    if (returned === undefined) return undefined;
    return new ValueView('', returned, UNCHANGED, this.#notation);
  }

  /** The calls from one depth up to another, outermost first. The top level is at depth 0. */
  frames(from = 0, to = this.depth + 1): FrameView[] {
    const frames = [];
    let place: Place | undefined = this.#step;
    for (; place && place.call.depth >= from; place = place.call.from)
      if (place.call.depth < to) frames.push(this.#frameAt(place));
    return frames.reverse();
  }

  /** Values are printed when they are first read, since one may have a million elements. */
  toPause(transcript: Transcript, lastLine: number): Pause {
    const frames = this.frames()
      .reverse()
      .map(({ name, line, variables }) => {
        let printed: Record<string, string> | undefined;
        return {
          name: name || 'top level',
          line: line || lastLine,
          get variables() {
            // Of two with one name, the later is the one in scope.
            return (printed ??= Object.fromEntries(
              variables.map(({ value }) => [value.name, value.inspect()]),
            ));
          },
        };
      });
    const stdout = this.result?.stdout ?? transcript.stdout(this.written);
    return { line: frames[0].line, done: !!this.result, stdout, frames };
  }

  #frameAt(place: Place): FrameView {
    const { call, site, scope } = place;
    const step = this.#step;
    const since = Math.max(step.since, this.#recording.first - 1);
    const variables: VariableView[] = [];
    const add = (
      name: string,
      variable: Variable,
      earlier?: Variable,
      isCaptured = false,
    ): void => {
      const now = variable.valueAt(this.number);
      if (now === undefined) return;
      const old = earlier?.valueAt(since);
      // What was there before the program or the call began is not new.
      const before = old === undefined && (isCaptured || since < 0) ? UNCHANGED : old;
      const value = new ValueView(name, now, before, this.#notation);
      variables.push({ value, isCaptured, isShadowed: false });
    };

    if (!call.routine)
      for (const [name, variable] of this.#recording.globals) add(name, variable, variable);
    // Each turn of a loop has variables of its own, which are compared with the last turn's.
    const earlier = new Map(
      listOf(place === step && step.returned === undefined ? step.scopeBefore : scope).map(
        ({ local, variable }) => [local, variable],
      ),
    );
    for (const { local, variable } of listOf(scope)) {
      const isCaptured = local.position < 0;
      add(local.name, variable, isCaptured ? variable : earlier.get(local), isCaptured);
    }

    const inScope = new Map(variables.map((each) => [each.value.name, each]));
    return {
      name: call.routine?.name ?? '',
      line: (place === step ? this.error?.line : undefined) ?? site?.line ?? 0,
      variables: variables.map((each) => ({
        ...each,
        isShadowed: inScope.get(each.value.name) !== each,
      })),
    };
  }
}
