/** An output in the form that its view takes. Plain data, since it comes from the worker. */
export type Presentation = { readonly view: 'text'; readonly text: string };
