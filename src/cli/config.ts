import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { messageOf } from '../process/program.js';
import { jsonSetting, tomlSetting, yamlSetting } from './config-data.js';
import { scriptSetting } from './config-script.js';
import { fileLoader } from './loader.js';

const READERS: Record<string, typeof scriptSetting> = {
  '.json': jsonSetting,
  '.toml': tomlSetting,
  '.yaml': yamlSetting,
  '.yml': yamlSetting,
};

/** A site generator's configuration file. It is read as text, and never run. */
export class Config {
  /** What had to be assumed, in sentences for the author. */
  readonly assumptions: string[] = [];

  private constructor(
    readonly project: string,
    /** The file's path in the project. */
    readonly file: string,
    readonly text: string,
  ) {}

  static async read(project: string, file: string): Promise<Config> {
    const path = join(project, file);
    try {
      return new Config(project, file, await fileLoader.load(path));
    } catch (cause) {
      throw new Error(`cannot read ${path}: ${messageOf(cause)}`, { cause });
    }
  }

  /** Whether the project has any of these files or folders. */
  isBeside(...names: string[]): boolean {
    return names.some((name) => existsSync(join(this.project, name)));
  }

  /** A string, or the first of a list. Undefined if it is not set; null if the text does not tell. */
  get(key: string): string | null | undefined {
    return (READERS[extname(this.file)] ?? scriptSetting)(this.text, key);
  }

  /** The setting, or the generator's default for it. */
  setting(key: string, byDefault: string): string {
    const value = this.get(key);
    if (value === null)
      this.assumptions.push(`Could not read ${key} from ${this.file}, so assumed "${byDefault}".`);
    return value ?? byDefault;
  }
}
