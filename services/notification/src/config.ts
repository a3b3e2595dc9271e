import { addresses, password, secret, setting, text } from "@waybill/config";

const smtpUrl = text(/^smtps?:\/\/./, "must start with smtp:// or smtps://").refine(
  (url) => URL.canParse(url),
  "must be a URL such as smtps://host:465",
);

export const settings = {
  USER_ADDRESS: setting(addresses(), "The user service"),
  SERVICE_SECRET: secret(password(), "Buys the token with which it looks up recipients"),
  SMTP_URL: secret(smtpUrl, "The mail server. A password in it is sent only over TLS"),
  MAIL_FROM: setting(
    text(/^[\w.+-]+@[a-z\d.-]+$/i, "must be a bare address, such as orders@example.com"),
    "The sender's address",
    { live: true },
  ),
};
