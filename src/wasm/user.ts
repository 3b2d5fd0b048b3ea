/** Who a program runs as. With no `/etc/passwd`, Go's `user.Current` needs an id, `USER` and `HOME`. */

/** The id of the user, and of the user's group. */
export const USER_ID = 1000;

type Env = Readonly<Record<string, string>>;

/** Adds `USER` and `HOME` where they are missing. HTML gives `data-USER` in lower case. */
export function withUser(env: Env): Env {
  const USER = env.USER || env.user || 'guest';
  return { USER, HOME: env.home || `/home/${USER}`, ...env };
}
