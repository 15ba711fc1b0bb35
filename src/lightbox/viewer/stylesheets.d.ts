declare module 'yet-another-react-lightbox/*.css' {
  const text: string;
  export default text;
}
