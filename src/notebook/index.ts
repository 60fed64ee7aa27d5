export { md } from '../display/prose';
export type { RichValue } from './display/rich';
export { show } from './display/show';
