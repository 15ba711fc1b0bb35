declare module 'yet-another-react-lightbox/*.css';
