/** Adds rules to the page, or to another document or a shadow root, for good. */
export function addStylesheet(css: string, root: Document | ShadowRoot = document): void {
  const owner = root.ownerDocument ?? root;
  // Safari before 16.4 has no adopted stylesheets.
  if (!root.adoptedStyleSheets) {
    (root === owner ? owner.head : root).appendChild(owner.createElement('style')).textContent = css;
    return;
  }
  // Unlike a <style>, this needs no nonce, and outlasts a router that swaps the head.
  const sheet = new owner.defaultView!.CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
