// Package languages holds overlays that make parsers of published
// specifications, and their tests. docs/languages.md has the figures.
package languages
