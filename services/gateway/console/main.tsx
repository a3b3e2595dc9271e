import { signal } from "@preact/signals";
import { render, type VNode } from "preact";
import "./base.css";
import "./pages.css";
import { keepFocusNear } from "./focus.ts";
import { OperationsPage } from "./operations/page.tsx";
import { OrdersPage } from "./order/list.tsx";
import { OrderPage } from "./order/page.tsx";
import { Note, Title } from "./parts.tsx";
import { SagaPage } from "./saga/page.tsx";
import { session, signOut } from "./session.ts";
import { emptyCart } from "./shop/cart.ts";
import { ShopPage } from "./shop/page.tsx";
import { SignIn } from "./sign-in.tsx";

const hash = signal(location.hash);
addEventListener("hashchange", () => {
  hash.value = location.hash;
});

function Page({ section, path }: { section: string; path: string[] }): VNode {
  if (section !== "orders" && section !== "operations") return <ShopPage />;
  if (!session.value) {
    return (
      <div class="card narrow">
        <Title>Sign in</Title>
        <SignIn />
      </div>
    );
  }
  if (section === "orders") {
    const [id] = path;
    return id ? <OrderPage key={id} id={id} /> : <OrdersPage />;
  }
  if (session.value.admin) {
    const [service, name, id] = path;
    if (!service || !name || !id) return <OperationsPage />;
    return <SagaPage key={path.join("/")} service={service} name={name} id={id} />;
  }
  return (
    <>
      <Title>Operations</Title>
      <Note>This page is for admins. Sign out, and sign in as one.</Note>
    </>
  );
}

function leave(): void {
  signOut();
  emptyCart();
}

function Console(): VNode {
  const [, section = "", ...path] = hash.value.split("/");
  const link = (to: string, name: string): VNode => (
    <a href={`#/${to}`} aria-current={to === section ? "page" : undefined}>
      {name}
    </a>
  );
  return (
    <>
      <header>
        <strong>Waybill</strong>
        <nav aria-label="Pages">
          {link("", "Shop")}
          {link("orders", "Orders")}
          {link("operations", "Operations")}
          <a href="/docs">API</a>
        </nav>
        {session.value && (
          <div class="row">
            <span class="note">{session.value.name}</span>
            <button type="button" onClick={leave}>
              Sign out
            </button>
          </div>
        )}
      </header>
      <main>
        <Page section={section} path={path} />
      </main>
    </>
  );
}

render(<Console />, document.body);
keepFocusNear();
