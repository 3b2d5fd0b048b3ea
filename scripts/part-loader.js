/* exported define */
/* global kitAddress, kitTags */
// The head of simia.js: a loader for the AMD parts that rollup writes. Parts arrive as classic
// scripts because `import()` needs CORS headers from another origin, and never retries a failure.

const [tag] = kitTags;
// A value with no slash is no folder, but a variable for the program that the tag stands in for.
const base = tag?.dataset.base;
const uri = new URL(
  base?.includes('/') ? base.replace(/\/?$/, '/') : tag?.src || kitAddress || '',
  document.baseURI,
).href;
const parts = {};
let policy;

function trusted(url) {
  try {
    policy ??= window.trustedTypes?.createPolicy('simia', { createScriptURL: (own) => own });
  } catch {
    // The page lists its policies; it may have a default one.
  }
  return policy?.createScriptURL(url) ?? url;
}

function instantiate(names, factory, loaded, exports = {}) {
  const special = { require, exports, module: { uri } };
  factory(...names.map((name, i) => special[name] ?? loaded[i]));
  return exports;
}

function fetchPart(name) {
  const url = new URL(`${name}.js`, uri).href;
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.define = (...definition) => resolve(definition);
    script.onload = script.onerror = () => {
      script.remove();
      reject(
        new Error(
          `Could not load ${url}. Check the connection, or name its folder in data-base on the kit's tag.`,
        ),
      );
    };
    script.nonce = tag?.nonce ?? '';
    script.src = trusted(url);
    document.head.append(script);
  });
}

function load(name) {
  if (name[0] !== '.') return undefined;
  return (parts[name] ??= fetchPart(name)
    .then(async (definition) => {
      const factory = definition.pop();
      const [names = []] = definition;
      return instantiate(names, factory, await Promise.all(names.map(load)));
    })
    .catch((error) => {
      delete parts[name];
      throw error;
    }));
}

async function require(...names) {
  return (await Promise.all(names.map(load)))[0];
}

function define(names, factory) {
  instantiate(names, factory, [], (parts['./simia'] = {}));
}
