declare module '*?lazy' {
  const entry: import('lazylens').ImageEntry & import('lazylens').EntryMetadata;
  export default entry;
}

// TypeScript allows one wildcard, so an import's own options come first: ./pier.jpg?widths=400,800&lazy
declare module '*&lazy' {
  const entry: import('lazylens').ImageEntry & import('lazylens').EntryMetadata;
  export default entry;
}
