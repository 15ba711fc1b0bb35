// The text on a slide: an item's caption, credit and camera settings.
import type { CSSProperties, ReactElement } from 'react';
import { getTileFields } from '../../layout/item';
import type { Camera } from '../../manifest';

const LINE: CSSProperties = { display: 'block' };
const QUIET_LINE: CSSProperties = { ...LINE, opacity: 0.75 };
/** Cameras show longer times in decimals. */
const MAX_FRACTION_SECONDS = 0.29;

function formatExposure(seconds: number): string {
  return seconds <= MAX_FRACTION_SECONDS ? `1/${Math.round(1 / seconds)}` : String(Number(seconds.toFixed(1)));
}

/** Leaves out fields of the wrong type, as an item may use these names for other data. */
function formatCamera(camera: Camera): string {
  const { model, lens, focalLength, aperture, exposureTime, iso } = camera;
  const names = [model, lens].filter((name) => typeof name === 'string');
  const formatIfSet = (value: unknown, text: (value: number) => string): string | false =>
    typeof value === 'number' && value > 0 && text(value).replace(' ', '\u00A0');
  return [
    // A phone's lens name includes the model, so the model is not repeated.
    ...(names[1]?.includes(names[0]!) ? names.slice(1) : names),
    formatIfSet(focalLength, (value) => `${Number(value.toFixed(1))} mm`),
    formatIfSet(aperture, (value) => `f/${Number(value.toFixed(value < 1 ? 2 : 1))}`),
    formatIfSet(exposureTime, (value) => `${formatExposure(value)} s`),
    formatIfSet(iso, (value) => `ISO ${value}`),
  ]
    .filter(Boolean)
    .join(' · ');
}

export function renderCaption(item: object): ReactElement | undefined {
  const { caption } = getTileFields(item);
  const { credit, camera } = item as Record<string, unknown>;
  const hasCredit = typeof credit === 'string' && credit !== '';
  const details = camera ? formatCamera(camera) : '';
  if (caption === undefined && !hasCredit && !details) return undefined;
  return (
    <>
      {caption}
      {hasCredit && <small style={LINE}>{credit}</small>}
      {details && (
        <small style={QUIET_LINE} dir="ltr">
          {details}
        </small>
      )}
    </>
  );
}
