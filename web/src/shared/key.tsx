import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { fieldOf } from "./dom";
import { apiKey } from "./graphql";

/** The page loads again, so that nothing that was read with another key stays on it. */
function switchKey(key: string): void {
  apiKey.set(key.replace(/[^ -~]/g, "")); // a header can hold nothing else
  location.reload();
}

function KeyField({ label }: { label: string }) {
  return (
    <form class="choices" onSubmit={(event) => switchKey(fieldOf(event))}>
      <input type="password" aria-label={label} autocomplete="current-password" required autofocus />
      <button class="primary">Use this key</button>
    </form>
  );
}

/** Stands in for a page that needs a key. */
export function KeyForm({ title, label, children }: { title: string; label: string; children: ComponentChildren }) {
  return (
    <section class="panel">
      <h1>{title}</h1>
      <p class="faint">{children}</p>
      <KeyField label={label} />
    </section>
  );
}

/** For the bar at the top of every page. */
export function KeyButton() {
  const dialog = useRef<HTMLDialogElement>(null);
  if (apiKey.isSet()) return <button onClick={() => switchKey("")}>Forget key</button>;
  return (
    <>
      <button onClick={() => dialog.current?.showModal()}>Key</button>
      <dialog ref={dialog} aria-label="Key">
        <p>Enter a key of --api-key or --sql-key. It is kept until you forget it or close this tab.</p>
        <KeyField label="Key" />
        <button onClick={() => dialog.current?.close()}>Cancel</button>
      </dialog>
    </>
  );
}
