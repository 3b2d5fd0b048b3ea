/** What an element would run, and on which back end. */
import type {
  BackendConfig,
  BackendModule,
  RunIo,
  SourceFile,
} from '../../elements/backends/backend.js';
import { backendFor } from '../../elements/backends/language/language.js';
import * as simia from '../../elements/backends/simia/interpreter.js';
import { loadBinary } from '../../elements/backends/webassembly/job.js';
import { findProblem, readAttributes, select } from '../../elements/base/attribute-types.js';
import { COMMON_ATTRIBUTES, readEnv } from '../../elements/base/attributes.js';
import { translator } from '../../elements/base/translator.js';
import type { Language } from '../../elements/languages/language.js';
import { downloadSource } from '../../elements/page/download.js';
import { inputText } from '../../elements/page/input-element.js';
import { NO_PROGRAM, swallowedCode, untypedScript } from '../../elements/page/markup-faults.js';
import { dedent, filesOf, FOR_TOOLS, setupOf, sourceOf } from '../../elements/page/markup.js';
import { RUNNER_ATTRIBUTES } from '../../elements/runner/attributes.js';
import { formOf } from '../../elements/runner/forms.js';
import { needsGlue } from '../../wasm/identify.js';
import { fenceLanguageOf } from './fences.js';
import type { Page, Snippet } from './page.js';
import { undeclaredInSource } from './strays.js';
import { unclaimedIn } from './structure.js';

/** Thrown for a snippet that cannot be run here. Its message says why. */
export class Skipped extends Error {}

export interface Program extends BackendModule, Pick<RunIo, 'args' | 'env'> {
  readonly config: BackendConfig;
  /** Undefined for simia. */
  readonly language?: Language;
  readonly source: string;
  readonly file: SourceFile;
  /** The text of its `data-input` element. Without it, input would come from the reader. */
  readonly input?: string;
  /** It is a REPL's example, which is entered piece by piece. */
  readonly isExample: boolean;
}

export interface Surroundings {
  readonly page: Page;
  /** Gives a `data-session` a name that no other page has. */
  sessionFor(name: string | undefined, isGranted: boolean): string | undefined;
}

/** Whether the element has anything to run by itself, as an empty prompt has not. */
export function hasProgram({ element }: Snippet): boolean {
  return element.localName === 'simia-runner' || !!sourceOf(element);
}

function languageOf({ languages, isPartial }: Page, lang = ''): Language | undefined {
  // On a page that declares none, any `data-lang` means simia.
  if (/^(simia)?$/i.test(lang) || !(languages.length || isPartial)) return undefined;
  const language = languages.findLast(({ names }) => names.includes(lang.toLowerCase()));
  if (language?.problem) throw new Error(language.problem);
  if (language) return language;
  if (isPartial) throw new Skipped(undeclaredInSource(lang));
  throw new Error(`data-lang="${lang}" is not a language of this page.`);
}

/** Throws if an element that names no language would run a fence of another as simia. */
function refuseOtherFence({ element, output }: Snippet, page: Page): void {
  if (element.matches('[data-lang],[data-enhance],[data-src]')) return;
  const [block] = unclaimedIn(element, output);
  const name = block && fenceLanguageOf(block);
  if (!name || /^(simia|output)$/.test(name)) return;
  const isDeclared = page.languages.some(({ names }) => names.includes(name));
  if (page.isPartial && !isDeclared) throw new Skipped(undeclaredInSource(name));
  const advice = isDeclared ? '' : ` and declare ${name}, or data-lang="simia" if it is simia`;
  throw new Error(`its ${name} block would run as simia, so add data-lang="${name}"${advice}`);
}

/** JavaScript that ran here could do all that the user can, so only a WASI program does. */
async function refuseUnlessWasi(language: Language, config: BackendConfig): Promise<void> {
  const { href, names } = language;
  const skipped = new Skipped(`the interpreter of ${names[0]} is not a WASI program`);
  if (language.eval !== undefined || /\.m?js($|[?#])|^data:/.test(href)) throw skipped;
  const io = { load: (download) => download } as RunIo;
  if (needsGlue((await loadBinary({ ...config, href }, io, true)).binary)) throw skipped;
}

function inputOf(element: Element, selector: string): string {
  const field = select(element, selector)!;
  // The browser works out what these hold.
  if (field.matches('form,select,input:is([type=range],[type=color]):not([value])'))
    throw new Skipped(`its input is a <${field.localName}> of the page`);
  return inputText(field);
}

/** Throws what the element would show in the place of a result. `number` counts the page's snippets. */
export async function programOf(
  snippet: Snippet,
  number: number,
  { page, sessionFor }: Surroundings,
): Promise<Program> {
  const { element, isInert } = snippet;
  const isExample = element.localName === 'simia-repl';
  const data = readAttributes(element, RUNNER_ATTRIBUTES);
  if (isInert) throw new Skipped("the kit's script tag does not enhance this block");
  if (element.localName === 'simia-terminal') throw new Skipped("it is a terminal's example");
  if (data.href !== undefined) throw new Skipped('it is a WebAssembly program');
  const fault =
    (isExample
      ? findProblem(element, COMMON_ATTRIBUTES)
      : findProblem(element, RUNNER_ATTRIBUTES)) ||
    untypedScript(element) ||
    swallowedCode(element) ||
    snippet.fault;
  if (fault) throw new Error(fault);
  refuseOtherFence(snippet, page);

  const language = languageOf(page, data.lang);
  const download = data.src && !isExample ? await downloadSource(data.src) : undefined;
  const source = dedent(download?.text ?? sourceOf(element));
  const setup = setupOf(element);
  const form = formOf(data, false, !!source);
  const isEmpty =
    !source && !download && !setup.length && !element.querySelector(`pre,${FOR_TOOLS}`);
  if (form.showsCode && isEmpty) throw new Error(NO_PROGRAM);

  const isTrusted = data.allow.includes('js') || (!isExample && !!form.isAuthorOnly?.(data));
  const config: BackendConfig = {
    ...data,
    session: sessionFor(data.session, page.grantsJs && isTrusted),
    // No page is here to reach. A request to another origin is let through, to be noted and refused.
    permissions: { js: false, otherOrigins: true, advice: '' },
    setup,
    setupUrl: isExample ? data.src : undefined,
    files: filesOf(element),
    isConnected: true,
    label: translator(element),
    exports: {},
    setExports() {},
  };
  if (language) await refuseUnlessWasi(language, config);
  const input = isExample || data.input === undefined ? undefined : inputOf(element, data.input);
  return {
    ...(language ? backendFor(language) : simia),
    config,
    language,
    isExample,
    args: data.args,
    env: readEnv(element),
    file: { name: data.src || element.id || `snippet-${number}`, path: download?.path },
    ...(form.inputIsCode ? { source: input ?? source } : { source, input }),
  };
}
