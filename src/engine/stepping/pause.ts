/** Where a program that is being stepped through stands. */
export interface Pause {
  /** Of the statement that runs next. At a return or an error, of the one that caused it. */
  line: number;
  /** This is the last step: the program has ended, failed or been stopped. */
  done: boolean;
  /** What the program had printed by this step. */
  stdout: string;
  /** The calls under way, innermost first, and then the top level. Values are as `inspect` gives them. */
  frames: { name: string; line: number; variables: Record<string, string> }[];
}
