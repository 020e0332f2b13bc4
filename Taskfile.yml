version: "3"

tasks:
  default:
    silent: true
    cmd: "{{.TASK_EXE}} --list"

  build:
    desc: Build the commands into bin/
    cmd: CGO_ENABLED=0 go build -o bin/ ./host/cmd/...

  test:
    desc: Run the tests; those that need Python or Chromium skip without it
    cmd: go test ./... {{.CLI_ARGS}}

  test-race:
    desc: Run the tests of the host and the plugins under the race detector
    cmd: go test -race -timeout 30m ./host/... ./plugin/...

  test-temporal:
    desc: Run batches on a real Temporal server
    cmds:
      - .ci/tools temporal
      - PATH="{{.ROOT_DIR}}/bin/tools:$PATH" PENSTOCK_TEST_ALL=1 go test ./host/cmd/penstock-temporal/...

  lint:
    desc: Run golangci-lint and ruff
    cmds:
      - .ci/tools golangci-lint
      - bin/tools/golangci-lint run ./...
      - .ci/conda ruff ruff=0.16.9
      - git ls-files -z '*.py' | xargs -0 bin/ruff/bin/ruff check --no-cache --line-length 120

  vet:
    desc: Run go vet for Linux, macOS and Windows
    cmds:
      - for: [linux, darwin, windows]
        cmd: GOOS={{.ITEM}} go vet ./...

  typecheck:
    desc: Run mypy on the Python source
    cmd: git ls-files -z '*.py' ':!*_pb2*.py' | xargs -0 -r -n 1 mypy --strict --disable-error-code import

  generate:
    desc: Rebuild the generated code and pages
    cmd: go generate ./...

  check:
    desc: Run the tests and every static check
    cmds:
      - for: [test, lint, vet, typecheck, check-generated, check-api, check-protocol]
        task: "{{.ITEM}}"

  check-generated:
    desc: Fail if go.mod or a generated file is out of date
    vars:
      SUMS: git ls-files -z --cached --others --exclude-standard | xargs -0 cksum
    cmds:
      - go mod tidy -diff
      - mkdir -p .task && {{.SUMS}} > .task/before-generate
      - task: generate
      - "{{.SUMS}} | diff .task/before-generate -"

  check-api:
    desc: Fail if the Go API differs from its baseline
    cmd: .ci/api check

  check-protocol:
    desc: Fail if the plugin protocol breaks its baseline
    cmds:
      - .ci/tools buf
      - cd plugin/internal/protocol && ../../../bin/tools/buf lint
      - cd plugin/internal/protocol && ../../../bin/tools/buf breaking --against baseline.binpb

  api-baseline:
    desc: Add what is new in the Go API, the flags, the stages and the protocol to their baselines
    cmd: .ci/api write

  bench:
    desc: Race the command against other solvers; arguments go after --
    deps: [build]
    cmd: go run ./algorithms/bench/race {{.CLI_ARGS}}

  dist:
    desc: Build the release archives and their checksums into dist/; arguments go after --
    cmd: go run ./host/internal/tooling/dist {{.CLI_ARGS}}
