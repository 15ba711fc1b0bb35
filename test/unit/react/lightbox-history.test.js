// The history's rules, one event at a time, and then over whole visits to a model of the browser's history.
import { describe, expect, test } from 'vitest';
import { next, RETRY_MS } from '../../../src/lightbox/history/rules.ts';

const PAGE = 'https://example.com/album';
const at = (name) => `${PAGE}#photo=${name}`;
const owner = 'the lightbox';
const open = (name, inUrl = true) => ({ name, inUrl, owner });
const mark = (name, inUrl = true) => ({ name, inUrl, before: PAGE });

const page = { key: 'page', url: PAGE };
const ours = (name) => ({ key: 'ours', url: at(name), mark: mark(name), before: PAGE });
const closed = { seen: page };
const showing = (name) => ({ open: open(name), seen: ours(name), mark: mark(name) });
const quietEntry = { key: 'ours', url: PAGE, mark: mark('a', false) };
const showingQuietly = { open: open('a', false), seen: quietEntry, mark: quietEntry.mark };

const TELL = { type: 'tell' };
const SETTLE = { type: 'send', event: { type: 'settle' } };
const BACK = { type: 'go', by: -1 };
const STAY = { type: 'stayOnPage' };

const TABLE = {
  show: [
    ['opening owes an entry', closed, { open: open('a') }, page, { owed: 'push' }, [TELL, SETTLE]],
    ['moving on replaces it', showing('a'), { open: open('b') }, ours('a'), { owed: 'replace' }, [TELL, SETTLE]],
    [
      'a refused entry stays owed',
      { ...closed, open: open('a'), owed: 'push' },
      { open: open('b') },
      page,
      { owed: 'push' },
      [TELL, SETTLE],
    ],
    [
      'a spent entry is used again',
      { ...closed, mark: mark(null) },
      { open: open('a') },
      page,
      { owed: 'replace' },
      [TELL, SETTLE],
    ],
  ],
  close: [
    [
      'the reader goes back',
      showing('a'),
      { isByReader: true },
      ours('a'),
      { open: undefined, owed: 'back' },
      [TELL, SETTLE],
    ],
    [
      'the app does not',
      showing('a'),
      { isByReader: false },
      ours('a'),
      { open: undefined, owed: 'replace' },
      [TELL, SETTLE],
    ],
    ['nothing is open', closed, { isByReader: true }, page, { owed: undefined }, []],
  ],
  settle: [
    [
      'adds the entry',
      { ...closed, open: open('a'), owed: 'push' },
      {},
      page,
      {},
      [{ type: 'push', url: at('a'), mark: mark('a') }],
    ],
    [
      'keeps the URL unless shareable',
      { ...closed, open: open('a', false), owed: 'push' },
      {},
      page,
      {},
      [{ type: 'push', url: PAGE, mark: mark('a', false) }],
    ],
    ['goes back', { ...showing('a'), open: undefined, owed: 'back' }, {}, ours('a'), { isReturning: true }, [BACK]],
    [
      'stays where the app has replaced the entry',
      { ...showing('a'), open: undefined, owed: 'back', wasReplaced: true },
      {},
      ours('a'),
      {},
      [{ type: 'replace', url: PAGE, mark: mark(null) }],
    ],
    [
      'leaves alone a page that the app has gone to',
      { ...showing('a'), open: undefined, owed: 'back' },
      {},
      { key: 'shop', url: 'https://example.com/shop' },
      { mark: undefined, owed: undefined },
      [],
    ],
    [
      'keeps a reader who came by the link',
      { seen: { key: 'page', url: at('a') }, owed: 'back' },
      {},
      { key: 'page', url: at('a') },
      {},
      [{ type: 'replace', url: PAGE }],
    ],
    ['waits for its own step back', { ...showing('b'), owed: 'replace', isReturning: true }, {}, ours('a'), {}, []],
  ],
  refused: [
    [
      'tries again later',
      { ...showing('a'), owed: 'replace' },
      {},
      ours('a'),
      { owed: 'replace' },
      [{ ...SETTLE, afterMs: RETRY_MS }],
    ],
  ],
  look: [
    ['nothing has changed', showing('a'), {}, ours('a'), { open: open('a') }, []],
    [
      'a refused write is no request',
      { ...showing('a'), open: open('b'), owed: 'replace' },
      {},
      ours('a'),
      { open: open('b') },
      [],
    ],
    ['the app asks for a photo', showing('a'), {}, ours('b'), { open: { name: 'b', inUrl: true } }, [TELL]],
    [
      'the router repeats an old URL',
      { ...showing('b'), routersName: 'a' },
      {},
      ours('a'),
      { open: open('b'), owed: 'replace' },
      [SETTLE],
    ],
    [
      'the app drops the mark',
      showing('a'),
      {},
      { key: 'ours', url: at('a') },
      { wasReplaced: true, owed: 'replace' },
      [SETTLE],
    ],
    [
      'the app goes to another page',
      showing('a'),
      {},
      { key: 'shop', url: 'https://example.com/shop' },
      { open: undefined },
      [TELL],
    ],
    [
      'the app adds an entry for the photo',
      showingQuietly,
      {},
      { key: 'app', url: `${PAGE}?photo=a` },
      { open: open('a', false), mark: undefined },
      [],
    ],
    [
      'a link in a caption adds one',
      { ...showingQuietly, pressedLink: `${PAGE}?shop` },
      {},
      { key: 'app', url: `${PAGE}?shop` },
      { open: undefined },
      [TELL],
    ],
  ],
  traverse: [
    ['Back closes', showing('a'), {}, page, { open: undefined }, [STAY, TELL]],
    [
      'Forward reopens in the same lightbox',
      { ...closed, lastShown: open('a') },
      {},
      ours('a'),
      { open: open('a') },
      [STAY, TELL],
    ],
    [
      'Back passes over a spent entry',
      { seen: { ...page, key: 'ours' }, mark: mark(null) },
      {},
      page,
      {},
      [STAY, TELL, BACK],
    ],
    [
      'and so does Forward',
      closed,
      {},
      { key: 'ours', url: PAGE, mark: mark(null) },
      {},
      [STAY, TELL, { type: 'go', by: 1 }],
    ],
    [
      'a photo that was opened on the way back gets a new entry',
      { ...showing('b'), isReturning: true },
      {},
      page,
      { open: open('b'), owed: 'push' },
      [STAY, TELL, SETTLE],
    ],
    [
      "a step from another page is the router's",
      { seen: { key: 'shop', url: 'https://example.com/shop' } },
      {},
      ours('a'),
      { open: { name: 'a', inUrl: true } },
      [TELL],
    ],
  ],
  claim: [
    [
      'the first lightbox gets it',
      { seen: ours('a'), mark: mark('a'), open: { name: 'a', inUrl: true } },
      { owner, name: 'a' },
      ours('a'),
      { open: open('a') },
      [TELL],
    ],
    ['a second does not', showing('a'), { owner: 'another', name: 'a' }, ours('a'), { open: open('a') }, []],
    [
      'nor one that comes too late',
      { ...closed, open: { name: 'a', hasLapsed: true } },
      { owner, name: 'a' },
      page,
      { open: { name: 'a', hasLapsed: true } },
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
      [{ type: 'send', event: { type: 'giveUp' }, afterMs: 0 }],
    ],
    ['a closed one changes nothing', showing('a'), { owner: 'another' }, ours('a'), { open: open('a') }, []],
  ],
  giveUp: [
    [
      'none has',
      { ...showing('a'), open: { name: 'a', isOrphan: true } },
      {},
      ours('a'),
      { open: undefined, owed: 'replace' },
      [TELL, SETTLE],
    ],
    ['one has', showing('a'), {}, ours('a'), { open: open('a') }, []],
  ],
};

describe.for(Object.keys(TABLE))('%s', (type) => {
  test.for(TABLE[type])('%s', ([, before, event, entry, expected, commands]) => {
    const [state, ...given] = next(Object.freeze(before), { type, ...event }, entry);
    expect(given).toEqual(commands);
    expect(Object.fromEntries(Object.keys(expected).map((field) => [field, state[field]]))).toEqual(expected);
  });
});

/** A tab's history, with one shareable lightbox that has every photo. */
function modelTab(hasNavigationApi) {
  let keys = 0;
  const entries = [{ key: 'first', url: PAGE }];
  const tab = { index: 0, refuses: false, later: [] };
  const entry = () => ({
    ...entries[tab.index],
    ...(hasNavigationApi ? { before: entries[tab.index - 1]?.url } : { key: entries.length }),
  });
  const add = (url, mark) => entries.splice(++tab.index, Infinity, { key: `key ${keys++}`, url, mark });
  let state = { seen: entry() };

  function run({ type, event, afterMs, url, mark, by }) {
    if (type === 'send') return afterMs === undefined ? send(event) : tab.later.push(event);
    if (type === 'go') return go(by);
    if (type !== 'push' && type !== 'replace') return;
    if (tab.refuses) return send({ type: 'refused' });
    if (type === 'push') add(url, mark);
    else Object.assign(entries[tab.index], { url, mark });
    send({ type: 'written', mark });
  }
  function send(event) {
    const [setTimer, ...commands] = next(state, event, entry());
    state = setTimer;
    commands.forEach(run);
  }
  function act(event) {
    send(event);
    send({ type: 'look' });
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
    close: () => act({ type: 'close', isByReader: true }),
    follow(name) {
      send({ type: 'press', connection: at(name) });
      add(at(name));
      act({ type: hasNavigationApi ? 'look' : 'traverse' });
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
