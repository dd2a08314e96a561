version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - revive
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions:
        # These return the finding that they have just recorded, for notes to be added.
        - (*github.com/ebnf2go/ebnf2go/gen/internal/base/diag.List).Add
        - (*github.com/ebnf2go/ebnf2go/gen/internal/base/diag.List).Errorf
        - (*github.com/ebnf2go/ebnf2go/gen/internal/base/diag.List).Warnf
        # Its first error comes back from Flush.
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteString
  exclusions:
    generated: strict
    rules:
      # These packages have their comment in a generated file, which the linter does not read.
      - path: generated/\w+/generate\.go
        text: package-comments
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
