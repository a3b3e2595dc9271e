version: v2
modules:
  - path: proto
  # Other projects' protos. `pnpm install` fills this folder from npm packages; git ignores it.
  - path: .proto-imports
lint:
  use:
    - STANDARD
breaking:
  use:
    - FILE
