import { useEffect, useState, type ReactElement } from 'react';
import type { Traffic } from './content';

/** The server's own count of what it has sent to this page view. */
export function Meter({ visit }: { visit: string }): ReactElement {
  const [{ requests, bytes, cancelled }, setTraffic] = useState<Traffic>({ requests: 0, bytes: 0, cancelled: 0 });
  useEffect(() => {
    let source: EventSource | undefined;
    // A hidden tab must not hold one of the six connections that a browser gives a host.
    const connect = (): void => {
      source?.close();
      if (document.hidden) return;
      source = new EventSource(`/traffic/${visit}`);
      source.onmessage = ({ data }: MessageEvent<string>) => setTraffic(JSON.parse(data) as Traffic);
    };
    connect();
    document.addEventListener('visibilitychange', connect);
    return () => {
      source?.close();
      document.removeEventListener('visibilitychange', connect);
    };
  }, [visit]);
  const figures = { requests, cancelled, MB: (bytes / 1e6).toFixed(2) };
  return (
    <dl className="meter">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
