interface TrustedTypes {
  createPolicy(
    name: string,
    rules: { createScriptURL(url: string): string },
  ): { createScriptURL(url: string): string };
}

export const scope = globalThis as unknown as Record<string, unknown>;

/**
 * The page's origin, or "null" if it is opaque. The address does not give it in a srcdoc, blank or
 * sandboxed frame. Elsewhere the address is surer, since a page's `var origin` replaces the global.
 */
export function pageOrigin(): string {
  return location.origin === 'null' || window.origin === 'null' ? window.origin : location.origin;
}

/** Sets globals, and gives a function that puts back what was there. */
export function replaceGlobals(values: Record<string, unknown>): () => void {
  const before = Object.keys(values).map(
    (name) => [name, Object.hasOwn(scope, name), scope[name]] as const,
  );
  for (const name in values) Reflect.set(scope, name, values[name]);
  return () =>
    before.forEach(([name, had, value]) =>
      had ? Reflect.set(scope, name, value) : Reflect.deleteProperty(scope, name),
    );
}

let policy: ReturnType<TrustedTypes['createPolicy']> | undefined;

/** A script's URL, as a page that requires Trusted Types takes it. Its origin was checked earlier. */
export function trusted(url: string): string {
  try {
    policy ??= (scope.trustedTypes as TrustedTypes | undefined)?.createPolicy('simia-wasm', {
      createScriptURL: (checked) => checked,
    });
  } catch {
    // The page lists its policies; it may have a default one.
  }
  return policy?.createScriptURL(url) ?? url;
}
