import { readFile } from 'node:fs/promises';
import { outputOf, type Description } from './entry';
import { makePreview, needsPreview } from './media/preview';
import type { Settings } from './options';
import type { Content } from './store/output-folder';

export interface Made {
  description: Description;
  /** One for each output. */
  contents: Content[];
}

export function hasPreviewAsAsked({ outputs }: Description, { preview }: Settings): boolean {
  return outputs.some(({ isPreview }) => isPreview) === (preview && needsPreview(outputs));
}

/** Adds the preview or takes it away. It is the last output, and the others stay as they are. */
export async function withPreviewAsAsked(made: Made, settings: Settings): Promise<Made> {
  if (hasPreviewAsAsked(made.description, settings)) return made;
  const outputs = made.description.outputs.filter(({ isPreview }) => !isPreview);
  const contents = made.contents.slice(0, outputs.length);
  if (settings.preview) {
    const preview = await makePreview(outputs, (output) => {
      const content = contents[outputs.indexOf(output)]!;
      return typeof content === 'string' ? readFile(content) : content;
    });
    outputs.push(outputOf(preview));
    contents.push(preview.data);
  }
  return { description: { ...made.description, outputs }, contents };
}
