/** The built-ins that a program may call for something other than their result. */
export const HAS_EFFECT =
  /^(log|puts|print|write|input|read|sleep|random|exit|help|each|assert|fail|try|(to|from)_json)$/;
