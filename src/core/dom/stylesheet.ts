const added = /* @__PURE__ */ new WeakMap<Node, Set<string>>();

/** Adds rules to a document or a shadow root. They are added once, and never removed. */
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
  // Unlike a <style>, this needs no CSP nonce, and survives a router that replaces the head.
  const sheet = new owner.defaultView!.CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
