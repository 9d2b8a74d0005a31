import type { ComponentChildren } from "preact";
import { fieldOf } from "../shared/dom";
import { apiKey } from "../shared/graphql";

export function KeyForm({ title, label, children }: { title: string; label: string; children: ComponentChildren }) {
  const enter = (event: Event) => {
    apiKey.set(fieldOf(event).replace(/[^ -~]/g, "")); // a header can hold nothing else
    location.reload();
  };
  return (
    <section class="panel">
      <h2>{title}</h2>
      <p class="faint">{children}</p>
      <form onSubmit={enter}>
        <input type="password" aria-label={label} autocomplete="current-password" required autofocus />
        <button class="primary">Open</button>
      </form>
    </section>
  );
}
