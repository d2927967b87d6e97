import type { ColumnModel } from '../model';
import type { DescriptorNode } from './descriptor-node';

/** These keys ask for no check, so a value of another kind, such as a title in several languages, is passed over. */
export function readLabels(field: DescriptorNode): Pick<ColumnModel, 'title' | 'aliases' | 'example'> {
  const [title, aliases, own, examples] = ['title', 'aliases', 'example', 'examples'].map(
    (key) => field.get(key).value,
  );
  // JSON Schema has a list of examples.
  const example = own ?? [examples].flat()[0];
  const isText = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value) && value !== '';
  return {
    ...(isText(title) && { title: String(title) }),
    ...(aliases !== undefined && { aliases: [aliases].flat().filter(isText).map(String) }),
    ...(isText(example) && { example: String(example) }),
  };
}
