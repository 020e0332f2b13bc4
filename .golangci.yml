version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - bidichk # text that reads one way and compiles another
    - copyloopvar
    - durationcheck
    - errorlint # wrapped errors still match
    - gocheckcompilerdirectives
    - lll
    - nolintlint
    - unconvert
    - wastedassign
  settings:
    errorlint:
      errorf: false # %v is how an error is kept out of the API
    lll:
      line-length: 120
      tab-width: 4
    nolintlint:
      require-explanation: true
      require-specific: true

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
