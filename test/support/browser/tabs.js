// A new browser context costs more than most tests do, so each worker keeps one tab for as long as it stays clean.

/** What a test may call that leaves a trace in the tab or its context. */
const LASTING = ['addInitScript', 'route', 'emulateMedia', 'close', 'pdf'];

export class SharedTab {
  constructor(browser) {
    this.browser = browser;
  }

  async open(options) {
    const context = await this.browser.newContext(options);
    const page = await context.newPage();
    this.tab = { page, session: await context.newCDPSession(page), isClean: options.javaScriptEnabled };
    // The headless shell has a mouse at the screen's corner, which would hover whatever a page puts there.
    const { windowId } = await this.tab.session.send('Browser.getWindowForTarget');
    await this.tab.session.send('Browser.setWindowBounds', { windowId, bounds: { left: 100, top: 100 } });
    const noteUse = (owner, name) => {
      const original = owner[name].bind(owner);
      owner[name] = (...args) => {
        this.tab.isClean = false;
        return original(...args);
      };
    };
    for (const name of LASTING) noteUse(page, name);
    noteUse(page.clock, 'install');
    noteUse(context, 'setOffline');
  }

  async lend(options) {
    if (!options.javaScriptEnabled) await this.discard();
    if (!this.tab) await this.open(options);
    return this.tab.page;
  }

  async takeBack({ viewport }, hasPassed) {
    const { page, session, isClean } = this.tab;
    if (!isClean || !hasPassed) return this.discard();
    for (const event of ['console', 'pageerror', 'request', 'response']) page.removeAllListeners(event);
    await page.goto('about:blank');
    if (JSON.stringify(page.viewportSize()) !== JSON.stringify(viewport)) await page.setViewportSize(viewport);
    // History has a limit, at which a test could no longer see an entry being added.
    await Promise.all([session.send('Page.resetNavigationHistory'), session.send('Network.clearBrowserCache')]);
  }

  async discard() {
    await this.tab?.page.context().close();
    this.tab = undefined;
  }
}
