import { UsageError } from '../errors';

/** Whether a URL may be fetched. */
export type IsAllowed = (url: URL) => boolean;

const HOST = /^(\*\.)?([^\s*/:@?#\\[\]]+|\[[\da-f:.]+\])(?::(\d+))?$/i;

function parseHostRule(written: unknown): IsAllowed {
  const [, wildcard, name, port] = (typeof written === 'string' && HOST.exec(written)) || [];
  if (!name || !URL.canParse(`http://${name}`)) {
    throw new UsageError(
      `allow must list hosts, such as "cdn.example.com", "*.example.com" or "localhost:1337", not "${String(written)}".`,
    );
  }
  // Normalised like the URLs that it is compared with: in lower case, and in Punycode.
  const { hostname } = new URL(`http://${name}`);
  return (url) => {
    const isHost = wildcard ? url.hostname.endsWith(`.${hostname}`) : url.hostname === hostname;
    const usualPort = url.protocol === 'https:' ? '443' : '80';
    return isHost && (!port || port === (url.port || usualPort));
  };
}

export function createAllowList(hosts: readonly string[] | undefined): IsAllowed {
  if (!Array.isArray(hosts) || hosts.length === 0) {
    throw new UsageError("allow must list the hosts that may be fetched from, such as { allow: ['cdn.example.com'] }.");
  }
  const rules = hosts.map(parseHostRule);
  return (url) => rules.some((rule) => rule(url));
}

/** Why this URL must not be fetched, if so. */
export function findUrlProblem(url: URL, isAllowed: IsAllowed): string | undefined {
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return 'only http and https are fetched';
  // The URL becomes an entry's `src`, so the credentials would be published.
  if (url.username || url.password) return 'a URL with a name or a password is not fetched';
  return isAllowed(url) ? undefined : `${url.host} is not among the hosts in allow`;
}
