import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { apiKey } from "./graphql";

/** The page loads again, so that nothing that was read with another key stays on it. */
function switchKey(key: string): void {
  apiKey.set(key.replace(/[^ -~]/g, "")); // a header can hold nothing else
  location.reload();
}

function KeyField({ label }: { label: string }) {
  function submit(event: Event) {
    event.preventDefault();
    switchKey(`${new FormData(event.currentTarget as HTMLFormElement).get("key")}`.trim());
  }
  return (
    <form class="choices" onSubmit={submit}>
      {/* Password managers file a key under a name. */}
      <input autocomplete="username" value="opscope" hidden />
      <input type="password" name="key" aria-label={label} autocomplete="current-password" required autofocus />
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

function forget(): void {
  apiKey.setToken("");
  switchKey("");
}

/** For the bar at the top of every page. The SQL page's token opens no API, so a key can be entered beside it. */
export function KeyButton() {
  const dialog = useRef<HTMLDialogElement>(null);
  const [open, setOpen] = useState(false);
  useLayoutEffect(() => dialog.current?.showModal(), [open]);
  const [token, setToken] = useState(apiKey.token);
  useEffect(() => {
    const read = () => setToken(apiKey.token());
    read();
    addEventListener("storage", read);
    return () => removeEventListener("storage", read);
  }, []);
  const forgetButton = <button onClick={forget}>Forget key</button>;
  if (apiKey.isSet()) return forgetButton;
  return (
    <>
      <button onClick={() => setOpen(true)}>Key</button>
      {token && forgetButton}
      {open && (
        <dialog ref={dialog} aria-label="Key" onClose={() => setOpen(false)}>
          <p>Enter a key of --api-key or --sql-key. It is kept until you forget it or close this tab.</p>
          <KeyField label="Key" />
          <button onClick={() => dialog.current?.close()}>Cancel</button>
        </dialog>
      )}
    </>
  );
}
