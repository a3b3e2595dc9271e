import type { DescService } from "@bufbuild/protobuf";

/** The name that a service is reached by: "order" for `order.v2`, and "gift-card" for `gift_card.v1`. */
export function areaOf(service: DescService): string {
  return service.file.proto.package.split(".").at(-2)?.replaceAll("_", "-") ?? "";
}
