import { createHash } from 'node:crypto';
import { AwsClient } from 'aws4fetch';
import { Refusal } from '../../common/refusal.js';
import type { Log } from '../../platform/log.js';
import type { NewObject } from '../../platform/object-store.js';

const TIMEOUT_MS = 20_000;

export interface BucketSettings {
  /** The endpoint with the bucket, and perhaps a folder in it. */
  readonly url: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly region?: string;
}

/** What a caller is told. Why it happened is for the operator, and goes to the log. */
export class BucketFailure extends Refusal {
  constructor() {
    super('UNAVAILABLE', 'The storage for files cannot be reached. Try again', { retryAfterSeconds: 1 });
  }
}

/** S3 names what went wrong in XML. */
function errorCodeOf(body: Buffer): string | undefined {
  return /<Code>(\w+)<\/Code>/.exec(body.toString('utf8', 0, 1000))?.[1];
}

/** The three calls that Muster makes of S3. */
export class Bucket {
  private readonly client: AwsClient;
  private readonly url: string;

  constructor(
    { url, ...credentials }: BucketSettings,
    private readonly log: Log,
  ) {
    this.url = url.replace(/\/+$/, '');
    this.client = new AwsClient({ ...credentials, service: 's3', retries: 2 });
  }

  async put({ id, contentType, content }: NewObject): Promise<void> {
    // With its hash in the signature, S3 refuses a file that was damaged on the way.
    const hash = createHash('sha256').update(content).digest('hex');
    const headers = { 'content-type': contentType, 'x-amz-content-sha256': hash };
    await this.call(id, { method: 'PUT', headers, body: content });
  }

  get(id: string): Promise<Buffer | null> {
    return this.call(id, { method: 'GET' });
  }

  async delete(id: string): Promise<void> {
    await this.call(id, { method: 'DELETE' });
  }

  /** Null if the bucket has no such object. */
  private async call(id: string, request: RequestInit): Promise<Buffer | null> {
    let reason: object;
    try {
      const signal = AbortSignal.timeout(TIMEOUT_MS);
      const response = await this.client.fetch(`${this.url}/${id}`, { ...request, signal, redirect: 'manual' });
      const body = Buffer.from(await response.arrayBuffer());
      if (response.ok) return body;
      const code = errorCodeOf(body);
      if (code === 'NoSuchKey' && request.method !== 'PUT') return null;
      reason = { status: response.status, code };
    } catch (error) {
      reason = { err: error };
    }
    this.log.warn({ method: request.method, objectId: id, ...reason }, 'A call to S3 failed');
    throw new BucketFailure();
  }
}
