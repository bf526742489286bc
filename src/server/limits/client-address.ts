import type { IncomingMessage } from 'node:http';
import { BlockList, isIP, isIPv6 } from 'node:net';
import type { Settings } from '../../platform/settings.js';

type ProxyTest = (address: string, hop: number) => boolean;

function family(address: string): 'ipv4' | 'ipv6' {
  return isIPv6(address) ? 'ipv6' : 'ipv4';
}

function proxyTest(trusted: Settings['TRUST_PROXY']): ProxyTest {
  if (typeof trusted === 'number') return (_address, hop) => hop < trusted;
  const ranges = new BlockList();
  for (const [address = '', bits] of trusted.map((range) => range.split('/'))) {
    if (bits) ranges.addSubnet(address, Number(bits), family(address));
    else ranges.addAddress(address, family(address));
  }
  return (address) => ranges.check(address, family(address));
}

/** Some proxies add the port, and a listener on both families writes IPv4 as IPv6. */
function bare(address: string): string {
  return address.trim().replace(/^\[(.*)\](?::\d+)?$|^(?:::ffff:)?(\d+\.[\d.]+)(?::\d+)?$/i, '$1$2');
}

/** One IPv6 customer has a whole /64. */
function network(address: string): string {
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':');
}

/** Returns the function that tells whose address a request counts against. */
export function clientAddresses(trusted: Settings['TRUST_PROXY']): (request: IncomingMessage) => string {
  const isProxy = proxyTest(trusted);
  return ({ socket, headers }) => {
    let address = bare(socket.remoteAddress ?? '');
    // Read from the right, because a caller can write anything to the left of what our own proxies added.
    const forwarded = String(headers['x-forwarded-for'] ?? '').split(',');
    for (let hop = 0; isProxy(address, hop); hop++) {
      const next = bare(forwarded.pop() ?? '');
      if (!isIP(next)) break;
      address = next;
    }
    return network(address);
  };
}
