/** Adds fields that a copy such as `{ ...value }` does not take along, and that JSON and tables leave out. */
export function withUncopied<T extends object>(value: T, fields: Partial<T>): T {
  for (const [name, field] of Object.entries(fields)) {
    Object.defineProperty(value, name, { value: field, writable: true, configurable: true });
  }
  return value;
}

/** Without the fields that are undefined. */
export function stated<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** A deep copy of lists and plain objects. Anything else, such as a function, is shared. */
export function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, copyOf(field)])) as T;
}
