// The history's rules, one event at a time, and then over whole visits to a model of the browser's history.
import { describe, expect, test } from 'vitest';
import { reduce, RETRY_MS } from '../../../src/lightbox/history/rules.ts';

const PAGE = 'https://example.com/album';
const at = (name) => `${PAGE}#photo=${name}`;
const owner = 'the lightbox';
const open = (name, inUrl = true) => ({ name, inUrl, owner });
const mark = (name, inUrl = true) => ({ name, inUrl, before: PAGE });

const page = { navigationKey: 'page', url: PAGE };
const ours = (name) => ({ navigationKey: 'ours', url: at(name), mark: mark(name), before: PAGE });
const closed = { lastEntry: page };
const showing = (name) => ({ open: open(name), lastEntry: ours(name), mark: mark(name) });
const quietEntry = { navigationKey: 'ours', url: PAGE, mark: mark('a', false) };
const showingQuietly = { open: open('a', false), lastEntry: quietEntry, mark: quietEntry.mark };

const NOTIFY = { type: 'notify' };
const FLUSH = { type: 'send', event: { type: 'flush' } };
const BACK = { type: 'go', by: -1 };
const STAY = { type: 'stayOnPage' };

const TABLE = {
  show: [
    ['opening owes an entry', closed, { open: open('a') }, page, { pendingAction: 'push' }, [NOTIFY, FLUSH]],
    [
      'moving on replaces it',
      showing('a'),
      { open: open('b') },
      ours('a'),
      { pendingAction: 'replace' },
      [NOTIFY, FLUSH],
    ],
    [
      'a refused entry stays owed',
      { ...closed, open: open('a'), pendingAction: 'push' },
      { open: open('b') },
      page,
      { pendingAction: 'push' },
      [NOTIFY, FLUSH],
    ],
    [
      'a spent entry is used again',
      { ...closed, mark: mark(null) },
      { open: open('a') },
      page,
      { pendingAction: 'replace' },
      [NOTIFY, FLUSH],
    ],
  ],
  close: [
    [
      'the reader goes back',
      showing('a'),
      { isByUser: true },
      ours('a'),
      { open: undefined, pendingAction: 'back' },
      [NOTIFY, FLUSH],
    ],
    [
      'the app does not',
      showing('a'),
      { isByUser: false },
      ours('a'),
      { open: undefined, pendingAction: 'replace' },
      [NOTIFY, FLUSH],
    ],
    ['nothing is open', closed, { isByUser: true }, page, { pendingAction: undefined }, []],
  ],
  flush: [
    [
      'adds the entry',
      { ...closed, open: open('a'), pendingAction: 'push' },
      {},
      page,
      {},
      [{ type: 'push', url: at('a'), mark: mark('a') }],
    ],
    [
      'keeps the URL unless shareable',
      { ...closed, open: open('a', false), pendingAction: 'push' },
      {},
      page,
      {},
      [{ type: 'push', url: PAGE, mark: mark('a', false) }],
    ],
    [
      'goes back',
      { ...showing('a'), open: undefined, pendingAction: 'back' },
      {},
      ours('a'),
      { isGoingBack: true },
      [BACK],
    ],
    [
      'stays where the app has replaced the entry',
      { ...showing('a'), open: undefined, pendingAction: 'back', wasReplaced: true },
      {},
      ours('a'),
      {},
      [{ type: 'replace', url: PAGE, mark: mark(null) }],
    ],
    [
      'leaves alone a page that the app has gone to',
      { ...showing('a'), open: undefined, pendingAction: 'back' },
      {},
      { navigationKey: 'shop', url: 'https://example.com/shop' },
      { mark: undefined, pendingAction: undefined },
      [],
    ],
    [
      'keeps a reader who came by the link',
      { lastEntry: { navigationKey: 'page', url: at('a') }, pendingAction: 'back' },
      {},
      { navigationKey: 'page', url: at('a') },
      {},
      [{ type: 'replace', url: PAGE }],
    ],
    [
      'waits for its own step back',
      { ...showing('b'), pendingAction: 'replace', isGoingBack: true },
      {},
      ours('a'),
      {},
      [],
    ],
  ],
  writeFailed: [
    [
      'tries again later',
      { ...showing('a'), pendingAction: 'replace' },
      {},
      ours('a'),
      { pendingAction: 'replace' },
      [{ ...FLUSH, afterMs: RETRY_MS }],
    ],
  ],
  sync: [
    ['nothing has changed', showing('a'), {}, ours('a'), { open: open('a') }, []],
    [
      'a refused write is no request',
      { ...showing('a'), open: open('b'), pendingAction: 'replace' },
      {},
      ours('a'),
      { open: open('b') },
      [],
    ],
    ['the app asks for a photo', showing('a'), {}, ours('b'), { open: { name: 'b', inUrl: true } }, [NOTIFY]],
    [
      'the router repeats an old URL',
      { ...showing('b'), nameInRouter: 'a' },
      {},
      ours('a'),
      { open: open('b'), pendingAction: 'replace' },
      [FLUSH],
    ],
    [
      'the app drops the mark',
      showing('a'),
      {},
      { navigationKey: 'ours', url: at('a') },
      { wasReplaced: true, pendingAction: 'replace' },
      [FLUSH],
    ],
    [
      'the app goes to another page',
      showing('a'),
      {},
      { navigationKey: 'shop', url: 'https://example.com/shop' },
      { open: undefined },
      [NOTIFY],
    ],
    [
      'the app adds an entry for the photo',
      showingQuietly,
      {},
      { navigationKey: 'app', url: `${PAGE}?photo=a` },
      { open: open('a', false), mark: undefined },
      [],
    ],
    [
      'a link in a caption adds one',
      { ...showingQuietly, clickedLink: `${PAGE}?shop` },
      {},
      { navigationKey: 'app', url: `${PAGE}?shop` },
      { open: undefined },
      [NOTIFY],
    ],
  ],
  traverse: [
    ['Back closes', showing('a'), {}, page, { open: undefined }, [STAY, NOTIFY]],
    [
      'Forward reopens in the same lightbox',
      { ...closed, lastShown: open('a') },
      {},
      ours('a'),
      { open: open('a') },
      [STAY, NOTIFY],
    ],
    [
      'Back passes over a spent entry',
      { lastEntry: { ...page, navigationKey: 'ours' }, mark: mark(null) },
      {},
      page,
      {},
      [STAY, NOTIFY, BACK],
    ],
    [
      'and so does Forward',
      closed,
      {},
      { navigationKey: 'ours', url: PAGE, mark: mark(null) },
      {},
      [STAY, NOTIFY, { type: 'go', by: 1 }],
    ],
    [
      'a photo that was opened on the way back gets a new entry',
      { ...showing('b'), isGoingBack: true },
      {},
      page,
      { open: open('b'), pendingAction: 'push' },
      [STAY, NOTIFY, FLUSH],
    ],
    [
      "a step from another page is the router's",
      { lastEntry: { navigationKey: 'shop', url: 'https://example.com/shop' } },
      {},
      ours('a'),
      { open: { name: 'a', inUrl: true } },
      [NOTIFY],
    ],
  ],
  claim: [
    [
      'the first lightbox gets it',
      { lastEntry: ours('a'), mark: mark('a'), open: { name: 'a', inUrl: true } },
      { owner, name: 'a' },
      ours('a'),
      { open: open('a') },
      [NOTIFY],
    ],
    ['a second does not', showing('a'), { owner: 'another', name: 'a' }, ours('a'), { open: open('a') }, []],
    [
      'nor one that comes too late',
      { ...closed, open: { name: 'a', isExpired: true } },
      { owner, name: 'a' },
      page,
      { open: { name: 'a', isExpired: true } },
      [],
    ],
  ],
  unmount: [
    [
      'another lightbox may take over',
      showing('a'),
      { owner },
      ours('a'),
      { open: { name: 'a', inUrl: true, isOrphan: true } },
      [{ type: 'send', event: { type: 'closeIfOrphan' }, afterMs: 0 }],
    ],
    ['a closed one changes nothing', showing('a'), { owner: 'another' }, ours('a'), { open: open('a') }, []],
  ],
  closeIfOrphan: [
    [
      'none has',
      { ...showing('a'), open: { name: 'a', isOrphan: true } },
      {},
      ours('a'),
      { open: undefined, pendingAction: 'replace' },
      [NOTIFY, FLUSH],
    ],
    ['one has', showing('a'), {}, ours('a'), { open: open('a') }, []],
  ],
};

describe.for(Object.keys(TABLE))('%s', (type) => {
  test.for(TABLE[type])('%s', ([, before, event, entry, expected, commands]) => {
    const [state, ...given] = reduce(Object.freeze(before), { type, ...event }, entry);
    expect(given).toEqual(commands);
    expect(Object.fromEntries(Object.keys(expected).map((field) => [field, state[field]]))).toEqual(expected);
  });
});

/** A tab's history, with one shareable lightbox that has every photo. */
function modelTab(hasNavigationApi) {
  let keys = 0;
  const entries = [{ navigationKey: 'first', url: PAGE }];
  const tab = { index: 0, refuses: false, later: [] };
  const entry = () => ({
    ...entries[tab.index],
    ...(hasNavigationApi
      ? { before: entries[tab.index - 1]?.url }
      : { navigationKey: undefined, historyLength: entries.length }),
  });
  const add = (url, mark) => entries.splice(++tab.index, Infinity, { navigationKey: `key ${keys++}`, url, mark });
  let state = { lastEntry: entry() };

  function run({ type, event, afterMs, url, mark, by }) {
    if (type === 'send') return afterMs === undefined ? send(event) : tab.later.push(event);
    if (type === 'go') return go(by);
    if (type !== 'push' && type !== 'replace') return;
    if (tab.refuses) return send({ type: 'writeFailed' });
    if (type === 'push') add(url, mark);
    else Object.assign(entries[tab.index], { url, mark });
    send({ type: 'writeSucceeded', mark });
  }
  function send(event) {
    const [after, ...commands] = reduce(state, event, entry());
    state = after;
    commands.forEach(run);
  }
  function act(event) {
    send(event);
    send({ type: 'sync' });
    if (state.open && !state.open.owner) send({ type: 'claim', owner, name: state.open.name });
  }
  function go(by) {
    if (!entries[tab.index + by]) return;
    tab.index += by;
    act({ type: 'traverse' });
  }
  return Object.assign(tab, {
    go,
    show: (name) => act({ type: 'show', open: open(name) }),
    close: () => act({ type: 'close', isByUser: true }),
    follow(name) {
      send({ type: 'click', link: at(name) });
      add(at(name));
      act({ type: hasNavigationApi ? 'sync' : 'traverse' });
    },
    wait: () => tab.later.splice(0).forEach(act),
    sight: () => ({ open: state.open?.name, url: entries[tab.index].url, depth: tab.index }),
  });
}

describe.for([true, false])('with the Navigation API: %s', (hasNavigationApi) => {
  const sightOf = (name) => (name ? { open: name, url: at(name), depth: 1 } : { url: PAGE, depth: 0 });

  test('a link leaves no entry behind, however often it is used', () => {
    const tab = modelTab(hasNavigationApi);
    for (const name of 'aaab') {
      tab.follow(name);
      expect(tab.sight()).toEqual(sightOf(name));
      tab.close();
      expect(tab.sight()).toEqual(sightOf());
    }
  });

  test('in any visit, refused writes never move the lightbox, and the history catches up', () => {
    let seed = 39;
    const pick = (list) => {
      seed = (seed * 48_271) % 2_147_483_647;
      return list[seed % list.length];
    };
    for (let visit = 0; visit < 200; visit++) {
      const tab = modelTab(hasNavigationApi);
      let wanted;
      for (let step = 0; step < 12; step++) {
        tab.refuses = pick([true, false]);
        const way = pick(wanted ? ['show', 'show', 'close'] : ['show', 'follow']);
        wanted = way === 'close' ? undefined : pick('abc');
        tab[way](wanted);
        expect(tab.sight().open).toBe(wanted);
      }
      tab.refuses = false;
      tab.wait();
      expect(tab.sight()).toEqual(sightOf(wanted));
    }
  });
});
