import { readFileSync } from 'node:fs';

/** Loads what tsc wrote along with its maps, so that the final maps lead to the TypeScript. */
export function compiled() {
  return {
    name: 'compiled',
    load(id) {
      if (!id.startsWith(process.cwd()) || id.includes('node_modules', process.cwd().length))
        return null;
      return { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') };
    },
  };
}

function squeezeCss(css) {
  return css
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([{};,]) ?/g, '$1')
    .replace(/: /g, ':')
    .replace(/;}/g, '}');
}

/** Strips the layout from lit's templates. The line breaks move outside, so that maps stay right. */
export function squeezeTemplates() {
  return {
    name: 'squeeze-templates',
    transform(code) {
      const squeezed = code.replace(
        /\bcss ?`([^`]*)`/g,
        (_, css) => `css\`${squeezeCss(css)}\`${css.replace(/[^\n]/g, '')}`,
      );
      return { code: squeezed, map: null };
    },
  };
}

/** Makes AMD output stand alone: the entry carries the loader, and each part reports to its tag. */
export function classicScripts() {
  const loader = readFileSync(new URL('part-loader.js', import.meta.url), 'utf8');
  return {
    name: 'classic-scripts',
    banner: ({ isEntry }) => (isEntry ? `(() => {\n${loader}\n` : 'document.currentScript.'),
    footer: ({ isEntry }) => (isEntry ? '})();' : ''),
  };
}
