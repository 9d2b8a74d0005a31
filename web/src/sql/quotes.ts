/** Strings, quoted names, comments and the arguments of bit functions, where hex is a number. */
const kept = /--[^\n]*|#[ !][^\n]*|\/\*.*?\*\/|\$\$.*?\$\$|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|\bbit\w+\([^()'‘]*\)/;
const quoted = /"(?<double>(?:[^"\\]|\\.)*)"|[“”](?<curlyDouble>[^“”"]*)[“”"]|[‘’](?<curly>[^‘’']*)[‘’']/;
const bareHex = /\b(?<hex>0[xX][\da-fA-F]{8,})\b/;
const token = new RegExp([kept, quoted, bareHex].map(({ source }) => source).join("|"), "gs");
const beforeValue = /([=<>]|like|\bin\s*\([^()]*)\s*$/i;

/** Gives straight single quotes to text that was pasted from Dune or a word processor. */
export function mendQuotes(query: string): { from: number; to: number; insert: string }[] {
  return [...query.matchAll(token)].flatMap(({ 0: whole, index: from, groups = {} }) => {
    const { double, curlyDouble, curly, hex } = groups;
    const name = double ?? curlyDouble ?? ""; // double quotes are for names, unless this can be none
    const isText = /^0x[\da-f]+%?$/i.test(name) || (curlyDouble && beforeValue.test(query.slice(0, from).slice(-500)));
    const text = isText ? name : (curly ?? hex);
    return text === undefined ? [] : [{ from, to: from + whole.length, insert: `'${text.replaceAll("'", "''")}'` }];
  });
}

/** ClickHouse says this at length, and names no cure. */
export const plainError = (message: string) =>
  /no supertype for types.*some of them are String/s.test(message)
    ? "Text is mixed with a number. Put addresses, hashes and selectors in single quotes, as in '0x12ab'."
    : message;
