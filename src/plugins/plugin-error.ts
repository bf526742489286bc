import { StartupError } from '../platform/startup-error.js';

/** One line that names the plugin at fault. */
export function pluginError(pluginName: string, problem: unknown): StartupError {
  const text = problem instanceof Error ? problem.message : String(problem);
  return new StartupError(`Plugin "${pluginName}": ${text.replace(/\s*\n\s*/g, ' ')}`);
}
