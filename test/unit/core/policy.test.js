import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plan } from '../../../src/core/scheduler/policy.ts';

const SLOW = {
  now: 10_000,
  connection: { roundTrip: 150, meanImageTime: 112.5, largeImageTime: 800 },
  viewportHeight: 800,
};
const FAST = { connection: { roundTrip: 10, meanImageTime: 5, largeImageTime: 25 } };
function item(
  name,
  { visible, near = true, startedAt, cancels = 0, gap = 100, remainingTravel = 1000, speed = 0, resting, preview } = {},
) {
  const state = startedAt === undefined ? 'waiting' : 'running';
  const proximity = visible ? 'visible' : ['far', 'near'][Number(near)];
  const movement = { gap, remainingTravel, speed, state: resting ? 'resting' : 'unknown' };
  return {
    name,
    state,
    proximity,
    startedAt,
    cancels,
    movement,
    visible,
    speed,
    preview: preview && { state: preview },
  };
}
const onScreen = (name, rest) => item(name, { visible: true, gap: -100, ...rest });
const decisions = (items, conditions) =>
  Object.values(plan(items, { ...SLOW, ...conditions })).map((list) => list.map(({ name }) => name).join(''));
const decide = (items, conditions) => decisions(items, conditions).slice(0, 2);

test('the screen goes first, and alone', () => {
  expect(decide([item('a'), onScreen('s')])).toEqual(['s', '']);
  expect(decide([item('a'), onScreen('s', { startedAt: 9900 })])).toEqual(['', '']);
});

test('look-ahead takes the nearest few, in the direction of travel', () => {
  const items = [500, 100, 400, 200, 300].map((gap) => item(gap / 100, { gap }));
  expect(decide([...items, item('behind', { gap: 50, remainingTravel: -50 })])).toEqual(['1234', '']);
  expect(decide([item('far', { gap: 1500 })])).toEqual(['', '']);
  expect(decide(items, { saveData: true })).toEqual(['', '']);
});

test('what flies past starts only on a link that can keep up', () => {
  const items = [onScreen('s', { speed: 5 }), item('a', { speed: 5 })];
  expect(decide(items)).toEqual(['', '']);
  expect(decide(items, FAST)).toEqual(['sa', '']);
});

test('what was left behind is cancelled, but not for ever', () => {
  const running = { startedAt: 9900 };
  expect(
    decide([
      item('b', { ...running, remainingTravel: -1 }),
      item('f', { ...running, near: false }),
      item('k', { ...running, near: false, cancels: 2 }),
    ]),
  ).toEqual(['', 'bf']);
});

test('when the reader stops, look-ahead that has just begun gives way to the screen', () => {
  const ahead = [item('n', { startedAt: 9900 }), item('o', { startedAt: 9500 })];
  expect(decide([onScreen('s', { startedAt: 9900, resting: true }), ...ahead])).toEqual(['', 'n']);
  expect(decide([onScreen('s', { startedAt: 9900, speed: 0.5 }), ...ahead])).toEqual(['', '']);
  expect(decide([onScreen('stalled', { startedAt: 5000, resting: true }), ...ahead])).toEqual(['', '']);
});

test('a stalled download holds nothing up', () => {
  expect(decide([item('a'), onScreen('s', { startedAt: 5000 })])).toEqual(['a', '']);
});

describe('previews', () => {
  const wanted = { preview: 'wanted' };
  const previews = (items, conditions) => decisions(items, conditions)[2];

  test("the screen's go first, and those of the next screens when it is sharp", () => {
    const ahead = [item('b', { ...wanted, gap: 1500 }), item('a', wanted)];
    expect(decisions([...ahead, onScreen('s', wanted)])).toEqual(['s', '', 's', '']);
    expect(decisions(ahead)).toEqual(['a', '', 'ab', '']);
  });

  test('in a skim they have the link, for where the screen will be', () => {
    const skim = { ...wanted, speed: 1 };
    const items = [onScreen('s', skim), item('a', { ...skim, gap: 300 }), item('far', { ...skim, gap: 900 })];
    expect(decisions(items)).toEqual(['', '', 'sa', '']);
    expect(previews([onScreen('leaving', { ...wanted, speed: 5, remainingTravel: 300 })])).toBe('');
  });

  test('a picture without one does not wait for them', () => {
    expect(decide([onScreen('s', { ...wanted, speed: 1 }), onScreen('p', { speed: 1 })])).toEqual(['p', '']);
  });

  test('a fast link gets none, and Save-Data none ahead', () => {
    const items = [onScreen('s', { ...wanted, speed: 1 }), item('a', { ...wanted, speed: 1 })];
    expect(previews(items, FAST)).toBe('');
    expect(previews(items, { saveData: true })).toBe('s');
    expect(previews([item('a', wanted)], { saveData: true })).toBe('');
  });

  test('before look-ahead fills the link, they reach as far as a skim gets meanwhile', () => {
    const far = [4000, 4400].map((gap, index) => item(index, { ...wanted, near: false, gap }));
    expect(previews([item('a', wanted), ...far])).toBe('a0');
    expect(previews(far)).toBe('');
  });

  test('light pictures do not make a link fast', () => {
    expect(
      previews([onScreen('s', wanted)], { connection: { roundTrip: 40, meanImageTime: 10, largeImageTime: 400 } }),
    ).toBe('s');
  });

  test("a picture from the server's HTML gets none while the reader rests", () => {
    const served = (speed) => ({ ...onScreen('s', { ...wanted, startedAt: 9900, speed }), isStartedByBrowser: true });
    expect([previews([served(0)]), previews([served(1)])]).toEqual(['', 's']);
  });

  test('one that was left behind is cancelled', () => {
    expect(
      decisions([item('b', { preview: 'loading', remainingTravel: -1 }), item('a', { preview: 'loading' })])[3],
    ).toBe('b');
  });
});

test('for any state: what rests on screen starts, nothing on screen is cancelled, and nothing starts twice', () => {
  const download = fc.record({
    visible: fc.boolean(),
    near: fc.boolean(),
    startedAt: fc.option(fc.nat(10_000), { nil: undefined, freq: 2 }),
    cancels: fc.nat(3),
    gap: fc.nat(3000),
    remainingTravel: fc.integer({ min: -3000, max: 3000 }),
    speed: fc.oneof(fc.constant(0), fc.nat(20)),
    resting: fc.boolean(),
  });
  const holds = (items, connection, saveData) => {
    const { start, cancel } = plan(items, { ...SLOW, connection, saveData });
    expect(start).toEqual(
      expect.arrayContaining(items.filter((each) => each.visible && !each.speed && each.startedAt === undefined)),
    );
    expect(cancel.filter((each) => each.visible || each.startedAt === undefined)).toEqual([]);
    expect(start.filter((each) => each.startedAt !== undefined || (saveData && !each.visible))).toEqual([]);
  };
  fc.assert(
    fc.property(
      fc.array(
        download.map((each) => item('', each)),
        { maxLength: 30 },
      ),
      fc.record({ roundTrip: fc.nat(600), meanImageTime: fc.nat(600), largeImageTime: fc.nat(3000) }),
      fc.boolean(),
      holds,
    ),
    { seed: 1 },
  );
});
