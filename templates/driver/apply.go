package driver

import yyreflect "reflect"

// Apply traverses a tree and lets pre and post change it, as astutil's function
// of that name does. It returns the root, which they may have replaced.
//
// It calls pre before a node's children, which it takes in the order of the fields,
// and post after them. Either may be nil. If pre returns false, the children and
// post are left out. If post returns false, the traversal ends. It meets no nil
// node, nor one that was put in by the cursor. No tree is too deep for it.
//
// A list shows its insertions and deletions once the traversal has left it.
func Apply(root Node, pre, post func(*Cursor) bool) Node {
	top := &struct {
		yySpan
		Root Node
	}{Root: root}
	stack := []*Cursor{{fields: yyreflect.ValueOf(top).Elem()}}
	stopped := false
	for len(stack) > 0 {
		// The cursor for the children of the node at which the one below stands.
		c := stack[len(stack)-1]
		switch {
		case stopped || !c.advance():
			c.leaveField()
			stack = stack[:len(stack)-1]
			stopped = stopped || len(stack) > 0 && post != nil && !post(stack[len(stack)-1])
		case pre == nil || pre(c):
			stack = append(stack, &Cursor{parent: c.node, fields: yyreflect.ValueOf(c.node).Elem()})
		}
	}
	return top.Root
}

// A Cursor is a node's place in the tree, during a call from [Apply]. A method that
// puts in a node panics if the field cannot hold one of that type.
type Cursor struct {
	node, parent Node
	fields       yyreflect.Value // the parent's
	field        int
	// list is the field as it was found, if it is a list, and index is the node's place there.
	list  yyreflect.Value
	index int

	// Once items have been inserted or deleted, the list is made anew: done
	// has those before the node, and after has those that follow it, the last first.
	done    yyreflect.Value
	after   []yyreflect.Value
	deleted bool
}

// Node returns the node that the traversal came to.
func (c *Cursor) Node() Node { return c.node }

// Parent returns the node that holds it, or nil for the root.
func (c *Cursor) Parent() Node { return c.parent }

// Name returns the name of the parent's field that holds the node, or "" for the root.
func (c *Cursor) Name() string {
	if c.parent == nil {
		return ""
	}
	return c.fields.Type().Field(c.field).Name
}

// Index returns the node's index in its list, or -1 if it is in none.
func (c *Cursor) Index() int {
	switch {
	case !c.list.IsValid():
		return -1
	case c.done.IsValid():
		return c.done.Len()
	}
	return c.index
}

// Replace puts n in the node's place. The traversal goes on in the old node's children.
func (c *Cursor) Replace(n Node) {
	c.slot().Set(c.admit(n))
	c.deleted = false
}

// Delete takes the node out of its list, or else sets its field to nil.
func (c *Cursor) Delete() {
	if !c.list.IsValid() {
		c.slot().SetZero()
		return
	}
	c.remake()
	c.deleted = true
}

// InsertBefore puts n just before the node. It panics if that is in no list.
func (c *Cursor) InsertBefore(n Node) {
	c.remake()
	c.done = yyreflect.Append(c.done, c.admit(n))
}

// InsertAfter puts n just after the node. It panics if that is in no list.
func (c *Cursor) InsertAfter(n Node) {
	c.remake()
	c.after = append(c.after, c.admit(n))
}

func (c *Cursor) slot() yyreflect.Value {
	if c.list.IsValid() {
		return c.list.Index(c.index)
	}
	return c.fields.Field(c.field)
}

func (c *Cursor) admit(n Node) yyreflect.Value {
	v, wanted := yyreflect.ValueOf(n), c.slot().Type()
	if n == nil {
		return yyreflect.Zero(wanted)
	}
	if !v.Type().AssignableTo(wanted) {
		panic("the field " + c.Name() + " holds " + wanted.String() + ", not " + v.Type().String())
	}
	return v
}

func (c *Cursor) remake() {
	if !c.list.IsValid() {
		panic("the node is in no list")
	}
	if !c.done.IsValid() {
		c.done = yyreflect.AppendSlice(yyreflect.Zero(c.list.Type()), c.list.Slice(0, c.index))
	}
}

// advance moves to the parent's next child, and reports whether there is one.
func (c *Cursor) advance() bool {
	for {
		if c.list.IsValid() && c.index+1 < c.list.Len() {
			c.leaveItem()
			c.index++
		} else {
			c.leaveField()
			if c.field+1 == c.fields.NumField() {
				return false
			}
			c.field++
			if field := c.slot(); field.Kind() == yyreflect.Slice && field.Len() > 0 {
				c.list, c.index = field.Slice(0, field.Len()), 0
			}
		}
		if slot := c.slot(); (slot.Kind() == yyreflect.Pointer || slot.Kind() == yyreflect.Interface) && !slot.IsNil() {
			c.node = slot.Interface().(Node)
			if v := yyreflect.ValueOf(c.node); v.Kind() == yyreflect.Pointer && !v.IsNil() {
				return true
			}
		}
	}
}

func (c *Cursor) leaveItem() {
	if c.done.IsValid() && !c.deleted {
		c.done = yyreflect.Append(c.done, c.slot())
	}
	for i := len(c.after) - 1; i >= 0; i-- {
		c.done = yyreflect.Append(c.done, c.after[i])
	}
	c.after, c.deleted = c.after[:0], false
}

func (c *Cursor) leaveField() {
	if c.done.IsValid() {
		c.leaveItem()
		c.fields.Field(c.field).Set(yyreflect.AppendSlice(c.done, c.list.Slice(c.index+1, c.list.Len())))
	}
	c.list, c.done = yyreflect.Value{}, yyreflect.Value{}
}
