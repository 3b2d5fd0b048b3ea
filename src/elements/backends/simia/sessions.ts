import { Session } from '../../../engine/session.js';
import { Turns } from '../../../process/turns.js';
import type { BackendConfig } from '../backend.js';
import type { DeclaredFile } from '../../page/markup.js';

type Member = () => BackendConfig;

/** A session, and the elements that use it. Each is known by the function that gives its config. */
export class SharedSession {
  readonly session = new Session();
  /** Held weakly, since a named session outlives its elements. */
  #members: WeakRef<Member>[] = [];
  readonly #turns = new Turns();

  /** The members' declared files, which any of them can import. */
  get files(): DeclaredFile[] {
    return this.#members.flatMap((member) => member.deref()?.().files ?? []);
  }

  /** Runs a member's set-up code and program as one turn, so that no other comes between them. */
  takeTurn<T>(member: Member, signal: AbortSignal, turn: () => Promise<T>): Promise<T> {
    const others = this.#members.filter((ref) => ref.deref() !== member);
    this.#members = [...others.filter((ref) => ref.deref()?.().isConnected), new WeakRef(member)];
    return this.#turns.take(signal, turn);
  }
}

const named = new Map<string, SharedSession>();

/** The session that `config` names, or else one of the element's `own`. */
export function sessionFor(
  { session: name = '', permissions }: BackendConfig,
  own: Map<string, SharedSession>,
): SharedSession {
  const sessions = name ? named : own;
  // Elements with different grants never share: one could call the other's functions.
  const key = `${permissions.js} ${name}`;
  if (!sessions.has(key)) sessions.set(key, new SharedSession());
  return sessions.get(key)!;
}
