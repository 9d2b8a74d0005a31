export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The text of a submitted form's only field. */
export function fieldOf(event: Event): string {
  event.preventDefault();
  return (event.currentTarget as HTMLFormElement).querySelector("input")?.value.trim() ?? "";
}
