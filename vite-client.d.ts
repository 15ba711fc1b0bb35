declare module '*?lazy' {
  const entry: import('lazylens').ImageEntry;
  export default entry;
}
