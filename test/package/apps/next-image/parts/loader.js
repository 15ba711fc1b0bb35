'use client';

export const loader = ({ src, width, quality }) => `${src}?w=${width}&q=${quality}`;
