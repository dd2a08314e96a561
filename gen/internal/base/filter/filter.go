// Package filter asks a question of each item of a slice. It changes no slice.
package filter

import "slices"

// All reports whether something holds of every item.
func All[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// Without returns the items that are not to be dropped.
func Without[T any](items []T, drop func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), drop)
}

// Only returns the items that are to be kept.
func Only[T any](items []T, keep func(T) bool) []T {
	return Without(items, func(item T) bool { return !keep(item) })
}
