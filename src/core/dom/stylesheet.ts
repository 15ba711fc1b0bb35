/** Adds rules to the page, for good. */
export function addStylesheet(css: string): void {
  // Safari before 16.4 has no adopted stylesheets.
  if (!document.adoptedStyleSheets) {
    document.head.appendChild(document.createElement('style')).textContent = css;
    return;
  }
  // Unlike a <style>, this needs no nonce, and outlasts a router that swaps the head.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
