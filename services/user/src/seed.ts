import { newUser } from "./account.ts";
import { type Db, insertUser } from "./store.ts";

const password = "waybill-demo";

export async function seedAccounts(db: Db): Promise<void> {
  await insertUser(
    db,
    await newUser({ email: "admin@example.com", name: "Demo Admin", password }, [
      "CUSTOMER",
      "ADMIN",
    ]),
  );
  await insertUser(
    db,
    await newUser({ email: "shopper@example.com", name: "Demo Shopper", password }, ["CUSTOMER"]),
  );
}
