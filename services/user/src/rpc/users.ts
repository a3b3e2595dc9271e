import { create } from "@bufbuild/protobuf";
import { timestampFromDate } from "@bufbuild/protobuf/wkt";
import {
  Role,
  type User as UserMessage,
  UserSchema,
  UserService,
} from "@waybill/proto/user/v1/user_service_pb";
import { type Implementation, implement, mayAccess, RpcError } from "@waybill/rpc";
import { isPasswordOf, newUser, normalizeEmail } from "../account.ts";
import type { Issuer } from "../issuer.ts";
import { type Db, findUser, findUserByEmail, insertUser, type User } from "../store.ts";

export function implementUsers(db: Db, issuer: Issuer): Implementation {
  return implement(UserService, {
    async createUser(request) {
      const user = await newUser(request, ["CUSTOMER"]);
      if (await insertUser(db, user)) return { user: toMessage(user) };
      throw new RpcError("ALREADY_EXISTS", "EMAIL_TAKEN", "An account with this email exists.", {
        violations: [{ field: "email", message: "is taken" }],
      });
    },

    async createSession({ email, password }) {
      const user = await findUserByEmail(db, normalizeEmail(email));
      if (!(await isPasswordOf(user, password)) || !user) {
        throw new RpcError(
          "UNAUTHENTICATED",
          "INVALID_CREDENTIALS",
          "The email or the password is wrong.",
        );
      }
      const token = await issuer.issue({
        kind: "user",
        id: user.id,
        admin: user.roles.includes("ADMIN"),
      });
      return { ...token, user: toMessage(user) };
    },

    async getUser({ id }, { caller }) {
      const user = await findUser(db, id);
      if (user && mayAccess(caller, user.id)) return { user: toMessage(user) };
      throw new RpcError("NOT_FOUND", "USER_NOT_FOUND", `There is no user ${id}.`);
    },
  });
}

function toMessage({ id, email, name, roles, createdAt }: User): UserMessage {
  const createTime = timestampFromDate(createdAt);
  return create(UserSchema, {
    id,
    email,
    name,
    roles: roles.map((role) => Role[role]),
    createTime,
  });
}
