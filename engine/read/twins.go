package read

import (
	"fmt"
	"strings"
	"unicode"

	"crosscurrent/engine/graph"
	"crosscurrent/engine/pace"
)

// maxTyped is the most nodes of a table whose names people may have typed.
const maxTyped = 50_000

// findTwins warns of two ids that differ only as two typings of one name do.
func (l *loader) findTwins() {
	if len(l.IDs) > maxTyped {
		return
	}
	seen, meter, other := map[string]string{}, pace.Meter{Job: l.job}, ""
	for _, id := range l.IDs {
		if len(id) < 2 || len(id) > 200 {
			continue
		}
		meter.Add(len(id))
		key := typing(id)
		if twin, ok := seen[key]; ok && folded(twin) == folded(id) {
			l.Warn("The ids %.60q and %.60q differ only in case or spacing, and were kept as two nodes. To merge all such, load with mergeCase: true.", twin, id)
			return
		} else if ok && other == "" && len(id) > 2 {
			other = fmt.Sprintf("%+.60q and %+.60q", twin, id)
		}
		seen[key] = id
	}
	if other != "" {
		l.Warn("The ids %s differ only in spaces, accents or a full stop, and were kept as two nodes. If they are one, spell them alike.", other)
	}
}

// typing reduces a name so that case, spaces, a final stop and the two encodings of an accented letter make no difference.
func typing(name string) string {
	var key []rune
	for _, r := range strings.TrimRight(name, ".") {
		switch {
		case unicode.IsSpace(r), r == '\u200b':
		case r >= '\u0300' && r <= '\u036f' && len(key) > 0:
			key[len(key)-1] = '\u0300'
		case r >= 'À' && r <= 'ž':
			key = append(key, '\u0300')
		default:
			key = append(key, unicode.ToLower(r))
		}
	}
	return string(key)
}

// folded reduces a name so that case and the spacing between its words make no difference.
func folded(name string) string {
	if strings.ContainsAny(name, " \t\u00a0") {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.ToLower(name)
}

// mergeCase makes one node of ids that fold alike. It keeps the spelling of the list
// of nodes, or else one with both capitals and small letters, or else the commonest.
func (l *loader) mergeCase() {
	l.reserve(96 * len(l.IDs))
	uses, meter := make([]int, len(l.IDs)), pace.Meter{Job: l.job}
	for edge, from := range l.From {
		uses[from]++
		uses[l.To[edge]]++
		meter.Add(1)
	}
	groups, number := map[string]uint32{}, make([]uint32, len(l.IDs))
	var kept []int // the node whose spelling each group keeps
	for node, id := range l.IDs {
		if meter.Add(8 + len(id)); id != strings.ToLower(id) && id != strings.ToUpper(id) {
			uses[node] += 2 * graph.MaxArcs
		}
		if node < len(l.declared) && l.declared[node] {
			uses[node] += 4 * graph.MaxArcs
		}
		group, met := groups[folded(id)]
		if !met {
			group, kept = uint32(len(kept)), append(kept, node)
			groups[folded(id)] = group
		} else if uses[node] > uses[kept[group]] {
			kept[group] = node
		}
		number[node] = group
	}
	if len(kept) == len(l.IDs) {
		return
	}
	for edge, from := range l.From {
		l.From[edge], l.To[edge] = number[from], number[l.To[edge]]
		meter.Add(1)
	}
	old, declared := l.Draft, l.declared
	l.IDs, l.NodeData, l.declared, l.attribute, l.category = nil, graph.NodeData{}, nil, nil, nil
	for _, node := range kept {
		if l.IDs = append(l.IDs, old.IDs[node]); declared != nil {
			l.declared = append(l.declared, node < len(declared) && declared[node])
		}
	}
	l.copyData(old.NodeData, func(node int) (uint32, bool) { return number[node], true })
	l.Warn("Merged %s with another that differs only in case or spacing.", plural(len(old.IDs)-len(kept), "id"))
}
