import type { Configuration } from '../configuration.js';
import { idleApp } from './idle-app.js';
import { withMigratedDatabase } from './with-database.js';

export function runAudit(configuration: Configuration): Promise<void> {
  return withMigratedDatabase(configuration, async (settings) => {
    const app = idleApp({ ...configuration, settings });
    try {
      const findings = await app.audit();
      for (const { rule, ids } of findings) console.log(`FAILED: ${rule}\n  ${ids.join('\n  ')}`);
      if (findings.length === 0) console.log('The audit passed.');
      else process.exitCode = 1;
    } finally {
      await app.close();
    }
  });
}
