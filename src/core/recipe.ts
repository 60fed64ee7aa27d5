// How a problem or an algorithm was made, so that another thread can make it again.

export interface Recipe {
  /** The public name of the function that made it. */
  readonly maker: string;
  readonly args: readonly unknown[];
}

/** Not a field of the value: a copy, such as `{ ...problem, timeout: 60 }`, is no longer what the recipe makes. */
const recipes = new WeakMap<object, Recipe & { readonly fields: object }>();

export function madeBy<T extends object>(maker: string, args: readonly unknown[], value: T): T {
  recipes.set(value, { maker, args, fields: { ...value } });
  return value;
}

/** Nothing if the value was changed after it was made. */
export function recipeOf(value: object): Recipe | undefined {
  const recipe = recipes.get(value);
  if (!recipe) return undefined;
  const [then, now] = [recipe.fields, value].map((fields) => Object.entries(fields).flat());
  return then.length === now.length && then.every((item, i) => Object.is(item, now[i])) ? recipe : undefined;
}
