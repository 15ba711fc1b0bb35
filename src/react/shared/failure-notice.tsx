import type { CSSProperties, ReactElement } from 'react';
import type { GalleryLabels } from '../../layout/labels';
import { FocusSafeButton } from './focus-safe-button';

interface FailureNoticeProps {
  labels?: Partial<GalleryLabels>;
  onRetry: () => void;
}

const NOTICE: CSSProperties = {
  width: 'fit-content',
  margin: 'auto',
  padding: '12px 16px',
  borderRadius: 8,
  color: '#fff',
  background: '#222',
};

export function FailureNotice({ labels, onRetry }: FailureNoticeProps): ReactElement {
  return (
    <div role="alert" style={NOTICE}>
      {labels?.failure ?? 'Some photos could not be loaded.'}{' '}
      <FocusSafeButton onClick={onRetry}>{labels?.retry ?? 'Try again'}</FocusSafeButton>
    </div>
  );
}
