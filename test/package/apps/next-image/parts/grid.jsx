// The test writes this file.
import { cases } from '../cases';
import { loader } from './loader';

const CSS = `
  #grid { display: flex; flex-wrap: wrap; gap: 4px }
  #grid > div { position: relative; width: 180px; height: 140px; overflow: hidden }
  .fluid { display: block; max-width: 100%; height: auto }
  .object-cover { object-fit: cover }
  .padded { object-fit: contain; padding: 8px }`;

export function Grid({ Image, count, getHandlers }) {
  return (
    <div id="grid">
      <style dangerouslySetInnerHTML={{ __html: CSS }} />
      {cases.slice(0, count).map(({ hasLoader, ...props }, index) => (
        <div key={index}>
          <Image {...props} {...(hasLoader && { loader })} {...getHandlers?.(index)} />
          beside
        </div>
      ))}
    </div>
  );
}
