// Each component has its own 'use client', so that a server component's page gets only the one that it renders.
export { Lightbox, type LightboxProps } from './lightbox';
export { LightboxGallery, type LightboxGalleryProps } from './lightbox-gallery';
