import { LazyImage, type ImageEntry } from 'lazylens';
import { useState, type ReactElement } from 'react';
import { fetchOk } from '../content';
import { Intro, Section, type PageProps } from '../section';

const NEWS = {
  none: '',
  sending: 'This is the file itself, while the server resizes it.',
  answered: 'The server has answered. The file stays until its resized copy is drawn.',
  shown: 'This is the server’s copy.',
};

function Upload({ media }: PageProps): ReactElement {
  const [photo, setPhoto] = useState<Partial<ImageEntry>>();
  const [step, setStep] = useState<keyof typeof NEWS>('none');
  const [error, setError] = useState('');

  async function upload(chosen: Blob | Promise<Blob>): Promise<void> {
    let src = '';
    setError('');
    setStep('sending');
    try {
      const file = await chosen;
      src = URL.createObjectURL(file);
      // A file that this browser cannot draw, such as a HEIC, shows once the server has converted it.
      const bitmap = await createImageBitmap(file).catch(() => undefined);
      setPhoto(bitmap && { src, width: bitmap.width, height: bitmap.height });
      bitmap?.close();
      const response = await fetchOk(`/uploads/${media.visit}`, { method: 'POST', body: file });
      setPhoto((await response.json()) as ImageEntry);
      setStep('answered');
    } catch (failure) {
      setError(`The upload failed: ${(failure as Error).message}`);
      setPhoto(undefined);
      setStep('none');
    }
    URL.revokeObjectURL(src);
  }

  const sample = (): Promise<Blob> => fetchOk(media.photo(5).src).then((response) => response.blob());
  const onLoad = (): void => setStep((now) => (now === 'answered' ? 'shown' : now));
  return (
    <>
      <fieldset className="actions" aria-label="The photo to upload" disabled={step === 'sending'}>
        <input
          type="file"
          accept="image/*"
          aria-label="Your photo"
          onChange={({ target }) => target.files?.[0] && void upload(target.files[0])}
        />
        <button onClick={() => void upload(sample())}>Use a sample</button>
      </fieldset>
      <div className="upload">
        {photo && <LazyImage {...photo} alt="The uploaded photo" loading="eager" keepPrevious onLoad={onLoad} />}
      </div>
      <p role="status">{error || NEWS[step]}</p>
    </>
  );
}

function Broken({ media }: PageProps): ReactElement {
  const { thumbnail, color, alt } = media.photo(0);
  const photo = { src: `/missing/${media.visit}.jpg`, width: 600, height: 400, thumbnail, color, alt };
  return (
    <div className="side-by-side">
      <LazyImage {...photo} />
      <LazyImage {...photo} className="fallback" fallback="This photo is gone." />
    </div>
  );
}

export function UploadPage({ media }: PageProps): ReactElement {
  return (
    <div key={media.visit}>
      <Intro title="A picture never gets worse.">It does not flash when its URL changes, or jump when it fails.</Intro>
      <div className="pair">
        <Section
          title="An upload"
          text="Your photo shows at once, and stays until the server’s copy is drawn. That copy is kept in demo/.generated."
          code={['Upload']}
        >
          <Upload media={media} />
        </Section>
        <Section
          title="A broken picture"
          text="These two files do not exist. After two retries, one shows its alt text and the other its fallback, each in its own box."
          code={['Broken']}
        >
          <Broken media={media} />
        </Section>
      </div>
    </div>
  );
}
