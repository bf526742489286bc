import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Configuration, configurationOf } from '../configuration.js';
import { StartupError } from '../platform/startup-error.js';

/** The default export of the file that `--config` names, or else only the environment. */
export async function loadConfiguration(file: string | undefined): Promise<Configuration> {
  if (file === undefined) return configurationOf({});
  const { default: options } = (await import(pathToFileURL(resolve(file)).href).catch((error: unknown) => {
    throw new StartupError(`Cannot load ${file}: ${String(error).split('\n')[0]}`);
  })) as { default?: unknown };
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new StartupError(`${file} must export the options as its default`);
  }
  return configurationOf(options);
}
