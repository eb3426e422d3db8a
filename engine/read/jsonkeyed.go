package read

// readKeyed reads an object that has a list for each key: the columns of a data frame, as pandas
// writes them, or each node's neighbours, as networkx does. It tells whether the object is either.
func (r *jsonReader) readKeyed(start int) bool {
	type list struct {
		name string
		at   int
	}
	var lists []list
	var ends [roles]int
	r.next = start
	for more := r.open('{'); more; more = r.more('}') {
		name := r.key()
		if opening := r.peek(); opening != '[' && opening != '{' {
			for r.scalar(); r.more('}'); r.scalar() {
				r.key()
			}
			return false
		}
		lists = append(grow(r.loader, lists, len(lists)+1), list{name, r.next})
		role, _ := r.roleOf(name, "")
		ends[role] = len(lists)
		r.scalar()
	}
	end := r.next
	if r.peek() != 0 || len(r.IDs) > 0 || len(lists) < 2 {
		return false
	}
	// each visits the items of a list, with their keys if it is an object.
	each := func(l list, visit func(key string, keyed bool)) {
		if r.next = l.at; r.peek() == '[' {
			r.readList(func() { visit("", false) })
			return
		}
		for more := r.open('{'); more; more = r.more('}') {
			r.reach(r.next)
			visit(r.key(), true)
		}
	}
	if ends[source] > 0 && ends[target] > 0 {
		if r.next = lists[ends[source]-1].at; r.peek() == '{' && r.open('{') {
			first := r.key()
			if r.depth--; wholeNumber(first) < 0 {
				return false // one edge whose ends are nodes
			}
		}
		columns := make([][]string, len(lists))
		for i, l := range lists {
			each(l, func(string, bool) { columns[i] = append(grow(r.loader, columns[i], len(columns[i])+1), r.readID()) })
			if len(columns[i]) != len(columns[0]) {
				r.failAt(l.at, "the columns %.40q and %.40q differ in length. Give each a value for every edge.", lists[0].name, l.name)
			}
		}
		for edge, from := range columns[ends[source]-1] {
			r.linkIDs(from, columns[ends[target]-1][edge])
			for i, l := range lists {
				r.give(r.field(l.name), columns[i][edge])
			}
		}
		r.next = end
		return true
	}
	for _, l := range lists {
		r.node(l.name)
	}
	known := 0
	for _, l := range lists {
		each(l, func(id string, keyed bool) {
			if r.properties = r.properties[:0]; !keyed {
				id = r.readID()
			} else if r.peek() == '{' {
				r.readObject()
			} else if text, _ := r.scalar(); looksNumeric(text) {
				r.properties = append(r.properties, property{name: "weight", text: text})
			}
			if r.from, r.to = l.name, id; id == "" {
				return
			}
			if r.addEdge(); int(r.To[len(r.To)-1]) < len(lists) {
				known++
			}
		})
	}
	if r.next = end; 2*known >= max(1, len(r.From)) {
		return true
	}
	r.reset(r.Format)
	return false
}
