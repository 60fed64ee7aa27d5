export { md } from './display/prose';
export type { MimeBundle, RichValue } from './display/rich';
export { show } from './display/show';
