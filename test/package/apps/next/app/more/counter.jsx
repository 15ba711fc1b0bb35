'use client';
import { useEffect, useState } from 'react';

export function Counter({ id }) {
  const [clicks, setClicks] = useState(0);
  useEffect(() => document.getElementById(id).setAttribute('data-ran', ''), [id]);
  return (
    <button id={id} onClick={() => setClicks(clicks + 1)}>
      {clicks}
    </button>
  );
}
