// What the notebook's kernel tells the library about the code of its cells.

/** A name that a function uses and does not declare. */
export interface OuterName {
  readonly name: string;
  /** Where it is used as `name.field`. */
  readonly field?: string;
  /** Whether the function assigns to it, or to that field. */
  readonly isWritten: boolean;
}

/** Takes an expression. `this` counts as a name where it is that of the code around it. */
export type FindOuterNames = (code: string) => OuterName[];

// On `process`, since a notebook may import another copy of this package than the kernel's.
const HOOK = Symbol.for('mopso-workbook.outer-names');
const hooks = process as { [HOOK]?: FindOuterNames };

export function offerCellCode(find: FindOuterNames): void {
  hooks[HOOK] = find;
}

/** Nothing outside a notebook. */
export function outerNamesFinder(): FindOuterNames | undefined {
  return hooks[HOOK];
}
