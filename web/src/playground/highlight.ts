import { element } from "../shared/dom";

// Past this many characters, an element for each token makes the page slow.
const maxColoured = 200_000;
const token = /("(?:[^"\\]|\\.)*")(:)?|[-\w.+]+/g;

/** Colours JSON text. */
export function highlight(json: string): Node {
  if (json.length > maxColoured) return new Text(json);
  const out = new DocumentFragment();
  let end = 0;
  for (const match of json.matchAll(token)) {
    const [text, quoted, colon] = match;
    const kind = colon ? "key" : quoted ? "string" : "literal";
    out.append(json.slice(end, match.index), element("span", kind, text));
    end = match.index + text.length;
  }
  out.append(json.slice(end));
  return out;
}
