version: v2
clean: true
inputs:
  - directory: .
    exclude_paths:
      - .proto-imports/buf
plugins:
  - local: protoc-gen-es
    out: packages/proto/src
    opt:
      - target=ts
      - import_extension=ts
      - erasable_syntax=true
      # protovalidate ships the code for its own proto.
      - rewrite_imports=./buf/validate/**:@bufbuild/protovalidate/gen
