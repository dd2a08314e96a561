// Package extract finds the runs of text in a page that may hold rules.
package extract
