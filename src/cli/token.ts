import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Configuration, withKey } from '../configuration.js';
import { signToken } from '../users/tokens/token-signer.js';
import { PLATFORM_ROLES, type PlatformRole } from '../users/viewer.js';

interface TokenOptions {
  role?: PlatformRole[];
  school?: string;
  name?: string;
  email?: string;
  hours: number;
}

function parseHours(text: string): number {
  const hours = Number(text);
  if (!Number.isFinite(hours) || hours <= 0) throw new InvalidArgumentError('It must be a number above zero.');
  return hours;
}

export function addTokenCommand(muster: Command, configuration: () => Promise<Configuration>): void {
  muster
    .command('token')
    .description('print a token, signed with JWT_SECRET or the demo key')
    .argument('<sub>', 'the id of the person at your identity provider')
    .addOption(new Option('--role <role...>', 'platform roles').choices(PLATFORM_ROLES))
    .option('--school <id>', 'the school of a teacher or school admin')
    .option('--name <name>', 'the full name')
    .option('--email <address>', 'a verified e-mail address')
    .option('--hours <hours>', 'how long the token lasts', parseHours, 24)
    .action(async (sub: string, { role: roles, school: schoolId, name, email, hours }: TokenOptions) => {
      const claims = { name, email, email_verified: email ? true : undefined };
      const settings = withKey((await configuration()).settings);
      console.log(signToken(settings, { sub, roles, schoolId, claims, expiresInSeconds: hours * 3600 }));
    });
}
