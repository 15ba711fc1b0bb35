// Finds the JSON of a photo or video in a Google Takeout export, which truncates and numbers the names of both.
import path from 'node:path';
import { foldCase, isVideoName } from '../names';
import { TitleIndex, type NumberedJson, type Original } from './titles';

/** Takeout cuts a JSON file's name to this length, and adds a number such as `(1)` afterwards. */
const MAX_JSON_STEM = 46;
const SUFFIX = 'supplemental-metadata';
/** An edited copy shares the JSON of its original. The word follows the account's language. */
const EDITED = (
  'edited,bearbeitet,bewerkt,düzenlendi,editada,editado,editat,edytowane,ha editado,modificato,modifié,muokattu,' +
  'redigerad,redigeret,redigert,szerkesztett,upraveno,upravené,изменено,已編輯,已编辑,編集済み,편집됨'
).split(',');
/** The video of a Live Photo has no JSON, and shares that of its still. */
const STILL_EXTENSIONS = ['.heic', '.heif', '.jpg', '.jpeg'];

/** Normalises Takeout's spellings: `a.jpg.supplemental-me(1).json` becomes `a.jpg(1)`. */
function toKey(name: string): string {
  return name.replace(/\.([a-z-]*)(\(\d+\))?$/, (whole, last: string, number: string = '') =>
    SUFFIX.startsWith(last) ? number : whole,
  );
}

function splitNumber(name: string): [rest: string, number: number] {
  const [, rest = name, number = 0] = /^(.*)\(([1-9]\d*)\)$/.exec(name) ?? [];
  return [rest, Number(number)];
}

/** In a name that was cut, only the start of the word may be left. */
function withoutEdited(stem: string): string {
  const [, rest = stem, last = ''] = /^(.*)-([^-]*)$/.exec(stem) ?? [];
  const mayBeCut = stem.length >= MAX_JSON_STEM;
  return EDITED.some((word) => word === last || (mayBeCut && word.startsWith(last))) ? rest : stem;
}

/** The likeliest first. A number in brackets may be Takeout's, or a part of the photo's own name. */
function guessOriginals(name: string): Original[] {
  const { name: stem, ext } = path.parse(name);
  const [unnumbered, number] = splitNumber(stem);
  const extensions = isVideoName(name) ? [ext, ...STILL_EXTENSIONS] : [ext];
  return extensions.flatMap((extension) => [
    { stem, extension, number: 0 },
    { stem: unnumbered, extension, number },
    { stem: withoutEdited(unnumbered), extension, number },
  ]);
}

/** Takes one folder's JSON files, and returns a function that finds one by its photo's case-folded name. */
export function takeoutFinder(files: string[]): (name: string) => string | undefined {
  const byKey = new Map(files.map((file) => [toKey(path.parse(foldCase(file)).name), file]));
  const groups = new Map<string, NumberedJson[]>();
  function addTo(key: string, json: NumberedJson): void {
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(json);
  }
  for (const [key, file] of byKey) {
    const [unnumbered, number] = splitNumber(key);
    addTo(key, { file, number: 0 });
    if (number > 0) addTo(unnumbered, { file, number });
  }
  for (const group of groups.values()) group.sort((a, b) => a.number - b.number);

  const titleIndexes = new Map<string, TitleIndex>();
  function findByTitle(cut: string, original: Original): string | undefined {
    if (!titleIndexes.has(cut)) titleIndexes.set(cut, new TitleIndex(groups.get(toKey(cut)) ?? [], cut));
    return titleIndexes.get(cut)!.find(original);
  }

  function find(original: Original): string | undefined {
    const { stem, extension, number } = original;
    const named = (name: string): string | undefined => byKey.get(toKey(number ? `${name}(${number})` : name));
    const whole = stem + extension;
    if (whole.length <= MAX_JSON_STEM) return named(whole) ?? named(stem);
    const cut = whole.slice(0, MAX_JSON_STEM);
    const [unnumbered, numberInStem] = splitNumber(stem);
    // If truncating removes the whole number, what is left is another photo's name.
    const losesNumber = numberInStem > 0 && unnumbered.length >= MAX_JSON_STEM;
    const found = named(whole) ?? (losesNumber ? undefined : findByTitle(cut, original));
    // Matching by the stem alone must not bypass the check of the titles.
    const mayBeInGroup = numberInStem > 0 || toKey(stem) === toKey(cut);
    return mayBeInGroup ? found : (found ?? named(stem));
  }

  return (name) => {
    if (byKey.size === 0) return undefined;
    for (const original of guessOriginals(name)) {
      const file = find(original);
      if (file) return file;
    }
    return undefined;
  };
}
