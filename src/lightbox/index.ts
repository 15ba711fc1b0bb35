'use client';

export { LightboxGallery, type LightboxGalleryProps } from './lightbox-gallery';
