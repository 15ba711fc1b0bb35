import { readFile } from 'node:fs/promises';
import { toOutput, type Description } from './entry';
import { makePreview, needsPreview } from './media/preview';
import type { Settings } from './options';
import type { FileContent } from './store/output-folder';

export interface BuiltOutputs {
  description: Description;
  /** One for each output. */
  contents: FileContent[];
}

export function matchesPreviewOption({ outputs }: Description, { preview }: Settings): boolean {
  return outputs.some(({ isPreview }) => isPreview) === (preview && needsPreview(outputs));
}

/** Adds the preview or takes it away. It is the last output, and the others stay as they are. */
export async function applyPreviewOption(built: BuiltOutputs, settings: Settings): Promise<BuiltOutputs> {
  if (matchesPreviewOption(built.description, settings)) return built;
  const outputs = built.description.outputs.filter(({ isPreview }) => !isPreview);
  const contents = built.contents.slice(0, outputs.length);
  if (settings.preview) {
    const preview = await makePreview(outputs, (output) => {
      const content = contents[outputs.indexOf(output)]!;
      return typeof content === 'string' ? readFile(content) : content;
    });
    outputs.push(toOutput(preview));
    contents.push(preview.data);
  }
  return { description: { ...built.description, outputs }, contents };
}
