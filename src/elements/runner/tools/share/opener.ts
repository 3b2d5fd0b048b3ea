/** Watches the page's address, and takes a link in it to its snippet. */
import { linkIn, withoutLink } from './address.js';
import { unpack, type Link, type LinkError } from './format.js';
import { findPlace, type Snippet } from './place.js';

/** Why a link's code is not shown. */
export type Refusal = LinkError['label'] | 'unplaced' | 'uneditable';

/** A runner with `data-share`, as the opener sees it. */
export interface Receiver extends Snippet {
  readonly element: Element;
  /** Whether it takes links just now. A hidden program never does. */
  readonly isShared: boolean;
  /** Whether a link's code may take the place of its own. */
  readonly isOpen: boolean;
  /** Settles once the author's code is there, or cannot be had. */
  loaded(): Promise<unknown>;
  receive(link: Link, isCertain: boolean): void;
  /** Says why no code is shown. With a `link`, it offers to show that all the same. */
  refuse(reason: Refusal, link?: Link): void;
  /** Takes back what `refuse` said. */
  retract(): void;
  /** The link has proved to be another snippet's. */
  giveUp(link: Link): void;
}

/** The link that is in the address. */
interface Opening {
  readonly data: string;
  readonly unpacked: Promise<Link | LinkError>;
  /** The snippet that has it, and its mark at the time. */
  holder?: { receiver: Receiver; mark: string; isCertain: boolean };
  /** The snippet that says why none has it. */
  speaker?: Receiver;
  /** The reader has put it aside, or has chosen its snippet. */
  isSettled?: boolean;
}

const receivers = new Set<Receiver>();
let opening: Opening | undefined;
let queue = Promise.resolve();
let isQueued = false;

/** Those that take links, in the order of the page. */
export function allReceivers(): Receiver[] {
  const follows = (a: Receiver, b: Receiver): number =>
    a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
  return [...receivers].filter(({ isShared }) => isShared).sort(follows);
}

/** The first snippet that could show the code speaks for the page. */
function refuse(current: Opening, reason: Refusal, link?: Link): void {
  const all = allReceivers();
  const first = all.find(({ isOpen }) => isOpen) ?? all.at(0);
  if (first === current.speaker) return;
  current.speaker?.retract();
  (current.speaker = first)?.refuse(reason, link);
}

async function place(current: Opening, link: Link): Promise<void> {
  const holder =
    current.holder && receivers.has(current.holder.receiver) ? current.holder : undefined;
  const isReplaced = holder && holder.mark !== holder.receiver.mark;
  if (holder?.isCertain && !isReplaced) return;
  // Once the page has put other code in the link's snippet, its id and its neighbours prove nothing.
  const match = findPlace(
    isReplaced ? { ...link.place, id: '' } : link.place,
    link.code,
    allReceivers(),
  );
  if (isReplaced && !match?.isCertain) return;
  if (!match) return holder ? undefined : refuse(current, 'unplaced', link);
  const { snippet: receiver, isCertain } = match;
  if (holder && !isCertain) return;
  await receiver.loaded();
  if (current.data !== linkIn(location.hash)) return;
  current.speaker?.retract();
  current.speaker = undefined;
  if (holder && holder.receiver !== receiver) holder.receiver.giveUp(link);
  current.holder = { receiver, mark: receiver.mark, isCertain };
  receiver.receive(link, isCertain);
}

async function openAddress(): Promise<void> {
  const data = linkIn(location.hash);
  if (data !== opening?.data) {
    opening?.speaker?.retract();
    opening?.holder?.receiver.retract();
    opening = data
      ? { data, unpacked: unpack(data).catch((error: LinkError) => error) }
      : undefined;
  }
  const current = opening;
  if (!current || current.isSettled) return;
  const link = await current.unpacked;
  if (link instanceof Error) refuse(current, link.label);
  else await place(current, link);
}

/** Opens any link in the address. It waits a moment, for the other snippets that are arriving. */
export function look(): Promise<void> {
  if (isQueued) return queue;
  isQueued = true;
  return (queue = queue
    .then(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      isQueued = false;
      await openAddress();
    })
    .catch(reportError));
}

/** From now on the link stays where the reader has put it. */
export function settle(): void {
  if (opening) opening.isSettled = true;
}

/** Takes the link out of the address, so that a reload shows what the reader sees now. */
export async function dismiss(link: Link): Promise<void> {
  const current = opening;
  if (!current || (await current.unpacked) !== link) return;
  current.isSettled = true;
  if (current.data !== linkIn(location.hash)) return;
  try {
    history.replaceState(history.state, '', withoutLink(location.href));
    opening = undefined;
  } catch {
    // A sandboxed frame may not change its address.
  }
}

export function addReceiver(receiver: Receiver): void {
  receivers.add(receiver);
  // A router may change the address only after the content, and with no event.
  requestAnimationFrame(look);
}

export function removeReceiver(receiver: Receiver): void {
  receivers.delete(receiver);
}

addEventListener('hashchange', look);
addEventListener('popstate', look);
// Only this tells of a router's `pushState`, in the browsers that have it.
(globalThis as { navigation?: EventTarget }).navigation?.addEventListener(
  'currententrychange',
  look,
);
