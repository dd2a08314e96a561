// Package style holds only tests, of rules for this repository's code that the linters lack.
package style
