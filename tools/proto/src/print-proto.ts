import {
  type DescEnum,
  type DescExtension,
  type DescField,
  type DescFile,
  type DescMessage,
  ScalarType,
} from "@bufbuild/protobuf";

/** Prints a proto2 descriptor as source: enough to import it, with no options or comments. */
export function printProto(file: DescFile): string {
  return [
    'syntax = "proto2";',
    `package ${file.proto.package};`,
    ...file.dependencies.map((dependency) => `import "${dependency.proto.name}";`),
    ...file.extensions.map(printExtension),
    ...file.enums.map(printEnum),
    ...file.messages.map(printMessage),
    "",
  ].join("\n");
}

function printMessage(message: DescMessage): string {
  return block(`message ${message.name}`, [
    ...message.members.map((member) =>
      member.kind === "oneof"
        ? block(`oneof ${member.name}`, member.fields.map(printField))
        : printLabelled(member),
    ),
    ...message.proto.extensionRange.map(({ start, end }) => `extensions ${start} to ${end - 1};`),
    ...message.nestedEnums.map(printEnum),
    ...message.nestedMessages.map(printMessage),
  ]);
}

function printEnum(desc: DescEnum): string {
  const values = desc.values.map((value) => `${value.name} = ${value.number};`);
  return block(`enum ${desc.name}`, values);
}

function printExtension(extension: DescExtension): string {
  return block(`extend .${extension.extendee.typeName}`, [printLabelled(extension)]);
}

function printLabelled(field: DescField | DescExtension): string {
  return `${field.fieldKind === "list" ? "repeated" : "optional"} ${printField(field)}`;
}

function printField(field: DescField | DescExtension): string {
  const scalar = Object.entries(ScalarType).find(([, type]) => type === field.scalar)?.[0];
  return `${field.proto.typeName || scalar?.toLowerCase()} ${field.name} = ${field.number};`;
}

function block(head: string, members: string[]): string {
  const lines = members.flatMap((member) => member.split("\n"));
  return [`${head} {`, ...lines.map((line) => `  ${line}`), "}"].join("\n");
}
