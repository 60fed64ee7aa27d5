// A reference front often comes from another tool than the sets, so the flags apply to it only if it needs them.
import { InputError } from '../core/errors';
import { type LoadedFronts, loadFronts, type ReadFrontsOptions } from '../files/tabular/fronts';

/** `names` are those of the sets' objectives, with '' where they have none. */
export async function loadReference(
  path: string,
  options: ReadFrontsOptions,
  names: readonly string[],
): Promise<LoadedFronts> {
  const known = names.every(Boolean) ? names : [];
  const attempt = (given: ReadFrontsOptions): Promise<LoadedFronts | undefined> =>
    loadFronts(path, given, known).catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));
  const layout = { ...options, columns: undefined, sets: undefined };
  const plain = await attempt({});
  // What the user says of a first row `0,1` outweighs what we infer.
  const isOverruled = options.header === false && plain?.roles.names.every((name, i) => name === String(i));
  let front = plain && !isOverruled ? plain : await attempt(layout);
  if (!front || (options.columns && front.names.length > names.length)) {
    front = await loadFronts(path, { ...layout, columns: options.columns }, known);
  }
  if (front !== plain) front.notes.push(`${path}: read it with the options of the other files`);
  if (front.sets.length > 1) front.notes.push(`${path}: joined its ${front.sets.length} sets into one reference front`);
  return front;
}
