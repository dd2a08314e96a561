package dfa

// Select returns the minimal automaton for the texts that lead to a state for
// which keep is true. It has one token, 0, and no lookahead.
func (d *DFA) Select(keep func(state int32) bool) *DFA {
	states := make([]State, len(d.States))
	for i, state := range d.States {
		states[i].Next = state.Next
		if keep(int32(i)) {
			states[i].Accepts = []Accept{{}}
		}
	}
	return minimize(d.Classes, states, Start)
}
