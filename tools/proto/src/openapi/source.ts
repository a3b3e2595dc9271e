import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  type AnyDesc,
  createFileRegistry,
  type DescExtension,
  type DescFile,
  type DescOneof,
  type DescService,
  fromBinary,
} from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { buf, scratchFolder } from "../workspace.ts";

type Commented = Exclude<AnyDesc, DescFile | DescExtension | DescOneof>;

/** Compiles a workspace's proto/ anew, because generated descriptors have lost their comments. */
export function compileServices(workspace: string): DescService[] {
  using scratch = scratchFolder();
  const image = join(scratch.path, "image.binpb");
  if (!buf(["build", "proto", "--output", image], workspace)) throw new Error("buf build failed.");
  const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, readFileSync(image)));
  return [...registry.files].flatMap((file) => file.services);
}

/** The comment above a declaration, with its lines joined into paragraphs. */
export function commentOf(desc: Commented): string {
  const path = pathOf(desc).join();
  const locations = fileOf(desc).proto.sourceCodeInfo?.location ?? [];
  const comment = locations.find((location) => location.path.join() === path)?.leadingComments;
  return (comment ?? "")
    .replace(/^ /gm, "")
    .replace(/(?<=\S)\n(?=[^\s-])/g, " ")
    .trim();
}

/** A description made of the parts that are there, if any are. */
export function paragraphs(...parts: (string | false | undefined)[]): string | undefined {
  return parts.filter(Boolean).join("\n\n") || undefined;
}

function fileOf(desc: Commented): DescFile {
  return "file" in desc ? desc.file : desc.parent.file;
}

/** The way from a file to a declaration: pairs of a field's number in descriptor.proto and an index. */
function pathOf(desc: Commented): number[] {
  switch (desc.kind) {
    case "message":
      return desc.parent
        ? [...pathOf(desc.parent), 3, desc.parent.proto.nestedType.indexOf(desc.proto)]
        : [4, desc.file.proto.messageType.indexOf(desc.proto)];
    case "enum":
      return desc.parent
        ? [...pathOf(desc.parent), 4, desc.parent.proto.enumType.indexOf(desc.proto)]
        : [5, desc.file.proto.enumType.indexOf(desc.proto)];
    case "service":
      return [6, desc.file.proto.service.indexOf(desc.proto)];
    case "field":
      return [...pathOf(desc.parent), 2, desc.parent.proto.field.indexOf(desc.proto)];
    case "enum_value":
      return [...pathOf(desc.parent), 2, desc.parent.proto.value.indexOf(desc.proto)];
    case "rpc":
      return [...pathOf(desc.parent), 2, desc.parent.proto.method.indexOf(desc.proto)];
  }
}
