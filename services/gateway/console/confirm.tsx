import type { CallOptions } from "@connectrpc/connect";
import type { ComponentChildren, VNode } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { keyed } from "./api.ts";
import { useAction } from "./hooks.ts";
import { Problem } from "./parts.tsx";

interface Question {
  /** On the button that asks, and above the question. */
  title: string;
  /** On the button that goes ahead. */
  confirm: string;
  /** `field` gives what was typed into the input of that name. */
  act(field: (name: string) => string, once: CallOptions): Promise<unknown>;
  children: ComponentChildren;
}

/** A button that asks in a dialog before it makes its call. The dialog stays open if that fails. */
export function ConfirmButton({ title, confirm, act, children }: Question): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  // One key until the call succeeds, so that a second press after a lost answer gets the first one's.
  const [once, setOnce] = useState(keyed);
  const { busy, problem, run } = useAction();

  async function send(form: HTMLFormElement): Promise<void> {
    const data = new FormData(form);
    await act((name) => String(data.get(name) ?? ""), once);
    setOnce(keyed());
    form.reset();
    dialog.current?.close();
  }

  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => dialog.current?.showModal()}>
        {title}
      </button>
      <dialog ref={dialog} class="card" aria-labelledby={heading}>
        <form
          class="stack"
          onSubmit={(event) => {
            event.preventDefault();
            const form = event.currentTarget;
            void run(() => send(form));
          }}
        >
          <h2 id={heading}>{title}</h2>
          {children}
          <Problem>{problem}</Problem>
          <div class="row">
            <button type="submit" class="primary" aria-disabled={busy}>
              {confirm}
            </button>
            <button type="button" onClick={() => dialog.current?.close()}>
              Go back
            </button>
          </div>
        </form>
      </dialog>
    </>
  );
}
