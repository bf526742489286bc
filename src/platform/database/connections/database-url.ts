/** Only the query is parsed, because `pg` takes URLs that `URL` refuses, such as one with a user and no host. */
function queryOf(url: string): URLSearchParams {
  return new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
}

function withParameter(url: string, name: string, value: string): string {
  return url.replace(/(?=#|$)/, () => `${url.includes('?') ? '&' : '?'}${name}=${encodeURIComponent(value)}`);
}

/** Of a parameter that is repeated, `pg` takes the last. */
export function parameterOf(url: string | undefined, name: string): string | undefined {
  const values = queryOf(url ?? '').getAll(name);
  return values.at(-1) || undefined;
}

export function withSchema(url: string, schema: string | undefined): string {
  return schema === undefined || parameterOf(url, 'schema') ? url : withParameter(url, 'schema', schema);
}

/** `pg` reads these modes as `verify-full`, prints a warning about it, and will weaken them in its next version. */
export function withExplicitSslMode(url: string): string {
  if (parameterOf(url, 'uselibpqcompat') === 'true') return url;
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=[&#]|$)/g, 'verify-full');
}
