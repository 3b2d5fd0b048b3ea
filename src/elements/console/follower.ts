/** A reader this near the end, in pixels, is at it. */
const NEAR = 30;

/** One rule for scrolling: a reader who is at the end stays there, whatever changes the layout. */
export class Follower {
  readonly #scroller: HTMLElement;
  #isFollowing = true;
  /** The scroller's position and height at the last look. */
  #top = 0;
  #height = 0;

  /** `content` is the scroller's only child. */
  constructor(scroller: HTMLElement, content: HTMLElement) {
    this.#scroller = scroller;
    scroller.addEventListener('scroll', () => this.look());
    const observer = new ResizeObserver(() => {
      this.look();
      this.keepUp();
    });
    observer.observe(scroller);
    observer.observe(content);
  }

  /** Whether the reader is at the end. Only their own scrolling up takes them away from it. */
  look(): boolean {
    const { scrollTop, scrollHeight, clientHeight } = this.#scroller;
    // A hidden scroller has no position.
    if (clientHeight && scrollHeight - scrollTop - clientHeight < NEAR) this.#isFollowing = true;
    else if (scrollTop < this.#top && clientHeight === this.#height) this.#isFollowing = false;
    [this.#top, this.#height] = [scrollTop, clientHeight];
    return this.#isFollowing;
  }

  /** Call this after a change, with a `look` before it. */
  keepUp(): void {
    if (this.#isFollowing) this.toEnd();
  }

  toEnd(): void {
    this.#isFollowing = true;
    this.#scroller.scrollTop = this.#scroller.scrollHeight;
    this.look();
  }
}
