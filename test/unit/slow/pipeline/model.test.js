// Generated histories of a site, beside a model of the rule for removing. A second manifest shares its output folder.
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildAndWatch } from '../../../../src/integrations/photo-builder.ts';
import { buildManifest } from '../../../../src/pipeline/index.ts';
import { createWorkspace, photo } from '../../../support/pipeline/workspace.js';

const INPUTS = ['in', 'more'];
const DAMAGED = -1;
const index = fc.nat(99);
const input = fc.constantFrom(...INPUTS);
const change = fc.oneof(
  fc.tuple(fc.constant('add'), input, fc.integer({ min: 1, max: 4 })),
  fc.tuple(fc.constantFrom('remove', 'edit', 'damage'), index),
  fc.tuple(fc.constant('rename'), index, input),
  fc.tuple(fc.constant('rename all'), input),
  { weight: 2, arbitrary: fc.tuple(fc.constant('fail to sync'), input, fc.nat(2)) },
  fc.tuple(fc.constant('sync')),
  fc.tuple(fc.constant('options'), fc.constantFrom({ widths: [20] }, { quality: 50 }, { base: '/cdn/' })),
);
const run = fc.constantFrom('build', 'build', 'build', 'prune', 'develop', 'develop', 'shards', 'CI', 'other manifest');

/** The folders. A photo is its input and a number for its content, by its key. */
class Photos {
  files = new Map();
  unsynced = new Map();
  count = 0;

  constructor(space) {
    this.space = space;
  }

  async put(key, file) {
    await this.space.write({ [`${file.input}/${key}`]: file.content === DAMAGED ? 'damaged' : photo(file.content) });
    this.files.set(key, file);
  }

  remove(key) {
    this.space.delete(`${this.files.get(key).input}/${key}`);
    this.files.delete(key);
  }

  newKey() {
    return `${++this.count % 2 ? 'é trip/' : ''}${this.count}.jpg`;
  }

  rename(key, input) {
    const [file, to] = [this.files.get(key), this.newKey()];
    mkdirSync(this.space.at(input, to, '..'), { recursive: true });
    renameSync(this.space.at(file.input, key), this.space.at(input, to));
    this.files.delete(key);
    this.files.set(to, { ...file, input });
  }

  async apply([kind, first, second]) {
    const keys = [...this.files.keys()];
    const key = typeof first === 'number' ? keys[first % keys.length] : undefined;
    const inInput = keys.filter((each) => this.files.get(each).input === first);
    for (let added = 0; kind === 'add' && added < second; added++) {
      await this.put(this.newKey(), { input: first, content: this.count });
    }
    if (kind === 'rename all') for (const each of inInput) this.rename(each, first);
    for (const each of kind === 'fail to sync' ? inInput.slice(second) : []) {
      this.unsynced.set(each, this.files.get(each));
      this.remove(each);
    }
    for (const [each, file] of kind === 'sync' ? this.unsynced : []) await this.put(each, file);
    if (kind === 'sync') this.unsynced.clear();
    if (!key) return;
    if (kind === 'remove') this.remove(key);
    if (kind === 'rename') this.rename(key, second);
    if (kind === 'edit') await this.put(key, { ...this.files.get(key), content: ++this.count });
    if (kind === 'damage') await this.put(key, { ...this.files.get(key), content: DAMAGED });
  }
}

function findLost(known, after) {
  const contents = [...after].filter(([key]) => !known.has(key)).map(([, { content }]) => content);
  return [...known].filter(([key, { content }]) => !after.has(key) && !contents.includes(content));
}

function breaksRule(known, after) {
  return [...INPUTS.map((name) => [name]), INPUTS].some((inputs) => {
    const count = (entries) => [...entries].filter(([, file]) => inputs.includes(file.input)).length;
    const lost = count(findLost(known, after));
    return (lost > 0 && count(after) === 0) || (lost >= 5 && lost > count(known) / 2);
  });
}

class Site {
  /** The entries that the rule protects. */
  known = new Map();
  seen = { stops: 0, removals: 0, followed: 0 };

  constructor(space, isCacheNamed) {
    this.space = space;
    this.photos = new Photos(space);
    const places = { manifest: space.at('lazylens.json'), outDir: space.at('out'), base: '/img/' };
    const cacheDir = isCacheNamed ? space.at('cache') : undefined;
    this.options = { inputs: INPUTS.map((name) => space.at(name)), ...places, cacheDir, widths: [30] };
  }

  keysIn(name) {
    return existsSync(this.space.at(name)) ? Object.keys(this.space.manifest(name).images) : [];
  }

  get namedFiles() {
    const texts = ['lazylens.json', 'other.json']
      .filter((name) => existsSync(this.space.at(name)))
      .map(this.space.read);
    return [...new Set(texts.join().match(/(?<="\/(img|cdn)\/)[^ "]+/g))].map(decodeURI).sort();
  }

  /** What a run would publish. A damaged photo keeps the entry that the manifest has. */
  predict() {
    const published = this.keysIn('lazylens.json');
    const entries = [...this.photos.files].filter(
      ([key, { content }]) => content !== DAMAGED || published.includes(key),
    );
    return new Map(entries.map(([key, file]) => [key, file.content === DAMAGED ? this.known.get(key) : file]));
  }

  accept(after, isFollowing) {
    const failing = [...this.known].filter(([key]) => this.photos.files.has(key));
    const lost = findLost(this.known, after);
    if (lost.length > 0) this.seen[isFollowing ? 'followed' : 'removals']++;
    this.known = new Map([...failing, ...(isFollowing ? lost : []), ...after]);
    expect(this.keysIn('lazylens.json')).toEqual([...after.keys()].sort());
  }

  async develop() {
    const [after, files] = [this.predict(), this.space.list('out')];
    const host = { info() {}, warn() {} };
    const stop = await buildAndWatch({ ...this.options, site: { cacheDir: this.space.at('framework') } }, host);
    await stop();
    this.accept(after, true);
    expect(this.space.list('out')).toEqual(expect.arrayContaining(files));
  }

  /** Returns whether it published. */
  async build(prune = false) {
    const after = this.predict();
    const before = this.space.contents('.');
    const build = () => buildManifest({ ...this.options, prune });
    if (!prune && breaksRule(this.known, this.photos.files)) {
      await expect(build()).rejects.toThrow('so the build has stopped');
      expect(this.space.contents('.')).toEqual(before);
      this.seen.stops++;
      return false;
    }
    const { failures } = await build();
    const isRefused = !prune && breaksRule(this.known, after);
    const damaged = [...this.photos.files.values()].filter(({ content }) => content === DAMAGED);
    expect(failures).toHaveLength(damaged.length + Number(isRefused));
    if (isRefused) {
      expect(this.space.contents('.')['lazylens.json']).toBe(before['lazylens.json']);
      return false;
    }
    this.accept(after, false);
    expect(this.space.list('out')).toEqual(this.namedFiles);
    return true;
  }

  async run(kind) {
    const { space, options } = this;
    if (kind === 'develop') return this.develop();
    if (kind === 'other manifest') return buildManifest({ ...options, manifest: space.at('other.json'), prune: true });
    for (const shard of kind === 'shards' ? ['1/2', '2/2'] : []) await buildManifest({ ...options, shard });
    if (kind !== 'CI') return this.build(kind === 'prune');
    // A host keeps only the cache.
    const manifest = space.read('lazylens.json');
    rmSync(options.manifest);
    const isPublished = await this.build();
    if (!isPublished) await space.write({ 'lazylens.json': manifest });
  }
}

test('after each step every URL works, no removed photo is published, and nothing protected is lost', async () => {
  const seen = { stops: 0, removals: 0, followed: 0 };
  async function holds(isCacheNamed, steps) {
    const space = createWorkspace();
    try {
      const site = Object.assign(new Site(space, isCacheNamed), { seen });
      await site.photos.apply(['add', 'in', 7]);
      await site.photos.apply(['add', 'more', 2]);
      await site.build();
      for (const [each, kind] of steps) {
        if (each[0] === 'options') Object.assign(site.options, each[1]);
        else await site.photos.apply(each);
        await site.run(kind);
        const isBroken = (file) => !statSync(space.at('out', file), { throwIfNoEntry: false })?.size;
        expect(site.namedFiles.filter(isBroken)).toEqual([]);
      }
    } finally {
      await space.remove();
    }
  }
  const steps = fc.array(fc.tuple(change, run), { minLength: 10, maxLength: 10 });
  await fc.assert(fc.asyncProperty(fc.boolean(), steps, holds), { seed: 52, numRuns: 20 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
