const added = /* @__PURE__ */ new WeakMap<Node, Set<string>>();

/** Adds rules to the page, or to another document or a shadow root, once and for good. */
export function addStylesheet(css: string, root: Document | ShadowRoot = document): void {
  const known = added.get(root) ?? new Set();
  if (known.has(css)) return;
  added.set(root, known.add(css));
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
