/** The text that `help` prints. */
import { fail, UnknownName } from '../errors.js';
import { scalarText } from '../values/printing.js';
import { isText, unwrap } from '../values/text.js';
import { Builtin, Closure, typeOf, type Value } from '../values/values.js';
import { nameOf, type Definition } from './define.js';

export function listGroups(groups: Record<string, readonly Definition[]>): string {
  const lines = Object.entries(groups).map(
    ([title, group]) => `${title}: ${group.map(nameOf).join(' ')}\n`,
  );
  return lines.join('') + 'help(name) explains one.';
}

/** `topic` is a function, or the name of a built-in. */
export function explain(topic: Value, definitions: ReadonlyMap<string, Definition>): string {
  if (topic instanceof Closure && !topic.prototype.signature) return scalarText(topic);
  if (topic instanceof Builtin && definitions.get(topic.name)?.code !== topic)
    return topic.help ? `${topic.signature}\n  ${topic.help}` : topic.signature;
  const name =
    topic instanceof Closure ? topic.prototype.name : topic instanceof Builtin ? topic.name : topic;
  if (!isText(name)) fail(`argument to \`help\` must be FN or STRING, got ${typeOf(topic)}`);
  const word = unwrap(name);
  const definition = definitions.get(word);
  if (!definition)
    throw new UnknownName(`no built-in is named ${word}`, word, [...definitions.keys()]);
  return `${definition.signature}\n  ${definition.help}`;
}
