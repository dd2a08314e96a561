package tables

import (
	"encoding/binary"
	"slices"
)

type cell struct{ key, value int32 }

// A row is cells in the order of their keys.
type row []cell

// commonest returns the eligible value that most cells have, or 0.
func (r row) commonest(eligible func(int32) bool) (best int32) {
	count := map[int32]int{}
	for _, c := range r {
		if !eligible(c.value) {
			continue
		}
		count[c.value]++
		if count[c.value] > count[best] {
			best = c.value
		}
	}
	return best
}

func (r row) without(value int32) row {
	return slices.DeleteFunc(r, func(c cell) bool { return c.value == value })
}

func (r row) identity() string {
	var id []byte
	for _, c := range r {
		id = binary.AppendVarint(binary.AppendVarint(id, int64(c.key)), int64(c.value))
	}
	return string(id)
}

// free is the key of a cell that no row has.
const free = -1

// pack lays the rows over one another, the fullest first. Rows that differ
// have different bases, so a cell's key tells whose it is. Any key below width
// can be looked up from any base.
func pack(rows []row, width int) (bases, keys, values []int32) {
	// The search for a place looks this far back, which keeps it linear.
	const reach = 4000
	order := make([]int, len(rows))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return len(rows[b]) - len(rows[a]) })

	bases = make([]int32, len(rows))
	baseOf := map[string]int32{}
	var isBase []bool
	lowest, highest := int32(0), int32(0)
	for _, i := range order {
		id := rows[i].identity()
		base, placed := baseOf[id]
		if !placed {
			for base = max(lowest, highest-reach); ; base++ {
				for len(keys) < int(base)+width {
					keys, values, isBase = append(keys, free), append(values, 0), append(isBase, false)
				}
				if !isBase[base] && !slices.ContainsFunc(rows[i], func(c cell) bool { return keys[base+c.key] != free }) {
					break
				}
			}
			for _, c := range rows[i] {
				keys[base+c.key], values[base+c.key] = c.key, c.value
			}
			baseOf[id], isBase[base], highest = base, true, max(highest, base)
			for int(lowest) < len(isBase) && isBase[lowest] {
				lowest++
			}
		}
		bases[i] = base
	}
	return bases, keys, values
}
