import cookbook from "../../../docs/cookbook.md";

export interface Example {
  title: string;
  query: string;
}

function readExamples(markdown: string): Example[] {
  const found: Example[] = [];
  let heading = "";
  let count = 0;
  for (const [, title, language, code] of markdown.matchAll(/^#+ ([^\n]+)|^```(\w*)\r?\n(.*?)^```/gms)) {
    if (title) {
      heading = title.trim();
      count = 0;
    } else if (language === "sql" && code) {
      count++;
      found.push({ title: count > 1 ? `${heading} (${count})` : heading, query: code.trim() });
    }
  }
  return found;
}

/** Each SQL block of the cookbook, under its heading. */
export const examples = readExamples(cookbook);
