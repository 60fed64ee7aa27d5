// Reads the variables that a function has closed over. JavaScript has no way to, so this asks the engine's debugger,
// within this thread. No port is opened.
import { type Runtime, Session } from 'node:inspector';

const SLOT = Symbol.for('mopso-workbook.inspected');
const slots = globalThis as { [SLOT]?: unknown };

/** An object for each scope around the function, innermost first, without the global one. */
export function scopesOf(closure: object): Record<string, unknown>[] {
  const session = new Session();
  session.connect();
  // Within one thread, the answer comes before `post` returns.
  const ask = <T>(method: string, params: object): T => {
    let answer: unknown;
    session.post(method, params, (error, result) => (answer = error ?? result));
    if (answer instanceof Error) throw answer;
    return answer as T;
  };
  const slot = `globalThis[Symbol.for('${SLOT.description}')]`;
  const propertiesOf = ({ objectId }: Runtime.RemoteObject): Runtime.GetPropertiesReturnType =>
    ask('Runtime.getProperties', { objectId, ownProperties: true });
  try {
    slots[SLOT] = closure;
    const { result } = ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: slot });
    const list = propertiesOf(result).internalProperties?.find(({ name }) => name === '[[Scopes]]')?.value;
    if (!list) return [];
    const functionDeclaration = `function () { ${slot} = Array.from(this); }`;
    ask('Runtime.callFunctionOn', { objectId: list.objectId, functionDeclaration });
    const scopes = slots[SLOT] as { object: Record<string, unknown> }[];
    return scopes.map(({ object }) => object).filter((variables) => variables !== globalThis);
  } finally {
    delete slots[SLOT];
    session.disconnect();
  }
}
